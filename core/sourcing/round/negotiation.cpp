#include "core/sourcing/round/negotiation.h"

#include "core/agents/requirements.h"
#include "core/domain/edits.h"
#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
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

agents::PriceBasis priceBasisOf(const Project& project) {
    return {project.currency, project.exchangeRates, project.units,
            project.tax == TaxTreatment::Cost};
}

/// What each supplier that was asked in the step was told.
std::map<std::size_t, SharedList<agents::PriceFeedback>> feedbackIn(const BiddingStep& step,
                                                                    const NameIndex& suppliers) {
    std::map<std::size_t, SharedList<agents::PriceFeedback>> feedback;
    for (const Requote& requote : step.requotes) {
        if (const std::optional<std::size_t> supplier = suppliers.find(requote.supplier)) {
            std::vector<agents::PriceFeedback> told;
            told.reserve(requote.prices.size());
            for (const AskedPrice& asked : requote.prices) {
                told.push_back({asked.name, asked.isBundle, asked.terms->offer, asked.minQuantity,
                                asked.price, asked.rank, asked.gap, asked.target});
            }
            feedback[*supplier] = std::move(told);
        }
    }
    return feedback;
}

/// The agent answers the steps that its supplier answered, and the last of them with the project's
/// bids.
void expectSteps(agents::SupplierAgent& agent, const Project& project, std::size_t supplier) {
    std::size_t answered = 0;
    for (std::size_t step = 1; step <= project.steps.size(); ++step) {
        const Requote* requote = requoteOf(project.steps[step - 1], agent.name());
        if (requote != nullptr && requote->answered) {
            agent.expectPrices(static_cast<int>(answered),
                               supplierAfter(project, supplier, answered));
            answered = step;
        }
    }
    agent.expectPrices(static_cast<int>(answered), project.suppliers[supplier]);
}

