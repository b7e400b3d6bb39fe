#pragma once

#include "app/cli/command.h"
#include "app/cli/import_flags.h"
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
    void allowNoBids() { import_.allowNoBids(); }
    void addTo(CLI::App& command);

    /// All that is read, and so must not be written.
    std::vector<std::filesystem::path> paths() const;

    /// Throws InputError.
    Draft load(std::vector<std::string>& warnings) const;

private:
    std::filesystem::path input_;
    ImportFlags import_;
    std::map<const ProjectOption*, std::vector<std::string>> given_;
};

} // namespace bidwright::cli
