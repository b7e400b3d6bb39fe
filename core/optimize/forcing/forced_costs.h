#pragma once

#include "core/optimize/forcing/regions.h"
#include "core/optimize/shared/effort.h"

#include <optional>
#include <span>
#include <vector>

namespace bidwright::optimize::forcing {

/// What is known of the best assignment with one move forced. Costs are the problem's.
class ForcedCost {
public:
    Cost lower = 0;       ///< kNever if there is no such assignment.
    Cost upper = kNever;  ///< Of the best that was found.
    bool isStuck = false; ///< More effort would not bring the two closer.

    bool isSettled() const { return lower == upper || isStuck; }

private:
    friend class ForcedCosts;

    /// A region that is still to be searched, or the part of it in which its branch is decided.
    struct Node {
        Cost bound = 0;
        const Region* region = nullptr;
        Decision branch = Decision::Free;
        std::size_t coreSize = 0; ///< The last that was searched, in a leaf.
    };

    Move forced_;
    std::vector<Node> open_;     ///< A heap with the lowest bound first.
    const Leaf* leaf_ = nullptr; ///< Whose homes `moves_` change. Null for the given assignment.
    std::vector<Move> moves_;
};

/// Answers for every option of a problem, from one tree of regions. It reads only the options'
/// costs and loads, the capacities, the fee of each supplier's first level and `maxWinners`.
/// Threads may share it while each has its own ForcedCost.
class ForcedCosts {
public:
    /// `best` must be feasible, and the better it is, the less there is to do.
    ForcedCosts(const Problem& problem, const Assignment& best, Meter& meter);

    /// The bound of the root, and what one or two moves from the given assignment achieve.
    ForcedCost estimate(int order, int supplier) const;
    /// Best-first branch and bound, from where the last call ended. It stops once the lower bound
    /// is above `limit`.
    void refine(ForcedCost& cost, Cost limit, Effort& effort);
    /// The assignment that costs `cost.upper`, or less.
    Assignment assignmentOf(const ForcedCost& cost) const;

private:
    /// Empty if the move takes a capacity or the winners beyond their limits.
    std::optional<Cost> costAfter(std::span<const Move> moves) const;
    void tryMoves(ForcedCost& cost, std::span<const Move> moves) const;
    void visit(ForcedCost& cost, ForcedCost::Node node, Effort& effort);
    void searchLeaf(ForcedCost& cost, ForcedCost::Node node, Effort& effort) const;
    void push(ForcedCost& cost, ForcedCost::Node node, double bound) const;

    Instance instance_;
    std::vector<Move> held_;               ///< The given assignment,
    std::vector<std::vector<int>> heldBy_; ///< each supplier's orders in it,
    std::vector<Load> room_;
    std::vector<const Move*> exits_; ///< and each order's cheapest move to a winner with room.
    int winners_ = 0;
    Cost cost_ = 0;
    std::optional<Regions> regions_;
    const Region* root_ = nullptr;
};

} // namespace bidwright::optimize::forcing
