#pragma once

#include "core/sourcing/round/round.h"

#include <span>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// A supplier that is not to be invited again, and the orders that nobody who is could supply.
struct SoleSource {
    std::string supplier;
    std::vector<std::string> orders;
};

/// Orders that were not needed in this round count too, since they may be in the next.
std::vector<SoleSource> soleSourcesLost(const Round& round, std::span<const Judgement> judgements);

/// "without Acme, nobody is left to supply Bolts and Nuts"
std::string describe(const SoleSource& source);

} // namespace bidwright::sourcing
