#pragma once

#include "core/sourcing/explain/price_to_win.h"
#include "core/sourcing/limits/terms.h"

#include <optional>
#include <vector>

namespace bidwright::sourcing {

/// The smallest step of a price.
inline constexpr Money kPriceStep = Decimal::fromMicros(1);

/// What an award with a losing bid in it must reach, in what is minimised.
struct CostToBeat {
    explicit CostToBeat(const Award& best);

    std::optional<Money> found;  ///< Of the best award that is known. Empty if there is none.
    std::optional<Money> proved; ///< No award that covers as much costs less.
    bool isProved = false;       ///< Nothing is better than what was found.
};

/// Some limit reads what is spent, so a price bears on which awards are allowed.
bool limitsSpend(const Terms& terms);

/// One losing bid, whose price is sought.
struct Contest {
    Contest(const Terms& terms, std::size_t order, std::size_t supplier);

    PriceToWin result;
    Money lowest; ///< The rules admit no lower price.
    /// For a bid that a ceiling on prices kept out: the supplier's accepted bids on the order, once
    /// this one is at the ceiling.
    std::vector<Bid> readmitted;

    /// The highest price at which an award with the bid is known to match CostToBeat::found. It is
    /// `result.atLeast` if that cost is proved.
    std::optional<Money> matching;
    std::optional<Money> stride; ///< How far below `result.atMost` to look next. Empty for all.
    bool hasBegun = false;
    bool isStuck = false; ///< More time would not settle it.

    bool isSettled() const { return isStuck || matching == result.atMost; }
    void noteWin(std::optional<Money> matches, std::optional<Money> wins);
    /// Every price above `price` loses, and all of them if it is empty.
    void noteLossAbove(std::optional<Money> price);

    /// The line at another price. Empty if the bid cannot cover the quantity.
    std::optional<AwardLine> lineAt(const Terms& terms, Money price, Quantity quantity,
                                    Percent discount = {}) const;
    /// The highest price from `lowest` to `result.atMost` at which the line compares at no more
    /// than `extra` above what it does at `price`.
    std::optional<Money> priceFor(const Terms& terms, Money extra, Money price, Quantity quantity,
                                  Percent discount) const;
};

/// In the sequence of pricesToWin().
std::vector<Contest> contestsOf(const Terms& terms, const Award& award);

} // namespace bidwright::sourcing
