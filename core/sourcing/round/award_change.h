#pragma once

#include "core/sourcing/round/round.h"

#include <map>
#include <optional>
#include <string>

namespace bidwright::sourcing {

struct AwardChange {
    std::optional<Money> cost; ///< Positive if it is dearer now. Empty if the currency is another.
    bool sameNeeds = true;     ///< If not, the two totals are for different goods.
    /// The orders that went to other suppliers before, with their names.
    std::map<std::size_t, std::string> movedFrom;
};

/// Orders and suppliers are matched by name, since the project is edited between two rounds.
AwardChange changeSince(const Round& earlier, const Round& round);

/// "12.00 more than the last run; 2 items moved"
std::string describe(const AwardChange& change);

} // namespace bidwright::sourcing
