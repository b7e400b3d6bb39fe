#pragma once

#include "core/domain/rules.h"
#include "ui/widgets/page.h"

#include <optional>

class QComboBox;

namespace bidwright::ui {

class Document;
class Notice;
class RuleSetForm;
class VerdictPanel;
class Workspace;

class RulesPage : public Page {
    Q_OBJECT

public:
    explicit RulesPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QWidget* createSetMenu();
    void showUse();
    void addRuleSet(RuleSet set);
    void rename();
    std::size_t contractedSet() const;

    Document& document_;
    /// Empty until the user chooses one: then it is the set that the round uses.
    std::optional<std::size_t> chosen_;
    std::size_t shown_ = 0;
    QComboBox* sets_;
    QAction* remove_ = nullptr;
    Notice* use_;
    RuleSetForm* form_;
    VerdictPanel* verdicts_;
};

} // namespace bidwright::ui
