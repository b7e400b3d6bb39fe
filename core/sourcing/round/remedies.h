#pragma once

#include "core/sourcing/round/round.h"

#include <string>
#include <vector>

namespace bidwright::sourcing {

/// What would most directly get some of the unawarded orders awarded.
struct Remedy {
    /// From the least trouble to the most. Bidwright can apply the first two by itself.
    enum class Kind { Reinstate, Divide, Release, EaseLimits, Invite, EaseRules, GetPrices };

    Kind kind = Kind::GetPrices;
    std::string supplier; ///< For Reinstate, Invite and EaseRules.
    std::vector<std::string> orders;

    bool operator==(const Remedy&) const = default;
};

/// Each unawarded order is in one of them. They are sorted by their kind.
std::vector<Remedy> remediesFor(const Round& round);

/// The orders, and the cause that it would remove.
std::string describe(const Remedy& remedy);

/// Changes nothing for a kind that is the buyer's own work.
void applyRemedy(Project& project, const Remedy& remedy);

} // namespace bidwright::sourcing
