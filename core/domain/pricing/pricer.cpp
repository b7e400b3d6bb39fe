#include "core/domain/pricing/pricer.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/wide.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {
namespace {

/// Compares a quantity in a bid's unit with one in the order's, with no rounding.
std::strong_ordering compareAcross(Quantity quoted, Ratio unit, Quantity wanted) {
    return Wide{quoted.micros()} * unit.numerator <=> Wide{wanted.micros()} * unit.denominator;
}

/// The least multiple of `pack` that is at least `dividend` / `divisor` millionths.
Quantity wholePacks(Wide dividend, std::int64_t divisor, Quantity pack) {
    const Wide step = Wide{divisor} * pack.micros();
    const Wide packs = std::min<Wide>((dividend + step - 1) / step, INT64_MAX);
    return pack.times({static_cast<std::int64_t>(packs), 1});
}

/// The price break at which `bid`, one of the quote's own, stops applying. Null for the last.
const Bid* nextBreak(const Quote& quote, const Bid& bid) {
    const Bid* next = &bid + 1;
    return next != quote.bids.data() + quote.bids.size() && next->terms->offer == bid.terms->offer
               ? next
               : nullptr;
}

template <typename Action>
auto blamingQuote(const Quote& quote, Action action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw InputError(fmt::format("the bid of {} on {}: {}", inQuotes(quote.supplier.name),
                                     inQuotes(quote.order.name), error.cause()));
    }
}

} // namespace

/// The least that one price break would sell to cover a need. More never costs less at one price.
struct Pricer::Fit {
    /// From the furthest from a sale to the nearest.
    enum class Obstacle { NextBreak, RuledOut, Stock, Surplus, None };

    Quantity needed;
    Ratio unit;
    std::optional<Quantity> quoted; ///< In the bid's unit. Empty for exactly the need.
    Obstacle obstacle = Obstacle::None;

    Quantity bought() const { return quoted ? Quantity(quoted->times(unit)) : needed; }
    std::strong_ordering against(Quantity other) const {
        return quoted ? *quoted <=> other : 0 <=> compareAcross(other, unit, needed);
    }
    /// What it comes to at `price` for `per` of the bid's units.
    Money at(Money price, Quantity per) const {
        const Ratio share =
            per == Decimal::fromMicros(Decimal::kScale) ? Ratio() : per.ratio().inverse();
        if (quoted) {
            return quoted->times(share, price);
        }
        return needed.times(unit.isOne() ? share : share * unit.inverse(), price);
    }
};

Quote quoteOf(const Project& project, std::size_t order, std::size_t supplier) {
    const Supplier& bidder = project.suppliers[supplier];
    return {project.orders[order], bidder, bidsOn(bidder.bids.items(), order)};
}

PurchaseRank rankOf(const Quote& quote, const Purchase& purchase) {
    return {purchase.capacityUse > quote.supplier.capacity.value_or(purchase.capacityUse),
            purchase.cost, purchase.quantity};
}

Pricer::Pricer(const Project& project)
    : currency_(project.currency),
      rates_(project.exchangeRates),
      units_(project.units),
      taxIsCost_(project.tax == TaxTreatment::Cost),
      maxSurplus_(project.maxSurplus) {}

std::optional<Purchase> Pricer::purchase(const Quote& quote, Quantity need) const {
    if (quote.bids.size() == 1) {
        return purchaseAt(quote, quote.bids.front(), need);
    }
    std::optional<Purchase> best;
    for (const Bid& bid : quote.bids) {
        std::optional<Purchase> candidate = purchaseAt(quote, bid, need);
        if (candidate && (!best || rankOf(quote, *candidate) < rankOf(quote, *best))) {
            best = std::move(candidate);
        }
    }
    return best;
}

bool Pricer::covers(const Quote& quote, Quantity need) const {
    return blamingQuote(quote, [&] {
        return std::ranges::any_of(quote.bids, [&](const Bid& bid) {
            return fit(quote, bid, need).obstacle == Fit::Obstacle::None;
        });
    });
}

std::optional<Purchase> Pricer::purchaseAt(const Quote& quote, const Bid& bid,
                                           Quantity need) const {
    return blamingQuote(quote, [&]() -> std::optional<Purchase> {
        const Fit found = fit(quote, bid, need);
        if (found.obstacle != Fit::Obstacle::None) {
            return std::nullopt;
        }
        return priced(quote, bid, found);
    });
}

std::string Pricer::whyNot(const Quote& quote, Quantity need) const {
    if (quote.bids.empty()) {
        return "it made no bid";
    }
    const auto fitOf = [&](const Bid& bid) {
        return blamingQuote(quote, [&] { return fit(quote, bid, need); });
    };
    const Bid& bid = *std::ranges::max_element(quote.bids, {}, [&](const Bid& one) {
        const Fit found = fitOf(one);
        return std::pair(found.obstacle, -found.bought());
    });
    const Fit nearest = fitOf(bid);
    if (nearest.obstacle == Fit::Obstacle::Stock) {
        const Quantity stock = bid.terms->available->times(nearest.unit);
        return fmt::format(
            "it has {} in stock{}", stock.isZero() ? "none" : "only " + formatNumber(stock),
            stock < need ? "" : ", and sells no fewer than " + formatNumber(nearest.bought()));
    }
    if (nearest.obstacle == Fit::Obstacle::Surplus) {
        return fmt::format("it sells no fewer than {}, and the surplus may be at most {} %",
                           formatNumber(nearest.bought()), formatNumber(*maxSurplus(quote.order)));
    }
    return "the offer is ruled out";
}

