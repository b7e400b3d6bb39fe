#pragma once

#include "core/optimize/hybrid/instance.h"
#include "core/optimize/hybrid/member.h"
#include "core/optimize/hybrid/prices.h"

#include <span>
#include <vector>

namespace bidwright::optimize::hybrid {

struct RankedBid {
    float regret; ///< The reduced cost: how much more it is charged than the order's best bid.
    int supplier;
    int index;
};

/// An instance seen through its prices. A member's distance from the linear bound is exactly the
/// regret of its bids plus the worth of its unused capacity, which shows where to look.
class Landscape {
public:
    /// Unusable if the meter is interrupted meanwhile.
    Landscape(const Instance& instance, Prices prices, Meter& meter);

    const Instance& instance() const { return instance_; }
    const Prices& prices() const { return prices_; }

    /// Least regret first.
    std::span<const RankedBid> ranking(int order) const {
        return {ranked_.data() + instance_.starts[order],
                ranked_.data() + instance_.starts[order + 1]};
    }
    double regretOf(const Bid& bid) const {
        return prices_.charged(bid) - leastCharged_[bid.order];
    }
    /// Each supplier's part of the distance from the bound. Overload counts as waste too.
    std::vector<double> wasteOf(const Member& member) const;

private:
    const Instance& instance_;
    Prices prices_;
    std::vector<double> leastCharged_;
    std::vector<RankedBid> ranked_;
};

} // namespace bidwright::optimize::hybrid
