#pragma once

#include "core/optimize/hybrid/rebuild/landscape.h"
#include "core/optimize/hybrid/rebuild/recipe.h"

#include <vector>

namespace bidwright::optimize::hybrid {

/// The operators of the search. Each frees some orders of a member, places them again by belief
/// propagation and local search, and returns their new bids.
class Rebuilder {
public:
    Rebuilder(const Landscape& landscape, Random& random, Meter& meter);

    /// Around a supplier where the member wastes much.
    std::vector<int> rebuildNearby(const Member& member, const Recipe& recipe);
    /// Crossover: keeps most of what the parents agree on.
    std::vector<int> cross(const Member& first, const Member& second, const Recipe& recipe);
    /// Mutation: this share of the suppliers start from nothing.
    std::vector<int> mutate(const Member& member, double share, const Recipe& recipe);

private:
    /// The orders to place again, and the suppliers that may take them.
    struct Scope {
        std::vector<int> orders;
        std::vector<char> invited;
        double temperature = 1;
    };

    /// A scope as an instance of its own.
    struct Part {
        Instance instance;
        std::vector<int> origins; ///< Of each bid, in the whole instance.
    };

    Scope gatherSuppliers(const Member& member, int count, double heat);
    int neighbourOf(const Member& member, const Scope& scope);
    void keepPortion(const Member& member, const Recipe& recipe, Scope& scope);
    void shortlist(int order, const Member& member, const Scope& scope, std::span<const Load> room);
    Part cutOut(const Member& member, const Scope& scope);
    std::vector<int> rebuild(const Member& member, const Member& mate, const Scope& scope,
                             const Recipe& recipe, double loyalty);

    const Landscape& landscape_;
    const Instance& instance_;
    Random& random_;
    Meter& meter_;
    std::vector<int> shortlist_;
};

} // namespace bidwright::optimize::hybrid
