#pragma once

#include "core/sourcing/explain/price_to_win.h"
#include "core/sourcing/limits/terms.h"

#include <vector>

namespace bidwright::sourcing {

/// Where each bid stands, as far as suppliers are to be told. The terms must outlive it.
class BidStandings {
public:
    BidStandings(const Terms& terms, const Award& award, Feedback feedback, const Watch& watch);

    /// Of a supplier's offers and price breaks for an order, only the one that would be bought
    /// gets feedback.
    void tell(AskedPrice& asked, std::size_t supplier, const Bid& bid) const;

private:
    std::optional<Purchase> purchaseFrom(std::size_t supplier, std::size_t order) const;

    const Terms& terms_;
    Feedback feedback_;
    std::vector<std::vector<Money>> costs_; ///< Of each order's whole need, ascending.
    std::vector<PriceToWin> pricesToWin_;
};

/// The last digit in which such a price is quoted: a cent, or less for a small or a finer price.
Money tickOf(Money price);
/// Down to a multiple of `tick`. The price is 0 or more.
Money roundedDown(Money price, Money tick);

} // namespace bidwright::sourcing
