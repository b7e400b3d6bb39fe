#include "core/sourcing/explain/diagnosis.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using optimize::Status;
using test::awardOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class Diagnosis : public testing::Test {
protected:
    void setCapacities(Quantity acme, Quantity borg, Quantity cole) {
        project.suppliers[0].capacity = acme;
        project.suppliers[1].capacity = borg;
        project.suppliers[2].capacity = cole;
    }

    Project project = test::threeBidders();
};

TEST_F(Diagnosis, TooLittleCapacityInAll) {
    setCapacities(205_d, 101.5_d, 10_d);
    const Award award = awardOf(project);
    EXPECT_EQ(award.status, Status::Infeasible);
    EXPECT_THAT(award.obstacles,
                ElementsAre("the items need 350 units and the accepted suppliers offer 316.5"));
    EXPECT_THAT(award.remedies, Contains("allow a partial award, which can cover 2 of 3 items"));
    EXPECT_TRUE(suggestsPartialAward(award));
}

TEST_F(Diagnosis, AnOrderTooLargeForAnyBidderUntilItIsSplit) {
    setCapacities(150_d, 199_d, 150_d);
    EXPECT_THAT(awardOf(project).obstacles,
                ElementsAre("Nuts is too large for any bidder: it needs 200 units, and Borg, which "
                            "comes closest, offers 199"));
    EXPECT_TRUE(awardOf(project, {Split{"Nuts", {50_d, 50_d}}}).found());
}

TEST_F(Diagnosis, SomeOrdersOverloadTheFewThatBidOnThem) {
    setCapacities(200_d, 90_d, 1000_d);
    test::withdrawBid(project, 2, 0);
    test::withdrawBid(project, 2, 1);
    EXPECT_THAT(awardOf(project).obstacles,
                ElementsAre("Bolts and Nuts need 300 units and can go only to Acme and Borg, which "
                            "offer 290"));
}

TEST_F(Diagnosis, OrdersThatFitInSumButNotWhole) {
    setCapacities(260_d, 60_d, 60_d);
    EXPECT_THAT(awardOf(project).obstacles, ElementsAre(HasSubstr("cannot all be fitted")));
}

TEST_F(Diagnosis, NamesOnlyTheLimitsThatConflictAndEasesEachJustEnough) {
    const Award award =
        awardOf(project, {Ban{"Bolts", "Cole"}, WinnerCount{.max = 1}, AwardRange{.max = 70_d}});
    EXPECT_THAT(award.conflict, ElementsAre(1, 2));
    EXPECT_THAT(award.obstacles,
                ElementsAre("the limits \"at most 1 winner\" and \"at most 70 % of spend to each "
                            "supplier\" cannot both be met",
                            "a single winner has all the spend"));
    EXPECT_FALSE(suggestsPartialAward(award));
    EXPECT_THAT(award.remedies,
                ElementsAre("change \"at most 1 winner\" to \"at most 2 winners\"",
                            "remove the limit \"at most 70 % of spend to each supplier\""));
}

TEST_F(Diagnosis, EasesAShareToTheFirstWholePercentThatWorks) {
    // At best, Nuts from Borg for 400 stand beside 375 from the others.
    EXPECT_THAT(awardOf(project, {AwardRange{.max = 25_d}}).remedies,
                Contains(HasSubstr("to \"at most 52 % of spend")));
}

TEST_F(Diagnosis, SaysWhatTheLimitsLeadTo) {
    project.suppliers[2].standing = Standing::Rejected;
    EXPECT_THAT(awardOf(project, {Lock{"Nuts", "Cole"}}).obstacles,
                ElementsAre("the limit \"Nuts goes to Cole\" cannot be met",
                            "Cole is not among the accepted suppliers",
                            "no bid is then left for Nuts"));
}

TEST_F(Diagnosis, GivesThePlainCauseOfASingleImpossibleLimit) {
    test::withdrawBid(project, 0, 1);
    test::withdrawBid(project, 1, 2);
    test::withdrawBid(project, 2, 0);
    const auto causeOf = [&](const Limit& limit) {
        return awardOf(project, {limit}).obstacles.at(1);
    };
    EXPECT_EQ(causeOf(WinnerCount{.max = 1}),
              "no accepted supplier bid on all 3 items; Acme bid on the most, which is 2");
    EXPECT_EQ(causeOf(WinnerCount{.min = 4}), "there are only 3 accepted suppliers");
    EXPECT_EQ(causeOf(AwardRange{.max = 30_d}), "3 accepted suppliers at 30 % each make only 90 %");
    EXPECT_EQ(causeOf(Split{"Nuts", {50_d, 30_d, 20_d}}), "Nuts has 3 shares and only 2 bidders");
    EXPECT_EQ(causeOf(AwardRange{.scope = AwardRange::Scope::Group,
                                 .group = {parseRule("distance_km", "max", "9")},
                                 .min = 1_d,
                                 .forced = true}),
              "no accepted supplier belongs to that group");
}

TEST_F(Diagnosis, AStoppedSearchClaimsNothing) {
    Award award;
    award.solution.cancelled = true;
    diagnose(test::tenderOf(project), {.seconds = 60}, award);
    EXPECT_EQ(award.status, Status::Unknown);
    EXPECT_THAT(award.obstacles, ElementsAre(HasSubstr("was stopped before")));
}

TEST_F(Diagnosis, WithNoTimeItAdmitsThatTheConflictMayBeSmaller) {
    Award award{.status = Status::Infeasible};
    diagnose(test::tenderOf(project, {MinimumBatch{}, WinnerCount{.min = 4}}), {}, award);
    EXPECT_THAT(award.obstacles.at(0), HasSubstr("there was no time"));
    EXPECT_TRUE(award.remedies.empty());
}

TEST_F(Diagnosis, TwoSeparateConflictsNeedTwoRemovals) {
    const Award award =
        awardOf(project, {Lock{"Nuts", "Cole"}, Exclusion{"Cole"}, WinnerCount{.min = 4}});
    EXPECT_THAT(award.conflict, ElementsAre(2));
    ASSERT_EQ(award.relaxations.size(), 1U);
    EXPECT_EQ(award.relaxations[0].limits.size(), 1U);
}

TEST_F(Diagnosis, APartialAwardSaysWhatItLeftOutAndWhy) {
    setCapacities(100_d, 50_d, 0_d);
    project.allowPartialAward = true;
    const Award award = awardOf(project);
    EXPECT_TRUE(award.partial);
    EXPECT_EQ(award.totalCost, 300_d);
    ASSERT_EQ(award.unawarded.size(), 1U);
    EXPECT_EQ(award.unawarded[0].order, 1U);
    EXPECT_THAT(award.obstacles, Contains(HasSubstr("Nuts is too large")));

    setCapacities(1_d, 1_d, 1_d);
    EXPECT_EQ(awardOf(project).status, Status::Infeasible);
}

} // namespace
} // namespace bidwright::sourcing
