#pragma once

#include "core/optimize/hybrid/rebuild/landscape.h"
#include "core/optimize/hybrid/rebuild/recipe.h"

#include <vector>

namespace bidwright::optimize::hybrid {

/// The orders to place again, and the suppliers that may take them.
struct Scope {
    std::vector<int> orders;
    std::vector<char> invited;
    double temperature = 1; ///< In proportion to what the member wastes there.
};

Scope wholeScope(const Landscape& landscape, const Member& member, double heat);

/// A group of suppliers that can trade with one where the member wastes much, or overloads it.
Scope nearbyScope(const Landscape& landscape, const Member& member, const Recipe& recipe,
                  Random& random, Meter& meter);

} // namespace bidwright::optimize::hybrid
