#include "core/io/import/sources/source.h"

#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/files/file_names.h"
#include "core/io/import/records/criteria_table.h"
#include "core/io/project/project_file.h"
#include "core/io/requote/returned_form.h"
#include "core/io/sheets/sheet_file.h"
#include "core/io/sheets/sheet_limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace bidwright::io {
namespace {

namespace fs = std::filesystem;

struct WantedFile {
    fs::path path;
    TableKind expected = TableKind::Unknown;
    bool isDemand = false;
};

bool looksLikeTableFile(const fs::path& path) {
    const std::string name = path.filename().string();
    const std::string extension = nameKey(path.extension().string());
    const bool isMereText =
        (extension == ".txt" || extension == ".xml" || extension.starts_with(".htm")) &&
        kindCalled(path.stem().string()) == TableKind::Unknown;
    // Spreadsheet programs mark an open file with a companion that starts with "~$" or ".~".
    return !name.starts_with('.') && !name.starts_with("~$") && !isMereText &&
           isSheetFileName(path);
}

std::vector<fs::path> tableFilesIn(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code unreadable;
        if (!entry->is_directory(unreadable) && looksLikeTableFile(entry->path())) {
            paths.push_back(entry->path());
        }
        if (paths.size() > sheet_limits::kSheets) {
            throw InputError({pathText(folder)}, "the folder has more than the limit of " +
                                                     countOf(sheet_limits::kSheets, "table"));
        }
    }
    if (error) {
        throw InputError({pathText(folder)}, "the folder cannot be read: " + error.message());
    }
    if (paths.empty()) {
        throw InputError({pathText(folder)}, "the folder has no bids.csv, and no other table");
    }
    std::ranges::sort(paths);
    return paths;
}

/// Beside bids.csv only the named tables and bid forms count. Without it, each file is a quotation.
void addFolder(const fs::path& folder, std::vector<WantedFile>& wanted, LoadedSource& loaded) {
    const std::vector<fs::path> paths = tableFilesIn(folder);
    const auto kindOf = [](const fs::path& path) { return kindCalled(path.stem().string()); };
    const bool hasBids = std::ranges::count(paths, TableKind::BidRows, kindOf) > 0;
    std::vector<std::string> others;
    NameIndex stems;
    for (const fs::path& path : paths) {
        const std::string name = pathText(path.filename());
        if (kindOf(path) != TableKind::Unknown && !stems.add(path.stem().string(), 0)) {
            throw InputError({pathText(path)}, "the folder has another file for the same table: "
                                               "move one of them away");
        }
        if (!hasBids || kindOf(path) != TableKind::Unknown || name.starts_with(kBidFormPrefix)) {
            wanted.push_back({path, kindOf(path)});
        } else {
            others.push_back(name);
        }
    }
    if (!others.empty()) {
        loaded.warnings.push_back(
            fmt::format("{}: did not read {}. A folder's tables are called bids, orders, "
                        "suppliers, discounts, bundles, criteria, rules and "
                        "deliveries.",
                        pathText(folder), listInWords(others)));
    }
    std::error_code absent;
    if (const fs::path settings = folder / kFolderSettingsFile;
        hasBids && fs::is_regular_file(settings, absent) && isProjectFile(settings)) {
        loaded.settings = readProject(settings);
    }
}

std::string nameOf(const ImportSource& source) {
    std::vector<std::string> names;
    names.reserve(source.paths.size());
    for (const fs::path& path : source.paths) {
        names.push_back(pathText((path.has_filename() ? path : path.parent_path()).filename()));
    }
    return names.empty() ? "Pasted cells" : listInWords(names);
}

void setFormsAside(SheetFile file, LoadedSource& loaded) {
    for (Sheet& sheet : file.sheets) {
        if (sheet.rowCount() > 0) {
            loaded.returnedForms.push_back(std::make_shared<const Sheet>(std::move(sheet)));
        }
    }
}

void addSheets(SheetFile file, const WantedFile& wanted, LoadedSource& loaded) {
    if (std::ranges::any_of(file.sheets, isRequoteForm)) {
        setFormsAside(std::move(file), loaded);
        return;
    }
    SourceFile& added = loaded.files.emplace_back(
        SourceFile{.expected = wanted.expected, .isDemand = wanted.isDemand});
    for (Sheet& sheet : file.sheets) {
        added.sheets.push_back(std::make_shared<const Sheet>(std::move(sheet)));
    }
    std::ranges::move(file.warnings, std::back_inserter(loaded.warnings));
    // A folder of the first release may hold anything under this name.
    const auto isOurs = [](const auto& sheet) {
        return findCriteriaTable(sheet, true).has_value();
    };
    if (wanted.expected == TableKind::Criteria && std::ranges::none_of(added.sheets, isOurs)) {
        loaded.files.pop_back();
        loaded.warnings.push_back(
            pathText(wanted.path) +
            ": did not read it. A table of criteria needs the columns criterion and type.");
    }
}

} // namespace

TableKind kindCalled(std::string_view name) {
    using enum TableKind;
    static constexpr auto kinds =
        std::to_array<std::pair<std::string_view, TableKind>>({{"bids", BidRows},
                                                               {"orders", Orders},
                                                               {"demand", Orders},
                                                               {"stock", Orders},
                                                               {"forecast", Orders},
                                                               {"suppliers", Suppliers},
                                                               {"criteria", Criteria},
                                                               {"rules", Rules},
                                                               {"deliveries", Deliveries},
                                                               {"discounts", Discounts},
                                                               {"bundles", Bundles}});
    const std::string key = nameKey(name);
    const auto* found = std::ranges::find(kinds, key, [](const auto& pair) { return pair.first; });
    return found != kinds.end() ? found->second : Unknown;
}

LoadedSource loadSource(const ImportSource& source, const ImportOptions& options,
                        const Progress& progress) {
    LoadedSource loaded{.format = options.format,
                        .demand = options.demand,
                        .name = nameOf(source),
                        .isPasted = source.paths.empty()};
    std::vector<WantedFile> wanted;
    for (const fs::path& path : source.paths) {
        std::error_code absent;
        if (fs::is_directory(path, absent)) {
            addFolder(path, wanted, loaded);
        } else {
            const TableKind named = kindCalled(path.stem().string());
            wanted.push_back({path, source.paths.size() > 1 ? named : TableKind::Unknown});
        }
    }
    if (source.paths.empty()) {
        addSheets(readSheetBytes(source.text, nameOf(source),
                                 {.separator = options.format.separator}, progress),
                  {}, loaded);
    }
    if (!options.demand.empty()) {
        wanted.push_back({options.demand, TableKind::Orders, true});
    }
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const double share = 1.0 / static_cast<double>(wanted.size());
        const double done = static_cast<double>(index) * share;
        addSheets(
            readSheetFile(wanted[index].path, options.format, progress.part(done, done + share)),
            wanted[index], loaded);
    }
    return loaded;
}

} // namespace bidwright::io
