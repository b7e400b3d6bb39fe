#pragma once

#include "core/domain/pricing/purchase.h"
#include "core/domain/project.h"
#include "core/optimize/model/solution.h"

#include <optional>
#include <string>
#include <vector>

// Orders and suppliers are indices into the project; amounts are in its currency.
namespace bidwright::sourcing {

/// One order, one share of a split order or one part of a divided one, given to one supplier.
struct AwardLine : Purchase {
    std::size_t order = 0;
    std::size_t supplier = 0;
    std::size_t share = 0; ///< Which share or part, from the largest.
    Money comparedCost;    ///< With preferences and switching costs.
    std::string bundle;    ///< The one whose price it has a part of.
};

struct Unawarded {
    std::size_t order = 0;
    std::string reason;
};

struct Winner {
    std::size_t supplier = 0;
    std::size_t lineCount = 0;
    Quantity quantity;
    CostParts parts; ///< Of its lines together.
    Money spend;     ///< The goods, after discounts.
    Money fixedCost;
    Money shipping;
    Money cost; ///< Its lines, the fixed cost and the shipping.
    Quantity capacityUse;
    std::size_t lotCount = 0; ///< Of lots that are awarded whole.
    double share = 0;         ///< Of all spend, 0 to 1.

    Money fees() const { return fixedCost + shipping; }
};

/// How much less the award costs than a baseline, over the orders that the baseline covers.
struct Saving {
    Money baseline;
    Money amount;
    std::size_t orderCount = 0;
    std::optional<std::size_t> supplier; ///< For the best single supplier.
};

/// How far an award may be from the best possible, in what was minimised.
struct Gap {
    Money amount;
    std::optional<double> percent; ///< Of the bound. Empty when that is not above zero.
};

/// Looser limits, under which an award was found.
struct Relaxation {
    std::string text;          ///< What to change, in the user's words.
    std::vector<Limit> limits; ///< All of the scenario's limits after the change.
};

struct Award {
    optimize::Status status = optimize::Status::Unknown;
    std::vector<AwardLine> lines; ///< By order.
    std::vector<Unawarded> unawarded;
    std::vector<Winner> winners; ///< Largest spend first.

    Money totalCost;             ///< Real money: the lines, fixed costs and shipping.
    Money comparedCost;          ///< What was minimised. It equals totalCost without preferences.
    std::optional<Money> income; ///< Sales less totalCost, when every order has a selling price.
    /// Valid for objective(): no award within the limits is better. Empty under preferences, when
    /// `status` and `gap` speak of comparedCost and an award of lower real cost may exist.
    std::optional<Money> bound;
    std::optional<Gap> gap;
    /// "proved the best possible", or "at most 0.02 % (14.20) above the best possible".
    std::string quality;

    std::optional<Saving> againstLastPrice;
    std::optional<Saving> againstEstimate;
    std::optional<Saving> againstSingleSupplier;

    bool partial = false;  ///< Orders that had bids were left out so that the rest would fit.
    bool asSigned = false; ///< It is Project::contracts, and nothing was searched.
    /// Why there is no full award, in the user's words, and what would allow one.
    std::vector<std::string> obstacles;
    std::vector<std::string> remedies;
    std::vector<std::size_t> conflict;   ///< The scenario's limits that cannot hold together.
    std::vector<Relaxation> relaxations; ///< Those of the remedies that only change limits.
    std::vector<std::string> warnings;
    /// Thresholds that a winner is close to: "another 12.40 with Alder would save 15.00 of
    /// shipping".
    std::vector<std::string> tips;
    std::vector<std::string> doubts; ///< Of the import, where they bear on this award.
    /// What has changed since the project's contracts were signed, if they no longer hold.
    std::vector<std::string> lapses;

    optimize::Settings settings; ///< What is needed to repeat it.
    optimize::Solution solution; ///< The run behind it: method, time and history.

    /// The orders that a partial award was found to cover, where that is among the remedies.
    std::size_t partialCoverage = 0;

    bool found() const {
        return status == optimize::Status::Optimal || status == optimize::Status::Feasible;
    }
    Money objective() const { return income.value_or(totalCost); }
};

} // namespace bidwright::sourcing
