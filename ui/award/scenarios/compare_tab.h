#pragma once

#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"
#include "ui/award/scenarios/comparison_tables.h"
#include "ui/document/job.h"

#include <optional>

class QLabel;

namespace bidwright::ui {

class Notice;
class WinnerChart;

/// The scenarios side by side. They are solved in the background whenever the tab is in view and
/// an edit has outdated them.
class CompareTab : public AwardTab {
    Q_OBJECT

public:
    explicit CompareTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh() override;

    /// The award on show for a scenario, unless an edit has outdated it.
    std::optional<sourcing::Award> comparedAward(std::size_t scenario) const;

signals:
    void contractRequested(int scenario);

private:
    QLayout* createButtons();
    bool isCurrent() const;
    void solve();
    void followRound();
    void display();
    void displaySelection();

    /// What the results are, or are being, solved for.
    std::optional<Project> project_;
    ComparisonTables::Results results_;
    std::shared_ptr<const void> followedRound_;
    bool stopped_ = false;
    QString failure_;
    AwardTable figures_;
    AwardTable moves_;
    QLabel* hint_;
    QLabel* movesTitle_;
    QPushButton* again_ = nullptr;
    QPushButton* contract_ = nullptr;
    Notice* notice_;
    WinnerChart* chart_;
    Job job_;
};

} // namespace bidwright::ui
