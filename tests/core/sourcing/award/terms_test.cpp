#include "core/sourcing/explain/choice.h"
#include "core/sourcing/pricing/invoice_check.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/tax_question.h"
#include "core/sourcing/scenarios/limit_cost.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using test::awardOf;
using test::initials;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Unless a test says otherwise, Acme wins 100.00 of bolts, Borg 400.00 of nuts and Cole 150.00 of
/// washers.
class RealTerms : public testing::Test {
protected:
    void giveTerms(std::size_t supplier, std::size_t order, const BidTerms& terms) {
        project.suppliers[supplier].bids.edit(
            [&](std::vector<Bid>& bids) { bids[order].terms = terms; });
    }
    void putInLot(const std::string& lot, const std::vector<std::size_t>& members) {
        project.orders.edit([&](std::vector<Order>& orders) {
            for (const std::size_t order : members) {
                orders[order].lot = lot;
            }
        });
    }
    Round round() const { return runRound(project, {.threads = 1}); }
    std::string why(std::size_t order, const std::vector<Limit>& limits = {}) const {
        return explainChoice(test::tenderOf(project, limits), awardOf(project, limits), order)
            .front()
            .summary;
    }

    Project project = test::threeBidders();
};

TEST_F(RealTerms, AnIdenticalNextRoundSavesNothing) {
    test::giveDiscount(project.suppliers[1], 10_d, 0_d);
    project.suppliers[1].fixedCost = 7_d;
    giveTerms(0, 0, {.packSize = 30_d, .freightPerUnit = 0.01_d});
    closeRound(project, round(), "2026-01-05");
    EXPECT_EQ(project.orders[1].lastPrice, 1.835_d);
    EXPECT_EQ(round().award.againstLastPrice->amount, 0_d);

    // The surplus of last time is no saving when it is needed now.
    project.orders.edit([](std::vector<Order>& orders) { orders[0].quantity = 120_d; });
    EXPECT_EQ(round().award.againstLastPrice->amount, 0_d);
}

TEST_F(RealTerms, AContractKeepsItsCurrencyWhateverTheRateDoes) {
    project.currency = "EUR";
    project.exchangeRates["USD"] = 0.5_d;
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 1.6_d; });
    setBids(project.suppliers[0], {{.unitPrice = 2_d, .currency = "USD"}});
    project.contracts = round().contracts;
    project.exchangeRates["USD"] = 0.9_d;
    EXPECT_TRUE(round().award.asSigned);
    EXPECT_EQ(round().award.lines[0].cost, 180_d);

    giveTerms(0, 0, {.lineFee = 1_d});
    EXPECT_FALSE(round().award.asSigned);
    EXPECT_EQ(initials(project, round().award), "BBC");
}

TEST_F(RealTerms, TaxIsAQuestionOnlyIfItChangesAWinner) {
    giveTerms(0, 0, {.taxPercent = 50_d});
    EXPECT_EQ(round().award.totalCost, 650_d);
    giveTerms(0, 0, {.taxPercent = 51_d});
    EXPECT_THROW(round(), TaxQuestion);
    project.scenarios[0].limits = {Lock{"Bolts", "Acme"}};
    EXPECT_EQ(round().award.totalCost, 650_d);
    project.tax = TaxTreatment::Cost;
    EXPECT_EQ(round().award.totalCost, 701_d);
}

TEST_F(RealTerms, TheCheckOfInvoicesGoesBackToTheQuotes) {
    giveTerms(0, 0, {.packSize = 30_d});
    const Award award = awardOf(project);
    EXPECT_EQ(checkInvoices(project, award), std::nullopt);
    Award wrong = award;
    wrong.lines[0].cost += 0.001_d;
    wrong.totalCost += 0.001_d;
    EXPECT_EQ(checkInvoices(project, wrong), "Bolts from Acme is not as it was quoted");
    project.maxSurplus = 10_d;
    EXPECT_TRUE(checkInvoices(project, award));
    project.maxSurplus.reset();
    project.suppliers[2].terms.shippingFee = 1_d;
    EXPECT_TRUE(checkInvoices(project, award));
}

TEST_F(RealTerms, AWinnerNearAThresholdIsPointedOut) {
    project.suppliers[0].terms = {15_d, 112.4_d};
    project.suppliers[1].terms.discounts = {{420_d, 2_d}, {9000_d, 5_d}};
    project.suppliers[2].terms = {5_d, 1000_d};
    EXPECT_THAT(awardOf(project).tips,
                ElementsAre("another 20.00 with Borg would earn 2 % off, which saves 8.40",
                            "another 12.40 with Acme would save the delivery charge of 15.00"));
}