/// In the sequence of the contracts.
std::vector<Delivery> inContractOrder(std::vector<Delivery> deliveries,
                                      std::span<const Contract> contracts) {
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> places;
    for (const Contract& contract : contracts) {
        places.emplace(
            std::pair<std::string_view, std::string_view>(contract.order, contract.supplier),
            places.size());
    }
    std::ranges::stable_sort(deliveries, {}, [&](const Delivery& delivery) {
        return places.at({delivery.order, delivery.supplier});
    });
    return deliveries;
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

Negotiation::Negotiation(const Project& project, const Scenario& scenario, const Programs& programs,
                         const std::stop_token& stop)
    : Negotiation(project, scenario, basisFor(project, scenario),
                  castFor(project, programs, stop)) {}

Negotiation::Cast Negotiation::castFor(const Project& project, const Programs& programs,
                                       const std::stop_token& stop) {
    Cast cast;
    for (std::size_t index = 0; index < project.suppliers.size() && programs.open; ++index) {
        const Supplier& supplier = project.suppliers[index];
        if (supplier.program->command.empty()) {
            continue;
        }
        std::unique_ptr<agents::Channel> channel = programs.open(supplier);
        const ProgramTurn turn = turnOf(project, supplier);
        if (channel && turn.step) {
            cast.setups[index] = {std::move(channel), project.catalogue, *turn.step, stop};
        } else if (channel || turn.step) {
            cast.warnings.push_back(fmt::format(
                "the program of {} was not started, so {}: {}", supplier.name,
                supplier.program->conduct ? "its last answer stands" : "the entered bids stand",
                channel ? turn.whyNone : programs.howToAllow));
        }
    }
    return cast;
}

agents::PriceBasis Negotiation::basisFor(const Project& project, const Scenario& scenario) {
    if (const Project asSigned = atSignedRates(project);
        asSigned.exchangeRates != project.exchangeRates) {
        const Negotiation then(asSigned, scenario, priceBasisOf(asSigned), Cast());
        if (std::vector<std::string> unheard; signedAward(Terms(then.tender()), unheard)) {
            return priceBasisOf(asSigned);
        }
    }
    return priceBasisOf(project);
}

Negotiation::Negotiation(const Project& project, const Scenario& scenario,
                         const agents::PriceBasis& basis, Cast cast)
    : tender_(openTender(project, scenario)),
      directory_(unusedName(NameIndex(project.suppliers), "df"), transport_),
      seller_(unusedName(NameIndex(project.suppliers), "seller"), mandateFor(basis, cast),
              transport_),
      warnings_(std::move(cast.warnings)) {
    for (std::size_t index = 0; index < project.suppliers.size(); ++index) {
        addAgent(index, cast);
    }
    transport_.runUntilIdle();
    collectProposals();

    keepAnswers(tender_.project, programAnswers());
    for (std::size_t supplier = 0; supplier < suppliers_.size(); ++supplier) {
        if (const agents::Proposal* proposal = seller_.acceptedProposal(supplier)) {
            takeTerms(tender_.project.suppliers[supplier], *proposal, project.catalogue);
            tender_.offers.push_back({supplier, seller_.outcome(supplier).score.value_or(0),
                                      proposal->bids, proposal->bundles});
        }
    }
}

agents::Mandate Negotiation::mandateFor(const agents::PriceBasis& basis, const Cast& cast) const {
    const Project& project = tender_.project;
    agents::Mandate mandate{
        .conversationId = fmt::format("round-{}", project.pastRounds.size() + 1),
        .directory = directory_.name(),
        .book = {project.orders, announcedOrders(project), project.maxSurplus},
        .rules = ruleSetOf(project, tender_.scenario),
        .announcement = project.announcement,
        .basis = basis,
        .catalogue = project.catalogue,
        .iterated = !project.steps.empty(),
    };
    const std::vector<FieldValues> knowledge = buyersKnowledge(project);
    for (std::size_t index = 0; index < project.suppliers.size(); ++index) {
        const Supplier& supplier = project.suppliers[index];
        mandate.suppliers.push_back({supplier.name, supplier.standing, knowledge[index],
                                     cast.setups.contains(index) || supplier.program->conduct});
    }
    return mandate;
}

void Negotiation::addAgent(std::size_t index, Cast& cast) {
    const Project& project = tender_.project;
    Supplier supplier = project.suppliers[index];
    supplier.values = declaredValues(project.catalogue, std::move(supplier.values));
    if (auto setup = cast.setups.extract(index)) {
        auto agent = std::make_unique<agents::ProgramAgent>(std::move(supplier),
                                                            std::move(setup.mapped()), transport_);
        programs_.push_back(agent.get());
        suppliers_.push_back(std::move(agent));
    } else {
        const bool listed = project.announcement.audience == Audience::Shortlist &&
                            supplier.standing != Standing::Rejected && !supplier.program->conduct;
        suppliers_.push_back(
            std::make_unique<agents::SupplierAgent>(std::move(supplier), transport_));
        if (listed) {
            suppliers_.back()->registerWith(directory_.name(), project.orders);
        }
    }
    expectSteps(*suppliers_.back(), project, index);
}

void Negotiation::collectProposals() {
    const auto allAreIn = [&] { return seller_.state() == agents::SellerAgent::State::Allocating; };
    seller_.announce();
    transport_.runUntil(allAreIn);
    for (const BiddingStep& step : tender_.project.steps) {
        seller_.callAgain(feedbackIn(step, NameIndex(tender_.project.suppliers)), step.simulated);
        transport_.runUntil(allAreIn);
    }
}

std::vector<ProgramAnswer> Negotiation::programAnswers() const {
    std::vector<ProgramAnswer> answers;
    answers.reserve(programs_.size());
    for (const agents::ProgramAgent* program : programs_) {
        answers.push_back(
            {program->name(), program->record(), program->proposal(), program->fromStep()});
    }
    return answers;
}

Round Negotiation::conclude(Award award) {
    Round round{.tender = tender_, .seller = seller_.name(), .directory = directory_.name()};
    round.award = std::move(award);
    round.warnings = round.award.warnings;
    warnOfUnknownOrders(tender_.project, round.warnings);
    if (hasSimulatedPrices(tender_.project)) {
        round.warnings.emplace_back(
            "the prices are simulated: this award cannot be signed or ordered");
    }
    fulfil(round);
    endPrograms(round);

    for (std::size_t supplier = 0; supplier < suppliers_.size(); ++supplier) {
        agents::Outcome& outcome = round.outcomes.emplace_back(seller_.outcome(supplier));
        const AgentProgram& program = *round.project().suppliers[supplier].program;
        if (outcome.reply == agents::Reply::Silent && !program.reasons.empty()) {
            outcome.reasons = program.reasons;
        }
    }
    round.messages = transport_.takeLog();
    explainCancellations(round);
    return round;
}

void Negotiation::fulfil(Round& round) {
    const Project& project = tender_.project;
    const Award& award = round.award;
    std::vector<agents::Allotment> allotments(suppliers_.size());
    round.contracts = contractsFor(project, award);
    for (std::size_t index = 0; index < award.lines.size(); ++index) {
        const AwardLine& line = award.lines[index];
        allotments[line.supplier].contracts.push_back(round.contracts[index]);
        allotments[line.supplier].capacityUse += line.capacityUse;
    }
    const std::vector<Delivery> expected =
        deliveriesFor(project, round.contracts, award.settings.seed, round.warnings);
    seller_.conclude(allotments);

    const NameIndex names(project.suppliers);
    std::vector<bool> cancelled(suppliers_.size());
    for (const std::string& name : project.cancelledSuppliers) {
        if (const auto supplier = names.find(name)) {
            seller_.cancel(*supplier);
            cancelled[*supplier] = true;
        }
    }
    for (std::size_t index = 0; index < suppliers_.size(); ++index) {
        agents::SupplierAgent& supplier = *suppliers_[index];
        std::vector<Delivery> own;
        std::ranges::copy_if(expected, std::back_inserter(own),
                             [&](const Delivery& one) { return one.supplier == supplier.name(); });
        supplier.expectDeliveries(std::move(own), cancelled[index]);
    }
    transport_.runUntilIdle();
    seller_.review();
    transport_.runUntilIdle();

    for (const auto& supplier : suppliers_) {
        std::ranges::copy(supplier->deliveries(), std::back_inserter(round.deliveries));
    }
    if (!round.deliveries.empty()) {
        round.deliveries = inContractOrder(std::move(round.deliveries), round.contracts);
    }
}

void Negotiation::endPrograms(Round& round) {
    std::ranges::move(warnings_, std::back_inserter(round.warnings));
    std::ranges::for_each(programs_, &agents::ProgramAgent::hangUp);
    for (agents::ProgramAgent* program : programs_) {
        program->close();
        if (!program->faults().empty()) {
            round.warnings.push_back(fmt::format("the program of {} {}", program->name(),
                                                 listInWords(program->faults())));
        }
        if (const std::string& output = program->record().errorOutput; !output.empty()) {
            round.warnings.push_back(
                fmt::format("the error output of {}'s program: {}", program->name(), output));
        }
    }
    round.programAnswers = programAnswers();
    keepAnswers(round.tender.project, round.programAnswers);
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
