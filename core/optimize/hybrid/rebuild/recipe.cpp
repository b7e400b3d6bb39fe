#include "core/optimize/hybrid/rebuild/recipe.h"

#include <algorithm>
#include <limits>

namespace bidwright::optimize::hybrid {
namespace {

constexpr std::array kHeats{0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6};
constexpr std::array kBreadths{3, 5, 8, 13, 20, 40, 80, std::numeric_limits<int>::max()};
constexpr std::array kPortions{1.0, 0.8, 0.5, 0.2, -0.6, -0.3};
constexpr std::array kHastes{0.015, 0.04, 0.1};
constexpr std::array kNoises{0.2, 1.0, 2.5};
constexpr std::array kLoyalties{-0.5, 0.0, 0.5, 1.5};

} // namespace

double Recipe::heat() const {
    return kHeats[positions[Heat]];
}

int Recipe::breadth() const {
    return kBreadths[positions[Breadth]];
}

double Recipe::portion() const {
    return std::abs(kPortions[positions[Portion]]);
}

bool Recipe::smallestOnly() const {
    return kPortions[positions[Portion]] < 0;
}

double Recipe::haste() const {
    return kHastes[positions[Haste]];
}

double Recipe::noise() const {
    return kNoises[positions[Noise]];
}

double Recipe::loyalty() const {
    return kLoyalties[positions[Loyalty]];
}

Cookbook::Cookbook(int supplierCount) {
    dials_[Heat].resize(kHeats.size());
    dials_[Breadth].resize(std::ranges::lower_bound(kBreadths, supplierCount) - kBreadths.begin() +
                           1);
    dials_[Portion].resize(kPortions.size());
    dials_[Haste].resize(kHastes.size());
    dials_[Noise].resize(kNoises.size());
    dials_[Loyalty].resize(kLoyalties.size());
    for (int position = 0; position < std::ssize(dials_[Breadth]); ++position) {
        dials_[Breadth][position].weight = 1.0 / std::min(kBreadths[position], supplierCount);
    }
}

Recipe Cookbook::draw(Random& random) const {
    Recipe recipe;
    for (int dial = 0; dial < DialCount; ++dial) {
        recipe.positions[dial] = drawWeighted(dials_[dial], random, &Record::weight);
    }
    return recipe;
}

void Cookbook::learn(std::span<const Trial> trials) {
    for (int dial = 0; dial < DialCount; ++dial) {
        std::vector<Record>& records = dials_[dial];
        double successes = 0;
        for (const Trial& trial : trials) {
            Record& record = records[trial.recipe.positions[dial]];
            record.reward += trial.reward;
            record.work += static_cast<double>(trial.work);
            record.trials += 1;
            successes += trial.reward;
        }
        Record all;
        for (const Record& record : records) {
            all.reward += record.reward;
            all.work += record.work;
            all.trials += record.trials;
        }
        if (all.trials < 50) {
            continue;
        }
        const double prior = 2;
        const double fading = 1 / (1 + successes / 100 + trials.size() / 20000);
        for (Record& record : records) {
            const double expected = record.work / all.work * all.reward;
            const double merit = (record.reward + prior) / (expected + prior);
            const double usualWork = (record.work + all.work / all.trials) / (record.trials + 1);
            record.weight = (1 ? merit * merit + 0.03 : 1) / usualWork;
            record.reward *= fading;
            record.work *= fading;
            record.trials *= fading;
        }
    }
}

} // namespace bidwright::optimize::hybrid
