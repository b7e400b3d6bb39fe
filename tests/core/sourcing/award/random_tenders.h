#pragma once

#include "core/sourcing/tender.h"

#include <cstdint>

namespace bidwright::test {

/// Up to four suppliers and four orders, with every kind of term and up to `mostLimits` limits of
/// any kind. Its amounts have so few decimals that no percentage of them is ever rounded.
sourcing::Tender randomTender(std::uint64_t seed, int mostLimits);

} // namespace bidwright::test
