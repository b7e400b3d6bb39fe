#pragma once

#include "core/optimize/limits/model/effort.h"
#include "core/optimize/limits/model/model.h"

#include <compare>

namespace bidwright::optimize::limits {

/// How good some modes are; lower is better. Broken rows count in the value, at a high price.
struct Merit {
    int uncovered = 0;
    double value = kInfinity;

    auto operator<=>(const Merit&) const = default;
};

inline constexpr Merit kWorstMerit{std::numeric_limits<int>::max(), kInfinity};

/// What the linear relaxation says of some modes.
struct Appraisal {
    Modes modes;
    Prices prices;
    /// The same, unless rows are broken: then these hold the very high prices of that.
    Prices strainedPrices;
    Merit merit;
    double bound = 0;   ///< No award with these modes has a lower value.
    Assignment rounded; ///< It may break limits. Empty if the modes did not beat the rival.
    Work work = 0;
};

/// The most choices for one block that keep a menu quick to solve.
int usualWidth(const Model& model);

/// Gives up once the modes are seen to be no better than the rival. The prices choose the menu.
Appraisal appraise(const Model& model, Modes modes, Prices prices, const Merit& rival,
                   Effort& effort);

} // namespace bidwright::optimize::limits
