#include "ui/optimiser/optimiser_page.h"

#include "core/io/export/round_tables.h"
#include "core/io/files/files.h"
#include "core/sourcing/limits/formulation.h"
#include "ui/charts/chart_view.h"
#include "ui/document/workspace.h"
#include "ui/optimiser/gene_map.h"
#include "ui/optimiser/run_table.h"
#include "ui/optimiser/search_bar.h"
#include "ui/optimiser/search_plots.h"
#include "ui/optimiser/solver_form.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/simulation_notice.h"

#include <QBoxLayout>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>

#include <algorithm>
#include <deque>
#include <utility>

namespace bidwright::ui {
namespace {

constexpr std::size_t kMostOtherRuns = 4;

GeneMap::Names geneNamesOf(const Project& project) {
    const sourcing::Formulation formulation = sourcing::formulate(
        sourcing::qualify(project, project.scenarios[project.contractedScenario]));
    GeneMap::Names names;
    for (const sourcing::Parcel& parcel : formulation.parcels) {
        names.orders.append(toQString(parcel.name));
    }
    for (const std::size_t supplier : formulation.suppliers) {
        names.suppliers.append(toQString(project.suppliers[supplier].name));
    }
    return names;
}

SearchTrace traceOf(const Trial& run) {
    SearchTrace trace{run.number, run.options};
    trace.sample(run.iterations);
    return trace;
}

/// Charts of a single point would show nothing.
bool wasProvedAtOnce(const Trial& run) {
    return run.award && run.iterations.size() == 1 &&
           run.award->status == optimize::Status::Optimal;
}

bool canBePlotted(const Trial& run) {
    return !run.iterations.empty() && !wasProvedAtOnce(run) &&
           (run.iterations.size() > 1 || traceOf(run).hasPopulation());
}

/// The genetic methods give each order to one supplier.
bool needsPartsOrBundles(const Project& project) {
    const std::vector<Limit>& limits = project.scenarios[project.contractedScenario].limits;
    return std::ranges::count(limits, Limit(DivideOrders{})) > 0 ||
           std::ranges::any_of(project.orders, &Order::divisible) ||
           !std::ranges::all_of(project.suppliers, &SharedList<Bundle>::empty, &Supplier::bundles);
}

} // namespace

OptimiserPage::OptimiserPage(Workspace& workspace, QWidget* parent)
    : Page(
          tr("Optimiser"),
          tr("Try a method and watch its search. Your award stays as it is until you adopt a run."),
          parent),
      workspace_(workspace),
      trials_(workspace),
      form_(new SolverForm(trials_)),
      fitness_(new ChartView(tr("Fitness"))),
      probability_(new ChartView(tr("Probability"))),
      diversity_(new ChartView(tr("Diversity"))),
      operators_(new ChartView(tr("Operators"))),
      genes_(new GeneMap),
      empty_(new EmptyState(Icon::Optimiser, {}, {})),
      notice_(new Notice),
      runs_(new RunTable(this)),
      runList_(new TableView(tr("Runs"))),
      adopt_(new QPushButton(icon(Icon::Award), tr("Adopt this run"))),
      forget_(new QPushButton(tr("Clear the runs"))),
      export_(new QPushButton(icon(Icon::Export), tr("Export"))),
      content_(new QStackedWidget) {
    buildTools();
    auto* bar = new SearchBar(trials_);
    watchPaper_ = empty_->addButton(tr("Watch the paper's algorithm"), [this, bar] {
        if (form_->set("method", "paper")) {
            bar->focusPause();
            trials_.start();
        }
    });
    content_->addWidget(empty_);
    content_->addWidget(buildCharts());
    runList_->setSourceModel(runs_);
    runList_->setSelectionMode(QAbstractItemView::SingleSelection);
    runList_->setStretchColumn(1);
    runList_->setPlaceholderText(tr("Each search is listed here."));
    runList_->setMinimumHeight(5 * fontMetrics().height());
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(theme::kGap);
    splitter->addWidget(content_);
    splitter->addWidget(runList_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({440, 125});

    auto* settings = new Card(tr("Method"));
    settings->body()->addWidget(createScroller(form_));
    settings->setFixedWidth(22 * fontMetrics().height());
    auto* search = new QVBoxLayout;
    search->setSpacing(theme::kGap);
    search->addWidget(bar);
    search->addWidget(notice_);
    search->addWidget(splitter, 1);
    auto* columns = new QHBoxLayout;
    columns->setSpacing(theme::kWideGap);
    columns->addWidget(settings);
    columns->addLayout(search, 1);
    body()->addWidget(createSimulationNotice(workspace));
    body()->addLayout(columns, 1);

    connect(&trials_, &Trials::runAdded, this, [this](int index) {
        followsLatest_ = true;
        genesNamed_ = genesNamed_ && index > 0;
        invalidate();
    });
    connect(&trials_, &Trials::changed, this, &Page::invalidate);
    connect(&workspace.document(), &Document::changed, this, &Page::invalidate);
    connect(form_, &SolverForm::refusalChanged, this, [this](const QString& cause) {
        refusal_ = cause;
        invalidate();
    });
    connect(runList_, &TableView::currentSourceChanged, this, &OptimiserPage::displayRun);
    connect(&saving_, &Job::failed, this, [this](const QString& cause) {
        showError(this, tr("The history could not be saved."), cause);
    });
}

void OptimiserPage::buildTools() {
    auto* menu = new QMenu(export_);
    menu->addAction(tr("History as CSV…"), this, &OptimiserPage::exportHistory);
    menu->addSeparator();
    for (ChartView* chart : {fitness_, probability_, diversity_, operators_}) {
        menu->addAction(tr("%1 chart…").arg(chart->accessibleName()), chart,
                        &ChartView::exportChart);
    }
    menu->addAction(tr("Picture of the genes…"), genes_, &GeneMap::exportMap);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        // After the history, the separator and the fitness.
        for (QAction* action : menu->actions().mid(3)) {
            action->setEnabled(action == menu->actions().back() ? genes_->isVisible()
                                                                : operators_->isVisible());
        }
    });
    export_->setMenu(menu);
    tools()->addWidget(adopt_);
    tools()->addWidget(forget_);
    tools()->addWidget(export_);
    connect(adopt_, &QPushButton::clicked, this, [this] { trials_.adopt(*shownRun()); });
    connect(forget_, &QPushButton::clicked, &trials_, &Trials::clear);
}

