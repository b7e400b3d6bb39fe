#include "core/optimize/hybrid/proof/proof.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace bidwright::optimize::hybrid {
namespace {

/// Beyond this the deepest nodes go first, which closes more than it opens.
constexpr std::size_t kMostNodeBytes = 48'000'000;
constexpr std::size_t kNodesPerSlice = 32;

} // namespace

Proof::Proof(const Instance& instance, const Prices& prices) : instance_(instance) {
    // With these rewards the relaxation starts at least as high as the linear one.
    Node root{.bound = prices.bound, .stepsLeft = int(300)};
    for (int order = 0; order < instance.orderCount(); ++order) {
        double least = std::numeric_limits<double>::infinity();
        for (const Bid& bid : instance.bidsOf(order)) {
            least = std::min(least, prices.charged(bid));
        }
        root.rewards.push_back(least);
    }
    const double usual =
        1 + std::reduce(root.rewards.begin(), root.rewards.end()) / instance.orderCount();
    for (const double reward : root.rewards) {
        paces_.push_back(std::pow(0.02 + reward / usual, 1));
    }
    root.ambition = usual * 0.05;
    root.bids.resize(instance.bids.size());
    std::iota(root.bids.begin(), root.bids.end(), 0);
    open_.push_back(std::move(root));
}

std::vector<Proof::Slice> Proof::start(int count) {
    std::size_t bytes = 0;
    for (const Node& node : open_) {
        bytes += node.bids.capacity() * sizeof(int) + node.rewards.size() * sizeof(double);
    }
    const auto urgency = [crowded = bytes > kMostNodeBytes](const Node& node) {
        return crowded ? node.depth : -node.value;
    };
    std::vector<Slice> slices(std::min<std::size_t>(count, open_.size()));
    // The nodes are dealt out like cards, so that each slice has its most urgent one on top.
    std::ranges::stable_sort(open_, {}, urgency);
    const std::size_t dealt = std::min(open_.size(), slices.size() * kNodesPerSlice);
    for (std::size_t at = open_.size() - dealt; at < open_.size(); ++at) {
        slices[at % slices.size()].nodes.push_back(std::move(open_[at]));
    }
    open_.resize(open_.size() - dealt);
    return slices;
}

void Proof::advance(Slice& slice, Cost cutoff, Meter& meter, Work budget) const {
    Explorer explorer(instance_, paces_, cutoff, meter);
    slice.nodes = explorer.explore(std::move(slice.nodes), budget);
    slice.found = explorer.found();
}

void Proof::finish(std::vector<Slice>& slices, Cost cutoff) {
    for (Slice& slice : slices) {
        std::ranges::move(slice.nodes, std::back_inserter(open_));
    }
    std::erase_if(open_, [&](const Node& node) { return node.bound >= cutoff; });
}

Cost Proof::bound() const {
    Cost least = kImpossible;
    for (const Node& node : open_) {
        least = std::min(least, node.bound);
    }
    return least;
}

double Proof::progress() const {
    double left = 0;
    for (const Node& node : open_) {
        left += std::ldexp(1.0, -node.depth);
    }
    return 1 - left;
}

} // namespace bidwright::optimize::hybrid
