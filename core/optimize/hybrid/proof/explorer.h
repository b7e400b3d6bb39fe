#pragma once

#include "core/optimize/hybrid/proof/relaxation.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::hybrid {

/// The state of a round of subgradient steps, which can be paused.
struct Ascent {
    int steps = 0;
    std::vector<double> trial;     ///< The rewards to try next.
    std::vector<double> direction; ///< For each order, the running mean of 1 less its takers.
    std::vector<double> shares;    ///< For each open bid, the running mean of being taken.
};

/// A part of the search space, with all that is needed to go on bounding it in any thread.
struct Node {
    std::vector<int> bids;       ///< Those still allowed, in ascending order.
    std::vector<double> rewards; ///< The best found for each order.
    Cost bound = 0;
    double value = 0;    ///< Of the relaxation at the rewards.
    double ambition = 0; ///< The gain that the next subgradient step aims at.
    int spareRounds = 0; ///< The rounds that it gets beyond the first, before it is split.
    int depth = 0;
    Ascent ascent;
};

/// Depth-first branch and bound below some nodes, for a limited amount of work.
class Explorer {
public:
    /// `paces` scale the steps of the orders' rewards. Only costs below `cutoff` are looked for.
    Explorer(const Instance& instance, std::span<const double> paces, Cost cutoff, Meter& meter);

    /// Returns the nodes that are left open when the meter shows `budget`.
    std::vector<Node> explore(std::vector<Node> stack, Work budget);

    /// The best choice that it came across, if any was below the cutoff.
    const std::optional<Choice>& found() const { return found_; }

private:
    enum class Outcome { Closed, Unfinished, Stuck };

    Outcome tighten(Node& node, Work budget);
    Outcome ascend(Node& node, Work budget);
    /// False if every order is taken exactly once.
    bool steer(Ascent& ascent);
    void takeStep(Node& node) const;
    Outcome dropCostlyBids(Node& node);
    std::optional<int> branchingBid(const Node& node) const;
    std::optional<Node> splitOff(Node& node) const;
    void offer(Choice choice);

    const Instance& instance_;
    std::span<const double> paces_;
    Cost cutoff_;
    Meter& meter_;
    Relaxation relaxation_;
    std::optional<Choice> found_;
    std::vector<int> takers_;
    std::vector<double> losses_;
};

} // namespace bidwright::optimize::hybrid
