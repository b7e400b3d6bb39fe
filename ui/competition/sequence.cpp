#include "ui/competition/sequence.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

namespace bidwright::ui {
namespace {

using agents::Performative;
using agents::Stage;

Tone toneOf(const agents::Message& message) {
    if (const auto* judgement = std::get_if<Judgement>(&message.content)) {
        return judgement->continues ? Tone::Good : Tone::Bad;
    }
    switch (message.performative) {
    case Performative::Cfp:
    case Performative::Propose:
    case Performative::Agree:
        return Tone::Accent;
    case Performative::AcceptProposal:
        return Tone::Good;
    case Performative::Refuse:
    case Performative::Cancel:
    case Performative::NotUnderstood:
        return Tone::Warning;
    case Performative::RejectProposal:
    case Performative::Failure:
        return Tone::Bad;
    case Performative::Request:
    case Performative::Inform:
        break;
    }
    return Tone::Neutral;
}

bool involves(const agents::Message& message, const std::string& agent) {
    return agent.empty() || message.sender == agent || message.receiver == agent;
}

/// The seller, and then those that take part: the directory first, and suppliers in their order.
std::vector<std::string> participants(const sourcing::Round& round, const std::string& onlyAgent) {
    std::set<std::string_view> talking;
    for (const agents::Message& message : round.messages) {
        if (involves(message, onlyAgent)) {
            talking.insert({message.sender, message.receiver});
        }
    }
    std::vector<std::string> names{round.seller};
    if (talking.contains(round.directory)) {
        names.push_back(round.directory);
    }
    for (const agents::Outcome& outcome : round.outcomes) {
        if (talking.contains(outcome.supplier)) {
            names.push_back(outcome.supplier);
        }
    }
    return names;
}

bool sameAnnouncement(const agents::Message& left, const agents::Message& right) {
    return left.stage == Stage::Announcement && right.stage == Stage::Announcement &&
           left.performative == right.performative && left.received == right.received &&
           (left.sender == right.sender || left.receiver == right.receiver) &&
           summaryOf(left) == summaryOf(right);
}

/// The index of the message from which on the bidding is over. A late proposal is rejected at once,
/// which may be while a later step is still open.
std::size_t endOfBidding(const sourcing::Round& round) {
    std::set<std::string_view> late;
    for (const agents::Outcome& outcome : round.outcomes) {
        if (outcome.late) {
            late.insert(outcome.supplier);
        }
    }
    std::size_t lastCall = 0;
    for (std::size_t index = 0; index < round.messages.size(); ++index) {
        const agents::Message& message = round.messages[index];
        if (message.stage == Stage::Contract && !late.contains(message.receiver)) {
            return index;
        }
        lastCall = std::holds_alternative<agents::Call>(message.content) ? index : lastCall;
    }
    return lastCall;
}

/// Those that were called in a later bidding step and did not answer.
std::vector<std::string> silentIn(const sourcing::Round& round, int step,
                                  const std::string& onlyAgent) {
    std::set<std::string_view> answered;
    for (const agents::Message& message : round.messages) {
        answered.insert(message.inReplyTo);
    }
    std::vector<std::string> silent;
    for (const agents::Message& message : round.messages) {
        const auto* call = std::get_if<agents::Call>(&message.content);
        if (call != nullptr && call->step == step && involves(message, onlyAgent) &&
            !answered.contains(message.replyWith)) {
            silent.push_back(message.receiver);
        }
    }
    return silent;
}

} // namespace

Sequence::Sequence(const sourcing::Round& round, const std::string& onlyAgent) {
    std::map<std::string, int> lifelineOf;
    for (const std::string& agent : participants(round, onlyAgent)) {
        lifelineOf[agent] = static_cast<int>(lifelines_.size());
        lifelines_.push_back(displayName(round, agent).simplified());
    }

    int biddingStep = agents::kOpening;
    bool deadlineShown = false;
    const auto reach = [&](Stage stage) {
        if (stage > Stage::Proposal && !std::exchange(deadlineShown, true)) {
            advanceTo(Stage::Proposal, round);
            endBiddingStep(round, biddingStep, onlyAgent);
        }
        advanceTo(stage, round);
    };
    const std::size_t decided = endOfBidding(round);
    for (std::size_t index = 0; index < round.messages.size(); ++index) {
        const agents::Message& message = round.messages[index];
        if (involves(message, onlyAgent)) {
            reach(index < decided ? std::min(message.stage, Stage::Proposal) : message.stage);
            if (const auto* call = std::get_if<agents::Call>(&message.content);
                call != nullptr && call->step > biddingStep) {
                endBiddingStep(round, biddingStep, onlyAgent);
                biddingStep = call->step;
                beginBiddingStep(round, biddingStep);
            }
            addMessage(round, {index, lifelineOf[message.sender], lifelineOf[message.receiver]});
        }
    }
    reach(Stage::Cooperation);
    if (rows_.back().kind == Row::Kind::Stage) {
        addNote({}, tr("Suppliers are judged once they have delivered"));
    }
}

int Sequence::stepOfRow(int row) const {
    return static_cast<int>(std::ranges::lower_bound(stepRows_, row) - stepRows_.begin());
}

QString Sequence::displayName(const sourcing::Round& round, const std::string& agent) {
    if (agent == round.seller) {
        return tr("Seller (you)");
    }
    return agent == round.directory ? tr("Directory") : toQString(agent);
}

QString Sequence::stageName(Stage stage) {
    const std::array names{tr("Need"),     tr("Announcement"), tr("Proposal"),
                           tr("Contract"), tr("Fulfilment"),   tr("Cooperation")};
    return names.at(static_cast<std::size_t>(stage) - 1);
}

void Sequence::addMessage(const sourcing::Round& round, const Arrow& arrow) {
    const agents::Message& message = round.messages[arrow.message];
    const QString summary = toQString(summaryOf(message)).simplified();
    Row& last = rows_.back();
    if (!last.arrows.empty() && sameAnnouncement(round.messages[last.arrows[0].message], message)) {
        last.arrows.push_back(arrow);
        last.text = tr("%1 suppliers: %2").arg(QString::number(last.arrows.size()), summary);
        return;
    }
    addStep({.kind = Row::Kind::Messages,
             .tone = toneOf(message),
             .time = toQString(agents::describe(message.received)),
             .title = toQString(toText(message.performative)),
             .text = tr("%1: %2").arg(lifelines_[std::max(arrow.from, arrow.to)], summary),
             .arrows = {arrow}});
}

void Sequence::beginBiddingStep(const sourcing::Round& round, int step) {
    const BiddingStep& asked = round.project().steps.at(step - 1);
    // In the order of Feedback.
    const std::array calls{tr("a call for better prices, with no feedback"),
                           tr("a call for better prices, with each bid's rank"),
                           tr("a call for better prices, with each bid's gap to the best"),
                           tr("a call for better prices, with target prices")};
    addNote(
        (asked.simulated ? tr("Bidding step %L1 (simulated)") : tr("Bidding step %L1")).arg(step),
        calls.at(static_cast<std::size_t>(asked.feedback)),
        asked.simulated ? Tone::Warning : Tone::Accent);
}

void Sequence::endBiddingStep(const sourcing::Round& round, int step,
                              const std::string& onlyAgent) {
    if (step == agents::kOpening) {
        addDeadline(round, onlyAgent);
    } else if (const auto silent = silentIn(round, step, onlyAgent); !silent.empty()) {
        addNote(tr("Deadline"),
                tr("the earlier bids stand for %1").arg(toQString(listInWords(silent))));
    }
}

void Sequence::addDeadline(const sourcing::Round& round, const std::string& onlyAgent) {
    std::vector<std::string> missing;
    for (const agents::Outcome& outcome : round.outcomes) {
        if ((outcome.late || outcome.reply == agents::Reply::Silent) &&
            (onlyAgent.empty() || onlyAgent == outcome.supplier)) {
            missing.push_back(outcome.supplier);
        }
    }
    if (!missing.empty()) {
        addNote(tr("Deadline"), tr("no reply yet from %1").arg(toQString(listInWords(missing))),
                Tone::Warning);
    }
}

// A late message belongs to an earlier stage, but stays where it arrived.
void Sequence::advanceTo(Stage stage, const sourcing::Round& round) {
    while (stagesBegun_ < static_cast<int>(stage)) {
        if (!rows_.empty() && rows_.back().kind == Row::Kind::Stage) {
            addNote({}, rows_.back().stage == Stage::Fulfilment
                            ? tr("No deliveries yet: record or simulate them on the Award page")
                            : tr("No messages"));
        }
        const auto next = static_cast<Stage>(++stagesBegun_);
        rows_.push_back({.kind = Row::Kind::Stage, .stage = next, .title = stageName(next)});
        addOpeningNote(round);
    }
}

void Sequence::addOpeningNote(const sourcing::Round& round) {
    const sourcing::Award& award = round.award;
    if (rows_.back().stage == Stage::Need) {
        addNote(tr("Orders"),
                tr("%1 of %2 needed")
                    .arg(toQString(formatNumber(
                             Decimal::whole(static_cast<int>(round.tender.orders.size())))),
                         toQString(countOf(round.project().orders.size(), "product"))));
    } else if (rows_.back().stage == Stage::Contract && award.found()) {
        addNote(tr("Allocation"),
                (hasSimulatedPrices(round.project()) ? tr("%1 for %2 at simulated prices, %3")
                                                     : tr("%1 for %2, %3"))
                    .arg(toQString(countOf(award.winners.size(), "winner")),
                         toQString(formatMoney(award.totalCost)), toQString(award.quality)));
    } else if (rows_.back().stage == Stage::Contract) {
        addNote(tr("Allocation"), tr("no award; the Award page says why"), Tone::Bad);
    }
}

void Sequence::addNote(const QString& title, const QString& text, Tone tone) {
    addStep({.kind = Row::Kind::Note, .tone = tone, .title = title, .text = text.simplified()});
}

void Sequence::addStep(Row row) {
    row.stage = static_cast<Stage>(stagesBegun_);
    stepRows_.push_back(static_cast<int>(rows_.size()));
    rows_.push_back(std::move(row));
}

} // namespace bidwright::ui
