#include "core/sourcing/terms/quality.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright::sourcing {
namespace {

// Both figures round up, since they follow the words "at most".
std::string percentAtMost(double percent) {
    const double steps = percent < 0.01 ? 1000 : 100;
    const double roundedUp = std::max(1.0, std::ceil(percent * steps - 1e-9)) / steps;
    return formatNumber(Decimal::fromDouble(roundedUp)) + " %";
}

std::string moneyAtMost(Money amount) {
    const Money cents = amount.rounded(2);
    return formatMoney(cents < amount ? cents + 0.01_d : cents);
}

} // namespace

std::string describeGap(const std::optional<Gap>& gap, optimize::Status status, bool maximising) {
    if (!gap) {
        return "the best that was found, with no proof of how good it is";
    }
    if (gap->amount.isZero()) {
        return status == optimize::Status::Optimal
                   ? "proved the best possible"
                   : "the best possible for so many orders, though more might fit";
    }
    const std::string amount = moneyAtMost(gap->amount);
    return fmt::format("at most {} {} the best possible",
                       gap->percent ? fmt::format("{} ({})", percentAtMost(*gap->percent), amount)
                                    : amount,
                       maximising ? "below" : "above");
}

void addQuality(const Terms& terms, std::optional<Money> slack, Award& award) {
    const bool adjusted = terms.adjustsPrices();
    if (slack) {
        const Money best = award.income
                               ? *award.income + award.totalCost - award.comparedCost + *slack
                               : award.comparedCost - *slack;
        award.gap = Gap{*slack};
        if (best.isPositive()) {
            award.gap->percent = 100 * slack->toDouble() / best.toDouble();
        }
        if (!adjusted) {
            award.bound = best;
        }
    }

    award.quality = describeGap(award.gap, award.status, award.income.has_value());
    if (adjusted) {
        award.quality += ", with preferences and switching costs counted";
    }
    if (award.partial) {
        award.quality += ", as a partial award";
    }
    if (award.asSigned) {
        award.quality = award.status == optimize::Status::Optimal
                            ? "as signed, and " + award.quality
                            : "as signed, and not searched again";
    }
}

} // namespace bidwright::sourcing
