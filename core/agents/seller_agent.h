#pragma once

#include "core/agents/agent.h"
#include "core/agents/outcome.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::agents {

/// What the user tells the seller's agent before a round.
struct Mandate {
    struct Contact {
        std::string name;
        Standing standing = Standing::New;
        FieldValues knowledge; ///< The buyer's ratings of it, and its delivery record.
        /// A program answers for it. It is in no directory, and its word that it meets the
        /// requirements is not taken.
        bool isProgram = false;
    };

    std::string conversationId;
    std::string directory;
    OrderBook book;
    RuleSet rules;
    Announcement announcement;
    std::vector<Contact> suppliers;
    PriceBasis basis;
    Catalogue catalogue;
    bool iterated = false; ///< Calls for better prices will follow the first.
};

/// What the allocation gave one supplier.
struct Allotment {
    std::vector<Contract> contracts;
    Quantity capacityUse;
};

/// The buying side, which the paper calls the seller because it buys in order to sell. Suppliers
/// are numbered as in the mandate.
class SellerAgent final : public Agent {
public:
    enum class State { Idle, Searching, Asking, Collecting, Allocating, Fulfilling, Finished };

    SellerAgent(std::string name, Mandate mandate, Transport& transport);

    State state() const { return state_; }

    /// Stages 2 and 3. The agent reaches Allocating when all have answered or the deadline passes.
    void announce();

    /// The next bidding step of SC00030: calls again those for which there is feedback. One that
    /// does not answer keeps its proposal. The agent then reaches Allocating again.
    void callAgain(const std::map<std::size_t, SharedList<PriceFeedback>>& feedback,
                   bool simulated);

    /// Null unless the supplier's proposal came in time and its score is enough. It holds only the
    /// bids that meet the requirements.
    const Proposal* acceptedProposal(std::size_t supplier) const;
    const Outcome& outcome(std::size_t supplier) const { return dealings_[supplier].outcome; }

    /// Stage 4: answers every proposal. There is one allotment for each supplier.
    void conclude(std::span<const Allotment> allotments);
    /// Withdraws a supplier's contracts an hour after they were given.
    void cancel(std::size_t supplier);
    /// Stage 6: judges those that delivered or failed.
    void review();

private:
    /// The seller's side of the conversation with one supplier.
    struct Dealing {
        Outcome outcome;
        bool invited = false;
        bool answered = false;
        bool awaited = false;         ///< The seller waits for its answer now.
        std::optional<Time> deadline; ///< Of its latest call.
        bool cancelling = false;
        std::optional<Message> proposal;
        SharedList<Contract> contracts;
        std::vector<Delivery> deliveries;
        std::vector<std::string> told; ///< Those of the outcome's reasons that it may know.
    };

    bool handle(const Message& message) override;
    bool handleSupplier(const Message& message, Dealing& dealing);
    bool handleAnswer(const Message& message, Dealing& dealing);

    void searchDirectory();
    void invite(std::span<const std::string> candidates, const std::string& reasonForOthers);
    void askCapacities();
    void call();
    Call callFor(const std::string& supplier) const;
    void sendCall(Dealing& dealing, Call call);
    void ask(Dealing& dealing, Message message);
    Time deadlineFromNow() const;
    void awaitAnswers(State waitingIn);
    void moveOnIfAllAnswered();
    void moveOn();
    void assess(const Message& message, Dealing& dealing);
    bool admit(Dealing& dealing);
    void score(Dealing& dealing);
    const Mandate::Contact& contactOf(const Dealing& dealing) const;
    Message messageTo(const Dealing& dealing, Performative performative, Content content,
                      Stage stage) const;
    bool isDirect() const { return mandate_.announcement.audience == Audience::DirectContract; }

    Mandate mandate_;
    State state_ = State::Idle;
    std::vector<Dealing> dealings_;
    std::map<std::string, std::size_t> supplierByName_;
    Call call_; ///< What all suppliers are told.
    int waits_ = 0;
    bool simulated_ = false;
};

} // namespace bidwright::agents
