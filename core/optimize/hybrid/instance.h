#pragma once

#include "core/optimize/run.h"

#include <ranges>
#include <span>
#include <variant>
#include <vector>

namespace bidwright::optimize::hybrid {

struct Bid {
    int order = 0;
    int supplier = 0;
    Cost cost = 0;
    Load load = 0;
};

/// For each order, the index of its winning bid in Instance::bids.
using Choice = std::vector<int>;

/// A generalized assignment problem in one flat array. No cost is negative.
struct Instance {
    std::vector<Load> capacities;
    std::vector<Bid> bids;      ///< Grouped by order.
    std::vector<int> starts{0}; ///< Where each order's bids begin, and where the last one's end.

    int supplierCount() const { return static_cast<int>(capacities.size()); }
    int orderCount() const { return static_cast<int>(starts.size()) - 1; }
    int bidCount() const { return static_cast<int>(bids.size()); }

    auto indicesOf(int order) const { return std::views::iota(starts[order], starts[order + 1]); }
    std::span<const Bid> bidsOf(int order) const {
        return {bids.data() + starts[order], bids.data() + starts[order + 1]};
    }
    /// Ends the order whose bids were just appended.
    void closeOrder() { starts.push_back(bidCount()); }

    Cost costOf(const Choice& choice) const;
    /// The capacity that each supplier has left: negative where it is overloaded.
    std::vector<Load> slackOf(const Choice& choice) const;
    /// What the dearest bids add up to. A bound above this proves that nothing fits.
    Cost ceiling() const;

    Assignment assignmentOf(const Choice& choice) const;
    /// Takes the order's first bid where the assignment names none that the instance has.
    Choice choiceOf(const Assignment& assignment) const;
};

/// Turns the costs of an instance back into those of its problem.
struct CostScale {
    Cost offset = 0;
    Cost step = 1;

    Cost original(Cost cost) const { return offset + step * cost; }
};

struct Reduction {
    Instance instance;
    CostScale scale;
};

/// The capacities of a problem in the smallest whole numbers, without the bids that do not fit or
/// that a bid which takes no capacity beats. It keeps the optimum, and ignores terms and limits.
/// Gives Infeasible if some order has no bid that fits, and Unknown if the run is interrupted.
std::variant<Reduction, Status> reduce(const Problem& problem, const Run& run);

} // namespace bidwright::optimize::hybrid