Quantity Pricer::mostCovered(const Quote& quote, Quantity most) const {
    return blamingQuote(quote, [&] {
        Quantity largest;
        for (const Bid& bid : quote.bids) {
            const Fit whole = fit(quote, bid, most);
            if (whole.obstacle == Fit::Obstacle::None) {
                return most;
            }
            // The most whole packs within the need, the stock and the price break.
            Wide units = Wide{most.micros()} * whole.unit.denominator / whole.unit.numerator;
            if (bid.terms->available) {
                units = std::min<Wide>(units, bid.terms->available->micros());
            }
            if (const Bid* next = nextBreak(quote, bid)) {
                units = std::min<Wide>(units, next->minQuantity.micros() - 1);
            }
            const Quantity single =
                Decimal::fromMicros(conversion(quote, bid).soldWhole ? Decimal::kScale : 1);
            units -= units % bid.terms->packSize.value_or(single).micros();
            const Quantity part = Decimal::fromMicros(
                static_cast<std::int64_t>(units * whole.unit.numerator / whole.unit.denominator));
            if (part > largest && fit(quote, bid, part).obstacle == Fit::Obstacle::None) {
                largest = part;
            }
        }
        return largest;
    });
}

Money Pricer::netUnitPrice(const Quote& quote, const Bid& bid) const {
    return blamingQuote(quote, [&] {
        if (bid.terms.isDefault()) {
            return rateOf(bid).convert(bid.unitPrice);
        }
        const Fit one{.needed = Decimal::whole(1), .unit = conversion(quote, bid).ratio};
        return priced(quote, bid, one).parts.grossSpend();
    });
}

Conversion Pricer::conversion(const Quote& quote, const Bid& bid) const {
    const UnitPair units{bid.terms->unit, quote.order.unit, quote.order.name, quote.supplier.name};
    if (const std::optional<Conversion> found = convertUnit(units, units_)) {
        return *found;
    }
    const UnitDoubt doubt = doubtAbout(units);
    throw InputError(fmt::format("{}: say how they relate, as in '1 {} = … {}'", doubt.cause,
                                 doubt.unit, doubt.of));
}

Pricer::Fit Pricer::fit(const Quote& quote, const Bid& bid, Quantity need) const {
    const BidTerms& terms = *bid.terms;
    const Conversion unit = terms.unit.empty() ? Conversion() : conversion(quote, bid);
    Fit found{.needed = need, .unit = unit.ratio};

    const Quantity least = std::max(bid.minQuantity, terms.minOrderQuantity);
    if (std::is_lt(found.against(least))) {
        found.quoted = least;
    }
    if (terms.packSize || unit.soldWhole) {
        const Quantity pack = terms.packSize.value_or(Decimal::whole(1));
        found.quoted = found.quoted ? wholePacks(least.micros(), 1, pack)
                                    : wholePacks(Wide{need.micros()} * unit.ratio.denominator,
                                                 unit.ratio.numerator, pack);
    }

    const Bid* next = nextBreak(quote, bid);
    const std::optional<Percent> surplus = maxSurplus(quote.order);
    if (next != nullptr && std::is_gteq(found.against(next->minQuantity))) {
        found.obstacle = Fit::Obstacle::NextBreak;
    } else if (terms.ruledOut) {
        found.obstacle = Fit::Obstacle::RuledOut;
    } else if (terms.available && std::is_gt(found.against(*terms.available))) {
        found.obstacle = Fit::Obstacle::Stock;
    } else if (found.quoted && surplus && found.bought() - need > need.percent(*surplus)) {
        found.obstacle = Fit::Obstacle::Surplus;
    }
    return found;
}

Purchase Pricer::priced(const Quote& quote, const Bid& bid, const Fit& fit) const {
    const BidTerms& terms = *bid.terms;
    Purchase purchase{.bid = bid,
                      .needed = fit.needed,
                      .quantity = fit.bought(),
                      .quotedQuantity = fit.quoted.value_or(fit.needed),
                      .leadTime = leadTimeOf(quote.supplier, bid),
                      .capacityUse = fit.bought(),
                      .listed = fit.at(bid.unitPrice, terms.pricePer),
                      .rate = rateOf(bid),
                      .taxIsCost = taxIsCost_};
    Money unitPrice = bid.unitPrice;
    if (!bid.terms.isDefault()) {
        const Quantity one = Decimal::whole(1);
        const Percent included = terms.taxIncluded ? terms.taxPercent : Percent();
        unitPrice = Fit{one, fit.unit}
                        .at(unitPrice, terms.pricePer)
                        .times(Ratio{100, 1} * (Decimal::whole(100) + included).ratio().inverse());
        purchase.quotedQuantity = fit.quoted.value_or(fit.needed.times(fit.unit.inverse()));
        purchase.own.freight = fit.at(terms.freightPerUnit, one);
    }
    purchase.unitPrice = purchase.rate.convert(unitPrice);
    if (const Quantity need = quote.order.need(); bid.capacityUse && need.isPositive()) {
        purchase.capacityUse = purchase.quantity.times(need.ratio().inverse(), *bid.capacityUse);
    }
    purchase.settle();
    return purchase;
}

Rate Pricer::rateOf(const Bid& bid) const {
    if (bid.currency.empty() || bid.currency == currency_) {
        return {};
    }
    const auto rate = rates_.find(bid.currency);
    if (rate == rates_.end()) {
        throw InputError(fmt::format("it is in {}, and there is no exchange rate from it to {}",
                                     bid.currency,
                                     currency_.empty() ? "the project's currency" : currency_));
    }
    return rate->second;
}

} // namespace bidwright
