#include "core/sourcing/scenarios/limit_cost.h"

#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/explain/conflict.h"
#include "core/sourcing/explain/probe.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/scenarios/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::sourcing {
namespace {

std::map<std::size_t, Quantity> coveredNeeds(const Award& award) {
    std::map<std::size_t, Quantity> needs;
    for (const AwardLine& line : award.lines) {
        needs[line.order] += line.needed;
    }
    return needs;
}

bool buyTheSame(const Award& left, const Award& right) {
    return left.found() && right.found() && coveredNeeds(left) == coveredNeeds(right);
}

/// Either award may be as far from its best as its gap says. Without a limit that only restricts,
/// the best is no dearer than with it, whatever the search has found.
void setAmount(LimitCost& cost, const Award& award, bool onlyRestricts) {
    const Award& without = cost.without;
    const auto possible = [&](Money amount) {
        return onlyRestricts ? std::max(amount, Money()) : amount;
    };
    const Money found = award.totalCost - without.totalCost;
    cost.amount = cost.proved ? found : possible(found);
    if (cost.proved) {
        cost.atLeast = cost.atMost = found;
    } else if (award.bound && without.bound) {
        cost.atLeast = possible(found - award.gap->amount);
        cost.atMost = possible(found + without.gap->amount);
    }
}

std::string boundsInWords(const LimitCost& cost) {
    if (!cost.atLeast) {
        return "the searches proved too little to say what it costs";
    }
    const std::string most = formatMoney(centsUp(*cost.atMost));
    const Money least = -centsUp(-*cost.atLeast);
    if (least.isPositive()) {
        return fmt::format("costs between {} and {}", formatMoney(least), most);
    }
    if (cost.atMost->isNegative()) {
        return fmt::format("saves between {} and {}", formatMoney(-centsUp(*cost.atMost)),
                           formatMoney(-least));
    }
    return fmt::format("costs at most {}, and may {}", most,
                       least.isZero() ? "cost nothing" : "save up to " + formatMoney(-least));
}

std::string amountInWords(const LimitCost& cost) {
    const Money amount = *cost.amount;
    if (!cost.proved) {
        return boundsInWords(cost);
    }
    if (amount.isZero()) {
        return "costs nothing";
    }
    // A split can ease a capacity, and one preference can offset another.
    if (amount.isNegative()) {
        return "saves " + formatMoney(-amount);
    }
    std::string text = "costs " + formatMoney(amount);
    if (cost.without.totalCost.isPositive()) {
        text += inUsersNotation(fmt::format(" ({:.2f} %)", 100 * amount.toDouble() /
                                                               cost.without.totalCost.toDouble()));
    }
    return text + " and moves " + countOf(cost.ordersMoved, "item");
}

std::string costInWords(const Tender& tender, const Tender& eased, const Award& award,
                        const LimitCost& cost) {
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
                       countOf(coveredOrders(eased, without), "item"),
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
        const Tender eased = withLimits(tender, std::move(others));
        LimitCost cost{index, allocate(eased, settings, {.stop = watch.stop}, Obstacles::Skip)};
        if (cost.without.solution.cancelled) {
            break;
        }
        cost.proved = award.status == optimize::Status::Optimal &&
                      cost.without.status == optimize::Status::Optimal;
        const Limit& limit = tender.scenario.limits[index];
        if (buyTheSame(award, cost.without) && !std::holds_alternative<SkipLot>(limit)) {
            setAmount(cost, award, effectOf(limit) == Effect::Restricts && award.bound);
        }
        cost.ordersMoved = movedOrders(award, cost.without).size();
        cost.summary = costInWords(tender, eased, award, cost);
        costs.push_back(std::move(cost));
    }
    return costs;
}

} // namespace bidwright::sourcing
