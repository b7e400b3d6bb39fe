#pragma once

#include "core/optimize/run.h"
#include "core/sourcing/limits/formulation.h"

#include <optional>
#include <vector>

namespace bidwright::sourcing {

/// Asks for the best award in which a supplier has an order, at any price within an interval. The
/// problem has the interval's lowest price, and is eased by all that a higher one could allow.
struct IntervalQuestion {
    std::size_t order = 0;
    std::size_t supplier = 0;
    Money moreSpend;                    ///< The most that a higher price adds to the bid's spend.
    bool reachesThresholds = true;      ///< That much more counts towards the supplier's terms.
    std::optional<Money> cost;          ///< Only awards up to this cost matter.
    std::optional<optimize::Load> loss; ///< The most that a partial award may leave out.
};

struct IntervalAnswer {
    bool isProved = false;
    /// No such award costs less at any of the prices. Empty if there is none.
    std::optional<Money> bound;
    std::vector<Placement> placements; ///< Of the best found, which may hold at no price.
};

/// The formulation must be in millionths. Throws as optimize::solve() does.
IntervalAnswer answer(Formulation formulation, const IntervalQuestion& question,
                      const optimize::Settings& settings, const std::stop_token& stop);

} // namespace bidwright::sourcing
