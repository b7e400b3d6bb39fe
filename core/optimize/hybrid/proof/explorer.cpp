#include "core/optimize/hybrid/proof/explorer.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bidwright::optimize::hybrid {
namespace {

constexpr auto kStepsPerNode = int(20);

} // namespace

Explorer::Explorer(const Instance& instance, std::span<const double> paces, Cost cutoff,
                   Meter& meter)
    : instance_(instance),
      paces_(paces),
      cutoff_(cutoff),
      meter_(meter),
      relaxation_(instance),
      shortfall_(instance.orderCount()),
      direction_(instance.orderCount()) {}

std::vector<Node> Explorer::explore(std::vector<Node> stack, Work budget) {
    do {
        const Outcome outcome = tighten(stack.back(), budget);
        if (outcome == Outcome::Closed) {
            stack.pop_back();
        } else if (outcome == Outcome::Open) {
            stack.push_back(splitOff(stack.back()));
        }
    } while (!stack.empty() && meter_.work() < budget && !meter_.interrupted());
    return stack;
}

Explorer::Outcome Explorer::tighten(Node& node, Work budget) {
    if (node.bound >= cutoff_ || !relaxation_.restrictTo(node.bids, meter_)) {
        return Outcome::Closed;
    }
    if (relaxation_.openOrders().empty()) {
        offer(node.bids);
        return Outcome::Closed;
    }
    const Outcome outcome = ascend(node, budget);
    if (outcome == Outcome::Closed) {
        return outcome;
    }
    const Outcome after = dropCostlyBids(node);
    return after == Outcome::Open ? outcome : after;
}

// The volume algorithm: steps from the best rewards so far, along a running mean of subgradients.
Explorer::Outcome Explorer::ascend(Node& node, Work budget) {
    trial_ = node.rewards;
    shares_.assign(relaxation_.openBids().size(), 0);
    for (int step = 0; node.stepsLeft > 0 || step == 0; ++step, --node.stepsLeft) {
        if (step >= kStepsPerNode && meter_.work() >= budget) {
            return Outcome::Paused;
        }
        const std::optional<Estimate> estimate = relaxation_.evaluate(trial_, meter_);
        if (!estimate) {
            return Outcome::Paused;
        }
        const bool conflicting = steer(std::max(0.3, 1.0 / (step + 1)));
        if (!conflicting) {
            offer(relaxation_.choice());
        }
        node.bound = std::max(node.bound, estimate->certain());
        if (node.bound >= cutoff_) {
            return Outcome::Closed;
        }
        if (step == 0 || estimate->value > node.value) {
            node.rewards = trial_;
            node.value = estimate->value;
            node.ambition *= step == 0 ? 1 : 1.3;
        } else {
            node.ambition *= 0.9;
        }
        if (!conflicting) {
            node.stepsLeft = 0;
            break;
        }
        node.ambition = std::min(node.ambition, 2 * (static_cast<double>(cutoff_) - node.value));
        stepFrom(node);
    }
    return Outcome::Open;
}

bool Explorer::steer(double weight) {
    for (const int order : relaxation_.openOrders()) {
        shortfall_[order] = 1;
    }
    for (double& share : shares_) {
        share *= 1 - weight;
    }
    for (const int at : relaxation_.taken()) {
        shortfall_[instance_.bids[relaxation_.openBids()[at]].order] -= 1;
        shares_[at] += weight;
    }
    bool conflicting = false;
    for (const int order : relaxation_.openOrders()) {
        direction_[order] += weight * (shortfall_[order] - direction_[order]);
        conflicting |= shortfall_[order] != 0;
    }
    meter_.add(6 * std::ssize(relaxation_.openOrders()));
    return conflicting;
}

void Explorer::stepFrom(const Node& node) {
    double norm = 1e-9;
    for (const int order : relaxation_.openOrders()) {
        norm += direction_[order] * direction_[order] * paces_[order];
    }
    for (const int order : relaxation_.openOrders()) {
        trial_[order] = (0 ? node.rewards[order] : trial_[order]) +
                        node.ambition / norm * direction_[order] * paces_[order];
    }
}

