#pragma once

#include "core/optimize/run.h"
#include "core/sourcing/explain/contests/contest.h"
#include "core/sourcing/explain/contests/price_interval.h"

#include <optional>
#include <span>
#include <vector>

namespace bidwright::sourcing {

/// Seeks one bid's price to win under any terms and limits. A lower price can lose a discount or
/// break a minimum, so the prices that win need not be one range, and bisection would miss some.
/// It rules out intervals from the top, while each award that it meets raises the price that is
/// known to win, until the two meet.
class PriceSearch {
public:
    /// `best` is the tender's award, and must outlive it.
    PriceSearch(Tender tender, const Award& best, Contest& contest);
    PriceSearch(const PriceSearch&) = delete;
    PriceSearch& operator=(const PriceSearch&) = delete;

    /// Tries an award that covers as much as the best.
    void offer(std::span<const Placement> placements) { offer(placements, contest_.lowest, false); }
    /// Tries the best award with the bid in the place of each line of its order.
    void offerReplacements();
    /// Goes on until the contest is settled, or the run is interrupted.
    void narrow(const optimize::Run& run);

private:
    void setPrice(Money price);
    std::optional<Award> awardAt(std::span<const Placement> placements, Money price);
    std::optional<Money> priceSaving(const Award& award, Money price, Money amount) const;
    std::optional<Money> highestPrice(std::span<const Placement> placements,
                                      std::optional<Money> cost, Money likely);
    void offer(std::span<const Placement> placements, Money likely, bool winsAtAnyCost);

    Money spendBetween(Money low, Money high) const;
    bool spansTwoThresholds(Money spend) const;
    std::vector<IntervalQuestion> questionsFor(const Formulation& formulation, Money spend) const;
    std::optional<Money> highestLeftOpen(Money low, Money slack) const;
    /// False if a search ended without a proof.
    bool examine(Money low, const optimize::Run& run);

    Tender tender_; ///< With the price that is being tried.
    Terms terms_;
    const Award& best_;
    CostToBeat toBeat_;
    Contest& contest_;
    /// A better discount can then break a limit, so it is not enough to try the best in reach.
    bool discountCanHarm_;
};

} // namespace bidwright::sourcing
