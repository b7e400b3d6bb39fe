#pragma once

#include "core/sourcing/tender.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace bidwright::sourcing {

/// What one supplier asks for all that it priced, whether or not it qualifies.
struct BidTotal {
    std::size_t supplier = 0;
    std::size_t orderCount = 0; ///< That it can supply together.
    /// With its discount, shipping and fixed cost. Empty if its bundles overlap in too many ways.
    std::optional<Money> total;
    /// From 1, and shared by equal totals. Only for those that priced all that anyone did, since
    /// totals for different orders do not compare.
    std::optional<std::size_t> rank;
};

/// For each supplier with a price on the tender's orders: the most complete first, and among those
/// the lowest.
std::vector<BidTotal> bidTotals(const Tender& tender);

} // namespace bidwright::sourcing
