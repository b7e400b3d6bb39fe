#include "ui/lab/results_view.h"

#include "core/lab/charts.h"
#include "ui/charts/chart_view.h"
#include "ui/lab/figure_cells.h"
#include "ui/tables/table_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QScrollBar>
#include <QTabWidget>

#include <algorithm>
#include <utility>

namespace bidwright::ui {

ResultsView::ResultsView(QWidget* parent)
    : QWidget(parent),
      groups_(new QComboBox),
      reference_(hintLabel()),
      finding_(plainLabel()),
      cellTable_(new TableView(tr("Results of each method"))),
      cells_(new TableModel(this)),
      tests_(new TableModel(this)),
      charts_{new ChartView(tr("Convergence")), new ChartView(tr("Box plots")),
              new ChartView(tr("Time to target"))} {
    groups_->setAccessibleName(tr("Instance and budget"));
    groups_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    groups_->setMinimumContentsLength(28);
    finding_->setWordWrap(true);
    finding_->setAccessibleName(tr("Finding"));
    cellTable_->setSourceModel(cells_);
    auto* testTable = new TableView(tr("Mann–Whitney tests"));
    testTable->setSourceModel(tests_);
    testTable->setPlaceholderText(tr("A test needs two methods with results."));

    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->setAccessibleName(tr("Charts and tests"));
    for (ChartView* chart : charts_) {
        tabs->addTab(chart, chart->accessibleName());
    }
    tabs->addTab(testTable, tr("Tests"));

    auto* heading = new QHBoxLayout;
    heading->addWidget(groups_);
    heading->addWidget(reference_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, theme::kGap, 0, 0);
    column->setSpacing(theme::kGap);
    column->addLayout(heading);
    column->addWidget(cellTable_);
    column->addWidget(finding_);
    column->addWidget(tabs, 1);
    connect(groups_, &QComboBox::currentIndexChanged, this, &ResultsView::showGroup);
}

void ResultsView::setReport(std::shared_ptr<const io::StudyReport> report) {
    report_ = std::move(report);
    const QSignalBlocker blocker(groups_);
    const QString chosen = groups_->currentText();
    QStringList titles;
    for (const lab::Group& group : report_->results.groups) {
        titles.append(toQString(group.title).simplified());
    }
    groups_->clear();
    groups_->addItems(titles);
    groups_->setCurrentText(chosen);
    showGroup();
}

void ResultsView::showGroup() {
    const lab::Group& group = report_->results.groups[groups_->currentIndex()];
    reference_->setText(toQString(describe(report_->results.references[group.instance],
                                           report_->study.plan.definition().targetPercent)));
    finding_->setText(toQString(group.finding));
    finding_->setVisible(!group.finding.empty());
    showCells(group);
    showTests(group);
    plotting_.start(
        [report = report_, &group](const JobContext&) {
            return std::array{convergencePlot(report->study, report->results, group),
                              boxPlot(report->study, report->results, group),
                              timeToTargetPlot(report->study, report->results, group)};
        },
        [this](std::array<lab::Plot, 3> plots) {
            for (std::size_t at = 0; at < plots.size(); ++at) {
                charts_.at(at)->setPlot(std::move(plots.at(at)));
            }
        });
}

void ResultsView::showCells(const lab::Group& group) {
    std::vector<std::vector<Cell>> rows;
    for (const lab::CellResult& result : group.cells) {
        const std::optional<lab::Sample>& sample = result.objective;
        const std::size_t tried = result.runs + result.failed;
        rows.push_back({Cell::plain(report_->study.plan.variants()[result.cell.variant].name),
                        {.text = tr("%1/%2").arg(result.feasible).arg(tried),
                         .rank = result.feasible,
                         .tone = result.feasible < tried ? Tone::Warning : Tone::Neutral},
                        sample ? figureCell(sample->mean) : Cell(),
                        sample ? figureCell(sample->quartiles.median) : Cell(),
                        figureCell(result.best),
                        sample ? figureCell(sample->deviation) : Cell(),
                        result.error ? figureCell(result.error->mean, lab::formatPercent) : Cell(),
                        figureCell(result.meanSquaredError, lab::formatSmall),
                        figureCell(result.successRate, lab::formatPercent),
                        figureCell(result.meanEvaluations,
                                   [](double mean) { return lab::formatValue(mean, 0); }),
                        figureCell(result.meanSeconds, lab::formatSmall)});
    }
    constexpr int kMostRowsShown = 5;
    const int shown = std::min(static_cast<int>(rows.size()), kMostRowsShown);
    cells_->setRows({{tr("Method")},
                     {tr("Runs"), true, tr("Those that found an award, of those that ran")},
                     {tr("Mean"), true},
                     {tr("Median"), true},
                     {tr("Best"), true},
                     {tr("Spread"), true, tr("The standard deviation")},
                     {tr("Error"), true, tr("The mean relative error")},
                     {tr("Squared"), true, tr("The mean square of the relative error")},
                     {tr("Success"), true, tr("The share of runs that reached the target")},
                     {tr("Evaluations"), true, tr("The mean for a run")},
                     {tr("Seconds"), true, tr("The mean for a run")}},
                    std::move(rows));
    cellTable_->setFixedHeight(cellTable_->horizontalHeader()->sizeHint().height() +
                               shown * cellTable_->verticalHeader()->defaultSectionSize() +
                               cellTable_->horizontalScrollBar()->sizeHint().height() +
                               2 * cellTable_->frameWidth());
}

void ResultsView::showTests(const lab::Group& group) {
    tests_->setTable(
        {{tr("Method")},
         {tr("Against")},
         {tr("Result")},
         {tr("U"), true, tr("The Mann–Whitney statistic")},
         {tr("p"), true, tr("Two-sided")},
         {tr("p (Holm)"), true, tr("Corrected for the number of tests in this table")},
         {tr("Effect"), true, tr("The chance that a run of the method beats a run of the other")}},
        group.comparisons.size(), [report = report_, &group](int row, int column) {
            const lab::Comparison& pair = group.comparisons[row];
            const std::vector<lab::Variant>& variants = report->study.plan.variants();
            const Cell result =
                pair.significant()
                    ? Cell{.text = tr("Better, %1 effect")
                                       .arg(toQString(lab::magnitudeOf(pair.test.effect))),
                           .tone = Tone::Good,
                           .icon = Icon::Tick}
                    : Cell{.text = tr("No clear difference"),
                           .tone = Tone::Muted,
                           .icon = Icon::Dash};
            return std::array{Cell::plain(variants[pair.first].name),
                              Cell::plain(variants[pair.second].name),
                              result,
                              figureCell(pair.test.u),
                              figureCell(pair.test.p, lab::formatSmall),
                              figureCell(pair.adjustedP, lab::formatSmall),
                              figureCell(pair.test.effect)}
                .at(column);
        });
}

} // namespace bidwright::ui
