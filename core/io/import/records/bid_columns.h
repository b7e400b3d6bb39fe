#pragma once

#include "core/io/import/records/table_reader.h"

// What a column of a table of bids holds can hang on all of its cells. These checks come between
// finding a table and reading it; they correct a role, warn, or throw ImportQuestion.
namespace bidwright::io {

void reviewBidColumns(TableReader& reader);

/// Asks about a heading that is one slip away from a known one, and warns of other unknown ones.
void reviewUnknownHeadings(const TableReader& reader);

/// For a table that was not recognised: asks which column holds what is missing.
[[noreturn]] void askForMissingColumn(const TableReading& table, TableKind expected);

} // namespace bidwright::io
