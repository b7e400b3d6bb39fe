#include "core/agents/requirements.h"
#include "core/agents/seller_agent.h"
#include "core/domain/text.h"
#include "core/domain/unagreed_terms.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

// The seller from stage 4 on: what it makes of proposals and deliveries.
namespace bidwright::agents {
namespace {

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

void SellerAgent::assess(const Message& message, Dealing& dealing) {
    Outcome& outcome = dealing.outcome;
    if (outcome.late) {
        outcome.decision = Decision::Reject;
        outcome.reasons = {fmt::format("late: it arrived {} after the deadline",
                                       inHours(message.received - *dealing.deadline))};
        Message rejection =
            replyTo(message, Performative::RejectProposal, Explanation{"late", outcome.reasons});
        rejection.stage = Stage::Contract;
        send(std::move(rejection));
        return;
    }
    dealing.proposal = message;
    const bool admitted = !contactOf(dealing).isProgram || admit(dealing);
    outcome.decision = admitted ? Decision::Accept : Decision::Reject;
    dealing.told = outcome.reasons;
    if (admitted && !isDirect()) {
        score(dealing);
    }
}

// What the directory and a supplier's own agent see to for the other suppliers.
bool SellerAgent::admit(Dealing& dealing) {
    auto& proposal = std::get<Proposal>(dealing.proposal->content);
    const std::string& supplier = dealing.outcome.supplier;
    Eligibility eligibility = judgeEligibility(callFor(supplier), proposal.bidder(supplier));
    proposal.bids = eligibility.bids;
    proposal.bundles = eligibility.bundles;

    std::vector<std::string>& reasons = dealing.outcome.reasons;
    reasons.insert(reasons.begin(), eligibility.reasons.begin(), eligibility.reasons.end());
    for (const Rule& rule : mandate_.announcement.shortlist) {
        if (mandate_.announcement.audience == Audience::Shortlist && rule.field.isDeclared()) {
            if (const auto why = whyBroken(rule, valueOf(proposal.values, rule.field.key))) {
                reasons.insert(reasons.begin(), "not on the shortlist: " + *why);
                eligibility.proposes = false;
            }
        }
    }
    return eligibility.proposes;
}

void SellerAgent::score(Dealing& dealing) {
    const FieldValues values =
        withKnowledge(mandate_.catalogue, std::get<Proposal>(dealing.proposal->content).values,
                      contactOf(dealing).knowledge);
    const Score judged = judgeScore(mandate_.rules, values);
    Outcome& outcome = dealing.outcome;
    outcome.score = judged.points;
    outcome.decision = judged.accepted ? Decision::Accept : Decision::Reject;
    outcome.reasons.insert(outcome.reasons.begin(), judged.reasons.begin(), judged.reasons.end());
    dealing.told.insert(dealing.told.begin(), judged.told.begin(), judged.told.end());
}

const Mandate::Contact& SellerAgent::contactOf(const Dealing& dealing) const {
    return mandate_.suppliers[supplierByName_.at(dealing.outcome.supplier)];
}

const Proposal* SellerAgent::acceptedProposal(std::size_t supplier) const {
    const Dealing& dealing = dealings_[supplier];
    return dealing.outcome.decision == Decision::Accept
               ? &std::get<Proposal>(dealing.proposal->content)
               : nullptr;
}

Message SellerAgent::messageTo(const Dealing& dealing, Performative performative, Content content,
                               Stage stage) const {
    Message message = replyTo(*dealing.proposal, performative, std::move(content));
    message.stage = stage;
    message.simulated = simulated_ && stage == Stage::Contract;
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
