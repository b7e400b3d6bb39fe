#pragma once

#include "core/agents/transport.h"

#include <string>

namespace bidwright::agents {

/// A state machine that knows other agents only by name and by their messages.
class Agent {
public:
    Agent(std::string name, Transport& transport);
    Agent(const Agent&) = delete;
    Agent& operator=(const Agent&) = delete;
    virtual ~Agent() = default;

    const std::string& name() const { return name_; }

protected:
    /// False if the message makes no sense in the current state; it then gets not-understood.
    virtual bool handle(const Message& message) = 0;

    /// The content, if the message has this performative and this kind of content.
    template <typename Kind>
    static const Kind* read(const Message& message, Performative performative) {
        return message.performative == performative ? std::get_if<Kind>(&message.content) : nullptr;
    }

    /// An answer within the same conversation and stage.
    static Message replyTo(const Message& message, Performative performative, Content content);

    void send(Message message, Time arrival = {});
    Transport& transport() const { return transport_; }

private:
    void receive(const Message& message);

    std::string name_;
    Transport& transport_;
};

} // namespace bidwright::agents
