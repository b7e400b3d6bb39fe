#pragma once

#include "app/cli/command.h"
#include "core/domain/project.h"
#include "core/io/export/export_files.h"
#include "core/io/files/csv_writer.h"

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace bidwright::cli {

/// What to print and which files to write. A path that is empty was not asked for.
struct OutputFlags {
    bool json = false;
    bool progress = false;
    bool plainUtf8 = false;
    std::size_t mostRows = 50;
    io::Separator separator = io::Separator::Comma;

    std::filesystem::path out;
    std::filesystem::path lp;
    std::filesystem::path workbook;
    std::filesystem::path orderLists;
    std::filesystem::path save;
    std::filesystem::path tables;
    std::filesystem::path bidForms;
    std::filesystem::path requoteForms;
    std::filesystem::path suggestions;

    // A command adds the flags that apply to it. They must stay in place until they are parsed.
    void addResultFlags(CLI::App& command);
    void addAwardFlags(CLI::App& command);
    void addProjectFlags(CLI::App& command);
    void addSeparatorFlag(CLI::App& command);

    /// Throws InputError if something would land on an input, so that no search is wasted.
    void checkAgainst(std::span<const std::filesystem::path> inputs) const;

    /// The saved project, its tables and its bid forms, as far as they were asked for.
    io::ExportFiles projectFiles(const Project& project) const;

    /// Writes the files, and warns of older order lists and bid forms that lie beside them.
    void deliver(io::ExportFiles files, std::span<const std::filesystem::path> inputs) const;
};

void append(io::ExportFiles& files, io::ExportFiles more);

} // namespace bidwright::cli
