#include "core/sourcing/explain/contests/contest.h"

#include "core/domain/verdicts.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <algorithm>
#include <utility>

namespace bidwright::sourcing {
namespace {

/// The highest price from `low` to `high` whose amount is at most `most`. The amount must not fall
/// as the price rises. It is linear but for rounding, so interpolation lands within a few steps.
template <typename AmountAt>
std::optional<Money> highestPriceWithin(Money low, Money high, Money most,
                                        const AmountAt& amountAt) {
    const Money atLow = amountAt(low);
    if (low > high || atLow > most) {
        return std::nullopt;
    }
    const Money atHigh = amountAt(high);
    if (atHigh <= most) {
        return high;
    }
    std::int64_t within = low.micros();
    std::int64_t beyond = high.micros();
    const double share = (most - atLow).toDouble() / (atHigh - atLow).toDouble();
    auto next = within + static_cast<std::int64_t>(share * static_cast<double>(beyond - within));
    for (std::int64_t jump = 1; beyond - within > 1; jump = std::min(2 * jump, beyond - within)) {
        next = std::clamp(next, within + 1, beyond - 1);
        const bool holds = amountAt(Decimal::fromMicros(next)) <= most;
        (holds ? within : beyond) = next;
        const std::int64_t step = std::min(jump, (beyond - within) / 2);
        next += holds ? step : -step;
    }
    return Decimal::fromMicros(within);
}

/// The purchase of the largest share or part that the quote can supply.
std::optional<Purchase> largestPurchase(const Terms& terms, std::size_t order, const Quote& quote) {
    for (const Quantity share : terms.shares(order)) {
        if (std::optional<Purchase> purchase = terms.pricer().purchase(quote, share)) {
            return purchase;
        }
    }
    const Quantity most = terms.pricer().mostCovered(quote, quote.order.need());
    return most.isPositive() ? terms.pricer().purchase(quote, most) : std::nullopt;
}

/// Narrows the contest's prices to those that the rules and the order's own ceiling admit.
void keepAdmittedPrices(const Terms& terms, const RuleSet& rules, Contest& contest) {
    PriceToWin& result = contest.result;
    const Quote quote = quoteOf(terms.project(), result.order, result.supplier);
    const auto highestNet = [&](Money most) {
        return highestPriceWithin({}, result.bid.unitPrice, most, [&](Money price) {
            Bid bid = result.bid;
            bid.unitPrice = price;
            return terms.pricer().netUnitPrice(quote, bid);
        });
    };
    if (quote.order.maxPrice) {
        contest.noteLossAbove(highestNet(*quote.order.maxPrice));
    }
    for (const Rule& rule : rules.rules) {
        if (rule.field.key != fields::kUnitPrice) {
            continue;
        }
        const Money limit = std::get<Decimal>(rule.value);
        if (const std::optional<Money> tooLow =
                rule.test != RuleTest::Max ? highestNet(limit - kPriceStep) : std::nullopt) {
            contest.lowest = std::max(contest.lowest, *tooLow + kPriceStep);
        }
        contest.noteLossAbove(rule.test != RuleTest::Min ? highestNet(limit) : result.atMost);
    }
}

/// Empty if the bid fails a rule even at the highest price that is admitted.
std::vector<Bid> readmittedBids(const Terms& terms, const RuleSet& rules,
                                const PriceToWin& result) {
    const std::span<const Bid> quoted =
        quoteOf(terms.project(), result.order, result.supplier).bids;
    std::vector<Bid> bids(quoted.begin(), quoted.end());
    Bid& lowered = *std::ranges::find(bids, result.bid);
    lowered.unitPrice = *result.atMost;
    Supplier alone = terms.project().suppliers[result.supplier];
    alone.bids = bids;
    alone.bundles = {};
    const SharedList<Bid> admitted =
        judgeEligibility(rules, terms.pricer(), alone, terms.project().orders.items(),
                         std::span(&result.order, 1))
            .bids;
    return std::ranges::count(admitted, lowered) > 0 ? admitted.items() : std::vector<Bid>();
}

} // namespace

CostToBeat::CostToBeat(const Award& best)
    : isProved(best.status == optimize::Status::Optimal ||
               best.status == optimize::Status::Infeasible) {
    if (!best.found()) {
        return;
    }
    found = netCostOf(best);
    // Without a proof, a partial award may cover fewer orders than the best does.
    if (isProved || (best.gap && !best.partial)) {
        proved = *found - (isProved ? Money() : best.gap->amount);
    }
}

bool limitsSpend(const Terms& terms) {
    return std::ranges::any_of(terms.limits(), [](const Limit& limit) {
        const auto* range = std::get_if<AwardRange>(&limit);
        return range != nullptr &&
               (range->measure == Measure::Spend || range->measure == Measure::Share);
    });
}

Contest::Contest(const Terms& terms, std::size_t order, std::size_t supplier)
    : result{order, supplier} {
    const Quote quoted = quoteOf(terms.project(), order, supplier);
    std::optional<Purchase> purchase =
        largestPurchase(terms, order, terms.accepted(order, supplier));
    const bool isAccepted = purchase.has_value();
    if (!isAccepted) {
        purchase = largestPurchase(terms, order, quoted);
    }
    result.bid = purchase ? purchase->bid : quoted.bids.front();
    if (!purchase || terms.barrier(order, supplier)) {
        return;
    }
    result.atMost = result.bid.unitPrice;
    const RuleSet& rules = ruleSetOf(terms.project(), terms.tender().scenario);
    keepAdmittedPrices(terms, rules, *this);
    if (!isAccepted && result.atMost) {
        readmitted = readmittedBids(terms, rules, result);
        noteLossAbove(readmitted.empty() ? std::nullopt : result.atMost);
    }
}

void Contest::noteWin(std::optional<Money> matches, std::optional<Money> wins) {
    matching = std::max(matching, matches);
    result.atLeast = std::max(result.atLeast, wins);
}

void Contest::noteLossAbove(std::optional<Money> price) {
    price = std::min(price, result.atMost);
    result.atMost = std::max(matching, price < std::optional(lowest) ? std::nullopt : price);
}

std::optional<AwardLine> Contest::lineAt(const Terms& terms, Money price, Quantity quantity,
                                         Percent discount) const {
    Bid bid = result.bid;
    bid.unitPrice = price;
    const Quote alone{terms.project().orders[result.order],
                      terms.project().suppliers[result.supplier],
                      {&bid, 1}};
    std::optional<Purchase> purchase = terms.pricer().purchase(alone, quantity);
    if (!purchase) {
        return std::nullopt;
    }
    AwardLine line = terms.lineFor({result.order, 0, result.supplier}, std::move(*purchase));
    if (discount.isPositive()) {
        terms.applyDiscount(line, discount);
    }
    return line;
}

std::optional<Money> Contest::priceFor(const Terms& terms, Money extra, Money price,
                                       Quantity quantity, Percent discount) const {
    const std::optional<AwardLine> line = lineAt(terms, price, quantity, discount);
    if (!line || !result.atMost) {
        return std::nullopt;
    }
    return highestPriceWithin(lowest, *result.atMost, line->comparedCost + extra, [&](Money other) {
        return lineAt(terms, other, quantity, discount)->comparedCost;
    });
}

std::vector<Contest> contestsOf(const Terms& terms, const Award& award) {
    std::vector<Contest> contests;
    for (const std::size_t order : terms.tender().orders) {
        const std::span<const AwardLine> lines = linesOf(award, order);
        for (const Offer& offer : terms.tender().offers) {
            const bool bids = !quoteOf(terms.project(), order, offer.supplier).bids.empty();
            if (bids && std::ranges::count(lines, offer.supplier, &AwardLine::supplier) == 0) {
                contests.emplace_back(terms, order, offer.supplier);
            }
        }
    }
    return contests;
}

} // namespace bidwright::sourcing
