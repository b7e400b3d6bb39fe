#include "core/io/experiments/experiment.h"

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/experiment_flags.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/experiments/study_report.h"
#include "core/io/experiments/svg_chart.h"
#include "core/io/files/files.h"

#include <fmt/format.h>

#include <memory>

namespace bidwright::cli {
namespace {

ExitStatus reportStudy(const ExperimentFlags& flags, const io::StudyReport& report,
                       std::span<const std::filesystem::path> inputs) {
    const OutputFlags& output = flags.output;
    warn(report.warnings);
    if (!output.out.empty()) {
        io::ExportFiles files = io::studyTables(report, output.separator);
        for (const io::NamedPlot& chart : io::studyPlots(report)) {
            files.push_back({chart.path + ".svg", io::svgText(chart.plot)});
        }
        if (!io::sameFile(flags.definitionFile, output.out / "experiment.json")) {
            files.push_back({"experiment.json",
                             io::definitionText(report.study.plan.definition(), output.out)});
        }
        output.deliver(io::inFolder(output.out, std::move(files)), inputs);
    }
    printResult(output.json ? io::studyJson(report) : io::studyText(report));
    if (report.tableOne && output.out.empty() && !output.json) {
        tell("Add --out DIR for Figure 3, the other charts and a row for each run.");
    }
    return report.results.missing == 0 && report.results.feasible > 0 ? ExitStatus::Success
                                                                      : ExitStatus::NoResult;
}

ExitStatus mergeParts(const ExperimentFlags& flags) {
    if (changesTheRuns(flags)) {
        throw InputError(
            "--merge takes the experiment from its parts, so it cannot be changed here");
    }
    io::MergedStudy merged = io::mergeJournals(flags.merge);
    lab::Plan& plan = merged.study.plan;
    lab::Definition definition = plan.definition();
    applyJudgingFlags(flags, definition);
    plan = lab::Plan(std::move(definition), plan.instances(), plan.program());
    io::StudyReport report{std::move(merged.study)};
    report.warnings.insert(report.warnings.end(), merged.missingParts.begin(),
                           merged.missingParts.end());
    return reportStudy(flags, report, io::inputsOf(report.study.plan.definition()));
}

/// For a dry run or a shard, which have no results to show.
void printNote(const ExperimentFlags& flags, const lab::Progress& count, const std::string& text) {
    io::JsonWriter json;
    json.beginObject();
    json.key("runs").value(count.total);
    json.key("finished").value(count.done);
    json.end();
    printResult(flags.output.json ? json.finish() : text + '\n');
}

ExitStatus reportShard(const ExperimentFlags& flags, const lab::Study& study, bool stopped) {
    const lab::Progress count = lab::progressOf(study, *flags.shard);
    warn(lab::failuresOf(study));
    printNote(flags, count,
              fmt::format("Part {} of {}: {} of {} finished.", flags.shard->index,
                          flags.shard->count, count.done, countOf(count.total, "run")));
    return stopped ? ExitStatus::NoResult : ExitStatus::Success;
}

/// A fault that no flag can have caused is in the definition's file, which is then named.
io::Experiment prepareOrBlameFile(const ExperimentFlags& flags, const lab::Definition& definition) {
    try {
        return io::prepareExperiment(definition);
    } catch (const InputError& error) {
        if (!error.place().file.empty() || changesTheRuns(flags) || flags.target ||
            !flags.bestKnown.empty()) {
            throw;
        }
        throw InputError({.file = flags.definitionFile.string()}, error.cause());
    }
}

void carryOut(const ExperimentFlags& flags, io::Experiment& experiment, std::stop_token stop) {
    std::optional<ProgressLine> line(std::in_place, flags.output.progress);
    const lab::RunnerOptions options{
        flags.threads, flags.shard.value_or(lab::Shard{}), std::move(stop),
        [&](std::size_t, const lab::RunRecord&, const lab::Progress& progress) {
            line->show(describe(progress));
        }};
    if (flags.output.out.empty()) {
        lab::runStudy(experiment.study, experiment.problems, options);
        return;
    }
    const std::filesystem::path journal = flags.output.out / io::journalName(options.shard);
    const std::size_t taken = io::runWithJournal(experiment, journal, options);
    line.reset();
    if (taken > 0) {
        tell(fmt::format("Took {} from {}.", countOf(taken, "finished run"), journal.string()));
    }
}

ExitStatus runExperiment(const ExperimentFlags& flags, const std::stop_token& stop) {
    const OutputFlags& output = flags.output;
    if (!flags.merge.empty()) {
        return mergeParts(flags);
    }
    if (flags.shard && output.out.empty()) {
        throw InputError("--shard needs --out DIR, where each part keeps its runs");
    }
    const lab::Definition definition = definitionOf(flags);
    std::vector<std::filesystem::path> inputs = io::inputsOf(definition);
    if (!flags.definitionFile.empty()) {
        inputs.push_back(flags.definitionFile);
    }
    output.checkAgainst(inputs);
    io::Experiment experiment = prepareOrBlameFile(flags, definition);
    if (!output.save.empty()) {
        io::writeFiles({{output.save, io::definitionText(definition, output.save.parent_path())}});
    }
    if (flags.dryRun) {
        printNote(flags, lab::progressOf(experiment.study), describe(experiment.study.plan) + '.');
        return ExitStatus::Success;
    }

    carryOut(flags, experiment, stop);
    if (stop.stop_requested()) {
        tell(output.out.empty() ? "Stopped. With --out DIR, an experiment can be resumed."
                                : "Stopped. The same command goes on from here.");
    }
    return flags.shard ? reportShard(flags, experiment.study, stop.stop_requested())
                       : reportStudy(flags, {std::move(experiment.study)}, inputs);
}

} // namespace

Command addExperiment(CLI::App& program) {
    const auto flags = std::make_shared<ExperimentFlags>();
    CLI::App& command =
        *program.add_subcommand("experiment", "Compare methods over instances and seeds");
    addExperimentFlags(command, *flags);
    return {&command, [flags](const std::stop_token& stop) { return runExperiment(*flags, stop); }};
}

} // namespace bidwright::cli
