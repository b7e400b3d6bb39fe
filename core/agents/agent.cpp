#include "core/agents/agent.h"

#include <fmt/core.h>

#include <utility>

namespace bidwright::agents {

Agent::Agent(std::string name, Transport& transport)
    : name_(std::move(name)), transport_(transport) {
    transport_.attach(name_, [this](const Message& message) { receive(message); });
}

Message Agent::replyTo(const Message& message, Performative performative, Content content) {
    return {.performative = performative,
            .receiver = message.sender,
            .content = std::move(content),
            .stage = message.stage,
            .protocol = message.protocol,
            .conversationId = message.conversationId,
            .inReplyTo = message.replyWith,
            .simulated = message.simulated};
}

void Agent::send(Message message, Time arrival) {
    message.sender = name_;
    transport_.send(std::move(message), arrival);
}

void Agent::receive(const Message& message) {
    if (message.garbled) {
        send(replyTo(message, Performative::NotUnderstood, message.content));
    }
    // Answering not-understood with not-understood would never end.
    if (!handle(message) && message.performative != Performative::NotUnderstood) {
        const std::string reason =
            fmt::format("{} is not expected now", toText(message.performative));
        send(replyTo(message, Performative::NotUnderstood, Explanation{"unexpected", {reason}}));
    }
}

} // namespace bidwright::agents
