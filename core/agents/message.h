#pragma once

#include "core/agents/content.h"

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace bidwright::agents {

enum class Performative {
    Cfp,
    Propose,
    Refuse,
    AcceptProposal,
    RejectProposal,
    Agree,
    Request,
    Inform,
    Failure,
    Cancel,
    NotUnderstood,
};

enum class Stage { Need = 1, Announcement, Proposal, Contract, Fulfilment, Cooperation };

/// The simulated clock.
using Time = std::chrono::sys_time<std::chrono::milliseconds>;

/// Every round begins at the same instant, long past, so that nobody takes its times for real.
inline constexpr Time kRoundStart = std::chrono::sys_days(std::chrono::year(2000) / 1 / 1);

inline constexpr std::string_view kContractNet = "fipa-contract-net";
inline constexpr std::string_view kIteratedContractNet = "fipa-iterated-contract-net";
inline constexpr std::string_view kRequestProtocol = "fipa-request";

/// A FIPA ACL message with one receiver.
struct Message {
    Performative performative = Performative::Inform;
    std::string sender;
    std::string receiver;
    Content content;
    Stage stage = Stage::Need;
    std::string protocol;
    std::string conversationId;
    std::string replyWith;
    std::string inReplyTo;
    std::optional<Time> replyBy;
    Time sent;
    Time received;
    bool simulated = false; ///< It is about simulated prices.
    /// It stands for bytes that were no message, and its content says why. It is never logged.
    bool garbled = false;

    bool operator==(const Message&) const = default;
};

/// "cfp", "accept-proposal"…
std::string_view toText(Performative performative);
/// "Need", "Announcement"…
std::string_view toText(Stage stage);
/// "register", "modify", "deregister"
std::string_view toText(DirectoryChange::Action action);
/// The FIPA form, YYYYMMDDThhmmssmmmZ.
std::string toText(Time time);

/// The time since the round began: "day 3, 14:00".
std::string describe(Time time);

/// One short line for people: "12 bids", "won 5 orders", "late".
std::string summaryOf(const Message& message);
/// The reasons that the message gives, if any.
std::vector<std::string> reasonsOf(const Message& message);
/// True if it is about simulated prices, or reports or judges a simulated delivery.
bool isSimulated(const Message& message);

/// The content as an s-expression, and the whole message in the string form of FIPA SC00070.
std::string contentText(const Message& message);
std::string aclText(const Message& message);

} // namespace bidwright::agents
