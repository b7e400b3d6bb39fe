#pragma once

#include "core/domain/project.h"
#include "core/io/import/options.h"
#include "core/io/import/reading.h"
#include "core/io/sheets/progress.h"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// Files and folders to read together, or pasted text when there are none.
struct ImportSource {
    std::vector<std::filesystem::path> paths;
    std::string text;
};

struct SourceFile {
    std::vector<std::shared_ptr<const Sheet>> sheets;
    /// What it must hold, by its name in a folder of tables or as the table of demand. BidRows
    /// stands for bids in any layout.
    TableKind expected = TableKind::Unknown;
    bool isDemand = false;
};

/// Answers to a call for better prices, which takeReturnedForms() reads in place of the importer.
using ReturnedForms = std::vector<std::shared_ptr<const Sheet>>;

struct LoadedSource {
    TextFormat format;
    std::filesystem::path demand;
    std::vector<SourceFile> files;
    std::optional<Project> settings; ///< Beside a folder of tables that Bidwright wrote.
    std::vector<std::string> warnings;
    std::string name; ///< "quotes.xlsx" or "a.csv and b.csv"
    bool isPasted = false;
    ReturnedForms returnedForms; ///< Their files are not among the others.
};

LoadedSource loadSource(const ImportSource& source, const ImportOptions& options,
                        const Progress& progress);

/// Orders for "orders", "Demand" or "stock", and so on. Unknown for any other name.
TableKind kindCalled(std::string_view name);

} // namespace bidwright::io
