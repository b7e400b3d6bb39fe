#pragma once

#include "core/sourcing/scenarios/limit_cost.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"
#include "ui/document/job.h"

#include <optional>

class QCheckBox;
class QLineEdit;

namespace bidwright::ui {

class Notice;
class ScenarioList;

/// Edits the scenarios and their limits, and tells what each limit costs.
class LimitsTab : public AwardTab {
    Q_OBJECT

public:
    explicit LimitsTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh() override;

private:
    struct Costing {
        Project project;
        std::size_t scenario = 0;
        std::vector<sourcing::LimitCost> costs;
    };

    QLayout* createScenarioRow();
    QLayout* createLimitButtons();
    const Scenario& scenario() const;
    void displayScenario();
    void displayLimits();
    void enableButtons();
    void editScenario(const QString& name, const std::function<void(Scenario&)>& change);
    void rename();
    void addLimit(const Limit& blank);
    void editLimit();
    void removeLimits();
    void findCosts();

    ScenarioList* scenarios_;
    QLineEdit* name_;
    QComboBox* ruleSet_;
    AwardTable limits_;
    QPushButton* edit_ = nullptr;
    QPushButton* remove_ = nullptr;
    QPushButton* cost_ = nullptr;
    QCheckBox* partial_;
    Notice* failure_;
    /// What the costs are, or are being, worked out for.
    std::optional<Costing> costing_;
    Job job_;
};

} // namespace bidwright::ui
