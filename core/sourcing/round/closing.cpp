#include "core/sourcing/round/closing.h"

#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/sourcing/pricing/savings.h"
#include "core/sourcing/requote/steps.h"
#include "core/sourcing/round/signing.h"

#include <map>
#include <set>
#include <utility>

namespace bidwright::sourcing {
namespace {

/// For each of the round's contracts, whether it failed or was cancelled.
std::vector<bool> brokenContracts(const Round& round) {
    std::set<std::pair<std::string_view, std::string_view>> failures;
    for (const Delivery& delivery : round.deliveries) {
        if (delivery.failed) {
            failures.emplace(delivery.order, delivery.supplier);
        }
    }
    std::vector<bool> broken;
    for (std::size_t index = 0; index < round.contracts.size(); ++index) {
        const Contract& contract = round.contracts[index];
        broken.push_back(round.outcomes[round.award.lines[index].supplier].cancelled ||
                         failures.contains({contract.order, contract.supplier}));
    }
    return broken;
}

void rememberPurchases(Project& project, const Round& round) {
    std::vector<bool> stands = brokenContracts(round);
    stands.flip();
    // Of a split order, the largest share that stands names the incumbent, and it comes first.
    std::map<std::size_t, std::string> incumbents;
    for (std::size_t index = 0; index < stands.size(); ++index) {
        if (stands[index]) {
            incumbents.emplace(round.award.lines[index].order, round.contracts[index].supplier);
        }
    }
    const NameIndex names(project.orders);
    project.orders.edit([&](std::vector<Order>& orders) {
        for (const Outlay& outlay : outlaysOf(round.award, stands)) {
            if (const auto order = names.find(round.project().orders[outlay.order].name)) {
                orders[*order].incumbent = incumbents.at(outlay.order);
                orders[*order].lastPrice = outlay.unitCost();
            }
        }
    });
}

/// A second chance is not trust.
Standing standingAfter(const Judgement& judgement) {
    if (!judgement.invitedAgain()) {
        return Standing::Rejected;
    }
    return judgement.continues ? Standing::Trusted : Standing::New;
}

} // namespace

std::vector<std::string> undeliveredOrders(const Round& round) {
    std::set<std::size_t> orders;
    const std::vector<bool> broken = brokenContracts(round);
    for (std::size_t index = 0; index < broken.size(); ++index) {
        if (broken[index]) {
            orders.insert(round.award.lines[index].order);
        }
    }
    if (round.project().announcement.audience == Audience::DirectContract &&
        round.tender.offers.empty()) {
        orders.insert(round.tender.orders.begin(), round.tender.orders.end());
    }
    std::vector<std::string> names;
    names.reserve(orders.size());
    for (const std::size_t order : orders) {
        names.push_back(round.project().orders[order].name);
    }
    return names;
}

std::vector<Judgement> finalJudgements(const Round& round, std::span<const std::string> overruled) {
    std::vector<Judgement> judgements;
    NameIndex judged;
    for (const agents::Outcome& outcome : round.outcomes) {
        if (outcome.cooperation) {
            judged.add(outcome.supplier, judgements.size());
            judgements.push_back(*outcome.cooperation);
        }
    }
    for (const std::string& name : overruled) {
        const std::optional<std::size_t> index = judged.find(name);
        if (!index) {
            throw InputError(inQuotes(name) +
                             " has no delivery in this round, so there is no verdict to overrule");
        }
        judgements[*index].overruled = true;
    }
    return judgements;
}

void closeRound(Project& project, const Round& round, const std::string& isoDate,
                std::span<const std::string> overruled) {
    requireRealPrices(round.project(), "filed as a past round");
    std::vector<Judgement> judgements = finalJudgements(round, overruled);
    // An award that was never signed may still have been sent, so it uses up its numbers too.
    if (!hasSigned(project, round)) {
        releaseAward(project);
    }
    signAward(project, round);
    const NameIndex suppliers(project.suppliers);
    for (const Judgement& judgement : judgements) {
        if (const auto supplier = suppliers.find(judgement.supplier)) {
            project.suppliers[*supplier].standing = standingAfter(judgement);
        }
    }
    project.pastRounds.push_back({isoDate, round.tender.scenario.name, round.award.totalCost,
                                  round.contracts, round.deliveries, std::move(judgements),
                                  stepsUpTo(project, round.award)});
    project.steps.clear();
    rememberPurchases(project, round);
    releaseAward(project);
    for (Supplier& supplier : project.suppliers) {
        supplier.program.edit([](AgentProgram& program) { program.deliveries = {}; });
    }
    project.announcement.offerEverything();
}

void offerAgain(Project& project, const Round& round, const std::string& isoDate,
                std::span<const std::string> overruled) {
    Announcement next = project.announcement;
    if (next.onlyOrders.empty()) {
        next.capacityInUse.clear();
    }
    next.onlyOrders = undeliveredOrders(round);
    if (next.onlyOrders.empty()) {
        throw InputError("no order has failed or been cancelled, so there is none to offer again");
    }
    // Whoever had the orders to itself has let them go.
    if (next.isToOne()) {
        next.audience = Audience::Everyone;
    }
    if (!round.contracts.empty()) {
        next.quantityLeft.clear();
    }
    const std::vector<bool> broken = brokenContracts(round);
    for (std::size_t index = 0; index < broken.size(); ++index) {
        const Contract& contract = round.contracts[index];
        const AwardLine& line = round.award.lines[index];
        if (broken[index]) {
            next.quantityLeft[contract.order] += contract.covered();
        } else if (round.project().suppliers[line.supplier].capacity) {
            next.capacityInUse[contract.supplier] += line.capacityUse;
        }
    }
    closeRound(project, round, isoDate, overruled);
    project.announcement = std::move(next);
}

} // namespace bidwright::sourcing
