#include "core/io/benchmarks/benchmark_file.h"
#include "core/lab/instances.h"
#include "core/optimize/model/checker.h"
#include "core/optimize/paper/judge.h"
#include "core/optimize/paper/operators.h"
#include "core/optimize/schedule.h"
#include "core/optimize/solve.h"
#include "tests/support/paths.h"
#include "tests/support/small_limited_problems.h"
#include "tests/support/sourcing_events.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <set>

namespace bidwright::optimize {
namespace {

constexpr std::array kGeneticMethods = {Method::Paper, Method::Classic, Method::Static};

double meanErrorOnTai50a(Method method) {
    const Problem problem = lab::tai50a();
    double total = 0;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        total += 1 + static_cast<double>(solve(problem, {method, seed}).cost) / 4882;
    }
    return total / 30;
}

TEST(Genetic, ErrorsOnTai50aAgreeWithAnIndependentImplementation) {
    EXPECT_NEAR(meanErrorOnTai50a(Method::Paper), 0.010, 0.003);
    EXPECT_NEAR(meanErrorOnTai50a(Method::Static), 0.026, 0.006);
    EXPECT_NEAR(meanErrorOnTai50a(Method::Classic), 0.24, 0.03);
}

TEST(Genetic, HistoryHoldsTheProbabilityOfEquations4And15) {
    const Settings settings{.method = Method::Paper, .iterations = 40, .pMin = 0.1, .pMax = 0.7};
    const std::vector<Iteration> history = solve(lab::tai50a(), settings).history;
    ASSERT_EQ(history.size(), 40);
    EXPECT_EQ(history[0].p, 0.7);
    for (int n = 1; n < 40; ++n) {
        EXPECT_EQ(history[n].p, 0.1 + (0.7 - 0.1) * (1 - n / 40.0));
        EXPECT_GE(history[n].best, history[n - 1].best);
        EXPECT_GE(history[n].best, history[n].mean);
        EXPECT_GE(history[n].mean, history[n].worst);
    }
}

TEST(Genetic, OutbreedingAndMutationFadeWithTheProbability) {
    const Solution solution = solve(lab::tai50a(), {.method = Method::Paper});
    ASSERT_EQ(solution.history.size(), 100);
    std::int64_t evaluations = 100;
    for (const Iteration& iteration : solution.history) {
        EXPECT_EQ(iteration.outbred + iteration.inbred, 100);
        EXPECT_NEAR(iteration.outbred, 100 * iteration.p, 20);
        EXPECT_NEAR(iteration.mutated, 100 * iteration.p, 20);
        evaluations += 200 + iteration.mutated;
    }
    EXPECT_EQ(solution.evaluations, evaluations);
    EXPECT_LT(solution.history.back().diversity, solution.history.front().diversity / 4);
}

TEST(Genetic, EveryScheduleFallsFromTheMaximumToTheMinimum) {
    const auto at = [](Schedule schedule, double progress) {
        return probabilityAt({.pMin = 0.2, .pMax = 0.8, .schedule = schedule}, progress);
    };
    for (const Schedule schedule :
         {Schedule::Linear, Schedule::Exponential, Schedule::Cosine, Schedule::Step}) {
        EXPECT_EQ(at(schedule, 0), 0.8);
        EXPECT_EQ(at(schedule, 1), 0.2);
    }
    EXPECT_NEAR(at(Schedule::Exponential, 0.5), 0.2455, 1e-4);
    EXPECT_NEAR(at(Schedule::Cosine, 1 / 3.0), 0.65, 1e-9);
    EXPECT_EQ(at(Schedule::Step, 0.49), 0.8);
}

TEST(Genetic, FreezingAllThreeOperatorsGivesTheStaticMethod) {
    const Problem problem = lab::tai50a();
    std::set<Assignment> answers;
    Settings settings{.method = Method::Paper, .iterations = 20};
    answers.insert(solve(problem, settings).assignment);
    for (bool* frozen :
         {&settings.freezeReproduction, &settings.freezeCrossover, &settings.freezeMutation}) {
        *frozen = true;
        answers.insert(solve(problem, settings).assignment);
    }
    EXPECT_EQ(answers.size(), 4);
    EXPECT_EQ(solve(problem, settings).assignment,
              solve(problem, {.method = Method::Static, .iterations = 20}).assignment);
}

// A change to these figures changes every published result, so it needs a reason.
TEST(Genetic, ASeedGivesTheSameResultOnEveryMachine) {
    const Problem tight = lab::generateGap({lab::GapType::D, 5, 40});
    std::vector<Cost> costs;
    for (const Method method : kGeneticMethods) {
        costs.push_back(solve(lab::tai50a(), {method, 7}).cost);
        costs.push_back(solve(tight, {.method = method, .seed = 7, .iterations = 20}).cost);
    }
    EXPECT_THAT(costs, testing::ElementsAre(-4834, 2829, -3834, 2876, -4752, 2813));
}

TEST(Genetic, SpendsExactlyABudgetOfEvaluations) {
    for (const Method method : kGeneticMethods) {
        for (const std::int64_t budget : {1, 100, 1234, 1235}) {
            const Solution solution =
                solve(lab::tai50a(), {.method = method, .evaluations = budget});
            EXPECT_EQ(solution.evaluations, budget);
            EXPECT_TRUE(solution.found());
        }
    }
    const Settings barren{
        .method = Method::Paper, .evaluations = 500, .crossovers = 0, .mutations = 0};
    EXPECT_EQ(solve(lab::tai50a(), barren).evaluations, 100);
}

TEST(Genetic, StopsWithTheBestSoFarAndShowsDistinctMembers) {
    const std::stop_source source;
    Control control{.stop = source.get_token()};
    control.onPopulation = [&](std::span<const Assignment> members) {
        EXPECT_EQ(std::set(members.begin(), members.end()).size(), 100);
        source.request_stop();
    };
    const Solution solution = solve(lab::tai50a(), {.method = Method::Paper}, control);
    EXPECT_TRUE(solution.cancelled && solution.found());
    EXPECT_EQ(solution.history.size(), 1);
}

TEST(Genetic, CopesWithFewerChromosomesThanThePopulation) {
    for (const Method method : kGeneticMethods) {
        EXPECT_EQ(solve(lab::paperProblem(Sense::Minimize, {4}, 1), {method}).cost, 4);
        EXPECT_EQ(solve(lab::paperProblem(Sense::Minimize, {4, 1, 2, 9}, 2), {method}).cost, 3);
    }
}

TEST(Genetic, RefusesAPopulationThatWouldNotFitInMemory) {
    EXPECT_THROW(solve(lab::generateGap({.suppliers = 2, .orders = 5000}),
                       {.method = Method::Paper, .population = 100'000}),
                 MethodUnavailable);
}

bool everyOrderHasABid(const Problem& problem) {
    return std::ranges::none_of(problem.options, &std::vector<Option>::empty);
}

TEST(Genetic, FitnessAgreesWithTheCheckerAndLeavesFeasibleChromosomesAlone) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        const Problem problem = test::SmallProblemMaker(seed).make();
        if (!everyOrderHasABid(problem)) {
            continue;
        }
        const optimize::Run run({}, {});
        paper::Judge judge(problem, {run});
        Random random(seed);
        std::vector<paper::Gene> genes(problem.options.size());
        const auto decoded = [&] {
            Assignment suppliers;
            for (const paper::Gene gene : genes) {
                suppliers.push_back(problem.options[suppliers.size()][gene].supplier);
            }
            return suppliers;
        };
        for (int trial = 0; trial < 20; ++trial) {
            paper::randomise(genes, problem, random);
            const Assignment drawn = decoded();
            const paper::Fitness fitness = judge.evaluate(genes, random);
            const Check checked = check(problem, decoded());
            ASSERT_EQ(fitness.feasible(), checked.feasible()) << seed;
            ASSERT_EQ(fitness.cost, checked.cost) << seed;
            ASSERT_TRUE(decoded() == drawn || !check(problem, drawn).feasible()) << seed;
        }
    }
}

TEST(Genetic, StopCutsALongRepairShort) {
    const Problem problem =
        test::sourcingEvent({.suppliers = 40, .orders = 1000, .bidDensity = 1}, 1);
    std::stop_source stop;
    const optimize::Run run({}, {.stop = stop.get_token()});
    paper::Judge judge(problem, {run});
    Random random(1);
    std::vector<paper::Gene> genes(problem.options.size());
    paper::randomise(genes, problem, random);
    std::vector<paper::Gene> same = genes;
    EXPECT_TRUE(judge.evaluate(genes, random).feasible());
    stop.request_stop();
    EXPECT_FALSE(judge.evaluate(same, random).feasible());
}

TEST(Genetic, ReachesTheOptimumOfNearlyAllSmallProblemsWithLimits) {
    int solvable = 0;
    int solved = 0;
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        const Problem problem = test::SmallProblemMaker(seed).make();
        const std::optional<Cost> optimum = test::LimitsOracle(problem).optimum();
        const Solution solution = solve(problem, {.method = Method::Paper, .iterations = 10});
        ASSERT_EQ(solution.found(), optimum.has_value()) << seed;
        solvable += optimum ? 1 : 0;
        solved += optimum == solution.cost ? 1 : 0;
    }
    EXPECT_GT(solvable, 50);
    EXPECT_GE(solved, solvable * 95 / 100);
}

