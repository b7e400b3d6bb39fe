#include "ui/lab/lab_page.h"

#include "core/domain/input_error.h"
#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/files/files.h"
#include "ui/document/workspace.h"
#include "ui/lab/experiment_form.h"
#include "ui/lab/results_view.h"
#include "ui/lab/table_one_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>
#include <QTabWidget>

#include <algorithm>

namespace bidwright::ui {

LabPage::LabPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Lab"), tr("Check the paper's results, and compare methods over many runs."), parent),
      workspace_(workspace),
      form_(new ExperimentForm),
      tableOneButton_(new QPushButton(icon(Icon::Lab), tr("Rerun Table 1"))),
      experimentButton_(new QPushButton(tr("Experiment"))),
      export_(new QPushButton(icon(Icon::Export), tr("Export…"))),
      run_(new QPushButton),
      progress_(createProgressBar(tr("Progress of the experiment"))),
      progressText_(hintLabel()),
      notice_(new Notice),
      empty_(new EmptyState(Icon::Lab, {}, {})),
      tabs_(new QTabWidget),
      tableOne_(new TableOneView),
      results_(new ResultsView),
      content_(new QStackedWidget) {
    buildTools();
    auto* columns = new QHBoxLayout;
    columns->setSpacing(theme::kWideGap);
    columns->addWidget(buildDesign());
    columns->addLayout(buildResults(), 1);
    body()->addLayout(columns, 1);

    connect(form_, &ExperimentForm::changed, this, [this] {
        fault_.clear();
        invalidate();
    });
    connect(&workspace.document(), &Document::changed, this, &Page::invalidate);
    connect(&lab_, &LabController::stateChanged, this, &Page::invalidate);
    connect(&lab_, &LabController::progressed, this, &LabPage::showProgress);
    connect(&lab_, &LabController::reported, this, &LabPage::showReport);
    connect(&lab_, &LabController::failed, this, &LabPage::showFault);
    connect(&exporter_, &StudyExport::finished, this, [this](const QString& folder) {
        workspace_.showStatus(tr("Saved the results in %1").arg(folder));
    });
    connect(&exporter_, &StudyExport::failed, this, &LabPage::showFault);
    connect(&exporter_, &StudyExport::stateChanged, this, &Page::invalidate);
    lab_.recover();
}

void LabPage::buildTools() {
    auto* menu = new QMenu(experimentButton_);
    const auto offer = [&](const QString& text, lab::Definition (*definition)()) {
        menu->addAction(text, this, [this, definition] { form_->setDefinition(definition()); });
    };
    offer(tr("The paper against its baselines"), lab::tableOneDefinition);
    offer(tr("Freeze each operator in turn"), lab::ablationDefinition);
    offer(tr("Other schedules for p(n)"), lab::schedulesDefinition);
    menu->addSeparator();
    menu->addAction(icon(Icon::Open), tr("Open a definition or results…"), this,
                    &LabPage::openFile);
    menu->addAction(icon(Icon::Save), tr("Save the definition…"), this, &LabPage::saveDefinition);
    experimentButton_->setMenu(menu);
    tableOneButton_->setToolTip(
        tr("Run the paper's experiment with 30 seeds, and judge its claims"));
    export_->setToolTip(tr("Save a row for each run, the statistics and the charts in a folder"));
    for (QPushButton* button : {tableOneButton_, experimentButton_, export_}) {
        tools()->addWidget(button);
    }
    connect(tableOneButton_, &QPushButton::clicked, this, &LabPage::rerunTableOne);
    connect(export_, &QPushButton::clicked, this, &LabPage::exportResults);
}

QWidget* LabPage::buildDesign() {
    makePrimary(run_);
    auto* card = new Card;
    card->setFixedWidth(18 * fontMetrics().height());
    card->body()->addWidget(createScroller(form_), 1);
    card->body()->addWidget(progressText_);
    card->body()->addWidget(progress_);
    card->body()->addWidget(run_);
    connect(run_, &QPushButton::clicked, this, [this] { lab_.isRunning() ? lab_.stop() : run(); });
    return card;
}

QLayout* LabPage::buildResults() {
    tabs_->setDocumentMode(true);
    tabs_->setAccessibleName(tr("Results"));
    tabs_->addTab(tableOne_, tr("The paper's claims"));
    tabs_->addTab(results_, tr("All results"));
    invitation_ = empty_->addButton(tr("Rerun Table 1"), [this] { rerunTableOne(); });
    content_->addWidget(empty_);
    content_->addWidget(tabs_);
    auto* column = new QVBoxLayout;
    column->setSpacing(theme::kGap);
    column->addWidget(notice_);
    column->addWidget(content_, 1);
    return column;
}

void LabPage::refresh() {
    const bool running = lab_.isRunning();
    const QString idle =
        lab_.isResumable() && !isOutdated() ? tr("Resume") : tr("Run the experiment");
    run_->setText(running ? tr("Stop") : idle);
    run_->setIcon(icon(running ? Icon::Stop : Icon::Play));
    form_->setEnabled(!running);
    tableOneButton_->setEnabled(!running);
    experimentButton_->setEnabled(!running);
    export_->setEnabled(lab_.report() && !running && !exporter_.isRunning());
    invitation_->setVisible(!running);
    progress_->setVisible(running);
    progressText_->setVisible(running);
    content_->setCurrentIndex(lab_.report() && !running ? 1 : 0);
    if (running) {
        empty_->setText(tr("The experiment is running"),
                        tr("You can use the other pages meanwhile. If you stop it or close the "
                           "window, it can be resumed."));
    } else {
        empty_->setText(tr("No experiment yet"),
                        tr("Check the paper's claims, which takes a few seconds, or design an "
                           "experiment of your own on the left."));
    }
    postNotice();
}

void LabPage::postNotice() {
    const io::StudyReport* report = lab_.isRunning() ? nullptr : lab_.report().get();
    if (!fault_.isEmpty()) {
        notice_->post(Notice::Kind::Error, asSentence(fault_));
    } else if (report != nullptr && isOutdated()) {
        notice_->post(Notice::Kind::Outdated,
                      tr("The experiment or its project has changed since these results."));
    } else if (report != nullptr && (report->results.missing > 0 || !report->warnings.empty())) {
        const QString count = tr("%L1 of %L2 runs are finished.")
                                  .arg(report->results.finished)
                                  .arg(report->results.total);
        const std::size_t shown = std::min<std::size_t>(report->warnings.size(), 3);
        notice_->post(
            Notice::Kind::Warning,
            (count + u'\n' + toLines(std::span(report->warnings).first(shown))).trimmed());
    } else {
        notice_->clear();
    }
}

std::optional<lab::Definition> LabPage::typedDefinition() const {
    try {
        return form_->definition();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool LabPage::isOutdated() const {
    std::optional<Project> studied = lab_.project();
    if (studied) {
        studied->solverOptions = workspace_.project().solverOptions; // An experiment has its own.
    }
    return typedDefinition() != reported_ ||
           (studied && !sourcing::sameAwardInputs(*studied, workspace_.project()));
}

void LabPage::run() {
    commitTyping();
    try {
        started_ = form_->definition();
    } catch (const InputError& error) {
        showFault(toQString(error.what()));
        return;
    }
    fault_.clear();
    // Whatever started the run is about to be disabled, and this becomes Stop.
    run_->setFocus();
    showProgress(-1, tr("Reading the instances…"));
    lab_.run(*started_, workspace_.project());
}

void LabPage::rerunTableOne() {
    form_->setDefinition(lab::tableOneDefinition());
    run();
}

void LabPage::showProgress(double fraction, const QString& text) {
    constexpr int kSteps = 1000;
    progress_->setRange(0, fraction < 0 ? 0 : kSteps);
    progress_->setValue(static_cast<int>(fraction * kSteps));
    progressText_->setText(text);
}

void LabPage::showReport(bool opened) {
    const io::StudyReport& report = *lab_.report();
    if (opened) {
        form_->setDefinition(report.study.plan.definition());
    }
    reported_ = opened ? typedDefinition() : started_;
    results_->setReport(lab_.report());
    if (report.tableOne) {
        tableOne_->setTable(*report.tableOne);
    }
    tabs_->setCurrentIndex(report.tableOne ? 0 : 1);
    tabs_->tabBar()->setVisible(report.tableOne.has_value());
    tabs_->setTabEnabled(0, report.tableOne.has_value());
    invalidate();
}

void LabPage::showFault(const QString& cause) {
    fault_ = cause;
    invalidate();
}

void LabPage::openFile() {
    const QString path = askOpenPath(this, tr("Open an experiment"),
                                     tr("Definitions and journals (*.json *.jsonl)"));
    try {
        if (path.endsWith(u".jsonl")) {
            lab_.open(path);
        } else if (!path.isEmpty()) {
            form_->setDefinition(io::readDefinition(path.toStdString()));
        }
    } catch (const InputError& error) {
        showFault(toQString(error.what()));
    }
}

void LabPage::saveDefinition() {
    commitTyping();
    try {
        const lab::Definition definition = form_->definition();
        const std::filesystem::path path =
            askSavePath(this, tr("Save the definition"), QStringLiteral("experiment.json"),
                        tr("Experiment (*.json)"))
                .toStdString();
        if (!path.empty()) {
            io::writeFile(path, io::definitionText(definition, path.parent_path()));
            workspace_.showStatus(tr("Saved %1").arg(toQString(path.string())));
        }
    } catch (const InputError& error) {
        showFault(toQString(error.what()));
    }
}

void LabPage::exportResults() {
    const QString folder = askFolder(this, tr("Export the results"));
    if (folder.isEmpty()) {
        return;
    }
    const QStringList results = {"runs.csv", "summary.csv", "experiment.json",
                                 toQString(io::journalName())};
    if (QDir(folder).entryList(results, QDir::Files).isEmpty() ||
        confirm(this, tr("Replace the results in this folder?"),
                tr("It already holds the files of an experiment."), tr("Replace"))) {
        exporter_.start(lab_.report(), lab_.project(), folder);
    }
}

} // namespace bidwright::ui
