#include "core/sourcing/negotiation.h"

#include "core/domain/edits.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/deliveries.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

Tender openTender(const Project& project, const Scenario& scenario) {
    validate(project);
    const Announcement& announcement = project.announcement;
    if (announcement.isToOne() && !NameIndex(project.suppliers).find(announcement.supplier)) {
        throw InputError(announcement.supplier.empty()
                             ? "the orders go to one supplier, but none is chosen"
                             : fmt::format("the orders go to {}, who is not among the suppliers",
                                           inQuotes(announcement.supplier)));
    }
    return {project, scenario, announcedOrders(project)};
}

agents::Mandate mandateFor(const Tender& tender, const std::string& directory) {
    const Project& project = tender.project;
    agents::Mandate mandate{
        .conversationId = fmt::format("round-{}", project.pastRounds.size() + 1),
        .directory = directory,
        .book = {project.orders, tender.orders},
        .rules = ruleSetOf(project, tender.scenario),
        .announcement = project.announcement,
    };
    for (const Supplier& supplier : project.suppliers) {
        mandate.suppliers.push_back({supplier.name, supplier.standing});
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
    : tender_(openTender(project, scenario)),
      directory_(unusedName(NameIndex(project.suppliers), "df"), transport_),
      seller_(unusedName(NameIndex(project.suppliers), "seller"),
              mandateFor(tender_, directory_.name()), transport_) {
    for (Supplier supplier : project.suppliers) {
        supplier.bids = comparableBids(project, supplier);
        const bool listed = project.announcement.audience == Audience::Shortlist &&
                            supplier.standing != Standing::Rejected;
        suppliers_.emplace_back(std::move(supplier), transport_);
        if (listed) {
            suppliers_.back().registerWith(directory_.name(), project.orders);
        }
    }
    transport_.runUntilIdle();

    seller_.announce();
    transport_.runUntil([&] { return seller_.state() == agents::SellerAgent::State::Allocating; });
    for (std::size_t supplier = 0; supplier < suppliers_.size(); ++supplier) {
        if (const agents::Proposal* proposal = seller_.acceptedProposal(supplier)) {
            tender_.offers.push_back(
                {supplier, seller_.outcome(supplier).score.value_or(0), proposal->bids});
        }
    }
}

Round Negotiation::conclude(Award award) {
    const Project& project = tender_.project;
    Round round{.tender = tender_, .seller = seller_.name(), .directory = directory_.name()};
    round.warnings = award.warnings;
    warnOfUnknownOrders(project, round.warnings);

    std::vector<agents::Allotment> allotments(suppliers_.size());
    for (const AwardLine& line : award.lines) {
        round.contracts.push_back({project.orders[line.order].name,
                                   project.suppliers[line.supplier].name, line.quantity,
                                   line.unitPrice, line.leadTime});
        allotments[line.supplier].contracts.push_back(round.contracts.back());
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
