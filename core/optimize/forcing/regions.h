#pragma once

#include "core/optimize/forcing/instance.h"

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace bidwright::optimize::forcing {

/// An open supplier pays its fee and counts as a winner, whether or not it gets an order.
enum class Decision : char { Free, Open, Closed };
using Decisions = std::vector<Decision>;

/// An option, with what the linear relaxation loses by taking it.
struct Alternative {
    Move move;
    double reducedCost = 0;
};

/// The linear relaxation of a region in which every supplier is decided.
struct Leaf {
    std::vector<Move> homes; ///< For each order, its option of no reduced cost.
    std::vector<Load> room;  ///< What the homes leave of each capacity. It may be negative.
    Cost cost = 0;           ///< Of the homes and the fees.
    std::vector<Alternative> alternatives; ///< The cheapest of the other options, ascending.
    double nextReducedCost = 0;            ///< Of the first that is not listed. May be infinite.
};

/// A node of the branch and bound on suppliers, with Lagrange multipliers for the orders and the
/// capacities. They are found once, and then bound every forced move in a few steps.
class Region {
public:
    /// `parent` gives the first multipliers. `best` is the cost of a good assignment.
    Region(const Instance& instance, Decisions decisions, const Region* parent, Cost best,
           Meter& meter);

    /// A lower bound with the move forced, under these decisions, which may be narrower than the
    /// region's own. Infinite if there is no such assignment.
    double boundWith(const Move& forced, const Decisions& decisions) const;
    /// The whole cost that a bound makes certain, whatever was rounded on the way.
    Cost certain(double bound) const;

    const Decisions& decisions() const { return decisions_; }
    /// The supplier to branch on. Empty for a leaf.
    std::optional<int> branch() const { return branch_; }
    const Leaf& leaf() const { return leaf_; }
    double pricePerLoad(int supplier) const { return perLoad_[supplier]; }

private:
    double gainOf(const Move& move) const;
    double chooseWinners(const Decisions& decisions, std::vector<double>& values) const;
    void settle();
    void fillKnapsack(int supplier, std::vector<std::pair<int, double>>& taken);
    void ascend(Cost best, Meter& meter);
    void solveLeaf(Meter& meter);
    void listAlternatives();

    const Instance& instance_;
    Decisions decisions_;
    std::vector<double> perOrder_;
    std::vector<double> perLoad_;
    std::vector<double> values_; ///< Each supplier's fee, less what its knapsack earns.
    double paid_ = 0;            ///< The sum of `perOrder_`.
    double error_ = 0;
    bool empty_ = false;
    std::optional<int> branch_;
    Leaf leaf_;
};

/// The regions that all the forced moves share. Any thread may ask for one.
class Regions {
public:
    Regions(const Instance& instance, Cost best) : instance_(instance), best_(best) {}

    const Region& get(Decisions decisions, const Region* parent, Meter& meter);

private:
    struct Slot {
        std::once_flag made;
        std::unique_ptr<Region> region;
    };

    const Instance& instance_;
    Cost best_;
    std::mutex mutex_;
    std::map<Decisions, Slot> slots_;
};

} // namespace bidwright::optimize::forcing
