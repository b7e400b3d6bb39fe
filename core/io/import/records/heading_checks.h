#pragma once

#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// Asks about a heading that is one slip away from a known one, and warns of other unknown ones.
void reviewUnknownHeadings(const TableReader& reader);

/// For a table that was not recognised: asks which column holds what is missing.
[[noreturn]] void askForMissingColumn(const TableReading& table, TableKind expected);

/// Whether some cell below the heading holds a number other than zero.
bool holdsFigures(const TableReading& table, std::size_t column);

} // namespace bidwright::io
