#include "core/sourcing/round/round.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

namespace bidwright::sourcing {
namespace {

using agents::Decision;
using agents::Reply;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Protocol : public testing::Test {
protected:
    Round run() const { return runRound(project, {}); }

    /// The performatives that one agent sent or received, in order.
    static std::string conversation(const Round& round, const std::string& agent) {
        std::string text;
        for (const agents::Message& message : round.messages) {
            if (message.sender == agent || message.receiver == agent) {
                text += (text.empty() ? "" : " ") + std::string(toText(message.performative));
            }
        }
        return text;
    }

    Project project = test::threeBidders();
    Supplier& acme = project.suppliers[0];
};

TEST_F(Protocol, EachOrderGoesToItsBestAcceptedBid) {
    const Round round = run();
    EXPECT_EQ(round.award.totalCost, 650_d);
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose accept-proposal");
    EXPECT_FALSE(round.outcomes[0].cooperation);
}

TEST_F(Protocol, ASupplierOutsideTheRequirementsRefusesAndSaysWhy) {
    project.ruleSets[0].rules = {parseRule("distance_km", "max", "300")};
    acme.values["distance_km"] = 420_d;
    project.suppliers[1].values["distance_km"] = 300_d;
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp refuse");
    EXPECT_THAT(round.outcomes[0].reasons, ElementsAre("distance 420 km is over 300 km"));
    EXPECT_FALSE(round.outcomes[0].score);
    EXPECT_EQ(round.outcomes[2].reply, Reply::Refuse);
    EXPECT_EQ(round.award.totalCost, 750_d);
}

TEST_F(Protocol, AcceptanceFollowsTheScoreAloneEvenWithNothingWon) {
    project.ruleSets[0] = {.rules = {parseRule("range", "is", "wide")}, .minScore = 15};
    project.suppliers[1].values["range"] = project.suppliers[2].values["range"] =
        std::string("wide");
    setBids(project.suppliers[2], {{0, 9_d}});
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose reject-proposal");
    EXPECT_EQ(round.outcomes[0].score, 14);
    EXPECT_EQ(round.outcomes[2].decision, Decision::Accept);
    EXPECT_EQ(summaryOf(round.messages.back()), "won nothing");
}

TEST_F(Protocol, TheCallDoesNotRevealHowProposalsAreScored) {
    project.ruleSets[0].rules = {parseRule("range", "is", "wide"),
                                 parseRule("grade", "min", "low")};
    const std::string call = aclText(run().messages.front());
    EXPECT_THAT(call, HasSubstr("grade"));
    EXPECT_THAT(call, testing::Not(HasSubstr("range")));
}

TEST_F(Protocol, AProposalIsOnTimeUpToTheDeadlineAndRejectedAfterIt) {
    acme.behaviour.replyHours = 48_d;
    EXPECT_EQ(run().outcomes[0].decision, Decision::Accept);

    acme.behaviour.replyHours = 50_d;
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose reject-proposal");
    EXPECT_THAT(round.outcomes[0].reasons,
                ElementsAre("late: it arrived 2 hours after the deadline"));
    EXPECT_EQ(round.award.totalCost, 700_d);
}

TEST_F(Protocol, SilenceAndMisunderstandingDoNotHoldUpTheOthers) {
    acme.behaviour.conduct = Conduct::StaysSilent;
    project.suppliers[1].behaviour.conduct = Conduct::Misunderstands;
    project.announcement.askCapacity = true;
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "request cfp");
    EXPECT_EQ(conversation(round, "Borg"), "request inform cfp not-understood");
    EXPECT_EQ(round.outcomes[0].reply, Reply::Silent);
    EXPECT_EQ(round.award.totalCost, 950_d);
}

TEST_F(Protocol, TheDirectoryGivesTheShortlistAndIsKeptUpToDate) {
    project.announcement = {Audience::Shortlist, "", {parseRule("distance_km", "max", "100")}};
    acme.values["distance_km"] = 50_d;
    acme.capacity = 400_d;
    project.deliveries = {{.order = "Bolts", .supplier = "Acme", .failed = true}};
    const Round round = run();
    EXPECT_EQ(round.outcomes[1].reply, Reply::NotInvited);
    std::vector<std::string> requests;
    for (const agents::Message& message : round.messages) {
        if (message.sender == "Acme" && message.receiver == round.directory) {
            requests.push_back(summaryOf(message));
            if (requests.back() == "modify") {
                EXPECT_THAT(contentText(message), HasSubstr(":free-capacity 50"));
            }
        }
    }
    EXPECT_THAT(requests, ElementsAre("register", "modify", "deregister"));
}

TEST_F(Protocol, ACallMayGoToOneSupplier) {
    project.announcement = {Audience::OneSupplier, "borg"};
    const Round round = run();
    EXPECT_EQ(conversation(round, round.seller), "cfp propose accept-proposal");
    EXPECT_EQ(round.award.totalCost, 750_d);

    project.announcement.supplier = "Nobody";
    EXPECT_THAT(test::inputErrorOf([&] { run(); }), HasSubstr("not among the suppliers"));
}

TEST_F(Protocol, ADirectContractIsAcknowledgedOrRefused) {
    project.announcement = {Audience::DirectContract, "Acme"};
    EXPECT_EQ(conversation(run(), "Acme"), "request agree accept-proposal");
    acme.capacity = 300_d;
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "request refuse");
    EXPECT_THAT(round.outcomes[0].reasons,
                ElementsAre("the orders need 350 units and its capacity is 300"));
}

