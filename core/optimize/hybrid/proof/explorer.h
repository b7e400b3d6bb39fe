#pragma once

#include "core/optimize/hybrid/proof/relaxation.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::hybrid {

/// A part of the search space, with all that is needed to go on bounding it in any thread.
struct Node {
    std::vector<int> bids;       ///< Those still allowed, in ascending order.
    std::vector<double> rewards; ///< The best found for each order.
    Cost bound = 0;
    double value = 0;    ///< Of the relaxation at the rewards.
    double ambition = 0; ///< The gain that the next subgradient step aims at.
    int stepsLeft = 0;
    int depth = 0;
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
    enum class Outcome { Closed, Paused, Open };

    Outcome tighten(Node& node, Work budget);
    Outcome ascend(Node& node, Work budget);
    /// False if every order is taken exactly once.
    bool steer(double weight);
    void stepFrom(const Node& node);
    Outcome dropCostlyBids(Node& node);
    int branchingBid() const;
    Node splitOff(Node& node) const;
    void offer(Choice choice);

    const Instance& instance_;
    std::span<const double> paces_;
    Cost cutoff_;
    Meter& meter_;
    Relaxation relaxation_;
    std::optional<Choice> found_;

    std::vector<double> trial_;     ///< The rewards being tried.
    std::vector<double> shortfall_; ///< For each order, 1 less the suppliers that take it.
    std::vector<double> direction_; ///< The running mean of the shortfall.
    std::vector<double> shares_;    ///< The running mean of each open bid being taken.
    std::vector<double> losses_;
    mutable double value_ = 0;
};

} // namespace bidwright::optimize::hybrid
