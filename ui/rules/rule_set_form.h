#pragma once

#include "core/domain/rules.h"

#include <QWidget>

#include <functional>

class QLabel;

namespace bidwright::ui {

class DecimalEdit;
class Document;
class Notice;
class RuleListEditor;

/// The three families of rules in one set. The document follows each keystroke.
class RuleSetForm : public QWidget {
    Q_OBJECT

public:
    explicit RuleSetForm(Document& document, QWidget* parent = nullptr);

    void showRuleSet(std::size_t index);

private:
    QWidget* createRequirements();
    QWidget* createScore();
    QWidget* createTolerances();
    void showScore(const RuleSet& set);
    void editWeights();
    void takeRules();
    /// Typing on in one `part` is one undo step.
    void change(const QString& name, const QString& part,
                const std::function<void(RuleSet&)>& apply);

    Document& document_;
    std::size_t index_ = 0;
    RuleListEditor* requirements_;
    RuleListEditor* scored_;
    DecimalEdit* minScore_;
    QLabel* weights_;
    Notice* outOfReach_;
    DecimalEdit* priceTolerance_;
    DecimalEdit* leadTimeTolerance_;
};

} // namespace bidwright::ui
