#pragma once

#include "core/agents/agent.h"

#include <map>
#include <span>
#include <string>
#include <vector>

namespace bidwright::agents {

/// Acts for one supplier, on the data entered for it. Where a program has answered for the
/// supplier, it says again what the program said.
class SupplierAgent : public Agent {
public:
    enum class State { Idle, Proposed, Contracted, Reported, Finished };

    SupplierAgent(Supplier supplier, Transport& transport);

    State state() const { return state_; }

    /// Lists itself and the products it bids on, and keeps that entry up to date afterwards.
    void registerWith(const std::string& directory, const SharedList<Order>& catalogue);

    /// The bids and bundles with which it answers a bidding step. It answers only the opening
    /// unless it is told this.
    void expectPrices(int step, const Supplier& then) { prices_[step] = {then.bids, then.bundles}; }

    /// What will become of its contracts. It reports these once it has won them. What a program
    /// claims replaces all but real deliveries, unless the contracts are cancelled first.
    void expectDeliveries(std::vector<Delivery> deliveries, bool cancelled = false);
    const std::vector<Delivery>& deliveries() const { return deliveries_; }

protected:
    bool handle(const Message& message) override;

    const Supplier& supplier() const { return supplier_; }
    void reportDeliveries(const Message& message, const Acceptance& acceptance,
                          std::span<const Delivery> claims);
    /// With words of its own if there are no reasons.
    static Explanation explanationOf(std::vector<std::string> reasons);

private:
    struct Prices {
        SharedList<Bid> bids;
        SharedList<Bundle> bundles;
    };

    void answerCall(const Message& message, const Call& call);
    Message answerTo(const Message& message, const Call& call) const;
    Message repeatProgram(const Message& message, const Call& call) const;
    void fulfil(const Message& message, const Acceptance& acceptance);
    void addClaims(std::span<const Delivery> claims, const Acceptance& acceptance);
    void answerCancellation(const Message& message);
    void tellDirectory(DirectoryChange::Action action, Stage stage);

    Supplier supplier_;
    State state_ = State::Idle;
    int step_ = kOpening - 1; ///< The latest for which it was called.
    std::map<int, Prices> prices_;
    std::vector<Delivery> deliveries_;
    bool cancelled_ = false;
    std::string directory_;
    Description entry_;
    int directoryRequests_ = 0;
};

} // namespace bidwright::agents
