#include "core/sourcing/round/programs.h"

#include "core/agents/requirements.h"
#include "core/domain/edits.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"

#include <algorithm>

namespace bidwright::sourcing {
namespace {

void keepBids(const Project& project, Supplier& supplier, const agents::Proposal& proposal) {
    const NameIndex orders(project.orders);
    const NameIndex called = proposal.book.names();
    std::vector<Bid> bids = supplier.bids.items();
    std::erase_if(bids, [&](const Bid& bid) {
        return called.find(project.orders[bid.order].name).has_value();
    });
    for (Bid bid : proposal.bids) {
        const Order& told = proposal.book.orders()[bid.order];
        if (const std::optional<std::size_t> order = orders.find(told.name)) {
            bid.order = *order;
            // It is kept for the whole need, of which only a part may have been offered again.
            if (const Quantity need = project.orders[*order].need();
                bid.capacityUse && need > told.need()) {
                bid.capacityUse = need.times(told.need().ratio().inverse(), *bid.capacityUse);
            }
            bids.push_back(std::move(bid));
        }
    }
    setBids(supplier, std::move(bids));

    const NameIndex offered(proposal.bundles);
    supplier.bundles.edit([&](std::vector<Bundle>& bundles) {
        std::erase_if(bundles, [&](const Bundle& bundle) {
            return agents::isWithin(bundle, called) || offered.find(bundle.name);
        });
        std::ranges::copy_if(proposal.bundles, std::back_inserter(bundles),
                             [&](const Bundle& one) { return agents::isWithin(one, orders); });
    });
}

void keepProposal(const Project& project, Supplier& supplier, const agents::Proposal& proposal) {
    keepBids(project, supplier, proposal);
    takeTerms(supplier, proposal, project.catalogue);
    // A proposal tells the free capacity, and the project holds all of it.
    for (const auto& [name, used] : project.announcement.capacityInUse) {
        if (supplier.capacity && sameName(name, supplier.name) &&
            !project.announcement.onlyOrders.empty()) {
            *supplier.capacity += used;
        }
    }
}

} // namespace

void keepAnswers(Project& project, const std::vector<ProgramAnswer>& answers) {
    const NameIndex suppliers(project.suppliers);
    for (const ProgramAnswer& answer : answers) {
        const std::optional<std::size_t> index = suppliers.find(answer.supplier);
        if (!index || project.suppliers[*index].program->command != answer.record.command) {
            continue;
        }
        Supplier& supplier = project.suppliers[*index];
        supplier.program = answer.record;
        if (answer.proposal) {
            keepProposal(project, supplier, *answer.proposal);
            if (answer.step > agents::kOpening && answer.step == std::ssize(project.steps)) {
                recordAnswer(project, *index);
                project.steps.back().after.reset();
            }
        }
    }
}

ProgramTurn turnOf(const Project& project, const Supplier& supplier) {
    if (!project.contracts.empty()) {
        return {.whyNone = "the project has signed contracts"};
    }
    if (hasSimulatedPrices(project)) {
        return {.whyNone = "the prices are simulated"};
    }
    if (std::ranges::none_of(project.steps, [&](const BiddingStep& step) {
            return requoteOf(step, supplier.name) != nullptr;
        })) {
        return {.step = agents::kOpening};
    }
    const Requote* last = requoteOf(project.steps.back(), supplier.name);
    if (last == nullptr || last->answered) {
        return {.whyNone = "it has no call for better prices to answer"};
    }
    return {.step = static_cast<int>(project.steps.size())};
}

} // namespace bidwright::sourcing
