#pragma once

#include "core/io/import/layout/header_row.h"

#include <string>
#include <vector>

namespace bidwright::io {

/// Finds the same headings again and again, with a name over each run. Gives those columns their
/// bidder, and returns the names. A run without a name takes the one that `earlier`, the table
/// above, has in that column.
std::vector<std::string> findBiddersAbove(HeaderRow& header, const TableReading* earlier);

} // namespace bidwright::io
