#pragma once

#include "core/agents/agent.h"

#include <vector>

namespace bidwright::agents {

/// An agent that says what a test tells it to, and keeps what it hears.
class Probe final : public Agent {
public:
    using Agent::Agent;

    /// Sends a message, lets the conversation run out, and returns the last thing heard.
    Message say(const std::string& receiver, Performative performative, Content content) {
        heard.clear();
        send({.performative = performative,
              .receiver = receiver,
              .content = std::move(content),
              .conversationId = "test"});
        transport().runUntilIdle();
        return heard.empty() ? Message{.sender = "nobody"} : heard.back();
    }

    std::vector<Message> heard;

private:
    bool handle(const Message& message) override {
        heard.push_back(message);
        return true;
    }
};

} // namespace bidwright::agents
