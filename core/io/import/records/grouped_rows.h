#pragma once

#include "core/io/import/records/table_reader.h"

// How a table with a row for each bid names its orders and suppliers from row to row.
namespace bidwright::io {

/// A row number, or each supplier's own code, would make every bid an order of its own, so the
/// description takes its place.
void preferSharedNames(const TableReader& reader);

/// A report that is grouped by a column names each group once.
void fillDownGroups(TableReader& reader);

} // namespace bidwright::io
