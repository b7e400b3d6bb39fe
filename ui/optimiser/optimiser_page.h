#pragma once

#include "ui/document/job.h"
#include "ui/optimiser/trials.h"
#include "ui/widgets/page.h"

class QPushButton;
class QStackedWidget;

namespace bidwright::ui {

class ChartView;
class EmptyState;
class GeneMap;
class Notice;
class RunTable;
class SolverForm;
class TableView;
class Workspace;

/// Tries methods on the project, shows a search as it happens, and lists the runs.
class OptimiserPage : public Page {
    Q_OBJECT

public:
    explicit OptimiserPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QWidget* buildCharts();
    void buildTools();
    /// The one that is selected, or else the latest. Null if there is none.
    const Trial* shownRun() const;
    void displayRun();
    void plot(const Trial& run);
    void explainEmptiness(const Trial* run);
    void nameGenes();
    void exportHistory();

    Workspace& workspace_;
    Trials trials_;
    SolverForm* form_;
    ChartView* fitness_;
    ChartView* probability_;
    ChartView* diversity_;
    ChartView* operators_;
    GeneMap* genes_;
    EmptyState* empty_;
    QPushButton* watchPaper_ = nullptr;
    Notice* notice_;
    RunTable* runs_;
    TableView* runList_;
    QPushButton* adopt_;
    QPushButton* forget_;
    QPushButton* export_;
    QStackedWidget* content_;

    QString refusal_;
    bool followsLatest_ = true;
    bool genesNamed_ = false;
    Job naming_;
    Job saving_;
};

} // namespace bidwright::ui
