#include "ui/lab/study_export.h"

#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/files/files.h"
#include "core/io/project/project_file.h"
#include "ui/charts/chart_view.h"
#include "ui/widgets/image_export.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace bidwright::ui {
namespace {

/// Makes the open project a file among the results, so that they can be repeated without it.
io::ExportFile withProjectCopy(lab::Plan& plan, const Project& project,
                               const std::filesystem::path& folder) {
    const std::filesystem::path name = "experiment-project.bidwright";
    const std::string copy = folder / name;
    lab::Definition definition = plan.definition();
    std::ranges::replace(definition.instances, io::kOpenProject, copy);
    if (auto best = definition.bestKnown.extract(std::string(io::kOpenProject))) {
        definition.bestKnown[name] = best.mapped();
    }
    std::vector<lab::Instance> instances = plan.instances();
    for (lab::Instance& instance : instances) {
        if (instance.source == io::kOpenProject) {
            instance.name = name;
            instance.source = copy;
        }
    }
    plan = lab::Plan(std::move(definition), std::move(instances), plan.program());
    return {name, io::projectText(project)};
}

std::vector<io::NamedPlot> writeStudy(io::StudyReport report, const std::optional<Project>& project,
                                      const std::filesystem::path& folder) {
    lab::Plan& plan = report.study.plan;
    const std::vector<std::filesystem::path> inputs = io::inputsOf(plan.definition());
    io::ExportFiles files;
    if (project) {
        files.push_back(withProjectCopy(plan, *project, folder));
    }
    std::ranges::move(io::studyTables(report), std::back_inserter(files));
    files.push_back({"experiment.json", io::definitionText(plan.definition(), folder)});
    files.push_back({io::journalName(), io::journalText(report.study)});
    io::writeFiles(io::inFolder(folder, std::move(files)), inputs);
    io::makeFolder(folder / "charts");
    return io::studyPlots(report);
}

} // namespace

StudyExport::StudyExport(QObject* parent) : QObject(parent) {
    connect(&job_, &Job::runningChanged, this, &StudyExport::stateChanged);
    connect(&job_, &Job::failed, this, &StudyExport::failed);
}

void StudyExport::start(std::shared_ptr<const io::StudyReport> report,
                        std::optional<Project> project, const QString& folder) {
    folder_ = folder;
    job_.start(
        [report = std::move(report), project = std::move(project), folder](const JobContext&) {
            return writeStudy(*report, project, folder.toStdString());
        },
        [this](std::vector<io::NamedPlot> charts) {
            charts_ = std::move(charts);
            saveNextChart();
        });
}

/// One at a time, since each is drawn on the window's thread.
void StudyExport::saveNextChart() {
    if (charts_.empty()) {
        emit finished(folder_);
        return;
    }
    const PaintFunction paint = recordPlot(charts_.back().plot);
    const QString stem = folder_ + u'/' + toQString(charts_.back().path);
    charts_.pop_back();
    job_.start(
        [paint, stem](const JobContext&) {
            for (const char* suffix : {".png", ".svg"}) {
                saveImage(stem + suffix, kChartImageSize, paint);
            }
        },
        [this] { saveNextChart(); });
}

} // namespace bidwright::ui