TEST(Genetic, AllMethodsFindFeasibleAwardsOnSmallTightInstances) {
    for (int number = 1; number <= 12; ++number) {
        const lab::GapRecipe recipe{lab::GapType::C, 5, 20 + 3 * number,
                                    static_cast<std::uint64_t>(number)};
        for (const Method method : kGeneticMethods) {
            EXPECT_TRUE(
                solve(lab::generateGap(recipe), {.method = method, .evaluations = 120}).found())
                << nameOf(recipe);
        }
    }
}

TEST(Genetic, AllMethodsFindFeasibleAwardsOnTheSmallPublishedInstances) {
    if (!std::filesystem::exists(test::dataDir())) {
        GTEST_SKIP() << "The public data is absent.";
    }
    for (int number = 0; number < 60; ++number) {
        const auto file = test::dataDir() / fmt::format("gap/gap{}-{}", 1 + number / 5, number % 5);
        for (const Sense sense : {Sense::Minimize, Sense::Maximize}) {
            const Problem problem = io::loadBenchmark(file, {}, sense).problem;
            for (const Method method : kGeneticMethods) {
                // The first population, and a few offspring.
                const Settings brief{.method = method, .evaluations = 120};
                EXPECT_TRUE(solve(problem, brief).found()) << file;
            }
        }
    }
}

} // namespace
} // namespace bidwright::optimize
