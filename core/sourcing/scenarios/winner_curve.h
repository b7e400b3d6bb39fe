#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/scenarios/watch.h"
#include "core/sourcing/tender.h"

#include <vector>

namespace bidwright::sourcing {

struct WinnerPoint {
    int maxWinners = 0;
    Award award; ///< Not found() where so few cannot take every order.
};

/// The best full award with at most 1, 2, 3 … winners, under the scenario's other limits, up to the
/// number beyond which more winners save nothing. Past twelve, the numbers go up in growing steps.
/// Ascending, and empty if no number of winners allows an award. Throws InputError.
std::vector<WinnerPoint> costByWinnerCount(const Tender& tender, const optimize::Settings& settings,
                                           const Watch& watch = {});

} // namespace bidwright::sourcing
