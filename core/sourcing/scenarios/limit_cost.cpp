#include "core/sourcing/scenarios/limit_cost.h"

#include "core/domain/text.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/explain/probe.h"
#include "core/sourcing/scenarios/comparison.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

bool buyTheSame(const Award& left, const Award& right) {
    return left.found() && right.found() &&
           std::ranges::equal(left.unawarded, right.unawarded,
                              [](const Unawarded& one, const Unawarded& other) {
                                  return one.order == other.order && one.reason == other.reason;
                              });
}

std::string amountInWords(const LimitCost& cost) {
    const Money amount = *cost.amount;
    if (amount.isZero()) {
        return cost.proved ? "costs nothing" : "costs nothing that the search could find";
    }
    // A split can ease a capacity, and one preference can offset another.
    if (amount.isNegative()) {
        return cost.proved ? "saves " + formatMoney(-amount)
                           : "costs nothing that the search could find";
    }
    std::string text = fmt::format("costs {}{}", cost.proved ? "" : "about ", formatMoney(amount));
    if (cost.without.totalCost.isPositive()) {
        text +=
            fmt::format(" ({:.2f} %)", 100 * amount.toDouble() / cost.without.totalCost.toDouble());
    }
    return text + " and moves " + countOf(cost.ordersMoved, "order");
}

std::string costInWords(const Tender& tender, const Award& award, const LimitCost& cost) {
    const Award& without = cost.without;
    if (cost.amount) {
        return amountInWords(cost);
    }
    if (without.status == optimize::Status::Infeasible) {
        return "no award is possible without it" + std::string(award.found() ? "" : " either");
    }
    if (!without.found()) {
        return "no award was found without it";
    }
    if (!award.found()) {
        return "without it there is an award, for " + formatMoney(without.totalCost);
    }
    return fmt::format("without it the award covers {} for {}, against {} for {}",
                       countOf(coveredOrders(tender, without), "order"),
                       formatMoney(without.totalCost), coveredOrders(tender, award),
                       formatMoney(award.totalCost));
}

} // namespace

std::vector<LimitCost> costsOfLimits(const Tender& tender, const Award& award,
                                     const optimize::Settings& settings, const Watch& watch) {
    std::vector<LimitCost> costs;
    const std::size_t count = tender.scenario.limits.size();
    for (std::size_t index = 0; index < count && watch.proceed(index, count); ++index) {
        std::vector<Limit> others = tender.scenario.limits;
        others.erase(others.begin() + index);
        LimitCost cost{index, allocate(withLimits(tender, std::move(others)), settings,
                                       {.stop = watch.stop}, Obstacles::Skip)};
        if (cost.without.solution.cancelled) {
            break;
        }
        if (buyTheSame(award, cost.without)) {
            cost.amount = award.totalCost - cost.without.totalCost;
        }
        cost.proved = award.status == optimize::Status::Optimal &&
                      cost.without.status == optimize::Status::Optimal;
        cost.ordersMoved = movedOrders(award, cost.without).size();
        cost.summary = costInWords(tender, award, cost);
        costs.push_back(std::move(cost));
    }
    return costs;
}

} // namespace bidwright::sourcing
