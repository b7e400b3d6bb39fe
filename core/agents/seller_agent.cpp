#include "core/agents/seller_agent.h"

#include "core/agents/directory_agent.h"
#include "core/domain/supplier_record.h"
#include "core/domain/text.h"

#include <algorithm>
#include <utility>

namespace bidwright::agents {
namespace {

constexpr const char* kCapacitySuffix = "-capacity";

/// Suppliers learn A1…A5 and what to declare, and not how the seller will score them.
Call commonCallOf(const Mandate& mandate) {
    Call call{.book = mandate.book, .requirements = mandate.rules.rules, .basis = mandate.basis};
    std::erase_if(call.requirements, [](const Rule& rule) { return !rule.field.isRequirement(); });
    std::vector<Criterion> asks = mandate.catalogue.criteria();
    std::erase_if(asks, [](const Criterion& criterion) { return criterion.rated; });
    call.asks = std::move(asks);
    if (!call.basis.units.empty()) {
        const NameIndex orders = call.book.names();
        std::erase_if(call.basis.units, [&](const UnitDefinition& unit) {
            return !unit.order.empty() && !orders.find(unit.order);
        });
    }
    return call;
}

} // namespace

SellerAgent::SellerAgent(std::string name, Mandate mandate, Transport& transport)
    : Agent(std::move(name), transport),
      mandate_(std::move(mandate)),
      call_(commonCallOf(mandate_)) {
    for (const Mandate::Contact& contact : mandate_.suppliers) {
        supplierByName_[contact.name] = dealings_.size();
        dealings_.push_back({.outcome = {.supplier = contact.name}});
    }
}

void SellerAgent::announce() {
    const Announcement& announcement = mandate_.announcement;
    if (mandate_.book.announced().empty()) {
        invite({}, "nothing is needed");
    } else if (announcement.audience == Audience::Shortlist) {
        searchDirectory();
    } else if (announcement.audience == Audience::Everyone) {
        std::vector<std::string> everyone;
        std::ranges::transform(mandate_.suppliers, std::back_inserter(everyone),
                               &Mandate::Contact::name);
        invite(everyone, {});
    } else {
        invite({&announcement.supplier, 1},
               "the orders went to " + announcement.supplier + " alone");
    }
}

void SellerAgent::searchDirectory() {
    std::vector<std::string> products;
    for (const std::size_t order : mandate_.book.announced()) {
        products.push_back(mandate_.book.orders()[order].name);
    }
    std::vector<Rule> declared = mandate_.announcement.shortlist;
    std::erase_if(declared, [](const Rule& rule) { return !rule.field.isDeclared(); });
    state_ = State::Searching;
    send({.performative = Performative::Request,
          .receiver = mandate_.directory,
          .content = Search{std::string(kSupplyService), std::move(products), std::move(declared)},
          .stage = Stage::Announcement,
          .protocol = std::string(kRequestProtocol),
          .conversationId = mandate_.conversationId + "-search"});
}

void SellerAgent::invite(std::span<const std::string> candidates,
                         const std::string& reasonForOthers) {
    NameIndex chosen;
    for (const std::string& candidate : candidates) {
        chosen.add(candidate, 0);
    }
    for (std::size_t supplier = 0; supplier < dealings_.size(); ++supplier) {
        Dealing& dealing = dealings_[supplier];
        if (mandate_.suppliers[supplier].standing == Standing::Rejected) {
            dealing.outcome.reasons = {"rejected in an earlier round and not reinstated"};
        } else if (!chosen.find(dealing.outcome.supplier)) {
            dealing.outcome.reasons = {reasonForOthers};
        } else if (auto reasons = whyNotShortlisted(mandate_.announcement,
                                                    mandate_.suppliers[supplier].knowledge);
                   !reasons.empty()) {
            dealing.outcome.reasons = std::move(reasons);
        } else {
            dealing.invited = true;
        }
    }
    if (mandate_.announcement.askCapacity) {
        askCapacities();
    } else {
        call();
    }
}

void SellerAgent::askCapacities() {
    for (Dealing& dealing : dealings_) {
        if (dealing.invited) {
            ask(dealing, {.performative = Performative::Request,
                          .content = CapacityQuestion{},
                          .protocol = std::string(kRequestProtocol),
                          .conversationId = mandate_.conversationId + kCapacitySuffix});
        }
    }
    awaitAnswers(State::Asking);
}

void SellerAgent::call() {
    for (Dealing& dealing : dealings_) {
        if (dealing.invited) {
            dealing.outcome.reply = Reply::Silent;
            dealing.outcome.reasons = {"no reply within " +
                                       inHours(fromHours(mandate_.announcement.deadlineHours))};
            sendCall(dealing, callFor(dealing.outcome.supplier));
        }
    }
    awaitAnswers(State::Collecting);
}

void SellerAgent::callAgain(const std::map<std::size_t, SharedList<PriceFeedback>>& feedback,
                            bool simulated) {
    ++call_.step;
    simulated_ = simulated_ || simulated;
    for (const auto& [supplier, prices] : feedback) {
        Dealing& dealing = dealings_[supplier];
        if (dealing.answered && !dealing.outcome.late &&
            dealing.outcome.reply != Reply::NotUnderstood) {
            Call revised = callFor(dealing.outcome.supplier);
            revised.feedback = prices;
            sendCall(dealing, std::move(revised));
        }
    }
    awaitAnswers(State::Collecting);
}

Call SellerAgent::callFor(const std::string& supplier) const {
    Call own = call_;
    std::erase_if(own.basis.units, [&](const UnitDefinition& unit) {
        return !unit.supplier.empty() && !sameName(unit.supplier, supplier);
    });
    return own;
}

void SellerAgent::sendCall(Dealing& dealing, Call call) {
    const std::string_view net = mandate_.iterated ? kIteratedContractNet : kContractNet;
    dealing.deadline = deadlineFromNow();
    ask(dealing, {.performative = isDirect() ? Performative::Request : Performative::Cfp,
                  .content = std::move(call),
                  .protocol = std::string(isDirect() ? kRequestProtocol : net),
                  .conversationId = mandate_.conversationId,
                  .simulated = simulated_});
}

void SellerAgent::ask(Dealing& dealing, Message message) {
    dealing.awaited = true;
    message.receiver = dealing.outcome.supplier;
    message.stage = Stage::Announcement;
    message.replyBy = deadlineFromNow();
    send(std::move(message));
}

Time SellerAgent::deadlineFromNow() const {
    return transport().now() + fromHours(mandate_.announcement.deadlineHours);
}

void SellerAgent::awaitAnswers(State waitingIn) {
    state_ = waitingIn;
    transport().setAlarm(
        deadlineFromNow(),
        [this, waitingIn, wait = ++waits_] { return state_ == waitingIn && waits_ == wait; },
        [this] { moveOn(); });
    moveOnIfAllAnswered();
}

void SellerAgent::moveOnIfAllAnswered() {
    if (std::ranges::none_of(dealings_, &Dealing::awaited)) {
        moveOn();
    }
}

void SellerAgent::moveOn() {
    for (Dealing& dealing : dealings_) {
        dealing.awaited = false;
    }
    if (state_ == State::Asking) {
        call();
    } else if (state_ == State::Collecting) {
        state_ = State::Allocating;
    }
}

bool SellerAgent::handle(const Message& message) {
    if (state_ == State::Searching && message.sender == mandate_.directory) {
        const auto* result = read<SearchResult>(message, Performative::Inform);
        std::vector<std::string> found = result != nullptr ? result->agents : WordList();
        for (const Mandate::Contact& contact : mandate_.suppliers) {
            if (contact.isProgram) {
                found.push_back(contact.name);
            }
        }
        invite(found, "the directory search did not find it");
        return true;
    }
    const auto supplier = supplierByName_.find(message.sender);
    return supplier != supplierByName_.end() && dealings_[supplier->second].invited &&
           handleSupplier(message, dealings_[supplier->second]);
}

bool SellerAgent::handleSupplier(const Message& message, Dealing& dealing) {
    if (message.conversationId == mandate_.conversationId + kCapacitySuffix) {
        if (state_ == State::Asking) {
            dealing.awaited = false;
            moveOnIfAllAnswered();
        }
        return true;
    }
    if (message.conversationId != mandate_.conversationId || !dealing.deadline) {
        return false;
    }
    if (dealing.awaited || !dealing.answered) {
        return handleAnswer(message, dealing);
    }
    const auto* report = std::get_if<DeliveryReport>(&message.content);
    if (report != nullptr && !dealing.contracts.empty()) {
        std::ranges::copy(report->deliveries, std::back_inserter(dealing.deliveries));
        return true;
    }
    if (message.stage == Stage::Fulfilment && std::exchange(dealing.cancelling, false)) {
        dealing.outcome.cancelled = message.performative == Performative::Inform;
        return true;
    }
    return false;
}

bool SellerAgent::handleAnswer(const Message& message, Dealing& dealing) {
    const Performative offer = isDirect() ? Performative::Agree : Performative::Propose;
    Reply reply = Reply::NotUnderstood;
    if (read<Proposal>(message, offer) != nullptr) {
        reply = isDirect() ? Reply::Agree : Reply::Propose;
    } else if (message.performative == Performative::Refuse) {
        reply = Reply::Refuse;
    } else if (message.performative != Performative::NotUnderstood) {
        return false;
    }
    // An answer replaces the earlier one, unless it only fails to understand a later step.
    if (!std::exchange(dealing.answered, true) || reply != Reply::NotUnderstood) {
        dealing.outcome = {.supplier = message.sender,
                           .reply = reply,
                           .late = message.received > *dealing.deadline,
                           .reasons = reasonsOf(message)};
        dealing.proposal.reset();
    }
    if (message.performative == offer) {
        assess(message, dealing);
    }
    dealing.awaited = false;
    moveOnIfAllAnswered();
    return true;
}

} // namespace bidwright::agents
