#include "core/io/import/import.h"

#include "core/domain/text.h"
#include "core/io/files/files.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/layout/tables.h"
#include "core/io/import/merging/assembly.h"
#include "core/io/import/records/criteria_table.h"

namespace bidwright::io {
namespace {

constexpr double kShareOfLoading = 0.6;

std::vector<TableReading> tablesOf(const SourceFile& file, Expectation expected,
                                   const ImportOptions& options, const Progress& progress) {
    std::vector<TableReading> tables;
    for (const auto& sheet : file.sheets) {
        if (auto criteria = findCriteriaTable(sheet, file.expected == TableKind::Criteria)) {
            tables.push_back(*std::move(criteria));
            continue;
        }
        expected.kind = file.expected;
        std::vector<TableReading> found = findTables(sheet, expected, options, progress);
        expected.kind = file.expected == TableKind::Unknown && file.sheets.size() > 1
                            ? kindCalled(sheet->name())
                            : TableKind::Unknown;
        // A sheet called Orders may well hold the bids too; deliveries and bundles only look like
        // bids.
        if (expected.kind != TableKind::Unknown && expected.kind != TableKind::Criteria &&
            (!holdsBids(found.front().kind) || expected.kind >= TableKind::Deliveries)) {
            std::vector<TableReading> asCalled = findTables(sheet, expected, options, progress);
            found = asCalled.front().kind != TableKind::Unknown || !holdsBids(found.front().kind)
                        ? std::move(asCalled)
                        : std::move(found);
        }
        std::ranges::move(found, std::back_inserter(tables));
    }
    return tables;
}

/// Refuses a file that lacks what it should hold.
void requireExpected(std::span<const TableReading> tables, TableKind expected,
                     ImportContext& context) {
    const auto isExpected = [&](const TableReading& table) {
        return table.use == TableUse::Used && (!holdsBids(expected) || holdsBids(table.kind));
    };
    const auto promise = [](const TableReading& table) {
        return std::pair(table.use != TableUse::NotChosen,
                         std::ssize(table.columns) - std::ranges::count(table.columns,
                                                                        Role::Ignored,
                                                                        &ColumnReading::role));
    };
    if (std::ranges::any_of(tables, isExpected)) {
        return;
    }
    if (holdsBids(expected)) {
        requirePrices(tables, context.options);
    }
    if (expected != TableKind::Unknown) {
        askForMissingColumn(*std::ranges::max_element(tables, {}, promise), expected);
    }
    context.notes.add({tables.front().sheet->file()},
                      "nothing in the file was recognised, so it was left out",
                      {Notes::Kind::Doubt});
}

void interpret(const LoadedSource& source, const ImportOptions& options, const Project& base,
               const Progress& progress, ImportResult& result) {
    const bool isOnlyFile = std::ranges::count(source.files, false, &SourceFile::isDemand) == 1;
    std::vector<std::size_t> starts{0};
    for (const SourceFile& file : source.files) {
        Expectation expected{.prefersGross = options.isTaxACost || base.tax == TaxTreatment::Cost};
        std::vector<TableReading> found = tablesOf(file, expected, options, progress);
        expected.isOneSuppliers = !options.supplier.empty() && isOnlyFile && !file.isDemand &&
                                  std::ranges::count_if(found, holdsBids, &TableReading::kind) <= 1;
        expected.isOneOrder = isOnlyFile && file.expected == TableKind::Unknown &&
                              found.size() == 1 && !holdsBids(found.front().kind);
        if (expected.isOneSuppliers || expected.isOneOrder) {
            found = tablesOf(file, expected, options, progress);
        }
        std::ranges::move(found, std::back_inserter(result.tables));
        starts.push_back(result.tables.size());
    }
    const auto tablesIn = [&](std::size_t file) {
        return std::span(result.tables).subspan(starts[file], starts[file + 1] - starts[file]);
    };
    const bool needsBids = options.requireBids && bidCount(base) == 0;
    if (needsBids || (base.orders.empty() &&
                      std::ranges::any_of(result.tables, holdsBids, &TableReading::kind))) {
        requirePrices(result.tables, options);
    }
    for (std::size_t file = 0; file < source.files.size(); ++file) {
        chooseTables(tablesIn(file), source.files[file], isOnlyFile, options);
    }
    checkChoices(result.tables, options);

    ImportContext context{
        options, progress, {}, {result.tables, options.decimalMark, source.settings.has_value()}};
    const bool usesAny = std::ranges::any_of(result.tables, [&](const TableReading& table) {
        return table.use == TableUse::Used && (!needsBids || holdsBids(table.kind));
    });
    for (std::size_t file = 0; file < source.files.size(); ++file) {
        const TableKind expected = source.files[file].expected;
        requireExpected(tablesIn(file),
                        usesAny || expected != TableKind::Unknown ? expected : TableKind::BidRows,
                        context);
    }
    for (const std::string& warning : source.warnings) {
        const std::string_view sentence =
            std::string_view(warning).substr(0, warning.find_last_not_of('.') + 1);
        const std::size_t colon = sentence.find(": ");
        context.notes.add({std::string(colon != sentence.npos ? sentence.substr(0, colon) : "")},
                          sentence.substr(colon != sentence.npos ? colon + 2 : 0));
    }
    Project project = assembleProject(result.tables, base, source.settings, context, result.totals);

    using enum Notes::Kind;
    result.warnings = context.notes.sentences({Warning, LeftOut, Doubt});
    result.omissions = context.notes.sentences({LeftOut, Derived});
    const bool hasBundles = std::ranges::any_of(
        project.suppliers, [](const Supplier& each) { return !each.bundles.empty(); });
    result.matching = context.matching;
    if (options.requireBids && bidCount(project) == 0 && !hasBundles) {
        if (result.matching) {
            throw ImportQuestion(
                {result.tables.front().sheet->file()},
                "there are no bids in it, since no item has the name or the code of an order",
                {{"List the likeliest items for each order",
                  "suggest-matches",
                  {""},
                  Answer::Needs::File},
                 {"Apply those that you have confirmed", "matches", {""}, Answer::Needs::File}});
        }
        throw InputError({result.tables.front().sheet->file()},
                         "there are no bids in it" +
                             (result.warnings.empty() ? "" : ". " + join(result.warnings, " ")));
    }
    // A folder that Bidwright wrote brings the notes on the files that it was made from.
    if (!source.settings) {
        project.sources.edit([&](std::vector<Source>& sources) {
            std::erase_if(sources,
                          [&](const Source& earlier) { return earlier.name == source.name; });
            sources.push_back({source.name, context.notes.forProject()});
        });
    }
    result.project = std::move(project);
}

/// Applies the layout that the options name, or else the one in their folder that fits best.
std::filesystem::path applySavedLayout(const LoadedSource& source, ImportOptions& options) {
    if (std::filesystem::path named = options.layout; !named.empty()) {
        if (!applyLayout(named, source, LayoutFit::Named, options)) {
            throw InputError({source.files.front().sheets.front()->file()},
                             "no table has the headings that the layout " +
                                 inQuotes(named.filename().string()) + " was saved for");
        }
        return named;
    }
    for (const LayoutFit fit : {LayoutFit::SameSource, LayoutFit::SameHeadings}) {
        std::error_code absent;
        for (const auto& entry :
             std::filesystem::directory_iterator(options.layoutFolder, absent)) {
            try {
                if (applyLayout(entry.path(), source, fit, options)) {
                    return entry.path();
                }
            } catch (const InputError&) {
                continue; // One that is damaged only means that its questions are asked again.
            }
        }
    }
    return {};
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
    if (!options.saveLayout.empty() && !attempt.result.cancelled) {
        writeFile(options.saveLayout, attempt.result.layout.text);
    }
    return std::move(attempt.result);
}

Importer::Importer(ImportSource source) : source_(std::move(source)) {}

const LoadedSource& Importer::load(const ImportOptions& options, const Progress& progress) {
    if (!loaded_ || loaded_->format != options.format || loaded_->demand != options.demand) {
        loaded_.reset();
        loaded_ = loadSource(source_, options, progress.part(0, kShareOfLoading));
    }
    return *loaded_;
}

ImportAttempt Importer::attempt(const ImportOptions& given, const Project& base,
                                const Progress& progress) {
    ImportAttempt attempt;
    try {
        ImportOptions options = given;
        attempt.result.returnedForms = load(options, progress).returnedForms;
        if (load(options, progress).files.empty() && !attempt.result.returnedForms.empty()) {
            attempt.result.project = base;
            return attempt;
        }
        attempt.result.followedLayout = applySavedLayout(load(options, progress), options);
        options.acceptZeroPrices = options.acceptZeroPrices || load(options, progress).settings;
        options.catalogue = catalogueAfter(load(options, progress), base, options.mode);
        interpret(load(options, progress), options, base, progress.part(kShareOfLoading, 1),
                  attempt.result);
        attempt.result.layout = layoutOf(attempt.result.tables, options);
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
