#include "core/domain/step_prices.h"
#include "core/domain/validation.h"
#include "core/optimize/random.h"
#include "core/sourcing/pricing/bid_comparison.h"
#include "core/sourcing/requote/answers.h"
#include "core/sourcing/requote/simulation.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/signing.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The award costs 650: bolts from Acme at 1, nuts from Borg at 2 and washers from Cole at 3.
class Requoting : public testing::Test {
protected:
    void ask(Feedback feedback) {
        askForBetterPrices(project, allocationOf(project, settings), feedback);
    }
    std::vector<std::string> answer(std::size_t supplier,
                                    std::vector<std::optional<Money>> prices) {
        return applyAnswers(project, std::vector<StepAnswer>{{supplier, std::move(prices)}});
    }
    /// One member of each price that a supplier was asked about in the last step.
    template <typename Value>
    std::vector<Value> told(std::size_t supplier, Value AskedPrice::* member) const {
        std::vector<Value> values;
        for (const AskedPrice& asked : project.steps.back().requotes.at(supplier).prices) {
            values.push_back(asked.*member);
        }
        return values;
    }
    Round round() const { return runRound(project, settings); }

    Project project = test::threeBidders();
    optimize::Settings settings{.threads = 1};
};

TEST_F(Requoting, TellsOnlyTheFeedbackThatWasChosen) {
    const auto nothing = testing::Each(std::nullopt);
    ask(Feedback::Rank);
    EXPECT_THAT(told(0, &AskedPrice::rank), ElementsAre(1, 2, 2));
    EXPECT_THAT(told(2, &AskedPrice::rank), ElementsAre(3, 3, 1));
    EXPECT_THAT(told(2, &AskedPrice::gap), nothing);
    ask(Feedback::Gap);
    EXPECT_THAT(told(0, &AskedPrice::gap), ElementsAre(0_d, 25_d, 16.7_d));
    EXPECT_THAT(told(0, &AskedPrice::rank), nothing);
    ask(Feedback::Target);
    EXPECT_THAT(told(0, &AskedPrice::target), ElementsAre(std::nullopt, 1.98_d, 2.97_d));
    ask(Feedback::None);
    EXPECT_THAT(told(0, &AskedPrice::target), nothing);
    EXPECT_EQ(project.steps.size(), 1) << "a step that nobody answered is replaced";
}

TEST_F(Requoting, RanksByCostAndAsksOnlyThoseInTheRunning) {
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) {
        bids[0].terms = BidTerms{.lineFee = 60_d};
        bids.insert(bids.begin() + 1, {0, 0.5_d, 1000_d});
    });
    ruleOut(project.suppliers[0], 2, "");
    project.scenarios[0].limits = {Exclusion{"Cole"}};
    ask(Feedback::Rank);
    ASSERT_EQ(project.steps[0].requotes.size(), 2);
    EXPECT_THAT(told(0, &AskedPrice::name), ElementsAre("Bolts", "Bolts", "Nuts"));
    EXPECT_THAT(told(0, &AskedPrice::rank), ElementsAre(2, std::nullopt, 2));
    EXPECT_THAT(told(1, &AskedPrice::rank), ElementsAre(1, 1, 1));
}

TEST_F(Requoting, EveryTargetWinsItsOrder) {
    optimize::Random random(7);
    int targets = 0;
    for (int event = 0; event < 8; ++event) {
        project = test::threeBidders();
        for (Supplier& supplier : project.suppliers) {
            supplier.fixedCost = Decimal::whole(random.below(60));
            supplier.capacity = Decimal::whole(random.between(200, 350));
        }
        ask(Feedback::Target);
        const Project asked = project;
        for (std::size_t place = 0; place < 9; ++place) {
            project = asked;
            const std::size_t supplier = place / 3;
            const std::size_t order = place % 3;
            std::vector<std::optional<Money>> prices(3);
            prices[order] = told(supplier, &AskedPrice::target)[order];
            if (prices[order]) {
                answer(supplier, prices);
                EXPECT_EQ(round().award.lines[order].supplier, supplier);
                ++targets;
            }
        }
    }
    EXPECT_GT(targets, 30);
}

TEST_F(Requoting, KeepsEveryStepAndUndoesItAfterARename) {
    const Project first = project;
    ask(Feedback::Rank);
    EXPECT_THAT(answer(0, {1.1_d, 1.9_d, 1_d}),
                ElementsAre("Acme raised its price for Bolts from 1.00 to 1.10",
                            HasSubstr("more than half, which may be a slip, for Washers")));
    ask(Feedback::None);
    answer(0, {std::nullopt, 1.8_d, std::nullopt});
    EXPECT_EQ(savingOf(project.steps[0]), 110_d);
    EXPECT_EQ(savingOf(stepsUpTo(project, round().award)[1]), 20_d);
    EXPECT_EQ(project.suppliers[1], first.suppliers[1]);

    renameOrder(project, 1, "Hex nuts");
    renameSupplier(project, 0, "Acme Ltd");
    EXPECT_EQ(supplierAfter(project, 0, 1).bids[1].unitPrice, 1.9_d);
    undoLastStep(project);
    undoLastStep(project);
    EXPECT_EQ(project.suppliers[0].bids, first.suppliers[0].bids);
    EXPECT_TRUE(project.steps.empty());
}

