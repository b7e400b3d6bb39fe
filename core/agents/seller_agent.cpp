#include "core/agents/seller_agent.h"

#include "core/agents/directory_agent.h"
#include "core/domain/supplier_record.h"
#include "core/domain/text.h"
#include "core/domain/unagreed_terms.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace bidwright::agents {
namespace {

std::string inHours(Duration duration) {
    const double hours = std::chrono::duration<double, std::ratio<3600>>(duration).count();
    const Decimal shown = std::max(Decimal::fromDouble(hours).rounded(2), 0.01_d);
    return formatNumber(shown) + (shown == 1_d ? " hour" : " hours");
}

Judgement judge(const std::string& supplier, const SharedList<Contract>& contracts,
                std::span<const Delivery> deliveries, const RuleSet& rules) {
    std::map<std::string_view, const Contract*> contractByOrder;
    for (const Contract& contract : contracts) {
        contractByOrder[contract.order] = &contract;
    }
    Judgement judgement{.supplier = supplier};
    std::vector<std::string> unagreed;
    for (const Delivery& delivery : deliveries) {
        judgement.simulated = judgement.simulated || delivery.simulated;
        if (const Contract* contract = contractByOrder[delivery.order]) {
            std::ranges::move(faultsOf(delivery, *contract, rules),
                              std::back_inserter(judgement.reasons));
            if (const std::optional<std::string> term = unagreedTermOf(delivery, *contract)) {
                unagreed.push_back(contract->order + ": " + *term);
            }
        }
    }
    judgement.continues = judgement.reasons.empty();
    std::ranges::move(unagreed, std::back_inserter(judgement.reasons));
    if (judgement.reasons.empty()) {
        judgement.reasons.emplace_back(
            "every delivery was within the declared price and lead time");
    }
    return judgement;
}

} // namespace

SellerAgent::SellerAgent(std::string name, Mandate mandate, Transport& transport)
    : Agent(std::move(name), transport), mandate_(std::move(mandate)) {
    for (const Mandate::Contact& contact : mandate_.suppliers) {
        supplierByName_[contact.name] = dealings_.size();
        dealings_.push_back({.outcome = {.supplier = contact.name}});
    }
}

