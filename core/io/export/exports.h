#pragma once

#include "core/io/export/export_files.h"
#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <span>
#include <stop_token>
#include <string>
#include <string_view>

// What Bidwright hands back. These only make the content, under bare file names; writeFiles() puts
// it on disk. They throw InputError.
namespace bidwright::io {

inline constexpr std::string_view kOrderListPrefix = "Order list - ";
inline constexpr std::string_view kBidFormPrefix = "Bid form - ";
/// In a folder of tables: a project file with all that the tables do not hold. An import starts
/// from it. rules.csv fills the rule set of its contracted scenario, and a zero price beside it is
/// a real price.
inline constexpr std::string_view kFolderSettingsFile = "settings.json";

/// awards.csv, unawarded.csv, suppliers.csv, fulfilment.csv, messages.csv, messages.acl and
/// history.csv, and a file for each analysis. A table with no rows is still written, so that no
/// older one passes for it.
ExportFiles resultFiles(const sourcing::Round& round, Separator separator = Separator::Comma,
                        std::span<const Analysis> analyses = {});

/// Throws InputError if the folder holds a suppliers.csv that is the user's own table, which
/// resultFiles() would replace with verdicts.
void requireRoomForResults(const std::filesystem::path& folder);

/// The bytes of an .xlsx file.
std::string awardWorkbook(const sourcing::Round& round, std::span<const Analysis> analyses = {});

/// Each winner's purchase order as a workbook, under a name that is the same every week.
ExportFiles orderLists(const sourcing::Round& round);

/// A blank workbook for each supplier that is not rejected, or one without a name if there are no
/// suppliers yet. It holds no price of any kind. After a stop, some are missing.
ExportFiles bidForms(const Project& project, const std::stop_token& stop = {});

/// The project's inputs as a folder that the importer reads back.
ExportFiles projectTables(const Project& project, Separator separator = Separator::Comma);

} // namespace bidwright::io