TEST_F(Requoting, APriceIsNotTakenForABidThatHasChangedItsUnit) {
    ask(Feedback::None);
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) {
        bids[0] = {.unitPrice = 100_d, .terms = BidTerms{.pricePer = 100_d}};
    });
    EXPECT_THAT(answer(0, {0.9_d, std::nullopt, std::nullopt}),
                ElementsAre(HasSubstr("not taken")));
    EXPECT_EQ(project.suppliers[0].bids[0].unitPrice, 100_d);
}

TEST_F(Requoting, TotalsForDifferentOrdersAreNoSaving) {
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 1_d; });
    ask(Feedback::None);
    answer(0, {1.2_d, std::nullopt, std::nullopt});
    const BiddingStep step = stepsUpTo(project, round().award).back();
    EXPECT_EQ(step.after, (AwardTotal{550_d, 2}));
    EXPECT_EQ(savingOf(step), std::nullopt);
}

TEST_F(Requoting, ASignedAwardIsRefusedAndAClosedRoundKeepsItsSteps) {
    ask(Feedback::None);
    answer(2, {0.8_d, std::nullopt, std::nullopt});
    signAward(project, round());
    EXPECT_THAT(test::inputErrorOf([&] { ask(Feedback::None); }), HasSubstr("is signed"));
    EXPECT_THAT(test::inputErrorOf([&] { answer(0, {0.7_d, 1_d, 1_d}); }), HasSubstr("is signed"));
    EXPECT_THAT(test::inputErrorOf([&] { undoLastStep(project); }), HasSubstr("is signed"));
    closeRound(project, round(), "2030-01-01");
    EXPECT_TRUE(project.steps.empty());
    EXPECT_EQ(project.pastRounds.at(0).steps.size(), 1);
    EXPECT_EQ(project.suppliers[2].bids[0].unitPrice, 0.8_d);
}

TEST_F(Requoting, EachStrategyDoesWhatItSays) {
    const auto answersOf = [&](Strategy strategy, Feedback feedback) {
        project = test::threeBidders();
        project.suppliers[0].behaviour.bargaining = {strategy, 18_d};
        simulateSteps(project, 1, feedback, settings);
        return told(0, &AskedPrice::newPrice);
    };
    using enum Strategy;
    EXPECT_THAT(answersOf(Holds, Feedback::Gap), testing::Each(std::nullopt));
    EXPECT_THAT(answersOf(GoesLowest, Feedback::None), ElementsAre(0.82_d, 2.05_d, 2.87_d));
    EXPECT_THAT(answersOf(Concedes, Feedback::None), ElementsAre(0.94_d, 2.35_d, 3.29_d));
    EXPECT_THAT(answersOf(Undercuts, Feedback::Target), ElementsAre(std::nullopt, 2.05_d, 2.97_d));
    EXPECT_THAT(answersOf(Undercuts, Feedback::Gap), ElementsAre(std::nullopt, 2.05_d, 2.96_d));
    EXPECT_THAT(answersOf(Undercuts, Feedback::Rank), ElementsAre(std::nullopt, 2.27_d, 3.18_d));
}

TEST_F(Requoting, ASimulationRepeatsAndNeverPassesALowestPrice) {
    const Project real = project;
    for (settings.seed = 1; settings.seed <= 8; ++settings.seed) {
        const auto feedback = static_cast<Feedback>(settings.seed % 4);
        Project again = project = real;
        simulateSteps(project, 4, feedback, settings);
        simulateSteps(again, 2, feedback, settings);
        simulateSteps(again, 2, feedback, settings);
        EXPECT_TRUE(again == project);
        for (std::size_t index = 0; index < 3; ++index) {
            const Supplier& supplier = real.suppliers[index];
            const Percent cut = *bargainingOf(supplier, settings.seed).largestCut;
            const Supplier last = supplierAfter(project, index, 4);
            for (const Bid& bid : supplier.bids) {
                EXPECT_LE(last.bids[bid.order].unitPrice, bid.unitPrice);
                EXPECT_GE(last.bids[bid.order].unitPrice,
                          bid.unitPrice - bid.unitPrice.percent(cut));
            }
        }
        EXPECT_EQ(project.steps.back().after->cost, round().award.totalCost);
    }
}

TEST_F(Requoting, SimulatedPricesCommitNobody) {
    const Project real = project;
    simulateSteps(project, 2, Feedback::None, settings);
    const Round simulated = round();
    EXPECT_LT(simulated.award.totalCost, 650_d);
    EXPECT_THAT(simulated.warnings, testing::Contains(HasSubstr("simulated")));
    EXPECT_EQ(project.suppliers, real.suppliers);
    EXPECT_THAT(rankBids(project).lowest, ElementsAre(100_d, 400_d, 150_d));
    const auto refused = HasSubstr("simulated, so they cannot be");
    EXPECT_THAT(test::inputErrorOf([&] { ask(Feedback::Gap); }), refused);
    EXPECT_THAT(test::inputErrorOf([&] { closeRound(project, simulated, "2030-01-01"); }), refused);
    project.contracts = simulated.contracts;
    EXPECT_THAT(test::inputErrorOf([&] { validate(project); }), refused);
    project.contracts = {};

    discardSimulation(project);
    EXPECT_TRUE(project == real);
    EXPECT_THAT(test::inputErrorOf([&] { signAward(project, simulated); }), refused);
}

} // namespace
} // namespace bidwright::sourcing
