#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/scenarios/watch.h"
#include "core/sourcing/tender.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// The highest price, up to the one that was bid, at which a losing bid is in a best award, with
/// all else unchanged. Prices are as the supplier quotes them: in place of `bid.unitPrice`.
struct PriceToWin {
    enum class Kind {
        Exact,
        AtLeast, ///< It wins at this price, and perhaps at a higher one.
        AtMost,  ///< It loses above this price, and perhaps at it too.
        None,    ///< No price wins, not even zero.
    };

    std::size_t order = 0;
    std::size_t supplier = 0;
    Bid bid; ///< The offer and the price break that would be bought. The others keep their prices.
    std::optional<Money> atLeast; ///< A price that is proved to win.
    std::optional<Money> atMost;  ///< No higher price wins. Empty if none does.

    bool isExact() const { return atLeast == atMost; }
    Kind kind() const;
    /// The price that kind() speaks of.
    std::optional<Money> price() const { return atLeast ? atLeast : atMost; }
    /// How far price() is below the bid, from 0 to 1.
    std::optional<double> cut() const;
};

/// One for each order that an accepted supplier bid on and won no part of, by order and then by
/// supplier. It does the closest contests first, and leaves bounds for the rest when it is stopped
/// or its time is spent: the settings' limit, or else some seconds. Empty if there is no award.
/// Throws InputError.
std::vector<PriceToWin> pricesToWin(const Tender& tender, const Award& award,
                                    const optimize::Settings& settings, const Watch& watch = {});

/// Null if the supplier has no losing bid on the order.
const PriceToWin* findPriceToWin(std::span<const PriceToWin> prices, std::size_t order,
                                 std::size_t supplier);

/// The smallest cuts first, then the bids that are not known to win at any price.
std::vector<const PriceToWin*> closestFirst(std::span<const PriceToWin> prices);

/// "4.25", "4.10 to 4.25", "at most 4.25" or "no price wins".
std::string describe(const PriceToWin& price);

} // namespace bidwright::sourcing
