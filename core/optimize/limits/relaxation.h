#pragma once

#include "core/optimize/limits/effort.h"
#include "core/optimize/limits/model.h"

#include <array>
#include <vector>

namespace bidwright::optimize::limits {

struct Multipliers {
    std::vector<double> orders; ///< What an offer is paid for taking each order.
    Prices rows;
};

/// The Lagrangian bound while modes are still open. With "each order once" and the rows priced
/// out, each offer takes the orders that pay, and the best offers are opened within the winner
/// counts.
struct Relaxation {
    using ByMode = std::array<double, kModes.size()>;

    double bound = -kInfinity;
    Multipliers multipliers;
    std::vector<ByMode> bounds; ///< By supplier: the bound if it had that mode.
    std::vector<ByMode> usage;  ///< By supplier: the share of each mode in the relaxed solution.
};

Multipliers firstMultipliers(const Model& model);

struct Ascent {
    double threshold = kInfinity; ///< The ascent ends once the bound passes this.
    int steps = 0;
};

/// Raises the bound by the volume algorithm of Barahona and Anbil. It takes at least one step.
Relaxation relax(const Model& model, const ModeSets& allowed, Multipliers start,
                 const Ascent& ascent, Effort& effort);

} // namespace bidwright::optimize::limits
