#pragma once

#include "core/agents/channel.h"
#include "core/agents/content_reader.h"
#include "core/agents/supplier_agent.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bidwright::agents {

/// Stands for a program: it writes out what it receives, and sends on what the program answers once
/// that has been checked. The simulated clock stands still while it waits.
///
/// The program only ever answers, and only the agent that asked. The first thing that it says out
/// of turn, under another name or not in the language gets not-understood, and it is heard no more.
class ProgramAgent final : public SupplierAgent {
public:
    struct Setup {
        std::unique_ptr<Channel> channel;
        Catalogue catalogue;
        int fromStep = kOpening; ///< Earlier steps are answered from the record.
        std::stop_token stop;
    };

    ProgramAgent(Supplier supplier, Setup setup, Transport& transport);

    int fromStep() const { return setup_.fromStep; }
    /// How the program has answered so far, which is enough to stand in for it.
    const AgentProgram& record() const { return record_; }
    /// The latest that it made, if any.
    const std::optional<Proposal>& proposal() const { return proposal_; }
    /// What the user should know of how it behaved: "gave no answer within 10 s".
    const std::vector<std::string>& faults() const { return faults_; }

    /// Tells the program that the round is over. It has a moment to end before close() kills it.
    void hangUp();
    void close();

private:
    bool handle(const Message& message) override;

    void awaitAnswer(const Message& question, Channel::Deadline deadline);
    void awaitProposal(const Message& question, const Call& call, Channel::Deadline deadline);
    void awaitDeliveries(const Message& question, const Acceptance& acceptance,
                         Channel::Deadline deadline);
    /// Empty if the program says nothing in time. Throws InputError.
    std::optional<Message> nextReply(const Message& question, Channel::Deadline deadline);
    std::optional<Term> nextTerm(Channel::Deadline deadline);
    void relay(const Message& question, Message reply);
    void garble(const Message& question);
    void noteSilence(std::string_view awaited);

    Setup setup_;
    AgentProgram record_;
    std::optional<Proposal> proposal_;
    std::vector<std::string> faults_;
    TermReader terms_;
    ContentReader contents_;
    bool live_;
    bool lastLookTaken_ = false; ///< At the output, after the time for an answer ran out.
    bool outputEnded_ = false;
    std::string nonsense_;  ///< Why it is no longer heard.
    std::string abandoned_; ///< A conversation in which its answer no longer matters.
    std::optional<Channel::Deadline> closeBy_;
};

} // namespace bidwright::agents
