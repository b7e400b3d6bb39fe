#include "core/agents/program_agent.h"

#include "core/agents/acl_reader.h"
#include "core/agents/program_checks.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace bidwright::agents {
namespace {

using RealClock = std::chrono::steady_clock;

constexpr std::chrono::seconds kTimeToEnd{2};

Duration timeoutOf(const AgentProgram& program) {
    return fromSeconds(program.timeoutSeconds);
}

bool expectsAnswer(const Message& message) {
    const auto* acceptance = std::get_if<Acceptance>(&message.content);
    return message.performative == Performative::Cfp ||
           message.performative == Performative::Request ||
           message.performative == Performative::Cancel ||
           (acceptance != nullptr && !acceptance->contracts.empty());
}

} // namespace

ProgramAgent::ProgramAgent(Supplier supplier, Setup setup, Transport& transport)
    : SupplierAgent(std::move(supplier), transport),
      setup_(std::move(setup)),
      record_(*this->supplier().program),
      contents_(setup_.catalogue),
      live_(setup_.fromStep == kOpening) {}

bool ProgramAgent::handle(const Message& message) {
    const auto* call = std::get_if<Call>(&message.content);
    live_ = live_ || (call != nullptr && call->step == setup_.fromStep);
    if (!live_) {
        return SupplierAgent::handle(message);
    }
    if (setup_.channel) {
        setup_.channel->write(aclText(message) + "\n\n");
    }
    if (expectsAnswer(message)) {
        // The wait comes after every arrival of this instant, so all programs think at once.
        transport().setAlarm(transport().now(), {},
                             [this, message, deadline = RealClock::now() + timeoutOf(record_)] {
                                 awaitAnswer(message, deadline);
                             });
    }
    return true;
}

void ProgramAgent::awaitAnswer(const Message& question, Channel::Deadline deadline) {
    lastLookTaken_ = false;
    try {
        if (const auto* call = std::get_if<Call>(&question.content)) {
            awaitProposal(question, *call, deadline);
        } else if (const auto* acceptance = std::get_if<Acceptance>(&question.content)) {
            awaitDeliveries(question, *acceptance, deadline);
        } else if (std::optional<Message> reply = nextReply(question, deadline)) {
            relay(question, std::move(*reply));
        } else if (std::holds_alternative<CapacityQuestion>(question.content)) {
            abandoned_ = question.conversationId;
        }
    } catch (const InputError& error) {
        nonsense_ = abridged({error.cause()}).front();
        faults_.push_back("was not understood: " + nonsense_);
        garble(question);
    }
}

void ProgramAgent::awaitProposal(const Message& question, const Call& call,
                                 Channel::Deadline deadline) {
    record_.deliveries = {};
    if (!nonsense_.empty()) {
        garble(question);
        return;
    }
    contents_.expectBidsOn(call.book);
    std::optional<Message> reply = nextReply(question, deadline);
    // Whatever goes wrong at a later step, the earlier proposal stands.
    const bool isOpening = call.step == kOpening;
    if (!reply) {
        noteSilence("answer");
        if (isOpening) {
            close();
            record_.conduct = Conduct::StaysSilent;
            record_.reasons = {"its program " + listInWords(faults_)};
        }
        return;
    }
    if (auto* offered = std::get_if<Proposal>(&reply->content)) {
        requireSound(*offered, call, name(), setup_.catalogue);
        offered->leftOut = abridged(std::move(offered->leftOut));
        proposal_ = *offered;
        record_.conduct = Conduct::Answers;
        record_.reasons = offered->leftOut;
    } else if (const bool refuses = reply->performative == Performative::Refuse;
               refuses || isOpening) {
        record_.conduct = refuses ? Conduct::Declines : Conduct::Misunderstands;
        record_.reasons = explanationOf(abridged(reasonsOf(*reply))).reasons;
    }
    relay(question, std::move(*reply));
}

