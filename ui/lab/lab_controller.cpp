#include "ui/lab/lab_controller.h"

#include "core/io/experiments/journal.h"
#include "ui/widgets/plain_text.h"

#include <QDir>
#include <QStandardPaths>

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

namespace bidwright::ui {
namespace {

using SharedReport = std::shared_ptr<const io::StudyReport>;

QDir journalFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) +
            "/experiments"};
}

SharedReport runJournalled(const lab::Definition& definition, const Project& project,
                           const std::filesystem::path& folder, const JobContext& context) {
    io::Experiment experiment = io::prepareExperiment(definition, &project);
    const lab::Plan& plan = experiment.study.plan;
    const std::filesystem::path journal =
        folder / (plan.program() + '-' + plan.fingerprint() + ".jsonl");
    context.report(-1, toQString(describe(plan)));
    io::runWithJournal(
        experiment, journal,
        {.stop = context.stopToken(),
         .onRun = [&](std::size_t, const lab::RunRecord&, const lab::Progress& progress) {
             context.report(static_cast<double>(progress.done) /
                                static_cast<double>(progress.total),
                            toQString(describe(progress)));
         }});
    auto report = std::make_shared<io::StudyReport>(io::StudyReport{std::move(experiment.study)});
    if (report->results.missing == 0) {
        std::error_code ignored;
        std::filesystem::remove(journal, ignored);
        // The user has moved on: an empty journal keeps recover() from offering any older one.
        std::ofstream(folder / (report->study.plan.program() + "-finished.jsonl")).close();
    }
    return report;
}

} // namespace

LabController::LabController(QObject* parent) : QObject(parent) {
    connect(&running_, &Job::runningChanged, this, &LabController::stateChanged);
    connect(&running_, &Job::progressed, this, &LabController::progressed);
    connect(&running_, &Job::failed, this, &LabController::failed);
    connect(&loading_, &Job::failed, this, &LabController::failed);
}

void LabController::run(const lab::Definition& definition, const Project& openProject) {
    loading_.abandon();
    const bool usesProject =
        std::ranges::find(definition.instances, io::kOpenProject) != definition.instances.end();
    running_.start(
        [definition, openProject,
         folder = journalFolder().filesystemPath()](const JobContext& context) {
            return runJournalled(definition, openProject, folder, context);
        },
        [this,
         project = usesProject ? std::optional(openProject) : std::nullopt](SharedReport report) {
            report_ = std::move(report);
            project_ = project;
            resumable_ = report_->results.missing > 0;
            emit reported(false);
        });
}

void LabController::open(const QString& journal) {
    load(journal, false);
}

void LabController::recover() {
    const QFileInfoList journals = journalFolder().entryInfoList(
        {QStringLiteral(BIDWRIGHT_VERSION "-*.jsonl")}, QDir::Files, QDir::Time);
    if (!journals.isEmpty() && journals.first().size() > 0) {
        load(journals.first().filePath(), true);
    }
}

void LabController::load(const QString& journal, bool resumable) {
    loading_.start(
        [places = std::array{std::filesystem::path(journal.toStdString())}](const JobContext&) {
            io::MergedStudy merged = io::mergeJournals(places);
            return std::make_shared<io::StudyReport>(io::StudyReport{std::move(merged.study)});
        },
        [this, resumable](SharedReport report) {
            report_ = std::move(report);
            project_.reset();
            resumable_ = resumable && report_->results.missing > 0;
            emit reported(true);
        });
}

} // namespace bidwright::ui
