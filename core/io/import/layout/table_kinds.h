#pragma once

#include "core/io/import/layout/header_row.h"

namespace bidwright::io {

/// What the table under this header is, and the role of each column. `expected` is what its name
/// says it holds, if anything, and `earlier` is the table above it on the sheet, if any.
TableReading recogniseTable(HeaderRow header, TableKind expected, const TableReading* earlier);

} // namespace bidwright::io
