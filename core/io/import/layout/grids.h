#pragma once

#include "core/io/import/layout/header_row.h"

#include <string>
#include <vector>

namespace bidwright::io {

/// Finds the headings that are names, or that hold them: "Acme", or "Acme price" and "Acme total".
/// Gives those columns their role and their bidder, and returns the names.
std::vector<std::string> findBiddersInHeadings(HeaderRow& header);

} // namespace bidwright::io
