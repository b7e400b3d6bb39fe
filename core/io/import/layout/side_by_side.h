#pragma once

#include "core/io/import/layout/header_row.h"

#include <string>
#include <vector>

// Tables in which each bidder has columns of its own. These functions give those columns their
// roles and their bidder, and return the bidders' names, or nothing if the table is not of the
// kind.
namespace bidwright::io {

/// The same headings again and again, with a name over each run. A run without a name takes the
/// one that `earlier`, the table above, has in that column.
std::vector<std::string> findBiddersAbove(HeaderRow& header, const TableReading* earlier);

/// Headings that are names, or that hold them: "Acme", or "Acme price" and "Acme total".
std::vector<std::string> findBiddersInHeadings(HeaderRow& header);

} // namespace bidwright::io