TEST_F(Protocol, DeliveriesDecideCooperation) {
    project.deliveries = {
        {"bolts", "ACME", 1_d, 5_d}, {"Nuts", "Borg", 2_d, 6_d}, {"Nuts", "Cole"}};
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose accept-proposal inform inform");
    EXPECT_TRUE(round.outcomes[0].cooperation->continues);
    EXPECT_THAT(round.outcomes[1].cooperation->reasons,
                ElementsAre("Nuts: took 6 days, over the declared 5 days"));
    EXPECT_FALSE(round.outcomes[2].cooperation);
    EXPECT_THAT(round.warnings, ElementsAre(HasSubstr("Nuts from Cole")));
}

TEST_F(Protocol, SimulatedDeliveriesFollowTheProfileAndAreLabelled) {
    project.simulateDeliveries = true;
    acme.behaviour.failureChance = project.suppliers[1].behaviour.failureChance = 100_d;
    project.deliveries = {{"Nuts", "Borg"}};
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose accept-proposal failure inform");
    EXPECT_TRUE(round.outcomes[0].cooperation->simulated);
    EXPECT_FALSE(round.outcomes[0].cooperation->continues);
    EXPECT_FALSE(round.outcomes[1].cooperation->simulated);
    EXPECT_TRUE(round.outcomes[1].cooperation->continues);
    EXPECT_THAT(aclText(round.messages.back()), HasSubstr(":X-simulated true"));
}

TEST_F(Protocol, ACancellationFailsOnceSomethingIsDelivered) {
    project.cancelledSuppliers = {"Acme", "Borg"};
    project.deliveries = {{"Nuts", "Borg"}};
    const Round round = run();
    EXPECT_EQ(conversation(round, "Acme"), "cfp propose accept-proposal cancel inform");
    EXPECT_EQ(conversation(round, "Borg"),
              "cfp propose accept-proposal cancel failure inform inform");
    EXPECT_TRUE(round.outcomes[0].cancelled);
    EXPECT_FALSE(round.outcomes[1].cancelled);
}

TEST_F(Protocol, EveryReplyAnswersAnEarlierMessageOfItsConversation) {
    project.announcement = {.audience = Audience::Shortlist, .askCapacity = true};
    project.simulateDeliveries = true;
    acme.behaviour.replyHours = 900_d;
    project.suppliers[1].name = "Seller";
    project.suppliers[2].name = "DF";
    const Round round = run();
    std::set<std::pair<std::string, std::string>> seen;
    for (const agents::Message& message : round.messages) {
        EXPECT_NE(message.performative, agents::Performative::NotUnderstood);
        EXPECT_TRUE(message.inReplyTo.empty() ||
                    seen.contains({message.conversationId, message.inReplyTo}));
        EXPECT_TRUE(seen.emplace(message.conversationId, message.replyWith).second);
    }
    EXPECT_TRUE(std::ranges::is_sorted(round.messages, {}, &agents::Message::received));
    EXPECT_EQ(round.award.totalCost, 700_d);
}

TEST_F(Protocol, NothingIsAnnouncedWhenNothingIsNeeded) {
    project.orders.edit([](std::vector<Order>& orders) {
        for (Order& order : orders) {
            order.plan = StockPlan{.forecast = 5_d, .stock = 5_d};
        }
    });
    EXPECT_THAT(run().messages, IsEmpty());
}

TEST_F(Protocol, AnAwardOutlivesOnlyTheEditsThatDoNotBearOnIt) {
    Project edited = project;
    edited.title = "Spring";
    edited.deliveries = {{"Bolts", "Acme"}};
    edited.ruleSets[0].priceTolerance = 5_d;
    edited.scenarios.push_back({.name = "Other", .limits = {WinnerCount{.max = 1}}});
    EXPECT_TRUE(sameAwardInputs(project, edited));
    EXPECT_TRUE(replayRound(edited, run().award).outcomes[0].cooperation);

    edited.contractedScenario = 1;
    EXPECT_FALSE(sameAwardInputs(project, edited));
    edited = project;
    edited.suppliers[2].capacity = 1_d;
    EXPECT_FALSE(sameAwardInputs(project, edited));
}

} // namespace
} // namespace bidwright::sourcing
