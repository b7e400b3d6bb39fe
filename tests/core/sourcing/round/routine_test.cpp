#include "core/domain/routine_edits.h"
#include "core/sourcing/pricing/bid_comparison.h"
#include "core/sourcing/pricing/charges.h"
#include "core/sourcing/round/award_change.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/remedies.h"
#include "core/sourcing/round/signing.h"
#include "core/sourcing/round/sole_sources.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

/// Acme wins Bolts at 1, Borg Nuts at 2, and Cole Washers at 3: 650 in all.
class Routine : public testing::Test {
protected:
    using Names = std::vector<std::string>;

    Round run() const { return runRound(project, {.threads = 1}); }
    void sign() { signAward(project, run()); }

    void withdraw(std::size_t supplier, std::size_t order) {
        project.suppliers[supplier].bids.edit([&](std::vector<Bid>& bids) {
            std::erase_if(bids, [&](const Bid& bid) { return bid.order == order; });
        });
    }

    void need(std::size_t order, Quantity quantity) {
        project.orders.edit([&](std::vector<Order>& orders) { setNeed(orders[order], quantity); });
    }

    Names soleSources(const Names& overruled = {}) const {
        const Round round = run();
        Names texts;
        for (const SoleSource& source : soleSourcesLost(round, finalJudgements(round, overruled))) {
            texts.push_back(describe(source));
        }
        return texts;
    }

    Remedy onlyRemedy() const {
        const std::vector<Remedy> remedies = remediesFor(run());
        EXPECT_EQ(remedies.size(), 1U);
        return remedies.at(0);
    }

    Project project = test::threeBidders();
};

TEST_F(Routine, OnlyASignedAwardTakesDeliveriesAndCancellations) {
    const Round round = run();
    const std::vector<Delivery> delivered = {{"Bolts", "Acme"}};
    EXPECT_THROW(recordDeliveries(project, round, {}, delivered), InputError);
    EXPECT_THROW(setCancelled(project, round, "Acme", true), InputError);
    EXPECT_TRUE(project == test::threeBidders());
    signAward(project, round);
    recordDeliveries(project, round, {}, delivered);
    EXPECT_EQ(project.deliveries.items(), delivered);
}

TEST_F(Routine, EachWeekHasNumbersOfItsOwn) {
    sign();
    sign();
    EXPECT_EQ(project.paperwork.nextNumber, 4);
    closeRound(project, run(), "2026-05-01");
    EXPECT_TRUE(project.paperwork.issued.empty());
    closeRound(project, run(), "2026-05-08");
    EXPECT_EQ(project.paperwork.nextNumber, 7);
}

TEST_F(Routine, TheBuyerOverrulesAVerdictEitherWayAndTheVerdictIsKept) {
    project.deliveries = {{"Bolts", "Acme", {}, 6_d}, {"Nuts", "Borg"}};
    const Round round = run();
    EXPECT_THROW(closeRound(project, round, "2026-05-01", Names{"Cole"}), InputError);
    closeRound(project, round, "2026-05-01", Names{"acme", "Borg"});
    EXPECT_EQ(project.suppliers[0].standing, Standing::New);
    EXPECT_EQ(project.suppliers[1].standing, Standing::Rejected);
    ASSERT_EQ(project.pastRounds.size(), 1U);
    const Judgement& late = project.pastRounds[0].judgements.at(0);
    EXPECT_TRUE(!late.continues && late.overruled && late.invitedAgain());
}

