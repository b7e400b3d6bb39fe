#include "core/sourcing/requote/feedback.h"

#include <algorithm>

namespace bidwright::sourcing {
namespace {

/// Rounded up to a tenth, so that it neither understates the gap nor spells out a rival's price.
Percent gapAbove(Money lowest, Money cost) {
    const Decimal gap = (cost - lowest) / Decimal(lowest) * 100_d;
    const Decimal tenths = gap.rounded(1);
    return tenths < gap || (tenths.isZero() && cost > lowest) ? tenths + 0.1_d : tenths;
}

/// The price to win only ties, and is often a rival's very price.
std::optional<Money> targetUnder(Money priceToWin, Money bid) {
    const Money target = roundedDown(priceToWin.percent(99_d), tickOf(bid));
    return target.isPositive() ? std::optional(target) : std::nullopt;
}

} // namespace

BidStandings::BidStandings(const Terms& terms, const Award& award, Feedback feedback,
                           const Watch& watch)
    : terms_(terms), feedback_(feedback), costs_(terms.project().orders.size()) {
    if (feedback == Feedback::Target) {
        pricesToWin_ = pricesToWin(terms.tender(), award, award.settings, watch);
    } else if (feedback != Feedback::None) {
        for (const std::size_t order : terms.tender().orders) {
            for (const Offer& offer : terms.tender().offers) {
                if (const std::optional<Purchase> purchase = purchaseFrom(offer.supplier, order)) {
                    costs_[order].push_back(purchase->cost);
                }
            }
            std::ranges::sort(costs_[order]);
        }
    }
}

void BidStandings::tell(AskedPrice& asked, std::size_t supplier, const Bid& bid) const {
    if (feedback_ == Feedback::Target) {
        const PriceToWin* toWin = findPriceToWin(pricesToWin_, bid.order, supplier);
        if (toWin != nullptr && toWin->atLeast && placeOf(toWin->bid) == placeOf(bid)) {
            asked.target = targetUnder(*toWin->atLeast, bid.unitPrice);
        }
        return;
    }
    const std::vector<Money>& costs = costs_[bid.order];
    const std::optional<Purchase> purchase =
        costs.empty() ? std::nullopt : purchaseFrom(supplier, bid.order);
    if (!purchase || placeOf(purchase->bid) != placeOf(bid)) {
        return;
    }
    if (feedback_ == Feedback::Rank) {
        asked.rank =
            1 + static_cast<int>(std::ranges::lower_bound(costs, purchase->cost) - costs.begin());
    } else if (costs.front().isPositive()) {
        asked.gap = gapAbove(costs.front(), purchase->cost);
    }
}

std::optional<Purchase> BidStandings::purchaseFrom(std::size_t supplier, std::size_t order) const {
    const Quote quote = terms_.accepted(order, supplier);
    if (quote.bids.empty() || terms_.barrier(order, supplier)) {
        return std::nullopt;
    }
    return terms_.pricer().purchase(quote, quote.order.need());
}

Money tickOf(Money price) {
    // A tick is at most a hundredth of the price.
    constexpr std::int64_t kFewestTicks = 100;
    std::int64_t tick = (0.01_d).micros();
    while (tick > 1 && (price.micros() % tick != 0 || price.micros() < kFewestTicks * tick)) {
        tick /= 10;
    }
    return Decimal::fromMicros(tick);
}

Money roundedDown(Money price, Money tick) {
    return Decimal::fromMicros(price.micros() - (price.micros() % tick.micros()));
}

} // namespace bidwright::sourcing
