#include "core/io/import/import.h"

#include "core/domain/text.h"
#include "core/io/import/layout/tables.h"
#include "core/io/import/merging/assembly.h"
#include "core/io/import/option_checks.h"
#include "core/io/import/records/heading_checks.h"
#include "core/io/import/table_choice.h"

#include <algorithm>
#include <utility>

namespace bidwright::io {
namespace {

constexpr double kShareOfLoading = 0.6;

std::size_t countOfRoles(const TableReading& table) {
    return static_cast<std::size_t>(std::ranges::count_if(
        table.columns, [](const ColumnReading& column) { return column.role != Role::Ignored; }));
}

/// Refuses a file that lacks what it should hold, and mentions the sheets that were passed over.
void requireExpected(std::span<const TableReading> tables, TableKind expected, Notes& notes) {
    const auto isExpected = [&](const TableReading& table) {
        return table.use == TableUse::Used && (!holdsBids(expected) || holdsBids(table.kind));
    };
    if (expected != TableKind::Unknown && std::ranges::none_of(tables, isExpected)) {
        const auto promise = [](const TableReading& table) {
            return std::pair(table.use != TableUse::NotChosen, countOfRoles(table));
        };
        askForMissingColumn(*std::ranges::max_element(tables, {}, promise), expected);
    }
    if (std::ranges::none_of(tables, isExpected)) {
        notes.add({tables.front().sheet->file()},
                  "nothing in the file was recognised, so it was left out");
    }
    for (const TableReading& table : tables) {
        if (table.use == TableUse::Hidden) {
            notes.add(table.sheet->place(), "the sheet is hidden, so it was left out");
        }
    }
}

/// Where each file's tables begin among all of them, and where the last one's end.
std::vector<std::size_t> findAllTables(const LoadedSource& source, const ImportOptions& options,
                                       const Progress& progress,
                                       std::vector<TableReading>& tables) {
    std::vector<std::size_t> starts{0};
    for (const SourceFile& file : source.files) {
        for (const auto& sheet : file.sheets) {
            const bool goesBySheetName =
                file.expected == TableKind::Unknown && file.sheets.size() > 1;
            const TableKind expected = goesBySheetName ? kindCalled(sheet->name()) : file.expected;
            std::vector<TableReading> found = findTables(
                sheet, goesBySheetName ? TableKind::Unknown : expected, options, progress);
            // A sheet called Orders may well hold the bids too; deliveries only look like bids.
            if (goesBySheetName && expected != TableKind::Unknown &&
                (!holdsBids(found.front().kind) || expected == TableKind::Deliveries)) {
                found = findTables(sheet, expected, options, progress);
            }
            std::ranges::move(found, std::back_inserter(tables));
        }
        starts.push_back(tables.size());
    }
    return starts;
}

void interpret(const LoadedSource& source, ImportOptions options, const Project& base,
               const Progress& progress, ImportResult& result) {
    options.acceptZeroPrices = options.acceptZeroPrices || source.settings;
    const std::vector<std::size_t> starts = findAllTables(source, options, progress, result.tables);
    ImportContext context{
        options, progress, {}, {result.tables, options.decimalMark, source.settings.has_value()}};

    const bool isOnlyFile = std::ranges::count(source.files, false, &SourceFile::isDemand) == 1;
    const auto tablesOf = [&](std::size_t file) {
        return std::span(result.tables).subspan(starts[file], starts[file + 1] - starts[file]);
    };
    std::vector<std::string> schedules;
    for (std::size_t file = 0; file < source.files.size(); ++file) {
        std::ranges::move(chooseTables(tablesOf(file), source.files[file], isOnlyFile, options),
                          std::back_inserter(schedules));
    }
    checkChoices(result.tables, options);
    const bool needsBids = options.requireBids && bidCount(base) == 0;
    const bool usesAny = std::ranges::any_of(result.tables, [&](const TableReading& table) {
        return table.use == TableUse::Used && (!needsBids || holdsBids(table.kind));
    });
    for (std::size_t file = 0; file < source.files.size(); ++file) {
        const TableKind expected = source.files[file].expected;
        requireExpected(tablesOf(file),
                        usesAny || expected != TableKind::Unknown ? expected : TableKind::BidRows,
                        context.notes);
    }

    Project project = assembleProject(result.tables, schedules, base, source.settings, context);
    result.warnings = source.warnings;
    std::ranges::move(context.notes.sentences(), std::back_inserter(result.warnings));
    if (options.requireBids && bidCount(project) == 0) {
        throw InputError({result.tables.front().sheet->file()},
                         "there are no bids in it" +
                             (result.warnings.empty() ? "" : ". " + join(result.warnings, " ")));
    }
    result.project = std::move(project);
}

} // namespace

ImportResult importPath(const std::filesystem::path& path, const ImportOptions& options,
                        const Project& base, const Progress& progress) {
    return importSource({.paths = {path}}, options, base, progress);
}

ImportResult importText(std::string_view text, const ImportOptions& options, const Project& base,
                        const Progress& progress) {
    return importSource({.text = std::string(text)}, options, base, progress);
}

ImportResult importSource(ImportSource source, const ImportOptions& options, const Project& base,
                          const Progress& progress) {
    ImportAttempt attempt = Importer(std::move(source)).attempt(options, base, progress);
    if (attempt.question) {
        throw ImportQuestion(*attempt.question);
    }
    if (attempt.error) {
        throw InputError(*attempt.error);
    }
    return std::move(attempt.result);
}

Importer::Importer(ImportSource source) : source_(std::move(source)) {}

ImportAttempt Importer::attempt(const ImportOptions& options, const Project& base,
                                const Progress& progress) {
    ImportAttempt attempt;
    try {
        if (!loaded_ || loaded_->format != options.format || loaded_->demand != options.demand) {
            loaded_.reset();
            loaded_ = loadSource(source_, options, progress.part(0, kShareOfLoading));
        }
        interpret(*loaded_, options, base, progress.part(kShareOfLoading, 1), attempt.result);
    } catch (const Stopped&) {
        attempt.result = {.project = base, .cancelled = true};
    } catch (const ImportQuestion& question) {
        attempt.question = question;
    } catch (const InputError& error) {
        attempt.error = error;
    }
    for (TableReading& table : attempt.result.tables) {
        std::ranges::stable_sort(table.skipped, {}, &SkippedRow::row);
        std::ranges::stable_sort(table.doubts, {}, &Doubt::row);
    }
    return attempt;
}

} // namespace bidwright::io
