#pragma once

#include "core/optimize/hybrid/meter.h"
#include "core/optimize/random.h"

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace bidwright::optimize::hybrid {

/// What can be varied in a rebuild.
enum Dial { Heat, Breadth, Portion, Haste, Noise, Loyalty, DialCount };

/// A position for each dial.
struct Recipe {
    std::array<int, DialCount> positions{};

    /// The temperature, as a share of the waste at one supplier.
    double heat() const;
    /// How many suppliers take part, at most.
    int breadth() const;
    /// The share of their orders that is freed.
    double portion() const;
    /// Whether those are the smallest orders, or any.
    bool smallestOnly() const;
    double haste() const;
    double noise() const;
    /// The appeal of the bids that won before, in temperatures.
    double loyalty() const;
};

struct Trial {
    Recipe recipe;
    double reward = 0;
    Work work = 0;
};

/// Learns which recipes pay on this instance: each position of each dial is drawn in proportion to
/// its recent reward for its work.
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
    };

    std::array<std::vector<Record>, DialCount> dials_;
};

/// An index, in proportion to the weights. They are not negative, and not all zero.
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
