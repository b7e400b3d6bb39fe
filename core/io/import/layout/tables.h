#pragma once

#include "core/io/import/options.h"
#include "core/io/import/reading.h"
#include "core/io/sheets/progress.h"

#include <memory>
#include <vector>

namespace bidwright::io {

/// The tables on a sheet, from top to bottom. A sheet that holds none gives one of the kind
/// Unknown, under its likeliest header.
std::vector<TableReading> findTables(const std::shared_ptr<const Sheet>& sheet, TableKind expected,
                                     const ImportOptions& options, const Progress& progress);

} // namespace bidwright::io
