#include "core/sourcing/limits/formulation.h"
#include "core/sourcing/limits/shares.h"
#include "core/sourcing/pricing/audit.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/pricing/quality.h"
#include "core/sourcing/round/signing.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using optimize::Status;
using test::awardOf;
using test::initials;
using test::tenderOf;
using testing::ElementsAre;
using testing::HasSubstr;

// Line costs:  Bolts  Nuts  Washers
//       Acme     100   500      175
//       Borg     150   400      200
//       Cole     200   600      150
class Allocation : public testing::Test {
protected:
    void sign(const std::vector<Limit>& limits) {
        Project limited = project;
        limited.scenarios.front().limits = limits;
        project.contracts = runRound(limited, {.threads = 1}).contracts;
    }

    Project project = test::threeBidders();
};

TEST_F(Allocation, GivesEachOrderToItsLowestBid) {
    const Award award = awardOf(project);
    EXPECT_EQ(initials(project, award), "ABC");
    EXPECT_EQ(award.totalCost, 650_d);
    EXPECT_EQ(award.bound, 650_d);
    EXPECT_EQ(award.quality, "proved the best possible");
    EXPECT_EQ(award.winners.front().supplier, 1U);
    EXPECT_DOUBLE_EQ(award.winners.front().share, 400.0 / 650);
}

TEST_F(Allocation, ATieGoesToTheSupplierListedFirst) {
    project.suppliers[2].bids = project.suppliers[1].bids = project.suppliers[0].bids;
    EXPECT_EQ(initials(project, awardOf(project)), "AAA");
}

TEST_F(Allocation, ADiscountNeedsItsThresholdGivenAndReached) {
    setValue(project.suppliers[0].values, fields::kDiscountPercent, 20_d);
    EXPECT_EQ(awardOf(project).totalCost, 650_d);
    test::giveDiscount(project.suppliers[0], 20_d, 775.01_d);
    EXPECT_EQ(awardOf(project).totalCost, 650_d);
    test::giveDiscount(project.suppliers[0], 20_d, 775_d);
    const Award award = awardOf(project);
    EXPECT_EQ(award.totalCost, 620_d);
    EXPECT_EQ(award.winners.front().parts.discount(), 155_d);
}

TEST_F(Allocation, SharesArePricedAtTheirOwnQuantity) {
    setBids(project.suppliers[0], {{0, 1.2_d}, {0, 1_d, 90_d}});
    const Award award = awardOf(project, {Split{"bolts", {30_d, 70_d}}});
    EXPECT_EQ(initials(project, award), "ABBC");
    EXPECT_EQ(award.lines[0].cost, 84_d);
    EXPECT_EQ(award.lines[1].cost, 45_d);
}

TEST_F(Allocation, ALockOnASplitOrderTakesTheLargestShare) {
    const Award award = awardOf(project, {Split{"Bolts", {70_d, 30_d}}, Lock{"Bolts", "Cole"}});
    EXPECT_EQ(initials(project, award), "CABC");
}

TEST_F(Allocation, ASplitOfEveryOrderSparesThoseWithTooFewBidders) {
    test::withdrawBid(project, 2, 0);
    const Award award = awardOf(project, {Split{"", {60_d, 30_d, 10_d}}});
    ASSERT_EQ(linesOf(award, 0).size(), 2U);
    EXPECT_EQ(award.lines[0].quantity, 70_d);
    EXPECT_THAT(award.warnings, ElementsAre(HasSubstr("1 order has too few bidders")));
    EXPECT_EQ(awardOf(project, {Split{"Bolts", {60_d, 30_d, 10_d}}}).status, Status::Infeasible);
}

TEST(Shares, AddUpExactlyAndStayWholeWhereTheyCan) {
    const std::vector<Percent> thirds = {33.33_d, 33.34_d, 33.33_d};
    EXPECT_THAT(splitQuantity(100_d, thirds), ElementsAre(34_d, 33_d, 33_d));
    EXPECT_THAT(splitQuantity(25_d, std::vector<Percent>{70_d, 30_d}), ElementsAre(18_d, 7_d));
    EXPECT_THAT(splitQuantity(1_d, std::vector<Percent>{70_d, 30_d}), ElementsAre(0.7_d, 0.3_d));
    EXPECT_THAT(splitQuantity(0.0001_d, thirds), ElementsAre(34e-6_d, 33e-6_d, 33e-6_d));
}

TEST_F(Allocation, APreferenceKeepsTheRealCostAndClaimsNoBoundOnIt) {
    const Award award = awardOf(project, {Preference{"Acme", 15_d}});
    EXPECT_EQ(initials(project, award), "ABA");
    EXPECT_EQ(award.totalCost, 675_d);
    EXPECT_EQ(award.comparedCost, 633.75_d);
    EXPECT_EQ(award.bound, std::nullopt);
    EXPECT_THAT(award.quality, HasSubstr("with preferences"));
}

