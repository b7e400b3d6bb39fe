#pragma once

#include "core/sourcing/limits/terms.h"

#include <span>
#include <vector>

namespace bidwright::sourcing {

/// The lines, the winners and the totals of an award, in exact money. Every placement must have a
/// quote. Whether the award is allowed is for breachesOf() to say.
Award priceAward(const Terms& terms, std::span<const Placement> placements);

/// What the solver minimises: what is compared, less what the orders sell for.
Money netCostOf(const Award& award);

std::vector<Placement> placementsOf(const Terms& terms, const Award& award);

/// What Award::tips holds.
std::vector<std::string> nearThresholds(const Terms& terms, const Award& award);

/// For an amount that follows the words "at most" or "another".
Money centsUp(Money amount);

/// The lines of one order, which are several if it is split.
std::span<const AwardLine> linesOf(const Award& award, std::size_t order);

} // namespace bidwright::sourcing
