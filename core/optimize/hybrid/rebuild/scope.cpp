#include "core/optimize/hybrid/rebuild/scope.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

namespace bidwright::optimize::hybrid {
namespace {

/// Costs are whole numbers, so there is nothing to tell apart far below 1.
constexpr double kLeastWaste = 0.2;

double temperatureFor(double waste, int suppliers, double heat) {
    return heat * std::max(kLeastWaste, waste / suppliers);
}

/// Grows a scope one supplier at a time.
class Gathering {
public:
    Gathering(const Landscape& landscape, const Member& member, Random& random, Meter& meter)
        : landscape_(landscape),
          member_(member),
          random_(random),
          meter_(meter),
          waste_(landscape.wasteOf(member)),
          held_(waste_.size()),
          scope_{.invited = std::vector<char>(waste_.size())} {
        for (int supplier = 0; supplier < std::ssize(waste_); ++supplier) {
            const Load slack = member.slack(supplier);
            urgency_.push_back(member.fits() ? waste_[supplier] + kLeastWaste
                                             : static_cast<double>(slack < 0));
            room_.push_back(static_cast<double>(std::max<Load>(0, slack)));
        }
        for (int order = 0; order < std::ssize(member.choice()); ++order) {
            held_[member.winner(order).supplier].push_back(order);
        }
        meter.add(15 * std::ssize(member.choice()) + 60 * std::ssize(waste_));
    }

    Scope gather(const Recipe& recipe) {
        const int most = std::min(recipe.breadth, static_cast<int>(waste_.size()));
        const int count = most - random_.below(most / 3 + 1);
        double waste = 0;
        for (int gathered = 0; gathered < count; ++gathered) {
            const int next = nextSupplier();
            scope_.invited[next] = 1;
            scope_.orders.insert(scope_.orders.end(), held_[next].begin(), held_[next].end());
            urgency_[next] = room_[next] = 0;
            waste += waste_[next];
        }
        scope_.temperature = temperatureFor(waste, count, recipe.heat);
        if (recipe.smallestOnly) {
            const double regret = keepSmallest(recipe.portion);
            scope_.temperature =
                std::sqrt(scope_.temperature * temperatureFor(regret, count, recipe.heat));
        } else {
            keepAny(recipe.portion);
        }
        return std::move(scope_);
    }

private:
    static constexpr int kNeighbourTries = 4;
    /// An order with this many temperatures of regret is always freed.
    static constexpr double kMisplaced = 3;

    // Mostly a neighbour; otherwise another place of waste, or room for an overload to go to.
    int nextSupplier() {
        const bool first = scope_.orders.empty();
        if (!first && random_.chance(member_.fits() ? 0.85 : 0.5)) {
            if (const std::optional<int> found = neighbour()) {
                return *found;
            }
        }
        const bool seeksRoom = !first && !member_.fits() && random_.chance(0.7);
        int next = drawWeighted(seeksRoom ? room_ : urgency_, random_);
        meter_.add(std::ssize(waste_));
        while (scope_.invited[next] != 0) {
            next = random_.below(static_cast<int>(waste_.size()));
        }
        return next;
    }

    /// The outsider to which one of a few gathered orders would move at the least loss.
    std::optional<int> neighbour() {
        std::optional<int> best;
        double least = std::numeric_limits<double>::infinity();
        for (int tries = 0; tries < kNeighbourTries; ++tries) {
            const int order = scope_.orders[random_.below(static_cast<int>(scope_.orders.size()))];
            const std::span<const RankedBid> ranking = landscape_.ranking(order);
            const auto outside = std::ranges::find_if(
                ranking, [&](const RankedBid& bid) { return scope_.invited[bid.supplier] == 0; });
            meter_.add(20 + (outside - ranking.begin()));
            if (outside != ranking.end() && outside->regret - regretOf(order) < least) {
                least = outside->regret - regretOf(order);
                best = outside->supplier;
            }
        }
        return best;
    }

    double regretOf(int order) const { return landscape_.regretOf(member_.winner(order)); }

    void keepAny(double portion) {
        std::erase_if(scope_.orders, [&](int order) {
            return !random_.chance(portion) && regretOf(order) < kMisplaced * scope_.temperature;
        });
    }

    /// Small orders are lost in the noise while large ones move. Returns the regret of those kept.
    double keepSmallest(double portion) {
        std::vector<int>& orders = scope_.orders;
        meter_.add(40 * std::ssize(orders));
        std::ranges::stable_sort(orders, {}, [&](int order) { return member_.winner(order).load; });
        orders.resize(static_cast<std::size_t>(portion * static_cast<double>(orders.size())));
        double regret = 0;
        for (const int order : orders) {
            regret += regretOf(order);
        }
        return regret;
    }

    const Landscape& landscape_;
    const Member& member_;
    Random& random_;
    Meter& meter_;
    std::vector<double> waste_;
    std::vector<double> urgency_;
    std::vector<double> room_;
    std::vector<std::vector<int>> held_; ///< Each supplier's orders.
    Scope scope_;
};

} // namespace

Scope wholeScope(const Landscape& landscape, const Member& member, double heat) {
    const std::vector<double> waste = landscape.wasteOf(member);
    Scope scope{std::vector<int>(member.choice().size()), std::vector<char>(waste.size(), 1),
                temperatureFor(std::accumulate(waste.begin(), waste.end(), 0.0),
                               landscape.instance().supplierCount(), heat)};
    std::iota(scope.orders.begin(), scope.orders.end(), 0);
    return scope;
}

Scope nearbyScope(const Landscape& landscape, const Member& member, const Recipe& recipe,
                  Random& random, Meter& meter) {
    return Gathering(landscape, member, random, meter).gather(recipe);
}

} // namespace bidwright::optimize::hybrid
