#include "core/optimize/hybrid/rebuild/rebuilder.h"

#include "core/optimize/hybrid/rebuild/local_search.h"
#include "core/optimize/hybrid/rebuild/propagation.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace bidwright::optimize::hybrid {
namespace {

/// Costs are whole numbers, so there is nothing to tell apart far below 1.
constexpr double kLeastWaste = 0.2;

double temperatureFor(double waste, int suppliers, double heat) {
    return heat * std::max(kLeastWaste, waste / suppliers);
}

} // namespace

Rebuilder::Rebuilder(const Landscape& landscape, Random& random, Meter& meter)
    : landscape_(landscape), instance_(landscape.instance()), random_(random), meter_(meter) {}

std::vector<int> Rebuilder::rebuildNearby(const Member& member, const Recipe& recipe) {
    const int count = std::min(recipe.breadth(), instance_.supplierCount());
    Scope scope = gatherSuppliers(member, count - random_.below(count / 3 + 1), recipe.heat());
    keepPortion(member, recipe, scope);
    return rebuild(member, member, scope, recipe, recipe.loyalty());
}

std::vector<int> Rebuilder::cross(const Member& first, const Member& second, const Recipe& recipe) {
    Scope scope = gatherSuppliers(first, instance_.supplierCount(), recipe.heat());
    std::erase_if(scope.orders, [&](int order) {
        return first.choice()[order] == second.choice()[order] && !random_.chance(0.3);
    });
    return rebuild(first, second, scope, recipe, 1);
}

std::vector<int> Rebuilder::mutate(const Member& member, double share, const Recipe& recipe) {
    const int count = static_cast<int>(std::ceil(share * instance_.supplierCount()));
    return rebuild(member, member, gatherSuppliers(member, std::max(count, 2), recipe.heat()),
                   recipe, 0);
}

// The group grows along the bids that its orders would take next, so its suppliers can trade.
Rebuilder::Scope Rebuilder::gatherSuppliers(const Member& member, int count, double heat) {
    const int suppliers = instance_.supplierCount();
    const std::vector<double> waste = landscape_.wasteOf(member);
    std::vector<double> urgency(suppliers);
    for (int supplier = 0; supplier < suppliers; ++supplier) {
        urgency[supplier] = member.fits() ? waste[supplier] + kLeastWaste
                                          : static_cast<double>(member.slack(supplier) < 0);
    }
    std::vector<std::vector<int>> held(suppliers);
    for (int order = 0; order < instance_.orderCount(); ++order) {
        held[member.winner(order).supplier].push_back(order);
    }
    meter_.add(15 * instance_.orderCount());

    Scope scope{.invited = std::vector<char>(suppliers)};
    double total = 0;
    count = std::min(count, suppliers);
    for (int gathered = 0; gathered < count; ++gathered) {
        int next = count == suppliers ? gathered : -1;
        if (next < 0 && !scope.orders.empty() && !random_.chance(0.15)) {
            next = neighbourOf(member, scope);
        }
        if (next < 0) {
            next = drawWeighted(urgency, random_);
            meter_.add(suppliers);
        }
        while (scope.invited[next] != 0) {
            next = random_.below(suppliers);
        }
        scope.invited[next] = 1;
        urgency[next] = 0;
        total += waste[next];
        scope.orders.insert(scope.orders.end(), held[next].begin(), held[next].end());
    }
    scope.temperature = temperatureFor(total, count, heat);
    return scope;
}

int Rebuilder::neighbourOf(const Member& member, const Scope& scope) {
    int best = -1;
    double least = std::numeric_limits<double>::infinity();
    for (int tries = 0; tries < 4; ++tries) {
        const int order = scope.orders[random_.below(static_cast<int>(scope.orders.size()))];
        for (const RankedBid& bid : landscape_.ranking(order)) {
            if (scope.invited[bid.supplier] == 0) {
                const double loss = bid.regret - landscape_.regretOf(member.winner(order));
                if (loss < least) {
                    least = loss;
                    best = bid.supplier;
                }
                break;
            }
        }
    }
    return best;
}

void Rebuilder::keepPortion(const Member& member, const Recipe& recipe, Scope& scope) {
    if (!recipe.smallestOnly()) {
        std::erase_if(scope.orders, [&](int order) {
            return !random_.chance(recipe.portion()) &&
                   landscape_.regretOf(member.winner(order)) < 3 * scope.temperature;
        });
        return;
    }
    std::ranges::stable_sort(scope.orders, {},
                             [&](int order) { return member.winner(order).load; });
    scope.orders.resize(
        static_cast<std::size_t>(recipe.portion() * static_cast<double>(scope.orders.size())));
    double waste = 0;
    for (const int order : scope.orders) {
        waste += landscape_.regretOf(member.winner(order));
    }
    if (1) {
        scope.temperature =
            std::sqrt(scope.temperature *
                      temperatureFor(waste, static_cast<int>(std::ranges::count(scope.invited, 1)),
                                     recipe.heat()));
    }
}

// The best few bids, a sample of the rest that are close, and the bid that the member has.
void Rebuilder::shortlist(int order, const Member& member, const Scope& scope,
                          std::span<const Load> room) {
    const int most = int(12);
    const int sure = most / 2;
    const double reach = 10 * scope.temperature;
    const int own = member.choice()[order];
    double limit = landscape_.regretOf(instance_.bids[own]) + reach;
    const int least = member.fits() ? 0 : sure;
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
        if (++seen <= most) {
            shortlist_.push_back(bid.index);
        } else if (const int place = sure + random_.below(seen - sure); place < most) {
            shortlist_[place] = bid.index;
        }
        work += 8;
    }
    shortlist_.push_back(own);
    meter_.add(work);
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
        for (const int index : shortlist_) {
            part.instance.bids.push_back(instance_.bids[index]);
            part.instance.bids.back().order = part.instance.orderCount();
            part.origins.push_back(index);
        }
        part.instance.closeOrder();
    }
    // An overload that the freed orders cannot mend must not count against the part.
    for (Load& capacity : part.instance.capacities) {
        capacity = std::max<Load>(capacity, 0);
    }
    return part;
}

std::vector<int> Rebuilder::rebuild(const Member& member, const Member& mate, const Scope& scope,
                                    const Recipe& recipe, double loyalty) {
    const Work before = meter_.work();
    const Part part = cutOut(member, scope);
    std::vector<float> leanings;
    leanings.reserve(part.origins.size());
    for (const int index : part.origins) {
        const int order = instance_.bids[index].order;
        const bool inherited = member.choice()[order] == index || mate.choice()[order] == index;
        leanings.push_back(inherited ? static_cast<float>(loyalty) : 0);
    }
    Choice choice = propagateBeliefs(part.instance, landscape_.prices(),
                                     {scope.temperature, recipe.haste(), recipe.noise(), leanings},
                                     random_, meter_);
    repairAndPolish(part.instance, landscape_.prices(), choice, meter_,
                    Work(0.5 * (meter_.work() - before)));
    for (int& index : choice) {
        index = part.origins[index];
    }
    return choice;
}

} // namespace bidwright::optimize::hybrid