TEST_F(Allocation, TheObjectiveIsAnIncomeOnlyWhenEveryOrderSells) {
    project.orders.edit(
        [](auto& orders) { orders[0].sellingPrice = orders[1].sellingPrice = 5_d; });
    EXPECT_EQ(awardOf(project).income, std::nullopt);
    EXPECT_THAT(awardOf(project).warnings, ElementsAre(HasSubstr("only 2 of 3 orders")));
    project.orders.edit([](auto& orders) { orders[2].sellingPrice = 5_d; });
    EXPECT_EQ(awardOf(project).objective(), 1100_d);
    const Formulation formulation = formulate(tenderOf(project));
    EXPECT_DOUBLE_EQ(formulation.problem.objective(awardOf(project).solution.cost), 1100);
}

TEST_F(Allocation, AnOrderWithNoBidLeavesTheRestFeasible) {
    project.orders.edit(
        [](auto& orders) { orders.push_back({.name = "Rivets", .quantity = 5_d}); });
    const Award award = awardOf(project);
    EXPECT_EQ(award.status, Status::Optimal);
    EXPECT_FALSE(award.partial);
    ASSERT_EQ(award.unawarded.size(), 1U);
    EXPECT_EQ(award.unawarded[0].reason, "no accepted supplier bid on it");
}

TEST_F(Allocation, NobodyToBuyFromIsInfeasibleButNothingToBuyIsNot) {
    project.ruleSets.front().rules = {parseRule("distance_km", "max", "1")};
    const Award refused = awardOf(project);
    EXPECT_EQ(refused.status, Status::Infeasible);
    EXPECT_EQ(refused.unawarded.size(), 3U);
    EXPECT_THAT(refused.obstacles, ElementsAre("no supplier was accepted"));
    EXPECT_EQ(awardOf(Project{}).status, Status::Optimal);
}

