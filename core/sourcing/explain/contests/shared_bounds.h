#pragma once

#include "core/optimize/forcing/forced_costs.h"
#include "core/sourcing/explain/contests/contest.h"
#include "core/sourcing/limits/formulation.h"

#include <optional>
#include <vector>

namespace bidwright::sourcing {

/// One problem, built once, that bounds the prices to win of all bids on whole orders and lots. It
/// keeps the capacities, the fees and the most winners, and grants each supplier the best terms
/// that it can reach. No price then bears on which awards are allowed, so one forced cost gives the
/// price in closed form. Where that relaxes nothing, it is the answer.
class SharedBounds {
public:
    using ForcedCost = optimize::forcing::ForcedCost;

    SharedBounds(const Terms& terms, const Award& best, optimize::Meter& meter);

    bool relaxesNothing() const { return relaxesNothing_; }

    /// Empty for a contest that it does not bound.
    std::optional<ForcedCost> estimate(Contest& contest) const;
    void refine(Contest& contest, ForcedCost& cost, optimize::Effort& effort);
    /// The best award with the bid that was found, which may break what was relaxed.
    std::vector<Placement> placementsOf(const ForcedCost& cost) const;

private:
    void grantBestTerms();
    void report(const ForcedCost& cost, Contest& contest) const;

    const Terms& terms_;
    CostToBeat toBeat_;
    Formulation formulation_;
    bool relaxesNothing_ = false;
    std::vector<int> parcelOf_;      ///< For each of the project's orders, unless it is split.
    std::vector<int> indexOf_;       ///< For each of its suppliers, as is
    std::vector<Percent> discounts_; ///< the discount that was granted.
    std::optional<optimize::forcing::ForcedCosts> costs_;
};

} // namespace bidwright::sourcing
