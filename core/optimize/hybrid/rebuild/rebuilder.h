#pragma once

#include "core/optimize/hybrid/rebuild/landscape.h"
#include "core/optimize/hybrid/rebuild/scope.h"

#include <span>
#include <vector>

namespace bidwright::optimize::hybrid {

/// The operators of the search. Each frees some orders of a member, places them again by belief
/// propagation and local search, and returns their new bids.
class Rebuilder {
public:
    Rebuilder(const Landscape& landscape, Random& random, Meter& meter);

    /// Local search alone, among the best few bids of every order.
    std::vector<int> polish(const Member& member, Work budget);
    /// Around a supplier where the member wastes much.
    std::vector<int> rebuildNearby(const Member& member, const Recipe& recipe);
    /// Crossover: leans towards the bids of both parents, and keeps some on which they agree.
    std::vector<int> cross(const Member& first, const Member& second, const Recipe& recipe);
    /// Mutation: places every order afresh.
    std::vector<int> mutate(const Member& member, const Recipe& recipe);

private:
    /// A scope as an instance of its own.
    struct Part {
        Instance instance;
        std::vector<int> origins; ///< Of each bid, in the whole instance.

        std::vector<int> inWhole(Choice choice) const;
    };

    void shortlist(int order, const Member& member, const Scope& scope, std::span<const Load> room);
    void appendShortlist(Part& part) const;
    Part cutOut(const Member& member, const Scope& scope);
    std::vector<int> rebuild(const Member& member, const Member& mate, const Scope& scope,
                             const Recipe& recipe);

    const Landscape& landscape_;
    const Instance& instance_;
    Random& random_;
    Meter& meter_;
    std::vector<int> shortlist_;
};

} // namespace bidwright::optimize::hybrid
