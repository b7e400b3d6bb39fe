#include "core/sourcing/round.h"

#include "core/sourcing/allocation.h"
#include "core/sourcing/negotiation.h"

#include <algorithm>
#include <utility>

namespace bidwright::sourcing {
namespace {

const Scenario& contractedIn(const Project& project) {
    return project.scenarios.at(project.contractedScenario);
}

void reduceOrder(Project& project, std::size_t index, Quantity left) {
    const Quantity whole = project.orders[index].need();
    if (left >= whole) {
        return;
    }
    project.orders.edit([&](std::vector<Order>& orders) {
        orders[index].plan.reset();
        orders[index].quantity = left;
    });
    for (Supplier& supplier : project.suppliers) {
        const auto hasOwnUse = [&](const Bid& bid) {
            return bid.order == index && bid.capacityUse;
        };
        if (std::ranges::none_of(bidsOn(supplier.bids.items(), index), hasOwnUse)) {
            continue;
        }
        supplier.bids.edit([&](std::vector<Bid>& bids) {
            for (Bid& bid : bids) {
                if (hasOwnUse(bid)) {
                    bid.capacityUse = *bid.capacityUse * left / whole;
                }
            }
        });
    }
}

/// The project without all that has no bearing on who wins what.
Project awardInputs(const Project& source) {
    Project project = asAnnounced(source);
    Scenario scenario = contractedIn(project);
    RuleSet rules = ruleSetOf(project, scenario);
    rules = {.rules = rules.rules, .minScore = rules.minScore};
    for (Supplier& supplier : project.suppliers) {
        supplier.behaviour = {supplier.behaviour.conduct, supplier.behaviour.replyHours};
    }
    return {.currency = project.currency,
            .exchangeRates = project.exchangeRates,
            .orders = project.orders,
            .suppliers = std::move(project.suppliers),
            .ruleSets = {rules},
            .scenarios = {{.limits = scenario.limits}},
            .allowPartialAward = project.allowPartialAward,
            .announcement = project.announcement};
}

} // namespace

Round runRound(const Project& project, const optimize::Settings& settings,
               const optimize::Control& control) {
    Negotiation negotiation(asAnnounced(project), contractedIn(project));
    return negotiation.conclude(allocate(negotiation.tender(), settings, control));
}

Tender qualify(const Project& project, const Scenario& scenario) {
    return Negotiation(asAnnounced(project), scenario).tender();
}

Round replayRound(const Project& project, const Award& award) {
    return Negotiation(asAnnounced(project), contractedIn(project)).conclude(award);
}

Project asAnnounced(Project project) {
    const auto quantityLeft = std::exchange(project.announcement.quantityLeft, {});
    const auto capacityInUse = std::exchange(project.announcement.capacityInUse, {});
    if (project.announcement.onlyOrders.empty()) {
        return project;
    }
    const NameIndex orders(project.orders);
    for (const auto& [name, left] : quantityLeft) {
        if (const auto order = orders.find(name)) {
            reduceOrder(project, *order, left);
        }
    }
    for (Supplier& supplier : project.suppliers) {
        const auto used = capacityInUse.find(supplier.name);
        if (used != capacityInUse.end() && supplier.capacity) {
            supplier.capacity = std::max(*supplier.capacity - used->second, Quantity());
        }
    }
    return project;
}

bool sameAwardInputs(const Project& left, const Project& right) {
    const bool signedDifferently =
        !left.contracts.empty() && !right.contracts.empty() && left.contracts != right.contracts;
    return !signedDifferently && awardInputs(left) == awardInputs(right);
}

} // namespace bidwright::sourcing
