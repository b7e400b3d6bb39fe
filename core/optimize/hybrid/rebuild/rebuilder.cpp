#include "core/optimize/hybrid/rebuild/rebuilder.h"

#include "core/optimize/hybrid/rebuild/local_search.h"
#include "core/optimize/hybrid/rebuild/propagation.h"

#include <algorithm>
#include <utility>

namespace bidwright::optimize::hybrid {
namespace {

/// A bid this many temperatures behind an order's best is not offered.
constexpr double kReach = 12;
constexpr int kMostBids = 12;
constexpr int kSureBids = 6;
/// Crossover also frees this share of the genes on which the parents agree, to give it room.
constexpr double kSharedGenesFreed = 0.7;

/// Where the orders nearly fill all the capacity, room left at one supplier overloads another. The
/// linear prices do not show that, so they are raised until the room expected is the room there is.
Prices scarcityPrices(const Instance& part, Prices prices, double temperature) {
    std::vector<char> bidding(part.capacities.size());
    double spare = 0;
    for (int order = 0; order < part.orderCount(); ++order) {
        spare -= static_cast<double>(std::ranges::min(part.bidsOf(order), {}, &Bid::load).load);
    }
    double bidders = 0;
    for (const Bid& bid : part.bids) {
        if (std::exchange(bidding[bid.supplier], 1) == 0) {
            spare += static_cast<double>(part.capacities[bid.supplier]);
            ++bidders;
        }
    }
    if (spare >= 0) {
        for (double& price : prices.perLoad) {
            price += temperature * bidders / (spare + bidders / 2);
        }
    }
    return prices;
}

} // namespace

Rebuilder::Rebuilder(const Landscape& landscape, Random& random, Meter& meter)
    : landscape_(landscape), instance_(landscape.instance()), random_(random), meter_(meter) {}

std::vector<int> Rebuilder::rebuildNearby(const Member& member, const Recipe& recipe) {
    return rebuild(member, member, nearbyScope(landscape_, member, recipe, random_, meter_),
                   recipe);
}

std::vector<int> Rebuilder::cross(const Member& first, const Member& second, const Recipe& recipe) {
    Scope scope = wholeScope(landscape_, first, recipe.heat);
    std::erase_if(scope.orders, [&](int order) {
        return first.choice()[order] == second.choice()[order] &&
               !random_.chance(kSharedGenesFreed);
    });
    return rebuild(first, second, scope, recipe);
}

std::vector<int> Rebuilder::mutate(const Member& member, const Recipe& recipe) {
    return rebuild(member, member, wholeScope(landscape_, member, recipe.heat), recipe);
}

std::vector<int> Rebuilder::polish(const Member& member, Work budget) {
    Part part{.instance = {.capacities = instance_.capacities}};
    for (int order = 0; order < instance_.orderCount(); ++order) {
        const std::span<const RankedBid> ranking = landscape_.ranking(order);
        shortlist_.assign(1, member.choice()[order]);
        for (const RankedBid& bid :
             ranking.first(std::min<std::size_t>(ranking.size(), kSureBids))) {
            if (bid.index != shortlist_.front()) {
                shortlist_.push_back(bid.index);
            }
        }
        appendShortlist(part);
    }
    Choice choice(part.instance.starts.begin(), part.instance.starts.end() - 1);
    repairAndPolish(part.instance, landscape_.prices(), choice, meter_, budget);
    return part.inWhole(std::move(choice));
}

// The best few bids, a sample of the rest that are close, and the bid that the member has.
void Rebuilder::shortlist(int order, const Member& member, const Scope& scope,
                          std::span<const Load> room) {
    const double reach = kReach * scope.temperature;
    const int own = member.choice()[order];
    double limit = landscape_.regretOf(instance_.bids[own]) + reach;
    const int least = member.fits() ? 0 : kSureBids;
    shortlist_.clear();
    int seen = 0;
    Work work = 10;
    for (const RankedBid& bid : landscape_.ranking(order)) {
        work += 2;
        if (bid.regret > limit && seen >= least) {
            break;
        }
        if (scope.invited[bid.supplier] == 0 || bid.index == own ||
            instance_.bids[bid.index].load > room[bid.supplier]) {
            continue;
        }
        limit = std::min(limit, bid.regret + reach);
        if (++seen <= kMostBids) {
            shortlist_.push_back(bid.index);
        } else if (const int place = kSureBids + random_.below(seen - kSureBids);
                   place < kMostBids) {
            shortlist_[place] = bid.index;
        }
        work += 8;
    }
    shortlist_.push_back(own);
    meter_.add(work);
}

void Rebuilder::appendShortlist(Part& part) const {
    for (const int index : shortlist_) {
        part.instance.bids.push_back(instance_.bids[index]);
        part.instance.bids.back().order = part.instance.orderCount();
        part.origins.push_back(index);
    }
    part.instance.closeOrder();
}

std::vector<int> Rebuilder::Part::inWhole(Choice choice) const {
    for (int& index : choice) {
        index = origins[index];
    }
    return choice;
}

Rebuilder::Part Rebuilder::cutOut(const Member& member, const Scope& scope) {
    std::vector<Load> room(instance_.supplierCount());
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        room[supplier] = member.slack(supplier);
    }
    for (const int order : scope.orders) {
        room[member.winner(order).supplier] += member.winner(order).load;
    }
    Part part{.instance = {.capacities = room}};
    for (const int order : scope.orders) {
        shortlist(order, member, scope, room);
        if (shortlist_.size() == 1) {
            part.instance.capacities[member.winner(order).supplier] -= member.winner(order).load;
            continue;
        }
        appendShortlist(part);
    }
    // An overload that the freed orders cannot mend must not count against the part.
    for (Load& capacity : part.instance.capacities) {
        capacity = std::max<Load>(capacity, 0);
    }
    return part;
}

std::vector<int> Rebuilder::rebuild(const Member& member, const Member& mate, const Scope& scope,
                                    const Recipe& recipe) {
    const Work before = meter_.work();
    const Part part = cutOut(member, scope);
    std::vector<float> leanings;
    leanings.reserve(part.origins.size());
    for (const int index : part.origins) {
        const int order = instance_.bids[index].order;
        const bool inherited = member.choice()[order] == index || mate.choice()[order] == index;
        leanings.push_back(inherited ? static_cast<float>(recipe.loyalty) : 0);
    }
    if (part.origins.empty() || meter_.interrupted()) {
        return {};
    }
    const Prices prices = scarcityPrices(part.instance, landscape_.prices(), scope.temperature);
    Choice choice = propagateBeliefs(part.instance, prices,
                                     {scope.temperature, recipe.haste, recipe.noise, leanings},
                                     random_, meter_);
    repairAndPolish(part.instance, landscape_.prices(), choice, meter_,
                    (meter_.work() - before) / 2);
    return part.inWhole(std::move(choice));
}

} // namespace bidwright::optimize::hybrid
