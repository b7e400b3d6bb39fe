#include "core/sourcing/closing.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

TEST(Closing, StandingsAndIncumbentsShapeTheNextRound) {
    Project project = test::threeBidders();
    project.deliveries = {{"Bolts", "Acme", 1.2_d}, {"Nuts", "Borg"}};
    closeRound(project, runRound(project, {}), "2026-05-01");

    EXPECT_EQ(project.suppliers[0].standing, Standing::Rejected);
    EXPECT_EQ(project.suppliers[1].standing, Standing::Trusted);
    EXPECT_EQ(project.suppliers[2].standing, Standing::New);
    EXPECT_EQ(project.orders[1].incumbent, "Borg");
    EXPECT_EQ(project.orders[1].lastPrice, 2_d);
    EXPECT_EQ(project.pastRounds.at(0).totalCost, 650_d);
    EXPECT_TRUE(project.deliveries.empty());

    EXPECT_EQ(runRound(project, {}).outcomes[0].reply, agents::Reply::NotInvited);
    project.suppliers[0].standing = Standing::New;
    EXPECT_EQ(runRound(project, {}).outcomes[0].reply, agents::Reply::Propose);
}

TEST(Closing, AFailedOrderIsOfferedAgainWithinTheCapacityThatIsLeft) {
    Project project = test::threeBidders();
    project.suppliers[1].capacity = 250_d;
    project.deliveries = {{.order = "Bolts", .supplier = "Acme", .failed = true}};
    offerAgain(project, runRound(project, {}), "2026-05-01");

    // Borg is cheaper, but holds 200 of its 250 units from the first round.
    const Round second = runRound(project, {});
    EXPECT_THAT(second.contracts, testing::ElementsAre(Contract{"Bolts", "Cole", 100_d, 2_d, 5_d}));
    EXPECT_TRUE(sameAwardInputs(second.project(), project));

    closeRound(project, second, "2026-05-02");
    EXPECT_EQ(runRound(project, {}).tender.orders.size(), 3U);
}

TEST(Closing, OnlyTheFailedShareOfASplitOrderIsOfferedAgain) {
    Project project = test::threeBidders();
    project.scenarios[0].limits = {Split{"Bolts", {70_d, 30_d}}};
    project.deliveries = {{.order = "Bolts", .supplier = "Borg", .failed = true}};
    offerAgain(project, runRound(project, {}), "2026-05-01");
    EXPECT_EQ(asAnnounced(project).orders[0].need(), 30_d);
    EXPECT_EQ(project.orders[0].need(), 100_d);
}

TEST(Closing, ARefusedDirectContractGoesToEveryone) {
    Project project = test::threeBidders();
    EXPECT_THROW(offerAgain(project, runRound(project, {}), "2026-05-01"), InputError);

    project.announcement = {Audience::DirectContract, "Acme"};
    project.suppliers[0].behaviour.conduct = Conduct::Declines;
    offerAgain(project, runRound(project, {}), "2026-05-01");
    EXPECT_EQ(runRound(project, {}).award.totalCost, 700_d);
}

} // namespace
} // namespace bidwright::sourcing
