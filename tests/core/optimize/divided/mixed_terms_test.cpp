#include "core/optimize/divided/neighbourhoods.h"
#include "core/optimize/divided/restriction.h"
#include "core/optimize/divided/winners/winner_search.h"
#include "core/optimize/mip/exact.h"
#include "core/optimize/model/checker.h"
#include "core/optimize/model/conditions.h"
#include "core/optimize/model/levels.h"
#include "core/optimize/solve.h"
#include "tests/support/divided_events.h"
#include "tests/support/small_divided_problems.h"
#include "tests/support/solver_on_path.h"

#include <gmock/gmock.h>

#include <map>

namespace bidwright::optimize {
namespace {

using test::DividedOracle;
using test::DividedProblemMaker;
using test::seedCount;

/// A solver's digits cannot separate costs of 10¹² by one unit, so those need not be proved.
void expectOptimum(const Problem& problem, const Solution& solution) {
    const DividedOracle oracle(problem);
    const std::optional<Cost> optimum = oracle.optimum();
    EXPECT_THAT(solution.warnings, testing::IsEmpty());
    if (!optimum) {
        EXPECT_EQ(solution.status, Status::Infeasible);
        return;
    }
    ASSERT_TRUE(solution.found() && solution.bound);
    EXPECT_EQ(oracle.costOf(solution.allocation()), solution.cost);
    EXPECT_LE(*solution.bound, *optimum);
    Cost largest = 0;
    forEachPrice(problem,
                 [&](const Option& price) { largest = std::max(largest, std::abs(price.cost)); });
    EXPECT_LE(solution.cost - *solution.bound, largest / 10'000'000'000 * 100);
    EXPECT_EQ(solution.status == Status::Optimal, solution.cost == solution.bound);
}

TEST(MixedTerms, TheCheckerAgreesWithTheOracleOnEveryAllocation) {
    int feasible = 0;
    for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = DividedProblemMaker(seed).mixed();
        validate(problem);
        Problem settled = problem;
        settleLevels(settled);
        const DividedOracle oracle(problem);
        const Cost least = leastConceivableCost(problem);
        oracle.forEachAllocation([&](const Allocation& allocation) {
            const std::optional<Cost> cost = oracle.costOf(allocation);
            for (const Problem* version : {&problem, &std::as_const(settled)}) {
                const Check checked = checkAllocation(*version, allocation);
                ASSERT_EQ(checked.feasible() ? std::optional(checked.cost) : std::nullopt, cost);
            }
            ASSERT_LE(least, cost.value_or(least));
            feasible += cost ? 1 : 0;
        });
    }
    EXPECT_GT(feasible, 500);
}

TEST(MixedTerms, TheBoundOnTheWinnersIsNeverAboveTheOptimumAndOftenMeetsIt) {
    int met = 0;
    for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = DividedProblemMaker(seed).mixed();
        const DividedOracle oracle(problem);
        std::map<Cost, Allocation> awards;
        oracle.forEachAllocation([&](const Allocation& allocation) {
            if (const std::optional<Cost> cost = oracle.costOf(allocation)) {
                awards.emplace(*cost, allocation);
            }
        });
        if (awards.size() > 1) {
            const optimize::Run run({}, {});
            Meter meter({run});
            const Cost optimum = awards.begin()->first;
            const Allocation& known =
                std::next(awards.begin(), seed % 2 == 0 ? 1 : std::ssize(awards) - 1)->second;
            divided::WinnerSearch search(problem, divided::dualModelOf(problem, meter).value());
            search.open(meter);
            search.consider(known, meter);
            search.search(meter);
            const Cost bound = search.bound().value();
            EXPECT_LE(bound, optimum);
            met += bound >= optimum - std::abs(optimum) / 100 ? 1 : 0;
        }
    }
    EXPECT_GT(met, 30);
}

class WithEachSolver : public testing::TestWithParam<std::string> {
protected:
    void SetUp() override {
        if (!path.installed()) {
            GTEST_SKIP() << GetParam() << " is not installed";
        }
    }

