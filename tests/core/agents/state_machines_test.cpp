#include "core/agents/seller_agent.h"
#include "core/agents/supplier_agent.h"
#include "tests/core/agents/probe.h"
#include "tests/support/three_bidders.h"

#include <gtest/gtest.h>

namespace bidwright::agents {
namespace {

class StateMachines : public testing::Test {
protected:
    using enum Performative;

    Project project = test::threeBidders();
    Call call{OrderBook(project.orders, {0, 1, 2})};
    Transport transport;
    Probe probe{"probe", transport};
    SupplierAgent supplier{project.suppliers[0], transport};
};

TEST_F(StateMachines, ASupplierUnderstandsEachMessageOnlyInItsTurn) {
    const Acceptance won{.contracts = {{"Bolts", "Acme", 100_d, 1_d}}};
    EXPECT_EQ(probe.say("Acme", AcceptProposal, won).performative, NotUnderstood);
    EXPECT_EQ(supplier.state(), SupplierAgent::State::Idle);

    EXPECT_EQ(probe.say("Acme", Cfp, call).performative, Propose);
    EXPECT_EQ(probe.say("Acme", Cfp, call).performative, NotUnderstood);
    EXPECT_EQ(probe.say("Acme", Cancel, Explanation{}).performative, NotUnderstood);

    probe.say("Acme", AcceptProposal, won);
    EXPECT_EQ(supplier.state(), SupplierAgent::State::Contracted);
    EXPECT_EQ(summaryOf(probe.say("Acme", Cancel, Explanation{})), "done");
    EXPECT_EQ(supplier.state(), SupplierAgent::State::Finished);
}

TEST_F(StateMachines, ARequestIsAnsweredInAnyState) {
    EXPECT_EQ(summaryOf(probe.say("Acme", Request, CapacityQuestion{})), "capacity unlimited");
    probe.say("Acme", Cfp, call);
    EXPECT_EQ(probe.say("Acme", Request, CapacityQuestion{}).performative, Inform);
}

TEST_F(StateMachines, NotUnderstoodIsNeverAnswered) {
    probe.say("Acme", NotUnderstood, Explanation{});
    EXPECT_TRUE(probe.heard.empty());
}

TEST_F(StateMachines, TheSellerTakesNoProposalFromAStranger) {
    SellerAgent seller("seller",
                       {.conversationId = "test", .book = call.book, .suppliers = {{"Acme"}}},
                       transport);
    seller.announce();
    EXPECT_EQ(probe.say("seller", Propose, Proposal{call.book}).performative, NotUnderstood);
    EXPECT_EQ(seller.state(), SellerAgent::State::Allocating);
    EXPECT_EQ(seller.acceptedProposal(0)->bids.size(), 3U);
}

} // namespace
} // namespace bidwright::agents
