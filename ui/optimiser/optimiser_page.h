#pragma once

#include "core/domain/project.h"
#include "ui/document/job.h"
#include "ui/optimiser/search_plots.h"
#include "ui/widgets/page.h"

#include <deque>

class QPushButton;
class QStackedWidget;

namespace bidwright::ui {

class ChartView;
class EmptyState;
class GeneMap;
class SolverForm;
class Workspace;

/// Chooses the method, and shows its search as it happens.
class OptimiserPage : public Page {
    Q_OBJECT

public:
    explicit OptimiserPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QWidget* buildCharts();
    void buildTools();
    void beginTrace();
    void explainEmptiness();
    void nameGenes();
    void exportHistory();

    Workspace& workspace_;
    SolverForm* form_;
    ChartView* fitness_;
    ChartView* probability_;
    ChartView* diversity_;
    ChartView* operators_;
    GeneMap* genes_;
    EmptyState* empty_;
    QPushButton* watchPaper_ = nullptr;
    QPushButton* forget_;
    QPushButton* export_;
    QStackedWidget* content_;

    SearchTrace current_;
    std::deque<SearchTrace> earlier_; ///< On the same problem, oldest first.
    Project searched_;                ///< Without its solver options.
    bool genesNamed_ = false;
    Job naming_;
    Job saving_;
};

} // namespace bidwright::ui
