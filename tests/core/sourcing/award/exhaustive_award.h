#pragma once

#include "core/sourcing/tender.h"

#include <optional>

namespace bidwright::test {

struct BestAward {
    int coverage = 0;   ///< 100 for each order, and its percentage for each share.
    int shareRanks = 0; ///< Of equal coverage, that of the larger shares is preferred.
    double netCost = 0; ///< What is compared, less what the orders sell for.
};

/// Tries every award of a tiny tender, straight from the words of the manual and with none of the
/// product's pricing or allocation code. Needs must be whole, and tens if they are split.
std::optional<BestAward> exhaustiveAward(const sourcing::Tender& tender);

/// The same among the awards that give the supplier some of the order, other than in a bundle.
std::optional<BestAward> exhaustiveAwardWith(const sourcing::Tender& tender, std::size_t order,
                                             std::size_t supplier);

} // namespace bidwright::test
