#include "core/sourcing/explain/contests/price_interval.h"

#include "core/optimize/model/conditions.h"
#include "core/optimize/partial.h"
#include "core/optimize/solve.h"

#include <algorithm>
#include <utility>

namespace bidwright::sourcing {
namespace {

using optimize::Cost;
using optimize::Option;
using optimize::Problem;

/// Millionths by which the roundings in one line may add to a change of its spend.
constexpr Cost kRoundingsOfSpend = 4;

/// Where a supplier's bid on an order is in a problem.
struct BidPlace {
    int supplier = 0;
    std::vector<int> parcels; ///< Several for a split order.

    BidPlace(const Formulation& formulation, const IntervalQuestion& question)
        : supplier(static_cast<int>(std::ranges::find(formulation.suppliers, question.supplier) -
                                    formulation.suppliers.begin())) {
        for (int parcel = 0; parcel < formulation.problem.orderCount(); ++parcel) {
            if (std::ranges::count(formulation.parcels[parcel].orders, question.order) > 0) {
                parcels.push_back(parcel);
            }
        }
    }

    /// An award with the bid in it pays exactly one of these.
    std::vector<Option*> pricesIn(Problem& problem) const {
        std::vector<Option*> prices;
        for (const int parcel : parcels) {
            for (Option& option : problem.options[parcel]) {
                prices.push_back(&option);
            }
        }
        for (optimize::Division& division : problem.divisions) {
            if (division.order == parcels.front()) {
                for (optimize::Piece& piece : division.pieces) {
                    prices.push_back(&piece.base);
                }
            }
        }
        std::erase_if(prices, [&](const Option* price) { return price->supplier != supplier; });
        return prices;
    }
};

void removeRivals(Formulation& formulation, int parcel, int supplier) {
    Problem& problem = formulation.problem;
    std::erase_if(problem.options[parcel],
                  [&](const Option& option) { return option.supplier != supplier; });
    for (std::ptrdiff_t bundle = std::ssize(problem.bundles) - 1; bundle >= 0; --bundle) {
        if (std::ranges::binary_search(problem.bundles[bundle].orders, parcel)) {
            problem.bundles.erase(problem.bundles.begin() + bundle);
            formulation.bundles.erase(formulation.bundles.begin() + bundle);
        }
    }
}

/// No award that covers these orders spends less.
Cost leastSpendOf(Problem problem) {
    forEachPrice(problem, [](Option& price) { price.cost = price.spend; });
    for (optimize::Rebate& rebate : problem.rebates) {
        rebate.cost = rebate.spend;
    }
    for (optimize::Division& division : problem.divisions) {
        division.cost = 0;
    }
    return optimize::leastConceivableCost(problem);
}

/// More spend with the supplier helps to meet its own minimums, and the others' largest shares.
void widenRanges(Problem& problem, int supplier, Cost moreSpend, Cost leastSpend) {
    const auto moreShare = static_cast<std::int64_t>(
        moreSpend < leastSpend ? optimize::Wide{moreSpend} * optimize::kWholeShare / leastSpend + 1
                               : optimize::kWholeShare);
    for (optimize::Range& range : problem.ranges) {
        const bool isShare = range.measure == optimize::Measure::Share;
        const bool isOwn = std::ranges::count(range.suppliers, supplier) > 0;
        if (range.min && isOwn && (isShare || range.measure == optimize::Measure::Spend)) {
            range.min = std::max<std::int64_t>(*range.min - (isShare ? moreShare : moreSpend), 0);
        }
        if (range.max && !isOwn && isShare) {
            range.max = std::min(*range.max + moreShare, optimize::kWholeShare);
        }
    }
}

/// Raises what thresholds count, and leaves the spend after rebates as it is.
void countTowardsThresholds(Problem& problem, Option& price, Cost moreSpend) {
    std::vector<optimize::Rebate> rebates;
    for (int level = 0; level < problem.suppliers[price.supplier].levelCount(); ++level) {
        rebates.emplace_back(problem.rebateOf(price, level)).spend += moreSpend;
    }
    price.spend += moreSpend;
    price.rebates = problem.addRebates(rebates);
}

void easeForHigherPrices(Problem& problem, const BidPlace& place, const IntervalQuestion& question,
                         bool isForced) {
    const Cost moreSpend = question.moreSpend.micros();
    if (!problem.ranges.empty()) {
        Cost leastSpend = question.loss ? 0 : leastSpendOf(problem);
        if (const int top = problem.suppliers[place.supplier].levelCount() - 1; isForced) {
            const Option& own = problem.options[place.parcels.front()].front();
            leastSpend = std::max(leastSpend, own.spend - problem.rebateOf(own, top).spend);
        }
        widenRanges(problem, place.supplier, moreSpend + kRoundingsOfSpend, leastSpend);
    }
    if (question.reachesThresholds && problem.suppliers[place.supplier].levels.back().from > 0) {
        for (Option* price : place.pricesIn(problem)) {
            countTowardsThresholds(problem, *price, moreSpend);
        }
    }
}

} // namespace

IntervalAnswer answer(Formulation formulation, const IntervalQuestion& question,
                      const optimize::Settings& settings, const std::stop_token& stop) {
    Problem& problem = formulation.problem;
    const BidPlace place(formulation, question);
    if (place.parcels.empty() || place.pricesIn(problem).empty()) {
        return {.isProved = true};
    }
    const int parcel = place.parcels.front();
    const bool isForced = place.parcels.size() == 1 && problem.divisionOf(parcel) == nullptr;
    Money aside; // What the problem's costs lack.
    if (isForced) {
        removeRivals(formulation, parcel, place.supplier);
        aside = Decimal::fromMicros(std::exchange(problem.options[parcel].front().cost, 0));
    }
    if (question.moreSpend.isPositive()) {
        easeForHigherPrices(problem, place, question, isForced);
    }
    formulation = simplified(std::move(formulation));
    if (question.loss) {
        problem = optimize::withStandIn(problem, *question.loss);
        problem.options[parcel].resize(isForced ? 1 : problem.options[parcel].size());
    }
    // A share or a part cannot be forced, so it gets a bonus that no award without it can make up.
    if (!isForced && question.cost) {
        const Cost bonus = std::max<Cost>(question.cost->micros() / formulation.moneyStep.micros() -
                                              optimize::leastConceivableCost(problem),
                                          0) +
                           2 * formulation.rounding.micros() + 1;
        for (Option* price : place.pricesIn(problem)) {
            price->cost -= bonus;
        }
        aside = formulation.money(bonus);
    }

    optimize::Solution solution = optimize::solve(problem, settings, {.stop = stop});
    if (solution.status == optimize::Status::Infeasible) {
        return {.isProved = true};
    }
    std::ranges::replace(solution.assignment, static_cast<int>(formulation.suppliers.size()),
                         optimize::kUnassigned);
    return {solution.status == optimize::Status::Optimal,
            formulation.money(*solution.bound) + aside,
            solution.found() ? formulation.placements(solution) : std::vector<Placement>()};
}

} // namespace bidwright::sourcing
