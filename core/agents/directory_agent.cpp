#include "core/agents/directory_agent.h"

#include "core/domain/text.h"

#include <algorithm>

namespace bidwright::agents {

bool DirectoryAgent::handle(const Message& message) {
    if (const auto* query = read<Search>(message, Performative::Request)) {
        send(replyTo(message, Performative::Inform, search(*query)));
        return true;
    }
    if (const auto* change = read<DirectoryChange>(message, Performative::Request)) {
        const std::optional<Explanation> failure = apply(*change, message.sender);
        send(failure ? replyTo(message, Performative::Failure, *failure)
                     : replyTo(message, Performative::Inform, Done{}));
        return true;
    }
    return false;
}

std::optional<Explanation> DirectoryAgent::apply(const DirectoryChange& change,
                                                 const std::string& sender) {
    const std::string& agent = change.description.agent;
    if (agent != sender) {
        return Explanation{"unauthorised", {sender + " cannot change the entry of " + agent}};
    }
    const auto entry = std::ranges::find(entries_, agent, &Description::agent);
    if (change.action == DirectoryChange::Action::Register) {
        if (entry != entries_.end()) {
            return Explanation{"already-registered", {agent + " is registered already"}};
        }
        entries_.push_back(change.description);
    } else if (entry == entries_.end()) {
        return Explanation{"not-registered", {agent + " is not registered"}};
    } else if (change.action == DirectoryChange::Action::Modify) {
        *entry = change.description;
    } else {
        entries_.erase(entry);
    }
    return std::nullopt;
}

SearchResult DirectoryAgent::search(const Search& search) const {
    NameIndex wanted;
    for (const std::string& product : search.products) {
        wanted.add(product, 0);
    }
    const auto isWanted = [&](const std::string& product) {
        return wanted.find(product).has_value();
    };

    SearchResult result;
    for (const Description& entry : entries_) {
        if ((search.service.empty() || sameName(search.service, entry.service)) &&
            (search.products.empty() || std::ranges::any_of(entry.products, isWanted)) &&
            allHold(search.rules, entry.properties)) {
            result.agents.push_back(entry.agent);
        }
    }
    return result;
}

} // namespace bidwright::agents