TEST_F(Allocation, TheProblemStaysPlainWhileLimitsOnlyRemoveOptions) {
    test::giveDiscount(project.suppliers[0], 5_d, 0_d);
    test::giveDiscount(project.suppliers[1], 5_d, 10'000_d);
    const std::vector<Limit> limits = {
        Lock{"Bolts", "Borg"},    Ban{"Nuts", "Borg"},
        Exclusion{"Cole"},        KeepIncumbents{},
        SwitchingCost{5_d},       Preference{"Acme", 1_d},
        MinimumBatch{},           WinnerCount{1, 2},
        AwardRange{.max = 100_d}, AwardRange{.measure = Measure::Quantity, .max = 220_d}};
    EXPECT_TRUE(formulate(tenderOf(project, limits)).problem.isPlain());
    EXPECT_EQ(initials(project, awardOf(project, limits)), "BAB");
}

TEST_F(Allocation, BadLimitsAndSettingsAreRefusedByName) {
    const auto errorOf = [&](const std::vector<Limit>& limits) {
        return test::inputErrorOf([&] { awardOf(project, limits); });
    };
    EXPECT_THAT(errorOf({Exclusion{"Zed"}}), HasSubstr("the supplier \"Zed\", which does not"));
    EXPECT_THAT(errorOf({Ban{"Pins", "Acme"}}), HasSubstr("the order \"Pins\", which does not"));
    EXPECT_THAT(errorOf({Preference{"Acme", 60_d}, Preference{"Acme", 40_d}}),
                HasSubstr("add up to 100 %"));
    EXPECT_THAT(errorOf({Split{"", {50_d, 50_d}}, Split{"", {70_d, 30_d}}}),
                HasSubstr("contradict"));
    EXPECT_THROW(allocate(tenderOf(project), {.population = -1}), InputError);
}

TEST_F(Allocation, SavingsCountFixedCostsAndSayHowManyOrdersTheyCover) {
    project.suppliers[1].fixedCost = 10_d;
    project.orders.edit([](auto& orders) { orders[0].lastPrice = orders[1].lastPrice = 2_d; });
    const Award award = awardOf(project);
    EXPECT_EQ(award.againstLastPrice->amount, 600_d - 510_d);
    EXPECT_EQ(award.againstLastPrice->orderCount, 2U);
    EXPECT_FALSE(award.againstEstimate);
    EXPECT_EQ(award.againstSingleSupplier->supplier, 1U);
    EXPECT_EQ(award.againstSingleSupplier->amount, 760_d - 660_d);
}

TEST_F(Allocation, TheBestSingleSupplierIsOneThatCouldDeliver) {
    project.suppliers[1].capacity = 200_d;
    EXPECT_EQ(awardOf(project).againstSingleSupplier->baseline, 775_d);
}

TEST_F(Allocation, SignedContractsStandThoughACheaperAwardExists) {
    sign({Exclusion{"Cole"}});
    const Award award = awardOf(project);
    EXPECT_TRUE(award.asSigned);
    EXPECT_EQ(initials(project, award), "ABA");
    EXPECT_EQ(award.status, Status::Feasible);
    EXPECT_EQ(award.bound, 650_d);

    project.scenarios.push_back({.name = "Another"});
    EXPECT_FALSE(allocate(qualify(project, project.scenarios[1]), {}).asSigned);
}

TEST_F(Allocation, SignedContractsLapseWhenTheyBreakALimitOrABidChanges) {
    sign({Exclusion{"Cole"}});
    EXPECT_THAT(awardOf(project, {Ban{"Washers", "Acme"}}).warnings,
                ElementsAre(HasSubstr("Washers would go to Acme")));
    project.suppliers[0].bids.edit([](auto& bids) { bids[0].unitPrice = 0.9_d; });
    const Award award = awardOf(project);
    EXPECT_EQ(initials(project, award), "ABC");
    EXPECT_THAT(award.warnings, ElementsAre(HasSubstr("the bid of Acme on Bolts has changed")));
}

TEST_F(Allocation, AnAwardHoldsOnlyWhileNoOtherIsSigned) {
    const Round searched = runRound(project, {.threads = 1});
    signAward(project, searched);
    EXPECT_TRUE(awardStillHolds(searched, project));
    sign({Exclusion{"Cole"}});
    EXPECT_FALSE(awardStillHolds(searched, project));

    const Round standing = runRound(project, {.threads = 1});
    EXPECT_TRUE(isSigned(standing));
    releaseAward(project);
    EXPECT_FALSE(awardStillHolds(standing, project));
}

TEST_F(Allocation, TheAuditCatchesEachKindOfFault) {
    project.suppliers[0].capacity = 250_d;
    setValue(project.suppliers[0].values, fields::kMinBatch, 400_d);
    const Tender tender = tenderOf(project, {WinnerCount{.min = 2}, AwardRange{.max = 50_d},
                                             MinimumBatch{}, Lock{"Nuts", "Borg"}});
    const Terms terms(tender);
    const std::vector<Placement> placements = {{0, 0, 0}, {1, 0, 0}};
    std::vector<std::string> texts;
    for (const Breach& breach : breachesOf(terms, priceAward(terms, placements))) {
        texts.push_back(breach.text);
    }
    EXPECT_THAT(texts, ElementsAre("Nuts would go to Acme",
                                   "0 of Washers would be bought, where 50 are needed",
                                   "Acme would need a capacity of 300 and has 250",
                                   "there would be 1 winner", "Acme would get 100 % of the spend",
                                   "Acme would get 300 units, under its batch of 400"));
}

TEST_F(Allocation, TheGapIsRoundedUpInPlainWords) {
    const Tender tender = tenderOf(project);
    Award award{
        .status = Status::Feasible, .totalCost = 80'014.191_d, .comparedCost = 80'014.191_d};
    addQuality(Terms(tender), 14.191_d, award);
    EXPECT_EQ(award.quality, "at most 0.02 % (14.20) above the best possible");
    EXPECT_EQ(award.bound, 80'000_d);
    award.income = -20_d;
    award.gap.reset();
    addQuality(Terms(tender), 5_d, award);
    EXPECT_EQ(award.quality, "at most 5.00 below the best possible");
    EXPECT_EQ(award.bound, -15_d);
}

TEST(IdleLimits, AreReportedWithTheirCause) {
    Project project = test::threeBidders();
    const AwardRange near{.scope = AwardRange::Scope::Group,
                          .group = {parseRule("distance_km", "max", "100")},
                          .max = 50_d};
    const std::vector<Limit> limits{near, KeepIncumbents{}, SwitchingCost{1_d}, MinimumBatch{}};
    EXPECT_THAT(
        test::awardOf(project, limits).warnings,
        testing::ElementsAre(testing::EndsWith("no accepted supplier belongs to that group"),
                             testing::EndsWith("no order has an incumbent"),
                             testing::EndsWith("no order has an incumbent"),
                             testing::EndsWith("no accepted supplier declared one")));

    project.suppliers[0].values = {{"distance_km", 10_d}, {"min_batch", 10_d}};
    project.orders.edit([](std::vector<Order>& orders) { orders[0].incumbent = "Acme"; });
    EXPECT_THAT(test::awardOf(project, limits).warnings, testing::IsEmpty());
}

} // namespace
} // namespace bidwright::sourcing
