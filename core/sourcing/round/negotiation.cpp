#include "core/sourcing/round/negotiation.h"

#include "core/domain/edits.h"
#include "core/domain/input_error.h"
#include "core/domain/supplier_record.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/pricing/contracts.h"
#include "core/sourcing/round/deliveries.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::sourcing {
namespace {

/// A bid that cannot be priced is refused at once, even if its supplier is then not accepted.
void requireComparableBids(const Project& project) {
    const Pricer pricer(project);
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            const Order& order = project.orders[bid.order];
            if ((!bid.currency.empty() || !bid.terms->unit.empty()) && order.need().isPositive()) {
                pricer.netUnitPrice({order, supplier, {&bid, 1}}, bid);
            }
        }
    }
}

/// One for each line. A signed one keeps the price and the rate that were agreed.
std::vector<Contract> contractsFor(const Project& project, const Award& award) {
    std::map<std::pair<std::string, std::string>, const Contract*> agreed;
    for (const Contract& contract : project.contracts) {
        agreed[{nameKey(contract.order), nameKey(contract.supplier)}] = &contract;
    }
    std::vector<Contract> contracts;
    for (const AwardLine& line : award.lines) {
        Contract& contract = contracts.emplace_back(contractFor(project, line));
        if (award.asSigned && !contract.currency.empty()) {
            const Contract& was = *agreed.at({nameKey(contract.order), nameKey(contract.supplier)});
            contract.unitPrice = was.unitPrice;
            contract.rate = was.currency.empty() ? contract.rate : was.rate;
        }
    }
    return contracts;
}

Tender openTender(const Project& project, const Scenario& scenario) {
    validate(project);
    const Announcement& announcement = project.announcement;
    if (announcement.isToOne() && !NameIndex(project.suppliers).find(announcement.supplier)) {
        throw InputError(announcement.supplier.empty()
                             ? "the orders go to one supplier, but none is chosen"
                             : fmt::format("the orders go to {}, who is not among the suppliers",
                                           inQuotes(announcement.supplier)));
    }
    requireComparableBids(project);
    return {project, scenario, ordersToAward(project, scenario)};
}

agents::Mandate mandateFor(const Tender& tender, const std::string& directory,
                           const Pricer& pricer) {
    const Project& project = tender.project;
    agents::Mandate mandate{
        .conversationId = fmt::format("round-{}", project.pastRounds.size() + 1),
        .directory = directory,
        .book = {project.orders, announcedOrders(project)},
        .rules = ruleSetOf(project, tender.scenario),
        .announcement = project.announcement,
        .pricer = pricer,
        .catalogue = project.catalogue,
    };
    const std::vector<FieldValues> knowledge = buyersKnowledge(project);
    for (const Supplier& supplier : project.suppliers) {
        mandate.suppliers.push_back(
            {supplier.name, supplier.standing, knowledge[mandate.suppliers.size()]});
    }
    return mandate;
}

void warnOfUnknownOrders(const Project& project, std::vector<std::string>& warnings) {
    const NameIndex orders(project.orders);
    std::vector<std::string> unknown;
    for (const std::string& name : project.announcement.onlyOrders) {
        if (!orders.find(name)) {
            unknown.push_back(inQuotes(name));
        }
    }
    if (!unknown.empty()) {
        warnings.push_back("the round is only for certain orders, but there is no order " +
                           listInWords(unknown, "or"));
    }
}

} // namespace

Negotiation::Negotiation(const Project& project, const Scenario& scenario)
    : Negotiation(project, scenario, pricerFor(project, scenario)) {}

Pricer Negotiation::pricerFor(const Project& project, const Scenario& scenario) {
    if (const Project asSigned = atSignedRates(project);
        asSigned.exchangeRates != project.exchangeRates) {
        const Negotiation then(asSigned, scenario, Pricer(asSigned));
        if (std::vector<std::string> unheard; signedAward(Terms(then.tender()), unheard)) {
            return Pricer(asSigned);
        }
    }
    return Pricer(project);
}

Negotiation::Negotiation(const Project& project, const Scenario& scenario, const Pricer& pricer)
    : tender_(openTender(project, scenario)),
      directory_(unusedName(NameIndex(project.suppliers), "df"), transport_),
      seller_(unusedName(NameIndex(project.suppliers), "seller"),
              mandateFor(tender_, directory_.name(), pricer), transport_) {
    for (Supplier supplier : project.suppliers) {
        supplier.values = declaredValues(project.catalogue, supplier.values);
        const bool listed = project.announcement.audience == Audience::Shortlist &&
                            supplier.standing != Standing::Rejected;
        suppliers_.emplace_back(supplier, transport_);
        if (listed) {
            suppliers_.back().registerWith(directory_.name(), project.orders);
        }
    }
    transport_.runUntilIdle();

    seller_.announce();
    transport_.runUntil([&] { return seller_.state() == agents::SellerAgent::State::Allocating; });
    for (std::size_t supplier = 0; supplier < suppliers_.size(); ++supplier) {
        if (const agents::Proposal* proposal = seller_.acceptedProposal(supplier)) {
            tender_.offers.push_back({supplier, seller_.outcome(supplier).score.value_or(0),
                                      proposal->bids, proposal->bundles});
        }
    }
}

Round Negotiation::conclude(Award award) {
    const Project& project = tender_.project;
    Round round{.tender = tender_, .seller = seller_.name(), .directory = directory_.name()};
    round.warnings = award.warnings;
    warnOfUnknownOrders(project, round.warnings);

    std::vector<agents::Allotment> allotments(suppliers_.size());
    round.contracts = contractsFor(project, award);
    for (std::size_t index = 0; index < award.lines.size(); ++index) {
        const AwardLine& line = award.lines[index];
        allotments[line.supplier].contracts.push_back(round.contracts[index]);
        allotments[line.supplier].capacityUse += line.capacityUse;
    }
    round.deliveries = deliveriesFor(project, round.contracts, award.settings.seed, round.warnings);
    round.award = std::move(award);
    for (agents::SupplierAgent& supplier : suppliers_) {
        std::vector<Delivery> own;
        std::ranges::copy_if(round.deliveries, std::back_inserter(own),
                             [&](const Delivery& one) { return one.supplier == supplier.name(); });
        supplier.expectDeliveries(std::move(own));
    }

    seller_.conclude(allotments);
    const NameIndex names(project.suppliers);
    for (const std::string& name : project.cancelledSuppliers) {
        if (const auto supplier = names.find(name)) {
            seller_.cancel(*supplier);
        }
    }
    transport_.runUntilIdle();
    seller_.review();
    transport_.runUntilIdle();

    for (std::size_t supplier = 0; supplier < suppliers_.size(); ++supplier) {
        round.outcomes.push_back(seller_.outcome(supplier));
    }
    round.messages = transport_.takeLog();
    explainCancellations(round);
    return round;
}

void Negotiation::explainCancellations(Round& round) const {
    const NameIndex names(tender_.project.suppliers);
    for (const std::string& name : tender_.project.cancelledSuppliers) {
        const auto supplier = names.find(name);
        if (!supplier || !round.outcomes[*supplier].cancelled) {
            const bool delivered = supplier && round.outcomes[*supplier].cooperation;
            round.warnings.push_back(
                fmt::format("the contracts of {} were not cancelled: {}", name,
                            delivered ? "its deliveries are already recorded" : "it has none"));
        }
    }
}

} // namespace bidwright::sourcing
