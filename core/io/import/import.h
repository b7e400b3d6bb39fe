#pragma once

#include "core/domain/project.h"
#include "core/io/import/options.h"
#include "core/io/import/question.h"
#include "core/io/import/reading.h"
#include "core/io/import/sources/saved_layout.h"
#include "core/io/sheets/progress.h"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Turns the tables that buyers have into a project. Bad input throws InputError, and input that
// can be read in several ways throws ImportQuestion. The base project is never changed.

namespace bidwright::io {

struct MatchingTask;

/// What a supplier's prices come to, beside what the source says that they do.
struct SupplierTotal {
    std::string supplier;
    std::size_t bids = 0;
    Money total;
    std::optional<Money> stated;
    std::string currency;
    bool agrees = false;
};

struct ImportResult {
    Project project;
    std::vector<std::string> warnings;  ///< Whole sentences, each with its place.
    std::vector<std::string> omissions; ///< The same for all that was left out.
    std::vector<SupplierTotal> totals;
    SavedLayout layout;                   ///< The corrections, to be kept for the next file.
    std::filesystem::path followedLayout; ///< The saved one that was applied, if any.
    std::vector<TableReading> tables; ///< What each sheet, column and skipped row was taken for.
    /// Null unless suppliers' items are left for the user to match with the orders.
    std::shared_ptr<const MatchingTask> matching;
    bool cancelled = false;      ///< Stopped on request: `project` is the base project.
    ReturnedForms returnedForms; ///< Set aside for the caller, and not yet in `project`.
};

/// Reads a file of any kind of sheets, or a folder of tables or of filled-in bid forms.
ImportResult importPath(const std::filesystem::path& path, const ImportOptions& options = {},
                        const Project& base = {}, const Progress& progress = {});

/// Reads cells copied from a spreadsheet, or the text of a CSV file.
ImportResult importText(std::string_view text, const ImportOptions& options = {},
                        const Project& base = {}, const Progress& progress = {});

/// Reads several files and folders together.
ImportResult importSource(ImportSource source, const ImportOptions& options = {},
                          const Project& base = {}, const Progress& progress = {});

/// An import as far as it got. With a question or an error, only `result.tables` is filled in.
struct ImportAttempt {
    ImportResult result;
    std::optional<ImportQuestion> question;
    std::optional<InputError> error;
};

/// Reads one source again and again with other options, as a preview does, and parses its files
/// only when it has to. Use it from one thread at a time.
class Importer {
public:
    explicit Importer(ImportSource source);

    ImportAttempt attempt(const ImportOptions& given, const Project& base,
                          const Progress& progress = {});

private:
    const LoadedSource& load(const ImportOptions& options, const Progress& progress);

    ImportSource source_;
    std::optional<LoadedSource> loaded_;
};

} // namespace bidwright::io
