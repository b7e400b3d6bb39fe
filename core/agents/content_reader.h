#pragma once

#include "core/agents/message.h"
#include "core/agents/syntax.h"

#include <string>

namespace bidwright::agents {

class Slots;

/// Reads the content language that contentText() writes. Throws InputError.
class ContentReader {
public:
    explicit ContentReader(Catalogue catalogue) : catalogue_(std::move(catalogue)) {}

    /// The orders that bids may name from now on. Reading a call does the same.
    void expectBidsOn(OrderBook book);

    /// `envelope` says whose contracts, deliveries or judgement these are.
    Content read(const Term& content, const Message& envelope);

private:
    Content readSlots(Slots& slots, const Message& envelope);
    Call readCall(Slots& slots);
    Proposal readProposal(Slots& slots) const;
    Bid readBid(const Term& term, const FieldValues& declared) const;
    Bundle readBundle(const Term& term) const;
    std::size_t orderNamed(const Term& name) const;
    Description readDescription(const Term& term) const;
    FieldValues readValues(const Term* term) const;
    std::vector<Rule> readRules(std::span<const Term> terms) const;
    const Field& declaredField(std::string_view key) const;

    Catalogue catalogue_;
    OrderBook book_;
    NameIndex orders_;
};

/// From (agent-identifier :name …).
std::string agentNameIn(const Term& identifier);

} // namespace bidwright::agents