TEST_F(Routine, WarnsOfWhatNobodyElseCouldSupply) {
    project.deliveries = {{"Bolts", "Acme", {}, 6_d}, {"Nuts", "Borg"}};
    withdraw(2, 0);
    EXPECT_EQ(soleSources(), Names());
    EXPECT_EQ(soleSources({"Borg"}), Names({"without Acme, nobody is left to supply Bolts",
                                            "without Borg, nobody is left to supply Bolts"}));
    project.scenarios[0].limits = {Ban{"Bolts", "Borg"}};
    EXPECT_EQ(soleSources().size(), 1U);
    EXPECT_EQ(soleSources({"Acme"}), Names());

    project.scenarios[0].limits = {};
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 1.2_d; });
    withdraw(1, 2);
    withdraw(2, 2);
    need(2, {});
    EXPECT_EQ(soleSources(), Names({"without Acme, nobody is left to supply Bolts and Washers"}));
}

TEST_F(Routine, ALeadTimeThatWasNeverAgreedIsNeitherKeptNorBroken) {
    project.suppliers[0].values.clear();
    project.deliveries = {{"Bolts", "Acme", {}, 30_d}};
    const Judgement judgement = finalJudgements(run()).at(0);
    EXPECT_TRUE(judgement.continues);
    EXPECT_EQ(judgement.reasons, Names({"Bolts: took 30 days, and no lead time was agreed"}));
}

TEST_F(Routine, ALapsedAwardListsEveryChange) {
    project.orders.edit([](std::vector<Order>& orders) { orders.push_back({.name = "Pins"}); });
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) { bids.push_back({3, 1_d}); });
    sign();
    EXPECT_EQ(run().award.lapses, Names());
    need(0, 120_d);
    need(3, 7_d);
    project.suppliers[1].bids.edit([](std::vector<Bid>& bids) { bids[1].unitPrice = 2.1_d; });
    project.suppliers[2].values["lead_time_days"] = 9_d;
    EXPECT_EQ(run().award.lapses,
              Names({"you signed for 100 of Bolts, and now need 120",
                     "the bid of Borg on Nuts has changed: the price was 2.00, and is now 2.10",
                     "the bid of Cole on Washers has changed: the lead time was 5 days, and is "
                     "now 9 days",
                     "7 of Pins can now be ordered too"}));
    need(0, {});
    EXPECT_EQ(run().award.lapses.at(0), "Bolts is no longer to be ordered");
}

TEST_F(Routine, ASignedRoundIsFiledAsItWasAfterTheProjectHasMovedOn) {
    sign();
    const Round lastWeek = run();
    need(0, 120_d);
    EXPECT_THROW(sign(), InputError);
    closeRound(project, lastWeek, "2026-05-01");
    EXPECT_EQ(project.pastRounds.at(0).totalCost, 650_d);
    EXPECT_EQ(run().award.totalCost, 670_d);
}

TEST_F(Routine, AnUnawardedOrderHasARemedyThatWorks) {
    withdraw(1, 0);
    withdraw(2, 0);
    project.suppliers[0].standing = Standing::Rejected;
    EXPECT_EQ(describe(onlyRemedy()),
              "there is no award for Bolts: Acme has a price, but you no longer invite it");
    applyRemedy(project, onlyRemedy());
    EXPECT_TRUE(remediesFor(run()).empty());

    for (Supplier& supplier : project.suppliers) {
        supplier.bids.edit(
            [](std::vector<Bid>& bids) { bids.back().terms = BidTerms{.available = 20_d}; });
    }
    EXPECT_EQ(onlyRemedy(), (Remedy{Remedy::Kind::Divide, {}, {"Washers"}}));
    applyRemedy(project, onlyRemedy());
    EXPECT_TRUE(remediesFor(run()).empty());
}

TEST_F(Routine, OtherRemediesSayWhereToLook) {
    withdraw(1, 0);
    withdraw(2, 0);
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 0.5_d; });
    EXPECT_EQ(onlyRemedy(), (Remedy{Remedy::Kind::EaseRules, "Acme", {"Bolts"}}));
    project.suppliers[0].behaviour.conduct = Conduct::StaysSilent;
    EXPECT_EQ(onlyRemedy().kind, Remedy::Kind::Invite);
    withdraw(0, 0);
    EXPECT_EQ(onlyRemedy().kind, Remedy::Kind::GetPrices);

    project = test::threeBidders();
    project.allowPartialAward = true;
    for (Supplier& supplier : project.suppliers) {
        supplier.capacity = 100_d;
    }
    EXPECT_EQ(onlyRemedy(), (Remedy{Remedy::Kind::EaseLimits, {}, {"Nuts"}}));
}