QWidget* OptimiserPage::buildCharts() {
    auto* charts = new QWidget;
    auto* grid = new QGridLayout(charts);
    grid->setContentsMargins({});
    grid->setSpacing(theme::kGap);
    grid->addWidget(fitness_, 0, 0, 1, 2);
    grid->addWidget(genes_, 0, 2);
    grid->addWidget(probability_, 1, 0);
    grid->addWidget(diversity_, 1, 1);
    grid->addWidget(operators_, 1, 2);
    grid->setRowStretch(0, 3);
    grid->setColumnStretch(0, 5);
    grid->setColumnStretch(1, 5);
    grid->setColumnStretch(2, 6);
    return charts;
}

const Trial* OptimiserPage::shownRun() const {
    const std::deque<Trial>& runs = trials_.runs();
    const int row = runList_->currentSourceRow();
    if (row >= 0 && row < std::ssize(runs)) {
        return &runs[row];
    }
    return runs.empty() ? nullptr : &runs.back();
}

void OptimiserPage::refresh() {
    runs_->display(trials_);
    if (std::exchange(followsLatest_, false)) {
        runList_->selectSourceRow(runs_->rowCount() - 1);
    }
    forget_->setEnabled(trials_.runs().size() > (trials_.isRunning() ? 1U : 0U));
    if (!refusal_.isEmpty()) {
        notice_->post(Notice::Kind::Error, asSentence(refusal_));
    } else if (!trials_.error().isEmpty()) {
        notice_->post(Notice::Kind::Error,
                      tr("The search could not run. %1").arg(asSentence(trials_.error())));
    } else if (trials_.isOutdated()) {
        notice_->post(Notice::Kind::Outdated,
                      tr("These runs are out of date: the project has changed since."));
    } else {
        notice_->clear();
    }
    displayRun();
}

void OptimiserPage::displayRun() {
    const Trial* run = shownRun();
    const QString objection = run != nullptr ? trials_.whyNotAdopt(*run) : tr("Start a run first.");
    adopt_->setEnabled(objection.isEmpty());
    adopt_->setToolTip(objection.isEmpty()
                           ? tr("Make its award the round's, and its settings the project's.")
                           : objection);
    // A search that is about to give its first iteration leaves the last one's charts in place.
    const bool starting = run != nullptr && !run->award && run->iterations.empty();
    const bool charted =
        starting ? content_->currentIndex() == 1 : run != nullptr && canBePlotted(*run);
    content_->setCurrentIndex(charted ? 1 : 0);
    export_->setEnabled(charted && !starting);
    if (!charted) {
        explainEmptiness(run);
    } else if (!starting) {
        plot(*run);
    }
}

