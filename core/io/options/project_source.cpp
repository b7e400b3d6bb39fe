#include "core/io/options/project_source.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/io/import/import.h"
#include "core/io/project/project_file.h"
#include "core/io/requote/returns.h"
#include "core/io/sheets/currencies.h"
#include "core/sourcing/requote/simulation.h"
#include "core/sourcing/round/tax_question.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <stdexcept>

namespace bidwright::io {
namespace {

constexpr OptionSpec kAddOption{"add", "PATH", "Add these tables or filled-in bid forms to INPUT",
                                true};

/// In the order in which they are applied, wherever they were given.
std::array<std::pair<const char*, std::span<const ProjectOption>>, 4> changeGroups() {
    return {{{"Rules", ruleOptions()},
             {"Limits and terms", limitOptions()},
             {"The round", roundOptions()},
             {"Better prices", requoteOptions()}}};
}

/// How the project's foreign bids write a currency. A file from a script may have "usd" or "€".
std::set<std::string> spellingsOf(const std::string& code, const Project& project) {
    std::set<std::string> spellings;
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            spellings.insert(bid.currency);
        }
    }
    std::erase_if(spellings, [&](const std::string& currency) {
        return currency == project.currency || currencyCode(currency) != code;
    });
    return spellings;
}

template <typename Action>
void blamingOption(std::string_view name, std::string_view value, Action action) {
    try {
        action();
    } catch (const InputError& error) {
        throw InputError(fmt::format("--{} {}: {}", name, value, error.what()));
    }
}

} // namespace

std::vector<OptionGroup> ProjectSource::optionGroups() {
    std::vector<OptionGroup> groups{{"Reading tables", {kAddOption}}};
    for (const NamedImportOption& option : namedImportOptions()) {
        groups[0].options.push_back(
            {option.name, option.valueName, option.help, option.repeatable});
    }
    for (const auto& [title, options] : changeGroups()) {
        groups.push_back({title});
        std::ranges::transform(options, std::back_inserter(groups.back().options),
                               &ProjectOption::spec);
    }
    return groups;
}

void ProjectSource::setOption(std::string_view name, const std::string& value) {
    const auto requireNoValueForSwitch = [&](std::string_view valueName) {
        if (valueName.empty() && !value.empty()) {
            throw InputError(fmt::format("--{} is a switch, and takes no value", name));
        }
    };
    if (name == kAddOption.name) {
        additions_.emplace_back(value);
        return;
    }
    for (const NamedImportOption& option : namedImportOptions()) {
        if (option.name == name) {
            requireNoValueForSwitch(option.valueName);
            blamingOption(name, value, [&] { option.set(import_, value); });
            return;
        }
    }
    for (const auto& [title, options] : changeGroups()) {
        for (const ProjectOption& option : options) {
            if (option.spec.name == name) {
                requireNoValueForSwitch(option.spec.valueName);
                changes_[option.spec.name].push_back(value);
                return;
            }
        }
    }
    throw InputError("there is no option " + inQuotes(name));
}

std::vector<std::filesystem::path> ProjectSource::paths() const {
    std::vector<std::filesystem::path> paths = additions_;
    paths.push_back(input_);
    if (!import_.demand.empty()) {
        paths.push_back(import_.demand);
    }
    if (!import_.matchesFile.empty()) {
        paths.push_back(import_.matchesFile);
    }
    if (!import_.layout.empty() && import_.layout != import_.saveLayout) {
        paths.push_back(import_.layout);
    }
    return paths;
}

Draft ProjectSource::load(std::vector<std::string>& warnings,
                          const optimize::ParameterValues& solver,
                          const std::stop_token& stop) const {
    Draft draft = read(warnings);
    for (const auto& [title, options] : changeGroups()) {
        for (const ProjectOption& option : options) {
            if (const auto given = changes_.find(option.spec.name); given != changes_.end()) {
                for (const std::string& value : given->second) {
                    blamingOption(option.spec.name, value, [&] { option.apply(draft, value); });
                }
            }
        }
    }
    validate(draft.project);
    if (!draft.returnedForms.empty()) {
        std::ranges::move(takeReturnedForms(draft.project, draft.returnedForms,
                                            settings(draft.project, solver), stop),
                          std::back_inserter(warnings));
    }
    if (draft.simulatedSteps) {
        sourcing::simulateSteps(draft.project, *draft.simulatedSteps,
                                draft.feedback.value_or(Feedback::None),
                                settings(draft.project, solver), {stop});
    }
    return draft;
}

sourcing::Round ProjectSource::run(const Project& project, const optimize::Settings& settings,
                                   const optimize::Control& control,
                                   const sourcing::Programs& programs) const {
    try {
        return sourcing::runRound(project, settings, control, programs);
    } catch (const sourcing::TaxQuestion& question) {
        throw ImportQuestion({.file = input_.string()}, question.cause(),
                             {{"I get the tax back", "tax", {"recoverable"}},
                              {"The tax is a cost", "tax", {"cost"}}});
    }
}

optimize::Settings ProjectSource::settings(const Project& project,
                                           optimize::ParameterValues given) const {
    optimize::Settings trial;
    for (const auto& [name, value] : project.solverOptions) {
        try {
            if (given.emplace(name, value).second) {
                optimize::setParameter(trial, name, value);
            }
        } catch (const std::invalid_argument& fault) {
            throw InputError({.file = input_.string()},
                             fmt::format("solver_options: {}", fault.what()));
        }
    }
    return optimize::settingsFrom(given);
}

Draft ProjectSource::read(std::vector<std::string>& warnings) const {
    ImportSource source{additions_};
    Project project;
    if (isProjectFile(input_)) {
        project = readProject(input_);
    } else {
        source.paths.insert(source.paths.begin(), input_);
    }
    if (source.paths.empty()) {
        return {withRates(std::move(project), warnings)};
    }
    ImportOptions options = import_;
    const auto tax = changes_.find("tax");
    options.isTaxACost = tax != changes_.end() && sameName(tax->second.back(), "cost");
    ImportResult result = importSource(std::move(source), options, project);
    std::ranges::move(result.warnings, std::back_inserter(warnings));
    return {.project = std::move(result.project),
            .matching = std::move(result.matching),
            .returnedForms = std::move(result.returnedForms)};
}

/// Only rates and units mean anything for a project that is already read.
Project ProjectSource::withRates(Project project, std::vector<std::string>& warnings) const {
    if (import_ != ImportOptions{.rates = import_.rates,
                                 .units = import_.units,
                                 .requireBids = import_.requireBids}) {
        throw InputError("the options for reading tables do not apply to a project file, apart "
                         "from --rate, --unit and --add");
    }
    for (const UnitDefinition& unit : import_.units) {
        defineUnit(project.units, unit);
    }
    for (const auto& [code, rate] : import_.rates) {
        std::set<std::string> spellings = spellingsOf(code, project);
        if (spellings.empty()) {
            warnings.push_back(
                fmt::format("the rate for {} has no effect, because no bid needs it", code));
            spellings.insert(code);
        }
        for (const std::string& currency : spellings) {
            project.exchangeRates[currency] = rate;
        }
    }
    return project;
}

} // namespace bidwright::io
