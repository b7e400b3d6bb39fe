#include "core/sourcing/round/round.h"

#include "core/domain/step_prices.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/limits/shares.h"
#include "core/sourcing/pricing/quality.h"
#include "core/sourcing/round/negotiation.h"
#include "core/sourcing/round/tax_question.h"

#include <algorithm>
#include <map>
#include <utility>

namespace bidwright::sourcing {
namespace {

const Scenario& contractedIn(const Project& project) {
    return project.scenarios.at(project.contractedScenario);
}

/// The amounts by the index of what they name. A name that nothing bears is dropped.
std::map<std::size_t, Quantity> byIndex(const std::map<std::string, Quantity>& amounts,
                                        const NameIndex& names) {
    std::map<std::size_t, Quantity> indexed;
    for (const auto& [name, amount] : amounts) {
        if (const std::optional<std::size_t> index = names.find(name)) {
            indexed[*index] += amount;
        }
    }
    return indexed;
}

/// Cuts orders down to what is left of them, and with them the capacity that their bids use.
void reduceOrders(Project& project, std::map<std::size_t, Quantity> left) {
    std::erase_if(left, [&](const auto& entry) {
        return entry.second >= project.orders[entry.first].need();
    });
    if (left.empty()) {
        return;
    }
    const auto shrinks = [&](const Bid& bid) {
        return bid.capacityUse && left.contains(bid.order);
    };
    for (Supplier& supplier : project.suppliers) {
        if (std::ranges::none_of(supplier.bids, shrinks)) {
            continue;
        }
        supplier.bids.edit([&](std::vector<Bid>& bids) {
            for (Bid& bid : bids) {
                if (shrinks(bid)) {
                    bid.capacityUse = proRata(*bid.capacityUse, left[bid.order],
                                              project.orders[bid.order].need());
                }
            }
        });
    }
    project.orders.edit([&](std::vector<Order>& orders) {
        for (const auto& [order, quantity] : left) {
            orders[order].plan.reset();
            orders[order].quantity = quantity;
        }
    });
}

/// The project without all that has no bearing on who wins what.
Project awardInputs(const Project& source) {
    Project project = asAnnounced(source);
    Scenario scenario = contractedIn(project);
    RuleSet rules = ruleSetOf(project, scenario);
    rules = {.rules = rules.rules, .minScore = rules.minScore, .weights = rules.weights};
    for (Supplier& supplier : project.suppliers) {
        supplier.behaviour = {supplier.behaviour.conduct, supplier.behaviour.replyHours};
        supplier.program = AgentProgram{.conduct = supplier.program->conduct};
    }
    return {.currency = project.currency,
            .exchangeRates = project.exchangeRates,
            .orders = project.orders,
            .suppliers = std::move(project.suppliers),
            .ruleSets = {rules},
            .scenarios = {{.limits = scenario.limits}},
            .allowPartialAward = project.allowPartialAward,
            .announcement = project.announcement,
            .pastRounds = project.pastRounds,
            .units = project.units,
            .tax = project.tax,
            .maxSurplus = project.maxSurplus,
            .catalogue = project.catalogue};
}

} // namespace

Round runRound(const Project& project, const optimize::Settings& settings,
               const optimize::Control& control) {
    return runRound(project, settings, control, {});
}

Round runRound(const Project& project, const optimize::Settings& settings,
               const optimize::Control& control, const Programs& programs) {
    Negotiation negotiation(asAnnounced(project), contractedIn(project), programs, control.stop);
    Award award = allocate(negotiation.tender(), settings, control);
    askAboutTax(negotiation.tender(), award, control.stop);
    return negotiation.conclude(std::move(award));
}

Tender qualify(const Project& project, const Scenario& scenario) {
    return Negotiation(asAnnounced(project), scenario).tender();
}

Round replayRound(const Project& project, const Award& award) {
    Negotiation negotiation(asAnnounced(project), contractedIn(project));
    return negotiation.conclude(withPresentDoubts(negotiation.tender(), award));
}

Project asAnnounced(Project project) {
    project = withSimulatedPrices(std::move(project));
    const auto quantityLeft = std::exchange(project.announcement.quantityLeft, {});
    const auto capacityInUse = std::exchange(project.announcement.capacityInUse, {});
    if (project.announcement.onlyOrders.empty()) {
        return project;
    }
    reduceOrders(project, byIndex(quantityLeft, NameIndex(project.orders)));
    for (const auto& [supplier, used] : byIndex(capacityInUse, NameIndex(project.suppliers))) {
        if (std::optional<Quantity>& capacity = project.suppliers[supplier].capacity) {
            capacity = std::max(*capacity - used, Quantity());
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