void ProgramAgent::awaitDeliveries(const Message& question, const Acceptance& acceptance,
                                   Channel::Deadline deadline) {
    std::vector<Delivery> reported;
    const auto report = [&] {
        record_.deliveries = reported;
        reportDeliveries(question, acceptance, reported);
    };
    try {
        while (reported.size() < acceptance.contracts.size()) {
            std::optional<Message> reply = nextReply(question, deadline);
            if (!reply) {
                noteSilence("report of its deliveries");
                break;
            }
            if (reply->performative == Performative::NotUnderstood) {
                relay(question, std::move(*reply));
                break;
            }
            addDeliveries(reported, *reply, acceptance.contracts);
        }
    } catch (const InputError&) {
        report();
        throw;
    }
    report();
}

std::optional<Message> ProgramAgent::nextReply(const Message& question,
                                               Channel::Deadline deadline) {
    while (const std::optional<Term> term = nextTerm(deadline)) {
        Message reply = readMessage(*term, contents_);
        const bool isStale =
            !abandoned_.empty() && (reply.conversationId == abandoned_ ||
                                    std::holds_alternative<CapacityAnswer>(reply.content));
        // In fipa-request, agree may come before the answer itself.
        const bool isPromise = reply.performative == Performative::Agree &&
                               std::holds_alternative<CapacityQuestion>(question.content);
        if (!isStale && !isPromise) {
            requireAddressed(reply, question);
            requireInTurn(reply, question);
            return reply;
        }
    }
    return std::nullopt;
}

std::optional<Term> ProgramAgent::nextTerm(Channel::Deadline deadline) {
    while (setup_.channel && nonsense_.empty()) {
        if (std::optional<Term> term = terms_.next()) {
            return term;
        }
        if (outputEnded_ && terms_.isMidway()) {
            throw InputError("the output ends in the middle of a message");
        }
        if (outputEnded_ || lastLookTaken_) {
            break;
        }
        // What came in time counts, although the wait for another program has used the time up.
        lastLookTaken_ = RealClock::now() >= deadline || setup_.stop.stop_requested();
        const std::optional<std::string> bytes = setup_.channel->read(deadline, setup_.stop);
        outputEnded_ = !bytes;
        terms_.feed(bytes.value_or(""));
    }
    return std::nullopt;
}

void ProgramAgent::relay(const Message& question, Message reply) {
    if (auto* explanation = std::get_if<Explanation>(&reply.content)) {
        *explanation = explanationOf(abridged(std::move(explanation->reasons)));
    }
    Message message = replyTo(question, reply.performative, std::move(reply.content));
    message.stage =
        std::holds_alternative<Call>(question.content) ? Stage::Proposal : message.stage;
    send(std::move(message));
}

void ProgramAgent::garble(const Message& question) {
    const std::string reason = "its message could not be used: " + nonsense_;
    Message message = replyTo(question, Performative::NotUnderstood, explanationOf({reason}));
    message.garbled = true;
    if (const auto* call = std::get_if<Call>(&question.content)) {
        message.stage = Stage::Proposal;
        if (call->step == kOpening) {
            record_.conduct = Conduct::Misunderstands;
            record_.reasons = {reason};
        }
    }
    send(std::move(message));
}

void ProgramAgent::noteSilence(std::string_view awaited) {
    if (!nonsense_.empty()) {
        return;
    }
    if (outputEnded_) {
        faults_.push_back(fmt::format("gave no {}", awaited));
    } else if (setup_.stop.stop_requested()) {
        faults_.push_back(fmt::format("was stopped before its {}", awaited));
    } else {
        faults_.push_back(
            fmt::format("gave no {} within {} s", awaited, formatNumber(record_.timeoutSeconds)));
        closeBy_ = RealClock::now();
    }
}

void ProgramAgent::hangUp() {
    if (setup_.channel) {
        setup_.channel->hangUp();
        closeBy_ = closeBy_.value_or(RealClock::now() +
                                     std::min<Duration>(kTimeToEnd, timeoutOf(record_)));
    }
}

void ProgramAgent::close() {
    if (!setup_.channel) {
        return;
    }
    hangUp();
    const Channel::Ending ending =
        std::exchange(setup_.channel, {})
            ->close(setup_.stop.stop_requested() ? RealClock::now() : *closeBy_);
    if (!ending.fault.empty()) {
        faults_.push_back(ending.fault);
    }
    record_.errorOutput = trimmed(legible(ending.errorOutput, kMostBytes));
}

} // namespace bidwright::agents
