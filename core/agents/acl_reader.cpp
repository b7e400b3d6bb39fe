#include "core/agents/acl_reader.h"

#include "core/agents/slots.h"
#include "core/agents/transport.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace bidwright::agents {
namespace {

Performative performativeNamed(std::string_view name) {
    for (int index = 0; index <= static_cast<int>(Performative::NotUnderstood); ++index) {
        if (toText(static_cast<Performative>(index)) == name) {
            return static_cast<Performative>(index);
        }
    }
    throw InputError(inQuotes(name) + " is no performative of this protocol");
}

/// YYYYMMDDThhmmssmmm, and perhaps a letter for the zone.
Time timeIn(const Term& term) {
    using namespace std::chrono;
    constexpr std::size_t kLength = 18;
    const std::string_view text = textOf(term);
    bool sound = (text.size() == kLength || text.size() == kLength + 1) &&
                 (text[8] == 'T' || text[8] == 't');
    const auto part = [&](std::size_t first, std::size_t digits, unsigned below) {
        unsigned value = 0;
        if (sound) {
            const std::string_view field = text.substr(first, digits);
            sound = std::from_chars(field.begin(), field.end(), value).ptr == field.end() &&
                    value < below;
        }
        return value;
    };
    const year_month_day date{year(static_cast<int>(part(0, 4, 10'000))), month(part(4, 2, 13)),
                              day(part(6, 2, 32))};
    const hours hour(part(9, 2, 24));
    const minutes minute(part(11, 2, 60));
    const seconds second(part(13, 2, 60));
    const milliseconds rest(part(15, 3, 1000));
    if (!sound || !date.ok()) {
        throw InputError(mention(term) + " is not a time such as 20000101T120000000Z");
    }
    return sys_days(date) + hour + minute + second + rest;
}

/// For a message that does not say.
Stage usualStageOf(const Message& message) {
    if (std::holds_alternative<Judgement>(message.content)) {
        return Stage::Cooperation;
    }
    if (std::holds_alternative<DeliveryReport>(message.content)) {
        return Stage::Fulfilment;
    }
    switch (message.performative) {
    case Performative::Propose:
    case Performative::Agree:
    case Performative::Refuse:
    case Performative::NotUnderstood:
        return Stage::Proposal;
    case Performative::AcceptProposal:
    case Performative::RejectProposal:
        return Stage::Contract;
    case Performative::Cancel:
    case Performative::Failure:
        return Stage::Fulfilment;
    case Performative::Cfp:
    case Performative::Request:
    case Performative::Inform:
        break;
    }
    return Stage::Announcement;
}

void readAddresses(Slots& slots, Message& message) {
    if (const Term* sender = slots.take("sender")) {
        message.sender = agentNameIn(*sender);
    }
    const std::span<const Term> receivers = slots.members("receiver");
    if (receivers.size() > 1) {
        throw InputError("a message may have only one receiver");
    }
    if (!receivers.empty()) {
        message.receiver = agentNameIn(receivers.front());
    }
}

void skipOtherParameters(Slots& slots) {
    for (const char* name : {"language", "ontology", "encoding", "reply-to"}) {
        slots.take(name);
    }
    for (const auto& [name, value] : slots.takeRest()) {
        if (name.empty()) {
            throw InputError(mention(*value) + " has no place in a message");
        }
        if (!name.starts_with("X-") && !name.starts_with("x-")) {
            throw InputError(fmt::format(":{} is no parameter of a message, or is there twice",
                                         legible(name, 60)));
        }
    }
}

Content contentIn(const Term* term, const Message& envelope, ContentReader& contents) {
    using enum Performative;
    // A no is clear enough in any words, or in none.
    const Performative act = envelope.performative;
    const bool isNo = act == Refuse || act == Failure || act == NotUnderstood;
    if (term == nullptr) {
        return isNo ? Content(Explanation{}) : Done{};
    }
    try {
        return term->isList() ? contents.read(*term, envelope)
                              : contents.read(parseList(term->text), envelope);
    } catch (const InputError& error) {
        if (!isNo || term->isList() || (act == Failure && trimmed(term->text).starts_with('('))) {
            throw InputError("in the content, " + error.cause());
        }
        return Explanation{term->text, {term->text}};
    }
}

} // namespace

Message readMessage(const Term& term, ContentReader& contents) {
    Slots slots(term);
    Message message{.performative = performativeNamed(slots.head()),
                    .protocol = slots.text("protocol"),
                    .conversationId = slots.text("conversation-id"),
                    .replyWith = slots.text("reply-with"),
                    .inReplyTo = slots.text("in-reply-to"),
                    .simulated = slots.flag("X-simulated")};
    readAddresses(slots, message);
    if (const Term* time = slots.take("reply-by")) {
        message.replyBy = timeIn(*time);
    }
    if (const Term* time = slots.take("X-received")) {
        message.received = timeIn(*time);
        message.sent = message.received - Transport::kLatency;
    }
    const std::optional<int> stage = slots.count("X-stage");
    if (stage && (*stage < 1 || *stage > static_cast<int>(Stage::Cooperation))) {
        throw InputError(":X-stage must be from 1 to 6");
    }
    message.stage = static_cast<Stage>(stage.value_or(1));
    const Term* content = slots.take("content");
    skipOtherParameters(slots);

    message.content = contentIn(content, message, contents);
    if (!stage) {
        message.stage = usualStageOf(message);
    }
    // Deliveries and judgements carry the label themselves.
    if (std::holds_alternative<DeliveryReport>(message.content) ||
        std::holds_alternative<Judgement>(message.content)) {
        message.simulated = false;
    }
    return message;
}

std::vector<Message> readMessages(std::string_view text, const Catalogue& catalogue) {
    ContentReader contents(catalogue);
    TermReader terms;
    terms.feed(text);
    std::vector<Message> messages;
    try {
        while (const std::optional<Term> term = terms.next()) {
            messages.push_back(readMessage(*term, contents));
        }
        if (terms.isMidway()) {
            throw InputError("a bracket or a string is not closed");
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("message {}: {}", messages.size() + 1, error.cause()));
    }
    return messages;
}

} // namespace bidwright::agents