TEST_F(Routine, TellsTheChangeSinceTheLastRun) {
    const Round before = run();
    EXPECT_EQ(describe(changeSince(before, run())), "the same cost as the last run");
    setMostSuppliers(project.scenarios[0], 1);
    const AwardChange change = changeSince(before, run());
    EXPECT_EQ(describe(change), "100.00 more than the last run; 2 items moved");
    EXPECT_EQ(change.movedFrom, (std::map<std::size_t, std::string>{{0, "Acme"}, {2, "Cole"}}));

    setMostSuppliers(project.scenarios[0], std::nullopt);
    EXPECT_TRUE(project == test::threeBidders());
    const std::size_t first = 0;
    removeOrders(project, {&first, 1});
    EXPECT_EQ(describe(changeSince(before, run())),
              "100.00 less than the last run, for other quantities");
}

TEST_F(Routine, TheMostSuppliersReplacesOnlyWhatContradictsIt) {
    Scenario scenario{.limits = {WinnerCount{2, 5}, KeepIncumbents{}, WinnerCount{.max = 4}}};
    EXPECT_EQ(mostSuppliers(scenario), 4);
    setMostSuppliers(scenario, 3);
    EXPECT_TRUE(scenario.limits == std::vector<Limit>({WinnerCount{2, 3}, KeepIncumbents{}}));
    setMostSuppliers(scenario, 1);
    EXPECT_TRUE(scenario.limits[0] == Limit(WinnerCount{.max = 1}));
}

TEST_F(Routine, LinesAndChargesAddUpToTheCent) {
    for (std::size_t index = 0; index < 3; ++index) {
        need(index, 1_d);
        project.suppliers[index].bids = {{index, 1.004_d}};
    }
    project.suppliers[1].terms.shippingFee = 5_d;
    project.suppliers[1].fixedCost = 2_d;
    EXPECT_EQ(chargesOf(run().award), std::vector<Charge>({{Charge::Kind::Delivery, 1, 5_d},
                                                           {Charge::Kind::FixedCost, 1, 2_d},
                                                           {Charge::Kind::Rounding, {}, 0.01_d}}));
}

TEST_F(Routine, SettlingADoubtNeedsNoSearch) {
    project.sources = {{"quotes.csv", {{SourceNote::Kind::Doubt, "Column F was not understood."}}}};
    const Round doubted = run();
    project.sources.edit([](auto& all) { all[0].notes[0].kind = SourceNote::Kind::Settled; });
    EXPECT_TRUE(awardStillHolds(doubted, project));
    const Award settled = replayRound(project, doubted.award).award;
    EXPECT_TRUE(settled.doubts.empty());
    EXPECT_EQ(settled.quality, "proved the best possible");
    EXPECT_EQ(replayRound(doubted.project(), settled).award.quality, doubted.award.quality);
}

TEST_F(Routine, ARateMayNotOverflowALineOrTheTotal) {
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) {
        for (Bid& bid : bids) {
            bid.currency = "USD";
        }
    });
    const auto refusalAt = [&](const char* rate) {
        project.exchangeRates["USD"] = *Rate::parse(rate);
        return test::inputErrorOf([&] { requireRateInRange(project, "USD"); });
    };
    EXPECT_EQ(refusalAt("1e10"), "no error");
    EXPECT_THAT(refusalAt("1.5e10"), testing::StartsWith("the bids in USD together"));
    EXPECT_THAT(refusalAt("2e10"), testing::HasSubstr("on \"Nuts\""));
}

} // namespace
} // namespace bidwright::sourcing
