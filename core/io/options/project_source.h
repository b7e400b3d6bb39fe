#pragma once

#include "core/io/import/options.h"
#include "core/io/options/project_options.h"
#include "core/optimize/parameters.h"
#include "core/sourcing/round/programs.h"

#include <filesystem>
#include <map>
#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::io {

struct OptionGroup {
    std::string title;
    std::vector<OptionSpec> options;
};

/// Where a project comes from, with the options that say how to read it and what to change in it.
/// All of this throws InputError.
class ProjectSource {
public:
    static std::vector<OptionGroup> optionGroups();

    /// A project file, a folder of tables, or a bid sheet.
    void setInput(std::filesystem::path input) { input_ = std::move(input); }
    void setOption(std::string_view name, const std::string& value);
    /// For a caller that has a use for orders or suppliers alone.
    void allowNoBids() { import_.requireBids = false; }

    /// All that is read, and so must not be written.
    std::vector<std::filesystem::path> paths() const;

    /// Returned forms and simulated steps need searches, for which `solver` is as in settings().
    Draft load(std::vector<std::string>& warnings, const optimize::ParameterValues& solver = {},
               const std::stop_token& stop = {}) const;

    /// Runs the round. A question about tax names the input and the options that answer it.
    sourcing::Round run(const Project& project, const optimize::Settings& settings,
                        const optimize::Control& control,
                        const sourcing::Programs& programs = {}) const;

    /// The project's saved solver options with `given` laid over them. A fault in `given` throws
    /// std::invalid_argument.
    optimize::Settings settings(const Project& project, optimize::ParameterValues given) const;

private:
    Draft read(std::vector<std::string>& warnings) const;
    Project withRates(Project project, std::vector<std::string>& warnings) const;

    std::filesystem::path input_;
    std::vector<std::filesystem::path> additions_;
    ImportOptions import_;
    std::map<std::string_view, std::vector<std::string>> changes_;
};

} // namespace bidwright::io
