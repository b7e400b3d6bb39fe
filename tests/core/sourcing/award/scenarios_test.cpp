#include "core/sourcing/scenarios/comparison.h"
#include "core/sourcing/scenarios/limit_cost.h"
#include "core/sourcing/scenarios/winner_curve.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using test::tenderOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Scenarios : public testing::Test {
protected:
    Scenarios() {
        project.scenarios = {{},
                             {.name = "Broken", .limits = {Exclusion{"Zed"}}},
                             {.name = "One", .limits = {WinnerCount{.max = 1}}}};
    }

    std::vector<std::string> summariesOf(std::vector<Limit> limits) const {
        const Tender tender = tenderOf(project, std::move(limits));
        std::vector<std::string> summaries;
        for (const LimitCost& cost : costsOfLimits(tender, allocate(tender, settings), settings)) {
            summaries.push_back(cost.summary);
        }
        return summaries;
    }

    Project project = test::threeBidders();
    const optimize::Settings settings{.threads = 1};
};

TEST_F(Scenarios, AreSolvedSideBySideAndABrokenOneSpoilsNoOther) {
    const std::vector<ScenarioResult> results = compareScenarios(project, settings);
    ASSERT_EQ(results.size(), 3U);
    EXPECT_EQ(results[0].award.totalCost, 650_d);
    EXPECT_THAT(results[1].error, HasSubstr("Zed"));
    EXPECT_EQ(coveredOrders(results[1].tender, results[1].award), 0U);
    EXPECT_EQ(results[2].award.totalCost, 750_d);
    EXPECT_EQ(largestShare(results[2].award), 1);
    EXPECT_THAT(movedOrders(results[0].award, results[2].award), ElementsAre(0, 2));
}

TEST_F(Scenarios, EachUsesItsOwnRuleSet) {
    project.ruleSets.push_back({"Cheap", {parseRule("unit_price", "max", "2")}});
    project.scenarios = {{}, {.name = "Strict", .ruleSet = "Cheap"}};
    const ScenarioResult strict = compareScenarios(project, settings).at(1);
    EXPECT_EQ(coveredOrders(strict.tender, strict.award), 2U);
}

TEST_F(Scenarios, StoppingKeepsTheResultsSoFar) {
    const std::stop_source source;
    const Watch watch{source.get_token(), [&](std::size_t done, std::size_t total) {
                          EXPECT_EQ(total, 3U);
                          if (done == 1) {
                              source.request_stop();
                          }
                      }};
    EXPECT_EQ(compareScenarios(project, settings, watch).size(), 1U);
}

TEST_F(Scenarios, SplitOrdersAreDescribedWithTheirQuantities) {
    const Award award = test::awardOf(project, {Split{"Bolts", {70_d, 30_d}}});
    EXPECT_EQ(describeWinners(project, award, 0), "Acme (70), Borg (30)");
    EXPECT_EQ(describeWinners(project, award, 1), "Borg");
}

TEST_F(Scenarios, ALimitCostsWhatTheAwardWithoutItSaves) {
    EXPECT_THAT(summariesOf({WinnerCount{.max = 1}, Ban{"Nuts", "Cole"}}),
                ElementsAre("costs 100.00 (15.38 %) and moves 2 items", "costs nothing"));
    EXPECT_THAT(summariesOf({WinnerCount{.min = 4}, MinimumBatch{}}),
                ElementsAre("without it there is an award, for 650.00",
                            "no award is possible without it either"));
}

TEST_F(Scenarios, CostFallsAsMoreWinnersAreAllowed) {
    const auto costs = [&] {
        std::vector<Money> totals;
        for (const WinnerPoint& point :
             costByWinnerCount(tenderOf(project, {WinnerCount{.max = 1}}), settings)) {
            EXPECT_EQ(point.maxWinners, std::ssize(totals) + 1);
            totals.push_back(point.award.found() ? point.award.totalCost : Money(-1_d));
        }
        return totals;
    };
    EXPECT_THAT(costs(), ElementsAre(750_d, 675_d, 650_d));
    for (Supplier& supplier : project.suppliers) {
        supplier.capacity = 200_d;
    }
    EXPECT_THAT(costs(), ElementsAre(-1_d, 675_d, 650_d));
}

} // namespace
} // namespace bidwright::sourcing
