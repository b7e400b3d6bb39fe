#include "core/lab/charts.h"
#include "core/lab/instances.h"
#include "core/lab/runner.h"
#include "core/lab/table_one.h"

#include <gmock/gmock.h>

#include <array>

namespace bidwright::lab {
namespace {

using Verdict = Claim::Verdict;

RunRecord runEndingAt(std::optional<double> objective, double bound) {
    RunRecord record{.objective = objective, .bound = bound, .evaluations = 40, .seconds = 2};
    if (objective) {
        record.improvements = {{10, 4, 0.5, *objective + 50}, {60, 24, 1, *objective}};
    }
    return record;
}

/// The costs of two methods on one instance whose reference run found 100.
Study madeUpStudy(double bound, const std::vector<std::optional<double>>& costs,
                  std::map<std::string, double> bestKnown = {}) {
    Study study{Plan({.methods = {"classic", "paper"},
                      .seeds = static_cast<int>(costs.size() / 2),
                      .targetPercent = 2,
                      .bestKnown = std::move(bestKnown)},
                     {{"small"}})};
    study.records[0] = runEndingAt(100, bound);
    for (std::size_t at = 0; at < costs.size(); ++at) {
        study.records[1 + at] = runEndingAt(costs[at], 50);
    }
    return study;
}

TEST(Results, SummariseACellAgainstTheOptimum) {
    const Results results = analyse(madeUpStudy(100, {110, 102, {}, 130, 100, 100, 100, 100}));
    EXPECT_EQ(results.references[0].kind, Reference::Kind::Optimum);
    const CellResult& cell = results.groups[0].cells[0];
    EXPECT_EQ(cell.feasible, 3);
    EXPECT_EQ(cell.objective->mean, 114);
    EXPECT_EQ(cell.best, 102);
    EXPECT_DOUBLE_EQ(cell.error->mean, 0.14);
    EXPECT_DOUBLE_EQ(*cell.meanSquaredError, (0.01 + 0.0004 + 0.09) / 3);
    EXPECT_EQ(cell.successRate, 0.25);
    EXPECT_EQ(cell.meanEvaluations, 40);
}

TEST(Results, SayWhetherTheReferenceIsABoundOrABestKnownValue) {
    const Reference bound = analyse(madeUpStudy(80, {101, 120})).references[0];
    EXPECT_THAT(describe(bound, 2), testing::HasSubstr("a bound that no award can beat, 80"));
    EXPECT_EQ(bound.errorOf(120), 0.5);
    EXPECT_NEAR(*bound.target, 102, 1e-9);

    const Reference known = analyse(madeUpStudy(80, {101, 120}, {{"small", 96}})).references[0];
    EXPECT_EQ(known.kind, Reference::Kind::BestKnown);
    EXPECT_EQ(known.errorOf(120), 0.25);
}

TEST(Results, TheFindingFollowsTheTests) {
    const Group clear =
        analyse(madeUpStudy(100, {110, 111, 112, {}, 114, 100, 101, 102, 103, 104})).groups[0];
    EXPECT_EQ(clear.finding,
              "The method paper does better than classic (p = 0.0079, a large effect).");
    EXPECT_THAT(analyse(madeUpStudy(100, {110, 111, 100, 101})).groups[0].finding,
                testing::HasSubstr("no difference"));
}

TEST(Results, ChartsShowTheQuartilesAndTheShareThatSucceeded) {
    const Study study = madeUpStudy(100, {100, 110, 120, 130, 140, 100, 100, 100, 100, {}});
    const Results results = analyse(study);
    const Curve convergence = convergencePlot(study, results, results.groups[0]).curves[0];
    EXPECT_EQ(convergence.points.front(), (Point{10, 70}));
    EXPECT_EQ(convergence.points.back(), (Point{100, 20}));
    EXPECT_EQ(convergence.upper.back(), (Point{100, 30}));
    EXPECT_EQ(timeToTargetPlot(study, results, results.groups[0]).curves[1].points.back(),
              (Point{2, 80}));
    const Plot boxes = boxPlot(study, results, results.groups[0]);
    EXPECT_THAT(boxes.y.categories, testing::ElementsAre("paper", "classic"));
    EXPECT_EQ(boxes.curves[1].points.back().x, 40);
}

TEST(TableOne, VerdictsComeFromTheResults) {
    Definition definition = tableOneDefinition();
    definition.seeds = 7;
    Study study{Plan(definition, {describeInstance({"tai50a"}, tai50a())})};
    EXPECT_FALSE(tableOneOf(study, analyse(study)));
    runStudy(study, std::array{tai50a()});
    const TableOne table = *tableOneOf(study, analyse(study));
    EXPECT_EQ(table.claims[0].verdict, Verdict::Holds);
    EXPECT_THAT(table.conclusion,
                testing::HasSubstr("holds against classic and does not hold against static"));

    for (std::size_t seed = 0; seed < 7; ++seed) {
        std::swap(study.records[study.plan.firstRunOf({0, 0, 0}) + seed],
                  study.records[study.plan.firstRunOf({0, 0, 1}) + seed]);
    }
    const TableOne swapped = *tableOneOf(study, analyse(study));
    EXPECT_EQ(swapped.claims[0].verdict, Verdict::DoesNotHold);
    EXPECT_THAT(swapped.conclusion, testing::HasSubstr("does not hold against classic"));
}

} // namespace
} // namespace bidwright::lab
