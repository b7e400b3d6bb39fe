#pragma once

#include "core/domain/pricing/purchase.h"
#include "core/domain/project.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright {

/// One supplier's offers for one order.
struct Quote {
    const Order& order;
    const Supplier& supplier;
    std::span<const Bid> bids; ///< Those on this order, or those of one offer.
};

/// All that the project holds of the supplier for the order.
Quote quoteOf(const Project& project, std::size_t order, std::size_t supplier);

/// Of two purchases for one need, the lower is taken.
struct PurchaseRank {
    bool exceedsCapacity = false;
    Money cost;
    Quantity quantity;

    auto operator<=>(const PurchaseRank&) const = default;
};

PurchaseRank rankOf(const Quote& quote, const Purchase& purchase);

/// The one place where bids are priced. It keeps what makes them comparable: the rates, the units,
/// the treatment of tax and the largest surplus. A missing rate, a unit that does not convert and
/// an amount out of range throw InputError, naming the supplier and the order.
class Pricer {
public:
    Pricer() = default;
    explicit Pricer(const Project& project);

    /// What covers the need at the least cost, and the smaller of two that cost the same. Empty if
    /// nothing does. It exceeds the supplier's capacity only if every such purchase would.
    std::optional<Purchase> purchase(const Quote& quote, Quantity need) const;
    /// Whether there is a purchase, without pricing it.
    bool covers(const Quote& quote, Quantity need) const;
    /// Why there is none: "it has only 300 in stock".
    std::string whyNot(const Quote& quote, Quantity need) const;

    /// What the price break `bid` of the quote would sell for the need, if anything.
    std::optional<Purchase> purchaseAt(const Quote& quote, const Bid& bid, Quantity need) const;
    /// The largest need, up to `most`, that the quote covers.
    Quantity mostCovered(const Quote& quote, Quantity most) const;

    /// What rules on the price test: one of the order's units, in the project's currency, after
    /// the line's discounts and without tax.
    Money netUnitPrice(const Quote& quote, const Bid& bid) const;

    /// From the bid's unit to the order's.
    Conversion conversion(const Quote& quote, const Bid& bid) const;
    std::optional<Percent> maxSurplus(const Order& order) const {
        return order.maxSurplus ? order.maxSurplus : maxSurplus_;
    }

private:
    struct Fit;

    Fit fit(const Quote& quote, const Bid& bid, Quantity need) const;
    Purchase priced(const Quote& quote, const Bid& bid, const Fit& fit) const;
    Rate rateOf(const Bid& bid) const;

    std::string currency_;
    std::map<std::string, Rate> rates_;
    std::vector<UnitDefinition> units_;
    bool taxIsCost_ = false;
    std::optional<Percent> maxSurplus_;
};

} // namespace bidwright
