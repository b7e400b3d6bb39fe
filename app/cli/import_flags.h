#pragma once

#include "app/cli/command.h"
#include "core/domain/project.h"
#include "core/io/import/options.h"

#include <filesystem>
#include <string>
#include <vector>

namespace bidwright::cli {

/// The flags that say how tables are read. It must stay in place until they are parsed.
class ImportFlags {
public:
    /// For a command that has a use for orders or suppliers alone.
    void allowNoBids() { options_.requireBids = false; }
    void addTo(CLI::App& command);

    /// The files that the flags name.
    std::vector<std::filesystem::path> paths() const;

    /// A project file as it is, or tables as a new project, and then what --add names.
    Project read(const std::filesystem::path& input, std::vector<std::string>& warnings) const;

private:
    Project withCurrencyOptions(Project project) const;

    io::ImportOptions options_;
    std::vector<std::filesystem::path> additions_;
};

} // namespace bidwright::cli
