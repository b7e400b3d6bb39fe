#pragma once

#include "core/agents/content_reader.h"

#include <string_view>
#include <vector>

// Reads what aclText() writes, and what other FIPA platforms make of it. Throws InputError.
namespace bidwright::agents {

/// A parameter that is left out stays empty.
Message readMessage(const Term& term, ContentReader& contents);

/// A conversation, such as messages.acl. Bids refer to the orders of the latest call.
std::vector<Message> readMessages(std::string_view text, const Catalogue& catalogue = {});

} // namespace bidwright::agents
