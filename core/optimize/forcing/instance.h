#pragma once

#include "core/optimize/model/problem.h"
#include "core/optimize/shared/meter.h"

#include <limits>
#include <vector>

// What the best assignment costs if one order must go to one supplier, for many such pairs at once:
// the min-marginals of a problem of capacities, fees and a most number of winners.
namespace bidwright::optimize::forcing {

/// A cost that no assignment reaches.
inline constexpr Cost kNever = std::numeric_limits<Cost>::max();

/// An option together with its order.
struct Move {
    int order = 0;
    int supplier = 0;
    Cost cost = 0;
    Load load = 0;
};

/// The problem by order and by supplier, without the options that can never fit. Costs are counted
/// from each order's lowest, which keeps the floating-point sums small.
struct Instance {
    explicit Instance(const Problem& problem);

    std::vector<std::vector<Move>> ofOrder;
    std::vector<std::vector<Move>> ofSupplier;
    std::vector<Load> capacities; ///< At most the sum of the supplier's loads.
    std::vector<Cost> fees;
    std::vector<char> counted; ///< The supplier counts towards `mostWinners`, which can bind.
    int mostWinners = 0;
    Cost offset = 0; ///< What was taken off the costs.
    Work size = 0;   ///< The number of options.

    int orderCount() const { return static_cast<int>(ofOrder.size()); }
    int supplierCount() const { return static_cast<int>(ofSupplier.size()); }
    /// Null where there is no option that fits.
    const Move* find(int order, int supplier) const;
};

} // namespace bidwright::optimize::forcing
