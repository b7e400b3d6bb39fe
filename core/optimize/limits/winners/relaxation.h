#pragma once

#include "core/optimize/limits/winners/priced_out.h"

#include <array>
#include <vector>

namespace bidwright::optimize::limits {

/// The Lagrangian bound while modes are still open: the best value of PricedOut that was found.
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
