#include "app/cli/import_flags.h"

#include "core/io/import/import.h"
#include "core/io/project/project_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace bidwright::cli {

void ImportFlags::addTo(CLI::App& command) {
    const std::string group = "Reading tables";
    for (const io::NamedImportOption& option : io::namedImportOptions()) {
        const auto take = [this, &option](const std::string& value) {
            try {
                option.set(options_, value);
            } catch (const InputError& error) {
                throw InputError(fmt::format("--{}: {}", option.name, error.cause()));
            }
        };
        addFlag(command, {option.name, option.valueName, option.help, option.repeatable}, take)
            ->group(group);
    }
    addFlag(command, {"add", "PATH", "Add these tables or filled-in bid forms to INPUT", true},
            [this](const std::string& path) { additions_.emplace_back(path); })
        ->group(group);
}

std::vector<std::filesystem::path> ImportFlags::paths() const {
    std::vector<std::filesystem::path> paths = additions_;
    if (!options_.demand.empty()) {
        paths.push_back(options_.demand);
    }
    return paths;
}

Project ImportFlags::read(const std::filesystem::path& input,
                          std::vector<std::string>& warnings) const {
    io::ImportSource source{additions_};
    Project project;
    if (io::isProjectFile(input)) {
        project = io::readProject(input);
    } else {
        source.paths.insert(source.paths.begin(), input);
    }
    if (source.paths.empty()) {
        return withCurrencyOptions(std::move(project));
    }
    io::ImportResult result = io::importSource(std::move(source), options_, project);
    std::ranges::move(result.warnings, std::back_inserter(warnings));
    return std::move(result.project);
}

/// Only the exchange rates mean anything for a project that is already read.
Project ImportFlags::withCurrencyOptions(Project project) const {
    if (options_ !=
        io::ImportOptions{.rates = options_.rates, .requireBids = options_.requireBids}) {
        throw InputError("the options for reading tables do not apply to a project file, apart "
                         "from --rate and --add");
    }
    for (const auto& [currency, rate] : options_.rates) {
        project.exchangeRates[currency] = rate;
    }
    return project;
}

} // namespace bidwright::cli
