#include "app/cli/experiment_flags.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/experiments/definition_file.h"
#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bidwright::cli {
namespace {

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

bool shapesTheCells(const ExperimentFlags& flags) {
    return !flags.instances.empty() || !flags.methods.empty() || !flags.parameters.empty() ||
           flags.sense;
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

void addExperimentFlags(CLI::App& command, ExperimentFlags& flags) {
    addDefinitionFlags(command, flags);
    addParameterLists(command, flags);
    addRunningFlags(command, flags);
}

void applyJudgingFlags(const ExperimentFlags& flags, lab::Definition& definition) {
    definition.targetPercent = flags.target.value_or(definition.targetPercent);
    for (const auto& [name, value] : flags.bestKnown) {
        definition.bestKnown[name] = value;
    }
}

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

bool changesTheRuns(const ExperimentFlags& flags) {
    return shapesTheCells(flags) || flags.seeds || flags.firstSeed;
}

} // namespace bidwright::cli