void SellerAgent::announce() {
    const Announcement& announcement = mandate_.announcement;
    if (mandate_.book.announced.empty()) {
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
    for (const std::size_t order : mandate_.book.announced) {
        products.push_back(mandate_.book.orders[order].name);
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
    sendToInvited({.performative = Performative::Request,
                   .content = CapacityQuestion{},
                   .protocol = std::string(kRequestProtocol),
                   .conversationId = mandate_.conversationId + "-capacity"},
                  State::Asking);
}

void SellerAgent::call() {
    // Suppliers learn A1…A5, and not how the seller will score them.
    RuleSet requirements{.name = mandate_.rules.name};
    std::ranges::copy_if(mandate_.rules.rules, std::back_inserter(requirements.rules),
                         [](const Rule& rule) { return rule.field.isRequirement(); });
    for (Dealing& dealing : dealings_) {
        if (dealing.invited) {
            dealing.outcome.reply = Reply::Silent;
            dealing.outcome.reasons = {"no reply within " +
                                       inHours(fromHours(mandate_.announcement.deadlineHours))};
        }
    }
    sendToInvited({.performative = isDirect() ? Performative::Request : Performative::Cfp,
                   .content = Call{mandate_.book, std::move(requirements), mandate_.pricer},
                   .protocol = std::string(isDirect() ? kRequestProtocol : kContractNet),
                   .conversationId = mandate_.conversationId},
                  State::Collecting);
}

void SellerAgent::sendToInvited(Message message, State waitingIn) {
    state_ = waitingIn;
    deadline_ = transport().now() + fromHours(mandate_.announcement.deadlineHours);
    message.stage = Stage::Announcement;
    message.replyBy = deadline_;
    for (Dealing& dealing : dealings_) {
        dealing.answered = !dealing.invited;
        if (dealing.invited) {
            message.receiver = dealing.outcome.supplier;
            send(message);
        }
    }
    transport().setAlarm(
        deadline_, [this, waitingIn] { return state_ == waitingIn; }, [this] { moveOn(); });
    moveOnIfAllAnswered();
}

void SellerAgent::moveOnIfAllAnswered() {
    if (std::ranges::all_of(dealings_, &Dealing::answered)) {
        moveOn();
    }
}

void SellerAgent::moveOn() {
    if (state_ == State::Asking) {
        call();
    } else if (state_ == State::Collecting) {
        state_ = State::Allocating;
    }
}

bool SellerAgent::handle(const Message& message) {
    if (state_ == State::Searching && message.sender == mandate_.directory) {
        const auto* result = read<SearchResult>(message, Performative::Inform);
        invite(result != nullptr ? result->agents : std::vector<std::string>(),
               "the directory search did not find it");
        return true;
    }
    const auto supplier = supplierByName_.find(message.sender);
    return supplier != supplierByName_.end() && dealings_[supplier->second].invited &&
           handleSupplier(message, dealings_[supplier->second]);
}

bool SellerAgent::handleSupplier(const Message& message, Dealing& dealing) {
    if (read<CapacityAnswer>(message, Performative::Inform) != nullptr) {
        if (state_ == State::Asking) {
            dealing.answered = true;
            moveOnIfAllAnswered();
        }
        return true;
    }
    if (message.conversationId != mandate_.conversationId) {
        return false;
    }
    if (!dealing.answered) {
        return handleAnswer(message, dealing);
    }
    const auto* report = std::get_if<DeliveryReport>(&message.content);
    if (report != nullptr && !dealing.contracts.empty()) {
        std::ranges::copy(report->deliveries, std::back_inserter(dealing.deliveries));
        return true;
    }
    if (std::exchange(dealing.cancelling, false)) {
        dealing.outcome.cancelled = message.performative == Performative::Inform;
        return true;
    }
    return false;
}

bool SellerAgent::handleAnswer(const Message& message, Dealing& dealing) {
    Outcome& outcome = dealing.outcome;
    const Performative offer = isDirect() ? Performative::Agree : Performative::Propose;
    if (read<Proposal>(message, offer) != nullptr) {
        outcome.reply = isDirect() ? Reply::Agree : Reply::Propose;
    } else if (message.performative == Performative::Refuse) {
        outcome.reply = Reply::Refuse;
    } else if (message.performative == Performative::NotUnderstood) {
        outcome.reply = Reply::NotUnderstood;
    } else {
        return false;
    }
    dealing.answered = true;
    outcome.late = message.received > deadline_;
    outcome.reasons = reasonsOf(message);
    if (message.performative == offer) {
        assess(message, dealing);
    }
    moveOnIfAllAnswered();
    return true;
}

void SellerAgent::assess(const Message& message, Dealing& dealing) {
    Outcome& outcome = dealing.outcome;
    if (outcome.late) {
        outcome.decision = Decision::Reject;
        outcome.reasons = {fmt::format("late: it arrived {} after the deadline",
                                       inHours(message.received - deadline_))};
        Message rejection =
            replyTo(message, Performative::RejectProposal, Explanation{"late", outcome.reasons});
        rejection.stage = Stage::Contract;
        send(std::move(rejection));
        return;
    }
    dealing.proposal = message;
    outcome.decision = Decision::Accept;
    dealing.told = outcome.reasons;
    if (!isDirect()) {
        const Score score = judgeScore(
            mandate_.rules,
            withKnowledge(mandate_.catalogue, std::get<Proposal>(message.content).values,
                          mandate_.suppliers[supplierByName_.at(message.sender)].knowledge));
        outcome.score = score.points;
        outcome.decision = score.accepted ? Decision::Accept : Decision::Reject;
        outcome.reasons.insert(outcome.reasons.begin(), score.reasons.begin(), score.reasons.end());
        dealing.told.insert(dealing.told.begin(), score.told.begin(), score.told.end());
    }
}

const Proposal* SellerAgent::acceptedProposal(std::size_t supplier) const {
    const Dealing& dealing = dealings_[supplier];
    return dealing.outcome.decision == Decision::Accept
               ? &std::get<Proposal>(dealing.proposal->content)
               : nullptr;
}

Message SellerAgent::messageTo(const Dealing& dealing, Performative performative, Content content,
                               Stage stage) {
    Message message = replyTo(*dealing.proposal, performative, std::move(content));
    message.stage = stage;
    return message;
}

void SellerAgent::conclude(std::span<const Allotment> allotments) {
    state_ = State::Fulfilling;
    for (std::size_t supplier = 0; supplier < dealings_.size(); ++supplier) {
        Dealing& dealing = dealings_[supplier];
        const Outcome& outcome = dealing.outcome;
        if (outcome.decision == Decision::Accept) {
            dealing.contracts = allotments[supplier].contracts;
            send(messageTo(dealing, Performative::AcceptProposal,
                           Acceptance{outcome.score, dealing.contracts,
                                      allotments[supplier].capacityUse, dealing.told},
                           Stage::Contract));
        } else if (dealing.proposal) {
            send(messageTo(dealing, Performative::RejectProposal,
                           Explanation{dealing.told.front(), dealing.told}, Stage::Contract));
        }
    }
}

void SellerAgent::cancel(std::size_t supplier) {
    Dealing& dealing = dealings_[supplier];
    if (dealing.contracts.empty() || std::exchange(dealing.cancelling, true)) {
        return;
    }
    send(messageTo(dealing, Performative::Cancel,
                   Explanation{countOf(dealing.contracts.size(), "order"),
                               {"the buyer withdraws these contracts"}},
                   Stage::Fulfilment),
         transport().now() + std::chrono::hours(1));
}

void SellerAgent::review() {
    state_ = State::Finished;
    for (Dealing& dealing : dealings_) {
        if (!dealing.deliveries.empty()) {
            dealing.outcome.cooperation = judge(dealing.outcome.supplier, dealing.contracts,
                                                dealing.deliveries, mandate_.rules);
            send(messageTo(dealing, Performative::Inform, *dealing.outcome.cooperation,
                           Stage::Cooperation));
        }
    }
}

} // namespace bidwright::agents
