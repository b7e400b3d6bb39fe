#include "core/agents/outcome.h"

#include <array>

namespace bidwright::agents {

std::string_view toText(Reply reply) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"not-invited", "silent", "not-understood", "refuse", "propose", "agree"});
    return names.at(static_cast<std::size_t>(reply));
}

std::string_view toText(Decision decision) {
    return decision == Decision::Accept ? "accept-proposal" : "reject-proposal";
}

std::string describe(const Outcome& outcome) {
    switch (outcome.reply) {
    case Reply::NotInvited:
        return "Not invited";
    case Reply::Silent:
        return "No reply";
    case Reply::NotUnderstood:
        return "Did not understand";
    case Reply::Refuse:
        return "Refused";
    case Reply::Propose:
    case Reply::Agree:
        break;
    }
    if (outcome.decision != Decision::Accept) {
        if (outcome.late) {
            return "Rejected: late";
        }
        return outcome.score ? "Rejected: low score" : "Rejected: requirements not met";
    }
    return outcome.cancelled ? "Accepted, then cancelled" : "Accepted";
}

} // namespace bidwright::agents
