#include "core/agents/supplier_agent.h"

#include "core/agents/directory_agent.h"
#include "core/agents/requirements.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::agents {
namespace {

/// The capacity that taking every order on which it bid would use.
Quantity capacityNeeded(const Supplier& supplier, const SharedList<Bid>& bids, const Call& call) {
    const Pricer pricer = call.basis.pricer();
    Quantity needed;
    for (const std::size_t index : call.book.announced()) {
        const Order& order = call.book.orders()[index];
        if (const auto purchase =
                pricer.purchase({order, supplier, bidsOn(bids.items(), index)}, order.need())) {
            needed += purchase->capacityUse;
        }
    }
    return needed;
}

Proposal proposalOf(const Supplier& supplier, const Call& call, std::vector<std::string> leftOut) {
    return {call.book,          supplier.bids,      supplier.values, supplier.capacity,
            std::move(leftOut), supplier.fixedCost, supplier.terms,  supplier.bundles};
}

Performative offerIn(const Message& call) {
    return call.performative == Performative::Request ? Performative::Agree : Performative::Propose;
}

Conduct conductOf(const Supplier& supplier) {
    return supplier.program->conduct.value_or(supplier.behaviour.conduct);
}

} // namespace

SupplierAgent::SupplierAgent(Supplier supplier, Transport& transport)
    : Agent(supplier.name, transport), supplier_(std::move(supplier)) {
    expectPrices(kOpening, supplier_);
}

void SupplierAgent::expectDeliveries(std::vector<Delivery> deliveries, bool cancelled) {
    deliveries_ = std::move(deliveries);
    cancelled_ = cancelled;
}

Explanation SupplierAgent::explanationOf(std::vector<std::string> reasons) {
    if (reasons.empty()) {
        reasons.emplace_back("it gave no reason");
    }
    return {reasons.front(), std::move(reasons)};
}

void SupplierAgent::registerWith(const std::string& directory, const SharedList<Order>& catalogue) {
    std::vector<std::string> products;
    for (const Bid& bid : supplier_.bids) {
        if (products.empty() || products.back() != catalogue[bid.order].name) {
            products.push_back(catalogue[bid.order].name);
        }
    }
    for (const Bundle& bundle : supplier_.bundles) {
        for (const std::string& order : bundle.orders) {
            if (std::ranges::find(products, order) == products.end()) {
                products.push_back(order);
            }
        }
    }
    directory_ = directory;
    entry_ = {name(), std::string(kSupplyService), std::move(products), supplier_.values,
              supplier_.capacity};
    tellDirectory(DirectoryChange::Action::Register, Stage::Announcement);
}

bool SupplierAgent::handle(const Message& message) {
    using enum Performative;
    if (message.sender == directory_) {
        return message.performative == Inform || message.performative == Failure;
    }
    if (read<CapacityQuestion>(message, Request) != nullptr) {
        if (conductOf(supplier_) != Conduct::StaysSilent) {
            send(replyTo(message, Inform, CapacityAnswer{supplier_.capacity}));
        }
        return true;
    }
    const auto* call = std::get_if<Call>(&message.content);
    const auto* acceptance = read<Acceptance>(message, AcceptProposal);
    const auto* judgement = read<Judgement>(message, Inform);
    const bool hasContracts = state_ == State::Contracted || state_ == State::Reported;

    if (!hasContracts && call != nullptr && call->step > step_ &&
        (message.performative == Cfp || message.performative == Request)) {
        answerCall(message, *call);
    } else if (state_ == State::Proposed && acceptance != nullptr) {
        fulfil(message, *acceptance);
    } else if (state_ == State::Proposed && message.performative == RejectProposal) {
        state_ = State::Finished;
    } else if (hasContracts && message.performative == Cancel) {
        answerCancellation(message);
    } else if (state_ == State::Reported && judgement != nullptr) {
        state_ = State::Finished;
        if (!judgement->continues) {
            tellDirectory(DirectoryChange::Action::Deregister, Stage::Cooperation);
        }
    } else {
        return false;
    }
    return true;
}

void SupplierAgent::answerCall(const Message& message, const Call& call) {
    step_ = call.step;
    const auto prices = prices_.find(step_);
    if (prices == prices_.end()) {
        return;
    }
    state_ = State::Finished;
    if (conductOf(supplier_) == Conduct::StaysSilent) {
        return;
    }
    supplier_.bids = prices->second.bids;
    supplier_.bundles = prices->second.bundles;
    const bool standsIn = supplier_.program->conduct.has_value();
    Message answer = standsIn ? repeatProgram(message, call) : answerTo(message, call);
    answer.stage = Stage::Proposal;
    if (std::holds_alternative<Proposal>(answer.content)) {
        state_ = State::Proposed;
    }
    send(std::move(answer),
         standsIn ? Time() : message.sent + fromHours(supplier_.behaviour.replyHours));
}

