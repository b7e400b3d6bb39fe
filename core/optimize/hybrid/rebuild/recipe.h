#pragma once

#include "core/optimize/random.h"
#include "core/optimize/shared/meter.h"

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace bidwright::optimize::hybrid {

/// What can be varied in a rebuild.
enum Dial { Heat, Breadth, Portion, Haste, Noise, Loyalty, DialCount };

struct Recipe {
    double heat = 0.3;         ///< The temperature, as a share of the waste at one supplier.
    int breadth = 0;           ///< How many suppliers take part, at most.
    double portion = 1;        ///< The share of their orders that is freed.
    bool smallestOnly = false; ///< Whether those are the smallest orders, or any.
    double haste = 0.02;
    double noise = 0.3;
    double loyalty = 0; ///< The appeal of the bids that won before, in temperatures.
    std::array<int, DialCount> positions{}; ///< Of the dials that gave these values.
};

struct Trial {
    Recipe recipe;
    double reward = 0;
    Work work = 0;
};

/// Learns which recipes pay on this instance: the more a position of a dial has lately earned
/// for its work, the more often it is drawn.
class Cookbook {
public:
    explicit Cookbook(int supplierCount);

    Recipe draw(Random& random) const;
    void learn(std::span<const Trial> trials);

private:
    struct Record {
        double reward = 0;
        double work = 0;
        double trials = 0;
        double weight = 1;

        void add(const Record& other) {
            reward += other.reward;
            work += other.work;
            trials += other.trials;
        }
    };

    static void reweigh(std::span<Record> records, double fading);

    std::array<std::vector<Record>, DialCount> dials_;
};

/// An index, in proportion to the weights. The last one if they are all zero.
template <typename Items, typename Weight = std::identity>
int drawWeighted(const Items& items, Random& random, Weight weightOf = {}) {
    double total = 0;
    for (const auto& item : items) {
        total += std::invoke(weightOf, item);
    }
    double left = total * random.uniform();
    int index = 0;
    for (; index + 1 < std::ssize(items); ++index) {
        left -= std::invoke(weightOf, items[index]);
        if (left < 0) {
            break;
        }
    }
    return index;
}

} // namespace bidwright::optimize::hybrid
