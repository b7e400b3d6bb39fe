#pragma once

#include "core/domain/bid.h"

#include <optional>
#include <string>
#include <vector>

// What a project keeps of asking for better prices. Records hold names, because orders and
// suppliers are edited between steps. step_prices.h applies them.
namespace bidwright {

/// What suppliers are told about where their bids stand.
enum class Feedback { None, Rank, Gap, Target };

/// One price that a supplier is asked to better: its bid as it stood, what it is told, and its
/// answer. All of it is known to that supplier. Prices are as the bid quotes them.
struct AskedPrice {
    std::string name;   ///< Of the order, or of the bundle.
    std::string sentAs; ///< The name on the form, if it has been changed since.
    bool isBundle = false;
    Quantity need;
    Quantity minQuantity;
    std::optional<Days> leadTime;
    std::string currency;
    SharedValue<BidTerms> terms;
    Money price;

    std::optional<int> rank;    ///< 1 for the lowest cost. Equal costs share a rank.
    std::optional<Percent> gap; ///< How far its cost is above the lowest.
    std::optional<Money> target;

    std::optional<Money> newPrice; ///< Empty while the price stays.

    bool operator==(const AskedPrice&) const = default;
};

/// One supplier's part in a step.
struct Requote {
    std::string supplier;
    std::string sentAs;    ///< The name on the form, if it has been changed since.
    std::string reference; ///< Printed on its form, and made only of what else is there.
    bool answered = false;
    SharedList<AskedPrice> prices;

    bool operator==(const Requote&) const = default;
};

struct AwardTotal {
    Money cost;
    int orderCount = 0; ///< Totals for different numbers of orders do not compare.

    bool operator==(const AwardTotal&) const = default;
};

/// One call for better prices. The last real one takes answers until the next is made.
struct BiddingStep {
    Feedback feedback = Feedback::None;
    /// Its prices are never written into the project's bids: only a round sees them. No real step
    /// follows a simulated one.
    bool simulated = false;
    /// The award without the step's answers and with them. Empty where there is no award, and
    /// `after` also until someone answers.
    std::optional<AwardTotal> before;
    std::optional<AwardTotal> after;
    std::vector<Requote> requotes;

    bool operator==(const BiddingStep&) const = default;
};

/// How a simulated supplier answers a call for better prices.
enum class Strategy { Holds, Concedes, Undercuts, Gambles, GoesLowest };

/// What is empty is drawn from the seed. Nobody else in a competition learns of either.
struct Bargaining {
    std::optional<Strategy> strategy;
    std::optional<Percent> largestCut; ///< Its lowest prices are this far below its real ones.

    bool operator==(const Bargaining&) const = default;
};

} // namespace bidwright
