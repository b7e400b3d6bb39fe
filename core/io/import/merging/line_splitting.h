#pragma once

#include "core/io/import/records/quotes.h"

#include <cstdint>
#include <string>
#include <vector>

namespace bidwright::io {

/// Lines that are for one and the same order.
struct LineGroup {
    std::vector<std::uint32_t> lines;
    std::vector<std::string> distinctions; ///< What sets it apart from others of its name.
};

/// Whether a supplier answers twice, or a table of suppliers side by side has two of the lines.
bool hasRepeats(const Quotes& quotes, const std::vector<std::uint32_t>& lines);

/// Throws ImportQuestion if one order's lines are priced in different units.
void askIfUnitsDiffer(const Quotes& quotes, const std::vector<std::uint32_t>& lines);

/// Parts the lines of one name into orders: by project, and where a supplier answers twice by
/// section, description or quantity. `repeatsAreRare` says that few names in the import recur.
/// Throws ImportQuestion where the lines may as well be price breaks, or disagree on the quantity.
std::vector<LineGroup> splitIntoOrders(const Quotes& quotes, std::vector<std::uint32_t> lines,
                                       bool repeatsAreRare, ImportContext& context);

} // namespace bidwright::io
