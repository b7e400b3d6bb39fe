#include "core/optimize/hybrid/proof/proof.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>

namespace bidwright::optimize::hybrid {
namespace {

/// Beyond this the deepest nodes go first, which closes more than it opens.
constexpr std::size_t kMostNodeBytes = 48'000'000;
constexpr std::size_t kNodesPerSlice = 32;
constexpr int kSpareRootRounds = 4;

} // namespace

Proof::Proof(const Instance& instance, const Prices& prices) : instance_(instance) {
    // With these rewards the relaxation starts at least as high as the linear one.
    Node root{.bound = prices.bound, .spareRounds = kSpareRootRounds};
    for (int order = 0; order < instance.orderCount(); ++order) {
        double least = std::numeric_limits<double>::infinity();
        for (const Bid& bid : instance.bidsOf(order)) {
            least = std::min(least, prices.charged(bid));
        }
        root.rewards.push_back(least);
    }
    const double usual =
        1 + std::accumulate(root.rewards.begin(), root.rewards.end(), 0.0) / instance.orderCount();
    for (const double reward : root.rewards) {
        paces_.push_back(std::sqrt(0.02 + reward / usual));
    }
    root.ambition = usual / 20;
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
    const Work before = meter.work();
    slice.nodes = explorer.explore(std::move(slice.nodes), before + budget);
    slice.work = meter.work() - before;
    slice.found = explorer.found();
}

void Proof::finish(std::vector<Slice>& slices, Cost cutoff) {
    for (Slice& slice : slices) {
        std::ranges::move(slice.nodes, std::back_inserter(open_));
        work_ += slice.work;
    }
    std::erase_if(open_, [&](const Node& node) { return node.bound >= cutoff; });
    if (!firstSplit_ && open_.size() > 1) {
        firstSplit_ = {static_cast<double>(work_), leastValue()};
    }
}

Cost Proof::bound() const {
    Cost least = kImpossible;
    for (const Node& node : open_) {
        least = std::min(least, node.bound);
    }
    return least;
}

double Proof::leastValue() const {
    return std::ranges::min_element(open_, {}, &Node::value)->value;
}

// The gap closes by about as much with each doubling of the work.
double Proof::workLeft(Cost cutoff) const {
    if (open_.empty()) {
        return 0;
    }
    const auto work = static_cast<double>(work_);
    if (!firstSplit_ || leastValue() <= firstSplit_->value) {
        return std::numeric_limits<double>::infinity();
    }
    const double toClose = std::max(0.0, static_cast<double>(cutoff - 1) - leastValue());
    return work *
               std::pow(work / firstSplit_->work, toClose / (leastValue() - firstSplit_->value)) -
           work;
}

} // namespace bidwright::optimize::hybrid
