#include "core/sourcing/explain/choice.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using testing::HasSubstr;

class WhyThisSupplier : public testing::Test {
protected:
    Choice ofBolts(std::vector<Limit> limits = {}) {
        project.scenarios.front().limits = std::move(limits);
        const Round round = runRound(project, {.threads = 1});
        return explainChoice(round.tender, round.award, 0, round.outcomes).at(0);
    }

    Project project = test::threeBidders();
};

TEST_F(WhyThisSupplier, NamesTheRunnerUpAndTheDifference) {
    EXPECT_EQ(ofBolts().summary,
              "Acme made the lowest qualified bid; the runner-up, Borg, asks 50.00 more");
}

TEST_F(WhyThisSupplier, ACapacity) {
    project.suppliers[0].capacity = 99_d;
    EXPECT_EQ(ofBolts().summary, "Acme asks 50.00 less than Borg, but lost: Acme would need a "
                                 "capacity of 100 and has 99");
}

TEST_F(WhyThisSupplier, ALimit) {
    EXPECT_EQ(ofBolts({WinnerCount{.max = 1}}).rivals[0].reason,
              "there would be 2 winners, against the limit \"at most 1 winner\"");
}

TEST_F(WhyThisSupplier, AFixedCost) {
    project.suppliers[0].fixedCost = 80_d;
    EXPECT_EQ(ofBolts().rivals[0].reason,
              "the total would be 30.00 higher, because its fixed cost of 80.00 would be added");
}

TEST_F(WhyThisSupplier, ADiscount) {
    test::withdrawBid(project, 1, 2);
    test::giveDiscount(project.suppliers[1], 12_d, 550_d);
    EXPECT_THAT(ofBolts().rivals[0].reason, HasSubstr("66.00 of the discount from Borg"));
}

TEST_F(WhyThisSupplier, APreference) {
    EXPECT_THAT(ofBolts({Preference{"Borg", 40_d}}).rivals[0].reason,
                HasSubstr("it would save 50.00, but compares as 10.00 dearer"));
}

TEST_F(WhyThisSupplier, ASupplierThatDidNotQualify) {
    project.ruleSets.front().rules = {parseRule("distance_km", "max", "300")};
    for (Supplier& supplier : project.suppliers) {
        setValue(supplier.values, "distance_km", supplier.name == "Acme" ? 420_d : 10_d);
    }
    const Choice choice = ofBolts();
    EXPECT_THAT(choice.rivals[0].reason, HasSubstr("distance 420 km is over 300 km"));
    EXPECT_EQ(choice.runnerUp()->supplier, 2U);
}

TEST_F(WhyThisSupplier, ABidThatDidNotQualify) {
    project.ruleSets.front().rules = {parseRule("lead_time_days", "max", "10")};
    project.suppliers[0].bids.edit([](auto& bids) { bids[0].leadTime = 30_d; });
    const Rival rival = ofBolts().rivals[0];
    EXPECT_FALSE(rival.qualified);
    EXPECT_EQ(rival.difference, -50_d);
    EXPECT_THAT(rival.reason, HasSubstr("30 days is over 10 days"));
}

TEST_F(WhyThisSupplier, BlamesNoBidOnAnOrderThatWasNotAnnounced) {
    project.announcement.onlyOrders = {"Nuts"};
    const Choice choice = ofBolts();
    EXPECT_EQ(choice.summary, "not awarded: it is not part of this round");
    EXPECT_TRUE(choice.rivals.empty());
}

} // namespace
} // namespace bidwright::sourcing
