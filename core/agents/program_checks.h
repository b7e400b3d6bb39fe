#pragma once

#include "core/agents/message.h"

#include <string>
#include <vector>

// What is checked of a program's messages beyond their grammar, so that nothing it says can end
// the round or spoil the project. All of this throws InputError.
namespace bidwright::agents {

/// It must be from the agent that was asked, to the one that asked, and in that conversation.
void requireAddressed(const Message& reply, const Message& question);

/// It must be one of the protocol's answers to the question.
void requireInTurn(const Message& reply, const Message& question);

/// A project could hold it, and every bid can be priced.
void requireSound(const Proposal& proposal, const Call& call, const std::string& bidder,
                  const Catalogue& catalogue);

/// Adds what a reply to accept-proposal says of the contracts, each of which is reported once.
/// A bare inform or failure speaks for all that are left.
void addDeliveries(std::vector<Delivery>& reported, const Message& reply,
                   const SharedList<Contract>& contracts);

/// The first few, each cut to a length that people read.
std::vector<std::string> abridged(std::vector<std::string> reasons);

} // namespace bidwright::agents
