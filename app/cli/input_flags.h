#pragma once

#include "app/cli/command.h"
#include "app/cli/project_options.h"

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace bidwright::cli {

/// Where a project comes from, and the flags that change it. It must stay in place until they are
/// parsed.
class InputFlags {
public:
    void addTo(CLI::App& command);

    /// All that is read, and so must not be written.
    std::vector<std::filesystem::path> paths() const;

    /// Throws InputError.
    Draft load(std::vector<std::string>& warnings) const;

private:
    Project read(std::vector<std::string>& warnings) const;

    std::filesystem::path input_;
    std::map<const ProjectOption*, std::vector<std::string>> given_;
};

} // namespace bidwright::cli