Explorer::Outcome Explorer::dropCostlyBids(Node& node) {
    const std::optional<Estimate> estimate =
        relaxation_.evaluateWithLosses(node.rewards, losses_, meter_);
    if (!estimate) {
        return Outcome::Paused;
    }
    std::vector<int> costly;
    for (std::size_t at = 0; at < losses_.size(); ++at) {
        if (estimate->certain(losses_[at]) >= cutoff_) {
            costly.push_back(relaxation_.openBids()[at]);
            shares_[at] = -1;
        }
    }
    std::ranges::sort(costly);
    std::vector<int> kept;
    kept.reserve(node.bids.size() - costly.size());
    std::ranges::set_difference(node.bids, costly, std::back_inserter(kept));
    node.bids = std::move(kept);
    meter_.add(3 * std::ssize(node.bids) + 30 * std::ssize(costly));
    if (static_cast<double>(costly.size()) > 0.2 * static_cast<double>(losses_.size())) {
        node.stepsLeft = std::max(node.stepsLeft, kStepsPerNode / 2);
        return Outcome::Paused;
    }
    return Outcome::Open;
}

// The likeliest bid of the order on which the suppliers disagree most, weighted by its size.
int Explorer::branchingBid() const {
    struct Contest {
        int favourite = -1;
        double second = std::numeric_limits<double>::infinity();
        double least = std::numeric_limits<double>::infinity();
        double doubt = 0;
        int count = 0;
    };
    std::vector<Contest> contests(instance_.orderCount());
    for (int at = 0; at < std::ssize(shares_); ++at) {
        if (shares_[at] < 0) {
            continue;
        }
        Contest& contest = contests[instance_.bids[relaxation_.openBids()[at]].order];
        if (contest.favourite < 0 || shares_[at] > shares_[contest.favourite]) {
            contest.favourite = at;
        }
        contest.second = std::min(contest.second, std::max(contest.least, losses_[at]));
        contest.least = std::min(contest.least, losses_[at]);
        contest.doubt += shares_[at] * (1 - shares_[at]);
        ++contest.count;
    }
    const auto score = [&](int order) {
        const Contest& contest = contests[order];
        if (contest.count < 2) {
            return -1.0;
        }
        const double load =
            static_cast<double>(instance_.bids[relaxation_.openBids()[contest.favourite]].load);
        switch (int(0)) {
        case 0:
            return (contest.doubt + 1e-3) * (1 + load);
        case 1:
            return (contest.doubt + 1e-3);
        case 2:
            return (contest.doubt + 1e-3) * trial_[order];
        case 3:
            return (std::min(contest.doubt, 0.2) + 1e-3) * trial_[order];
        case 4:
            return (contest.doubt + 1e-3) * (1 + load) *
                   (contest.second + 0.02 * (cutoff_ - value_));
        default:
            return (contest.doubt + 1e-3) * trial_[order] *
                   (contest.second + 0.02 * (cutoff_ - value_));
        }
    };
    const Contest& chosen = contests[std::ranges::max(relaxation_.openOrders(), {}, score)];
    return chosen.count < 2 ? -1 : relaxation_.openBids()[chosen.favourite];
}

// The node goes on without the bid, and the new one takes it.
Node Explorer::splitOff(Node& node) const {
    value_ = node.value;
    const int chosen = branchingBid();
    ++node.depth;
    node.stepsLeft = kStepsPerNode;
    node.ambition = 0.5 * (static_cast<double>(cutoff_) - node.value);
    Node taking = node;
    if (chosen < 0) {
        taking.bound = kImpossible;
        return taking;
    }
    std::erase(node.bids, chosen);
    std::erase_if(taking.bids, [&](int index) {
        return index != chosen && instance_.bids[index].order == instance_.bids[chosen].order;
    });
    return taking;
}

void Explorer::offer(Choice choice) {
    if (const Cost cost = instance_.costOf(choice); cost < cutoff_) {
        cutoff_ = cost;
        found_ = std::move(choice);
    }
}

} // namespace bidwright::optimize::hybrid
