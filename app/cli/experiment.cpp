#include "core/io/experiments/experiment.h"

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/output_flags.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/experiments/study_report.h"
#include "core/io/experiments/svg_chart.h"
#include "core/io/files/files.h"
#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>

namespace bidwright::cli {
namespace {

struct ExperimentFlags {
    bool paper = false;
    bool ablation = false;
    std::filesystem::path definitionFile;
    std::vector<std::string> instances;
    std::vector<std::string> methods;
    std::map<std::string, std::vector<std::string>> parameters;
    std::optional<optimize::Sense> sense;
    std::optional<int> seeds;
    std::optional<std::uint64_t> firstSeed;
    std::optional<double> target;
    std::map<std::string, double> bestKnown;

    int threads = 0;
    std::optional<lab::Shard> shard;
    std::vector<std::filesystem::path> merge;
    bool dryRun = false;
    OutputFlags output;
};

template <typename Number>
Number numberFor(std::string_view flag, std::string_view text) {
    Number number{};
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || stop != text.data() + text.size() || !std::isfinite(number)) {
        throw InputError(fmt::format("--{} needs a {}number, not {}", flag,
                                     std::is_integral_v<Number> ? "whole " : "", inQuotes(text)));
    }
    return number;
}

/// These change how results are judged, and not how they are made.
void applyJudgingFlags(const ExperimentFlags& flags, lab::Definition& definition) {
    definition.targetPercent = flags.target.value_or(definition.targetPercent);
    for (const auto& [name, value] : flags.bestKnown) {
        definition.bestKnown[name] = value;
    }
}

bool shapesTheCells(const ExperimentFlags& flags) {
    return !flags.instances.empty() || !flags.methods.empty() || !flags.parameters.empty() ||
           flags.sense;
}

/// A preset or a file, with the other flags laid over it.
lab::Definition definitionOf(const ExperimentFlags& flags) {
    lab::Definition definition;
    if (flags.paper && shapesTheCells(flags)) {
        throw InputError("--paper fixes the instance, the methods and their parameters: leave it "
                         "out to choose your own");
    }
    if (flags.paper || flags.ablation) {
        definition = flags.paper ? lab::tableOneDefinition() : lab::ablationDefinition();
    } else if (!flags.definitionFile.empty()) {
        definition = io::readDefinition(flags.definitionFile);
    } else if (flags.instances.empty()) {
        throw InputError("name an instance such as tai50a, or give --paper, --ablation or "
                         "--definition FILE");
    }
    definition.instances = flags.instances.empty() ? definition.instances : flags.instances;
    definition.methods = flags.methods.empty() ? definition.methods : flags.methods;
    const auto isBudget = [](const auto& parameter) { return lab::isBudget(parameter.first); };
    if (std::ranges::any_of(flags.parameters, isBudget)) {
        std::erase_if(definition.parameters, isBudget);
    }
    for (const auto& [name, values] : flags.parameters) {
        definition.parameters[name] = values;
    }
    definition.sense = flags.sense ? flags.sense : definition.sense;
    definition.seeds = flags.seeds.value_or(definition.seeds);
    definition.firstSeed = flags.firstSeed.value_or(definition.firstSeed);
    applyJudgingFlags(flags, definition);
    return definition;
}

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
    if (shapesTheCells(flags) || flags.seeds || flags.firstSeed) {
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
    io::Experiment experiment = io::prepareExperiment(definition);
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

void addDefinitionFlags(CLI::App& command, ExperimentFlags& given) {
    command.add_option("INSTANCE", given.instances,
                       "A benchmark file, FILE#K, a project file, tai50a or gap-d-10x200");
    CLI::Option* paper = command.add_flag("--paper", given.paper, "Rerun the paper's Table 1");
    CLI::Option* ablation =
        command.add_flag("--ablation", given.ablation, "Freeze each dynamic operator in turn");
    CLI::Option* file =
        command.add_option("--definition", given.definitionFile, "Start from a saved definition")
            ->option_text("FILE");
    paper->excludes(ablation, file);
    ablation->excludes(file);
    addFlag(command,
            {"method,--methods", "LIST", "Such as paper,static,paper:freeze-mutation", true},
            [&given](const std::string& list) {
                const std::vector<std::string> methods = lab::splitList(list);
                if (methods.empty()) {
                    throw InputError("--method needs at least one method");
                }
                given.methods.insert(given.methods.end(), methods.begin(), methods.end());
            });
    addFlag(command, {"seeds", "N", "How many runs each cell has; 30 by default"},
            [&given](const std::string& text) { given.seeds = numberFor<int>("seeds", text); });
    addFlag(command, {"seed", "N", "The first seed; 1 by default"},
            [&given](const std::string& text) {
                given.firstSeed = optimize::settingsFrom({{"seed", text}}).seed;
            });
    addFlag(command, {"minimize", {}, "The benchmarks' values are costs"},
            [&given](const std::string&) { given.sense = optimize::Sense::Minimize; })
        ->excludes(
            addFlag(command, {"maximize", {}, "They are incomes"},
                    [&given](const std::string&) { given.sense = optimize::Sense::Maximize; }));
    addFlag(
        command, {"target", "PERCENT", "Success is coming this close to the best; 1 by default"},
        [&given](const std::string& text) { given.target = numberFor<double>("target", text); });
    addFlag(command, {"best-known", "INSTANCE=VALUE", "Measure errors against this value", true},
            [&given](const std::string& text) {
                const std::size_t sign = text.rfind('=');
                if (sign == std::string::npos) {
                    throw InputError("write --best-known as INSTANCE=VALUE");
                }
                given.bestKnown[text.substr(0, sign)] =
                    numberFor<double>("best-known", text.substr(sign + 1));
            });
}

void addParameterLists(CLI::App& command, ExperimentFlags& given) {
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        if (!lab::canVary(parameter.name)) {
            continue;
        }
        const bool isSwitch = parameter.kind == optimize::Parameter::Kind::Switch;
        addFlag(command, {parameter.name, isSwitch ? "" : "LIST", parameter.help, !isSwitch},
                [&given, isSwitch, name = std::string(parameter.name)](const std::string& list) {
                    std::ranges::copy(lab::splitList(isSwitch ? "yes" : list),
                                      std::back_inserter(given.parameters[name]));
                })
            ->group(lab::isBudget(parameter.name) ? "Budget (one kind; 100 iterations by default)"
                                                  : "Values to try, separated by commas");
    }
}

void addRunningFlags(CLI::App& command, ExperimentFlags& given) {
    const std::string group = "Running";
    addFlag(command, {"threads", "N", "How many runs at once; 0 for one on each core"},
            [&given](const std::string& text) {
                given.threads = optimize::settingsFrom({{"threads", text}}).threads;
            })
        ->group(group);
    addFlag(command, {"shard", "I/N", "Run only part I of N"}, [&given](const std::string& text) {
        given.shard = lab::parseShard(text);
    })->group(group);
    command.add_flag("--dry-run", given.dryRun, "Check the definition and run nothing")
        ->group(group);
    command.add_option("--save", given.output.save, "Save the definition")
        ->option_text("FILE")
        ->group(group);
    command.add_option("--merge", given.merge, "Join the parts in these folders or journals")
        ->option_text("PATH ...")
        ->excludes("--shard", "--paper", "--ablation", "--definition", "--dry-run", "--save")
        ->group(group);

    OutputFlags& output = given.output;
    command.add_option("--out", output.out, "Write tables, charts and the journal that resumes it")
        ->option_text("DIR")
        ->group("Output");
    command.add_flag("--json", output.json, "Print one JSON object in place of the summary")
        ->group("Output");
    command.add_flag("--progress", output.progress, "Report progress even when not on a terminal")
        ->group("Output");
    output.addSeparatorFlag(command);
}

} // namespace

Command addExperiment(CLI::App& program) {
    const auto flags = std::make_shared<ExperimentFlags>();
    CLI::App& command =
        *program.add_subcommand("experiment", "Compare methods over instances and seeds");
    addDefinitionFlags(command, *flags);
    addParameterLists(command, *flags);
    addRunningFlags(command, *flags);
    return {&command, [flags](const std::stop_token& stop) { return runExperiment(*flags, stop); }};
}

} // namespace bidwright::cli