// It is the seller that holds a program's proposal against the requirements.
Message SupplierAgent::repeatProgram(const Message& message, const Call& call) const {
    const AgentProgram& program = *supplier_.program;
    if (program.conduct != Conduct::Answers) {
        return replyTo(message,
                       program.conduct == Conduct::Declines ? Performative::Refuse
                                                            : Performative::NotUnderstood,
                       explanationOf(program.reasons));
    }
    Proposal proposal = proposalOf(supplier_, call, program.reasons);
    proposal.bids.edit([&](std::vector<Bid>& bids) {
        std::erase_if(bids, [&](const Bid& bid) { return !call.book.isAnnounced(bid.order); });
    });
    const auto names = call.book.names();
    proposal.bundles.edit([&](std::vector<Bundle>& bundles) {
        std::erase_if(bundles, [&](const Bundle& bundle) { return !isWithin(bundle, names); });
    });
    return replyTo(message, offerIn(message), std::move(proposal));
}

Message SupplierAgent::answerTo(const Message& message, const Call& call) const {
    using enum Performative;
    if (supplier_.behaviour.conduct == Conduct::Misunderstands) {
        return replyTo(message, NotUnderstood,
                       Explanation{"could not read it", {"it could not read the announcement"}});
    }
    if (supplier_.behaviour.conduct == Conduct::Declines) {
        return replyTo(message, Refuse, Explanation{"declines", {"it declines to take part"}});
    }

    Eligibility eligibility = judgeEligibility(call, supplier_);
    if (!eligibility.proposes) {
        return replyTo(message, Refuse, explanationOf(std::move(eligibility.reasons)));
    }

    // A proposal leaves the choice of orders to the seller; a direct contract binds it to all.
    const bool direct = message.performative == Request;
    if (direct && supplier_.capacity) {
        const Quantity needed = capacityNeeded(supplier_, eligibility.bids, call);
        if (needed > *supplier_.capacity) {
            const std::string reason =
                fmt::format("the orders need {} units and its capacity is {}", formatNumber(needed),
                            formatNumber(*supplier_.capacity));
            return replyTo(message, Refuse, Explanation{"over capacity", {reason}});
        }
    }
    Proposal proposal = proposalOf(supplier_, call, std::move(eligibility.reasons));
    proposal.bids = eligibility.bids;
    proposal.bundles = eligibility.bundles;
    return replyTo(message, offerIn(message), std::move(proposal));
}

void SupplierAgent::fulfil(const Message& message, const Acceptance& acceptance) {
    if (acceptance.contracts.empty()) {
        state_ = State::Finished;
        return;
    }
    if (entry_.freeCapacity) {
        *entry_.freeCapacity -= acceptance.capacityUse;
        tellDirectory(DirectoryChange::Action::Modify, Stage::Contract);
    }
    reportDeliveries(message, acceptance, supplier_.program->deliveries.items());
    state_ = deliveries_.empty() ? State::Contracted : State::Reported;
}

void SupplierAgent::addClaims(std::span<const Delivery> claims, const Acceptance& acceptance) {
    std::map<std::string_view, const Delivery*> claimed;
    for (const Delivery& claim : claims) {
        claimed[claim.order] = &claim;
    }
    std::erase_if(deliveries_, [&](const Delivery& delivery) {
        return delivery.simulated && claimed.contains(delivery.order);
    });
    for (const Delivery& delivery : deliveries_) {
        claimed.erase(delivery.order);
    }
    for (const Contract& contract : acceptance.contracts) {
        if (const auto claim = claimed.find(contract.order); claim != claimed.end()) {
            Delivery& added = deliveries_.emplace_back(*claim->second);
            added.supplier = name();
            added.simulated = true;
        }
    }
}

void SupplierAgent::reportDeliveries(const Message& message, const Acceptance& acceptance,
                                     std::span<const Delivery> claims) {
    if (!claims.empty() && !cancelled_) {
        addClaims(claims, acceptance);
    }
    std::map<std::string_view, Days> agreedLeadTimes;
    for (const Contract& contract : acceptance.contracts) {
        agreedLeadTimes[contract.order] = contract.leadTime.value_or(Days());
    }
    // One report for what arrived and one for what failed, each when its last order falls due.
    for (const bool failed : {false, true}) {
        std::vector<Delivery> reported;
        Days due = 1_d;
        for (const Delivery& delivery : deliveries_) {
            if (delivery.failed == failed) {
                reported.push_back(delivery);
                due = std::max(due, delivery.leadTime.value_or(agreedLeadTimes[delivery.order]));
            }
        }
        if (!reported.empty()) {
            Message report = replyTo(message, failed ? Performative::Failure : Performative::Inform,
                                     DeliveryReport{std::move(reported)});
            report.stage = Stage::Fulfilment;
            report.simulated = false;
            send(std::move(report), message.received + fromDays(due));
        }
    }
}

void SupplierAgent::answerCancellation(const Message& message) {
    if (state_ == State::Reported) {
        send(replyTo(message, Performative::Failure,
                     Explanation{"too late to cancel", {"its deliveries are already recorded"}}));
        return;
    }
    state_ = State::Finished;
    send(replyTo(message, Performative::Inform, Done{}));
}

void SupplierAgent::tellDirectory(DirectoryChange::Action action, Stage stage) {
    if (directory_.empty()) {
        return;
    }
    send({.performative = Performative::Request,
          .receiver = directory_,
          .content = DirectoryChange{action, action == DirectoryChange::Action::Deregister
                                                 ? Description{name()}
                                                 : entry_},
          .stage = stage,
          .protocol = std::string(kRequestProtocol),
          .conversationId = fmt::format("directory-{}-{}", name(), ++directoryRequests_)});
}

} // namespace bidwright::agents