void OptimiserPage::plot(const Trial& run) {
    std::deque<SearchTrace> others;
    for (const Trial& other : trials_.runs()) {
        if (&other != &run && canBePlotted(other)) {
            others.push_back(traceOf(other));
        }
        if (others.size() > kMostOtherRuns) {
            others.pop_front();
        }
    }
    const SearchTrace trace = traceOf(run);
    SearchPlots plots = plotSearch(trace, others);
    fitness_->setPlot(std::move(plots.fitness));
    probability_->setPlot(std::move(plots.probability));
    diversity_->setPlot(std::move(plots.diversity));
    operators_->setPlot(std::move(plots.operators));
    genes_->setPopulation(run.population);

    const bool bred = trace.hasPopulation();
    const bool hasGenes = bred && !run.population.empty();
    for (ChartView* chart : {probability_, diversity_, operators_}) {
        chart->setVisible(bred);
    }
    genes_->setVisible(hasGenes);
    auto* grid = static_cast<QGridLayout*>(fitness_->parentWidget()->layout());
    grid->removeWidget(fitness_);
    grid->addWidget(fitness_, 0, 0, 1, hasGenes ? 2 : 3);
    grid->setRowStretch(1, bred ? 2 : 0);
    if (hasGenes) {
        nameGenes();
    }
}

void OptimiserPage::explainEmptiness(const Trial* run) {
    const bool hasBids = workspace_.rounds().hasBids();
    const bool isWhole = !needsPartsOrBundles(workspace_.project());
    watchPaper_->setVisible(hasBids && isWhole && !trials_.isRunning());
    if (!hasBids) {
        empty_->setText(tr("Nothing to allocate yet"),
                        tr("Enter or import orders and bids, and then start a search here."));
    } else if (run == nullptr) {
        empty_->setText(tr("No search yet"),
                        tr("Choose a method and press Start. The charts follow each iteration."));
    } else if (!run->award) {
        empty_->setText(tr("Working…"), tr("The charts appear after the first iteration."));
    } else if (!run->award->found()) {
        watchPaper_->hide();
        empty_->setText(tr("There was no search"),
                        tr("No award was made. Run the round, and the Award page says why."));
    } else if (!isWhole) {
        empty_->setText(tr("There is no population to show"),
                        tr("Divided orders and bundles are solved without one. The award is %1.")
                            .arg(toQString(run->award->quality)));
    } else if (wasProvedAtOnce(*run)) {
        empty_->setText(tr("Proved the best in one iteration"),
                        tr("That leaves nothing to plot. The paper's genetic algorithm takes a "
                           "hundred: watch p(n) fall, and the population close in on the award."));
    } else if (run->award->solution.method == optimize::Method::Exact) {
        empty_->setText(tr("The external solver has no iterations to show"),
                        tr("Its award is %1.").arg(toQString(run->award->quality)));
    } else {
        empty_->setText(tr("No search was needed"),
                        tr("The answer was worked out directly, and is %1.")
                            .arg(toQString(run->award->quality)));
    }
}

void OptimiserPage::nameGenes() {
    if (!std::exchange(genesNamed_, true)) {
        genes_->setNames({});
        naming_.start(
            [project = trials_.problem()](const JobContext&) { return geneNamesOf(project); },
            [this](GeneMap::Names names) { genes_->setNames(std::move(names)); });
    }
}

void OptimiserPage::exportHistory() {
    const std::vector<optimize::Iteration> history = shownRun()->iterations;
    const QString path = askSavePath(this, tr("Save the history"), QStringLiteral("history.csv"),
                                     tr("CSV table (*.csv)"));
    if (path.isEmpty()) {
        return;
    }
    saving_.start(
        [path, history](const JobContext&) {
            io::writeFile(path.toStdString(), io::csvText(io::historyTable(history)));
        },
        [this, path] { workspace_.showStatus(tr("Saved %1").arg(path)); });
}

} // namespace bidwright::ui
