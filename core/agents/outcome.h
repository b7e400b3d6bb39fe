#pragma once

#include "core/domain/round_records.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::agents {

enum class Reply { NotInvited, Silent, NotUnderstood, Refuse, Propose, Agree };
enum class Decision { Accept, Reject };

/// How far one supplier got in a round, as the seller saw it.
struct Outcome {
    std::string supplier;
    Reply reply = Reply::NotInvited;
    bool late = false;
    std::optional<int> score;
    std::optional<Decision> decision;
    /// Why it was left out, refused or rejected; or the bids it held back and the points it lost.
    std::vector<std::string> reasons;
    bool cancelled = false;
    std::optional<Judgement> cooperation; ///< Empty while nothing is delivered.
};

/// "not-invited", "silent", "not-understood", "refuse", "propose", "agree"
std::string_view toText(Reply reply);
/// "accept-proposal", "reject-proposal"
std::string_view toText(Decision decision);

/// For people: "Accepted", "Rejected: late", "Refused", "No reply"…
std::string describe(const Outcome& outcome);

} // namespace bidwright::agents
