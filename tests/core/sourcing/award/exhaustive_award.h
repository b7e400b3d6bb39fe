#pragma once

#include "core/sourcing/tender.h"

#include <optional>

namespace bidwright::test {

struct BestAward {
    std::size_t lineCount = 0;
    Money netCost; ///< What is compared, less what the orders sell for.
};

/// Tries every award of a tiny tender, straight from the words of the manual and with none of the
/// product's allocation code. Orders must be whole tens, so that shares need no rounding.
std::optional<BestAward> exhaustiveAward(const sourcing::Tender& tender);

} // namespace bidwright::test
