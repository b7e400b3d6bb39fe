#pragma once

#include "core/sourcing/explain/probe.h"

#include <functional>

namespace bidwright::sourcing {

struct Conflict {
    /// They were proved to allow no award. Empty when the capacities alone allow none.
    LimitSet limits;
    bool minimal = true; ///< False if there was no time to show that each of them is needed.
};

/// Narrows limits that are known to allow no award down to the fewest that still allow none.
Conflict smallestConflict(const Probe& probe);

/// Drops limits for as long as those that are left suffice.
LimitSet pareDown(LimitSet limits, const std::function<bool(const LimitSet&)>& suffices);

/// The limits that can forbid an award, as opposed to those that only change what is compared.
bool restricts(const Limit& limit);

} // namespace bidwright::sourcing