    test::SolverOnPath path{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(, WithEachSolver, testing::Values("cbc", "highs"),
                         [](const auto& test) { return test.param; });

TEST_P(WithEachSolver, TheModelAloneMatchesExhaustiveSearch) {
    for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = DividedProblemMaker(seed).mixed();
        optimize::Run run({}, {});
        expectOptimum(problem, solveExact(problem, run, {}, 60));
    }
}

TEST_P(WithEachSolver, AutoAndExactMatchExhaustiveSearch) {
    for (std::uint64_t seed = 100'000; seed < 100'000 + seedCount(80); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = DividedProblemMaker(seed).mixed();
        const Method method = seed % 4 == 0 ? Method::Exact : Method::Auto;
        expectOptimum(problem, solve(problem, {.method = method, .threads = 1}));
    }
}

TEST_P(WithEachSolver, TheShortestTimeLimitIsNoErrorForAnyStep) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Problem problem = DividedProblemMaker(seed).mixed();
        const Solution solution = solve(problem, {.threads = 1, .timeLimit = 0.001});
        if (solution.found()) {
            EXPECT_EQ(DividedOracle(problem).costOf(solution.allocation()), solution.cost) << seed;
        }
    }
}

TEST_P(WithEachSolver, NeighbourhoodsImproveAnAwardAndKeepItsLimits) {
    Problem problem = test::dividedEvent(test::sourcingEvent({6, 200, 0.9, 0, 0, false}, 1),
                                         {0.2, true, 10, 20}, 1);
    problem.ranges.push_back({{0, 1}, Measure::Share, {}, kWholeShare / 2});
    const divided::Restriction whole(problem, {}, divided::Restriction::Following::WhereNeeded);
    Allocation best =
        whole.lifted(solve(whole.problem(), {.threads = 1, .iterations = 1}).assignment);
    const Cost before = checkAllocation(problem, best).cost;
    optimize::Run run({}, {});
    divided::Neighbourhoods neighbourhoods(problem, run);
    for (int round = 0; round < 20 && checkAllocation(problem, best).cost >= before; ++round) {
        best = neighbourhoods.tryNext(best, 60);
        ASSERT_TRUE(checkAllocation(problem, best).feasible());
    }
    EXPECT_LT(checkAllocation(problem, best).cost, before);
}

TEST_P(WithEachSolver, APartialAwardCoversTheGreatestWeightAndThenCostsTheLeast) {
    for (std::uint64_t seed = 200'000; seed < 200'000 + seedCount(25); ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = DividedProblemMaker(seed).mixed();
        problem.apart.clear();
        for (int order = 0; order < problem.orderCount(); ++order) {
            problem.weights.push_back(1 + static_cast<int>((seed + order) % 3));
        }
        const DividedOracle oracle(problem);
        const auto rank = [&](const Allocation& allocation, Cost cost) {
            int lost = 0;
            for (int order = 0; order < problem.orderCount(); ++order) {
                lost += allocation.assignment[order] == kUnassigned ? problem.weights[order] : 0;
            }
            return std::pair(lost, cost);
        };
        std::optional<std::pair<int, Cost>> best;
        oracle.forEachAllocation(
            [&](const Allocation& allocation) {
                if (const std::optional<Cost> cost = oracle.costOf(allocation)) {
                    best =
                        std::min(rank(allocation, *cost), best.value_or(rank(allocation, *cost)));
                }
            },
            true);
        const Solution solution = solvePartially(problem, {.threads = 1});
        ASSERT_EQ(solution.found(), best.has_value());
        if (best) {
            EXPECT_EQ(oracle.costOf(solution.allocation()), solution.cost);
            EXPECT_EQ(rank(solution.allocation(), 0).first, best->first);
            EXPECT_LE(solution.bound, best->second);
            EXPECT_LE(solution.cost - best->second, std::abs(best->second) / 1'000'000'000);
        }
    }
}

} // namespace
} // namespace bidwright::optimize
