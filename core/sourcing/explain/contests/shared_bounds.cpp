#include "core/sourcing/explain/contests/shared_bounds.h"

#include "core/optimize/partial.h"

#include <algorithm>
#include <utility>

namespace bidwright::sourcing {

using optimize::forcing::kNever;

SharedBounds::SharedBounds(const Terms& terms, const Award& best, optimize::Meter& meter)
    : terms_(terms),
      toBeat_(best),
      parcelOf_(terms.project().orders.size(), optimize::kUnassigned),
      indexOf_(terms.project().suppliers.size()),
      discounts_(terms.project().suppliers.size()) {
    const bool mayCoverMore = best.partial && (limitsSpend(terms) || !toBeat_.isProved);
    if (mayCoverMore || best.solution.assignment.empty() || meter.interrupted()) {
        return;
    }
    formulation_ = formulateInMillionths(terms);
    optimize::Problem& problem = formulation_.problem;
    if (!problem.isWhole()) {
        return;
    }
    relaxesNothing_ = !limitsSpend(terms) && problem.ranges.empty() && problem.apart.empty() &&
                      problem.minWinners == 0;
    grantBestTerms();
    problem.ranges.clear();
    formulation_ = simplified(std::move(formulation_));
    for (int parcel = 0; parcel < problem.orderCount(); ++parcel) {
        for (const std::size_t order : formulation_.parcels[parcel].orders) {
            parcelOf_[order] = terms.shares(order).size() == 1 ? parcel : optimize::kUnassigned;
        }
    }
    optimize::Assignment assignment = best.solution.assignment;
    if (best.partial) {
        const optimize::Load loss = optimize::lossOf(problem, assignment);
        std::ranges::replace(assignment, optimize::kUnassigned, problem.supplierCount());
        problem = optimize::withStandIn(problem, loss);
    }
    costs_.emplace(problem, assignment, meter);
}

void SharedBounds::grantBestTerms() {
    optimize::Problem& problem = formulation_.problem;
    std::vector<optimize::Cost> reach(problem.suppliers.size());
    forEachPrice(problem,
                 [&](const optimize::Option& option) { reach[option.supplier] += option.spend; });
    std::vector<int> levels;
    for (int index = 0; index < problem.supplierCount(); ++index) {
        optimize::SupplierTerms& supplier = problem.suppliers[index];
        const int level = levels.emplace_back(supplier.levelAt(reach[index]));
        const std::size_t own = formulation_.suppliers[index];
        indexOf_[own] = index;
        discounts_[own] = terms_.levels(own)[level].discount;
        relaxesNothing_ = relaxesNothing_ && supplier.levels[level].from == 0;
        supplier.levels = {{0, supplier.levels[level].fee}};
    }
    forEachPrice(problem, [&](optimize::Option& option) {
        option = {option.supplier,
                  option.cost - problem.rebateOf(option, levels[option.supplier]).cost,
                  option.load};
    });
    problem.rebates.clear();
}

std::optional<SharedBounds::ForcedCost> SharedBounds::estimate(Contest& contest) const {
    const int parcel = parcelOf_[contest.result.order];
    if (!costs_ || parcel == optimize::kUnassigned || !contest.readmitted.empty()) {
        return std::nullopt;
    }
    ForcedCost cost = costs_->estimate(parcel, indexOf_[contest.result.supplier]);
    report(cost, contest);
    return cost;
}

void SharedBounds::refine(Contest& contest, ForcedCost& cost, optimize::Effort& effort) {
    const auto lineCost = [&](Money price) {
        return contest
            .lineAt(terms_, price, terms_.shares(contest.result.order).front(),
                    discounts_[contest.result.supplier])
            ->comparedCost;
    };
    const Money beyondAnyPrice =
        *toBeat_.found + lineCost(contest.result.bid.unitPrice) - lineCost(contest.lowest);
    costs_->refine(cost, beyondAnyPrice.micros() / formulation_.moneyStep.micros(), effort);
    report(cost, contest);
}

void SharedBounds::report(const ForcedCost& cost, Contest& contest) const {
    const auto priceAt = [&](optimize::Cost forced, std::optional<Money> target) {
        return forced == kNever || !target
                   ? std::nullopt
                   : contest.priceFor(terms_, *target - formulation_.money(forced),
                                      contest.result.bid.unitPrice,
                                      terms_.shares(contest.result.order).front(),
                                      discounts_[contest.result.supplier]);
    };
    contest.noteLossAbove(priceAt(cost.lower, toBeat_.found));
    if (relaxesNothing_) {
        const std::optional<Money> matches =
            cost.upper == cost.lower ? contest.result.atMost : priceAt(cost.upper, toBeat_.found);
        contest.noteWin(matches, toBeat_.isProved ? matches : priceAt(cost.upper, toBeat_.proved));
    }
}

std::vector<Placement> SharedBounds::placementsOf(const ForcedCost& cost) const {
    optimize::Assignment assignment = costs_->assignmentOf(cost);
    std::ranges::replace(assignment, static_cast<int>(formulation_.suppliers.size()),
                         optimize::kUnassigned);
    return formulation_.placements({.assignment = std::move(assignment)});
}

} // namespace bidwright::sourcing
