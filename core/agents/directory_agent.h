#pragma once

#include "core/agents/agent.h"

#include <string>
#include <string_view>
#include <vector>

namespace bidwright::agents {

/// What suppliers register as, and what the seller searches for.
inline constexpr std::string_view kSupplyService = "product-supply";

/// FIPA's directory facilitator (DF): register, modify, deregister and search, each by a request.
class DirectoryAgent final : public Agent {
public:
    using Agent::Agent;

private:
    bool handle(const Message& message) override;

    /// Returns why the change failed, or nothing.
    std::optional<Explanation> apply(const DirectoryChange& change, const std::string& sender);
    SearchResult search(const Search& search) const;

    std::vector<Description> entries_;
};

} // namespace bidwright::agents