TEST_F(RealTerms, ExplainWhyACheaperBidLost) {
    project.suppliers[2].terms.shippingFee = 30_d;
    EXPECT_THAT(why(2), HasSubstr("its delivery charge of 30.00 would be added"));
    project.suppliers[2].terms = {.minOrderValue = 2000_d};
    EXPECT_THAT(why(2), HasSubstr("under its minimum order value of 2,000.00"));
    putInLot("Fixings", {0, 1});
    EXPECT_THAT(why(0, {WholeLots{}}), HasSubstr("all of the lot Fixings would go with it"));
    project.suppliers[1].bundles = {{"All", 500_d, {"Bolts", "Nuts", "Washers"}}};
    EXPECT_EQ(why(0), "Borg won it as part of the bundle All");
    project.suppliers[1].bundles = {{"Pair", 600_d, {"Bolts", "Nuts"}}};
    EXPECT_THAT(why(0),
                HasSubstr("the bundle Pair of Borg asks 600.00 for items that cost 500.00 here"));
}

TEST_F(RealTerms, ABundleIsSpreadOverItsOrdersToTheCent) {
    project.suppliers.push_back({.name = "Dale", .bundles = {{"Pair", 100_d, {"Bolts", "Nuts"}}}});
    const Award award = awardOf(project);
    EXPECT_EQ(initials(project, award), "DDC");
    EXPECT_EQ(award.lines[0].cost, 33.33_d);
    EXPECT_EQ(award.lines[1].cost, 66.67_d);
}

TEST_F(RealTerms, AnOrderBeyondEveryStockSaysSoAndCanBeDivided) {
    for (std::size_t supplier = 0; supplier < 3; ++supplier) {
        giveTerms(supplier, 0, {.available = 40_d});
    }
    EXPECT_THAT(awardOf(project).unawarded.at(0).reason,
                testing::AllOf(HasSubstr("Acme: it has only 40 in stock"),
                               HasSubstr("together they could")));
    EXPECT_EQ(awardOf(project, {DivideOrders{}}).totalCost, 690_d);
    EXPECT_EQ(awardOf(project, {DivideOrders{}, PartLimits{.smallest = 30_d}}).totalCost, 695_d);
    EXPECT_THAT(awardOf(project, {DivideOrders{}, PartLimits{.most = 2}}).conflict, ElementsAre(1));
    giveTerms(2, 0, {.available = 10_d});
    EXPECT_THAT(awardOf(project, {DivideOrders{}}).obstacles,
                ElementsAre("Bolts needs 100 units, and its bidders can supply only 90 together"));
}

TEST_F(RealTerms, DividingIsSuggestedWhereItWouldHelp) {
    for (Supplier& supplier : project.suppliers) {
        supplier.capacity = 150_d;
    }
    const Award award = awardOf(project);
    EXPECT_THAT(award.remedies, Contains("let items be divided among suppliers"));
    EXPECT_TRUE(awardOf(project, award.relaxations.at(0).limits).found());
}

TEST_F(RealTerms, APartialAwardOfASplitBuysTheLargerShare) {
    project.allowPartialAward = true;
    const Award award = awardOf(project, {Split{"Bolts", {70_d, 30_d}}, WinnerCount{.max = 1}});
    EXPECT_EQ(award.lines.at(0).needed, 70_d);
}

TEST_F(RealTerms, ContradictionsAreNamed) {
    putInLot("Fixings", {0, 1});
    const auto error = [&](const std::vector<Limit>& limits) {
        return test::inputErrorOf([&] { awardOf(project, limits); });
    };
    EXPECT_EQ(
        error({WholeLots{}, Split{"Nuts", {50_d, 50_d}}}),
        R"(the limit "Nuts is split 50/50" contradicts awarding the lot "Fixings" whole; remove one)");
    EXPECT_THAT(error({DivideOrders{}, Split{"", {50_d, 50_d}}}), HasSubstr("contradicts"));
    EXPECT_THAT(error({SkipLot{"Paint"}}), HasSubstr(R"(the lot "Paint", which does not exist)"));
    project.suppliers[0].bundles = {{"Pair", 1_d, {"Nuts", "Washers"}}};
    EXPECT_THAT(error({WholeLots{}}),
                HasSubstr(R"(the bundle "Pair" of Acme has only a part of the lot "Fixings")"));
}

TEST_F(RealTerms, ALimitCostsNoMoreThanTheBoundsSupport) {
    const Tender tender = test::tenderOf(project, {Exclusion{"Borg"}});
    Award award = allocate(tender, {.threads = 1});
    award.status = optimize::Status::Feasible;
    award.gap = Gap{30_d};
    EXPECT_EQ(costsOfLimits(tender, award, {.threads = 1}).at(0).summary,
              "costs between 70.00 and 100.00");
    award.gap = Gap{130_d};
    EXPECT_EQ(costsOfLimits(tender, award, {.threads = 1}).at(0).summary,
              "costs at most 100.00, and may cost nothing");
}

TEST_F(RealTerms, ADoubtAboutAWinningBidQualifiesTheResult) {
    project.sources = {{"quotes.csv",
                        {{SourceNote::Kind::Doubt, "Of a loser.", "Borg", "Bolts"},
                         {SourceNote::Kind::Settled, "Looked into."},
                         {SourceNote::Kind::Doubt, "Of a winner.", "Borg", "Nuts"}}}};
    const Award award = awardOf(project);
    EXPECT_THAT(award.doubts, ElementsAre("Of a winner."));
    EXPECT_EQ(award.quality,
              "proved the best possible, but with 1 doubt about the source still open");
}

} // namespace
} // namespace bidwright::sourcing
