#pragma once

#include "core/io/import/options.h"
#include "core/io/import/source.h"

#include <span>
#include <string>
#include <vector>

namespace bidwright::io {

/// Decides which of one file's tables are used, and whose prices a table holds that does not say.
/// Returns for each table the schedule to which it belongs, or nothing where the file has only one.
/// Throws ImportQuestion if its sheets hold bids that do not belong together.
std::vector<std::string> chooseTables(std::span<TableReading> tables, const SourceFile& file,
                                      bool isOnlyFile, const ImportOptions& options);

} // namespace bidwright::io
