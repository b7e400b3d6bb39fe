#include "core/sourcing/limits/shares.h"

#include "core/domain/wide.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace bidwright::sourcing {
namespace {

/// Deals out steps of `step` millionths by the largest remainder.
std::vector<Quantity> apportion(Quantity quantity, std::span<const Percent> shares,
                                std::int64_t step) {
    constexpr std::int64_t kWhole = 100 * Decimal::kScale;
    const std::int64_t steps = quantity.micros() / step;
    std::int64_t left = steps;
    std::vector<Quantity> parts;
    std::vector<std::int64_t> remainders;
    for (const Percent share : shares) {
        const Wide exact = Wide{steps} * share.micros();
        const auto taken = static_cast<std::int64_t>(exact / kWhole);
        parts.push_back(Quantity::fromMicros(taken * step));
        remainders.push_back(static_cast<std::int64_t>(exact % kWhole));
        left -= taken;
    }
    for (; left > 0; --left) {
        const auto largest = std::ranges::max_element(remainders);
        parts[largest - remainders.begin()] += Quantity::fromMicros(step);
        *largest = -1;
    }
    return parts;
}

} // namespace

std::vector<Quantity> splitQuantity(Quantity quantity, std::span<const Percent> shares) {
    std::vector<Percent> largestFirst(shares.begin(), shares.end());
    std::ranges::sort(largestFirst, std::greater());
    if (quantity == quantity.rounded(0)) {
        std::vector<Quantity> units = apportion(quantity, largestFirst, Decimal::kScale);
        if (std::ranges::all_of(units, &Quantity::isPositive)) {
            return units;
        }
    }
    std::vector<Quantity> parts = apportion(quantity, largestFirst, 1);
    std::erase(parts, Quantity());
    return parts;
}

Decimal proRata(Decimal amount, Decimal part, Decimal whole) {
    if (part == whole) {
        return amount;
    }
    const Wide scaled = Wide{amount.micros()} * part.micros() + whole.micros() / 2;
    return Decimal::fromMicros(static_cast<std::int64_t>(scaled / whole.micros()));
}

std::vector<Money> spread(Money total, std::span<const Decimal> weights) {
    Decimal weightLeft = std::accumulate(weights.begin(), weights.end(), Decimal());
    std::vector<Money> parts;
    for (const Decimal weight : weights) {
        const Decimal others = Decimal::whole(std::ssize(weights) - std::ssize(parts));
        const Money part =
            weightLeft.isZero() ? total / others : proRata(total, weight, weightLeft);
        parts.push_back(part == total ? total : std::min(part.rounded(2), total));
        total -= parts.back();
        weightLeft -= weight;
    }
    return parts;
}

} // namespace bidwright::sourcing
