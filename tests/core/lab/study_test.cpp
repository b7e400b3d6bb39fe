#include "core/domain/input_error.h"
#include "core/lab/instances.h"
#include "core/lab/results.h"
#include "core/lab/runner.h"
#include "core/optimize/solve.h"

#include <gmock/gmock.h>

#include <array>

namespace bidwright::lab {
namespace {

using testing::HasSubstr;

Study studyOnTai50a(Definition definition) {
    return {Plan(std::move(definition), {describeInstance({"tai50a"}, tai50a())})};
}

std::string refusalOf(Definition definition) {
    try {
        studyOnTai50a(std::move(definition));
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::vector<std::optional<double>> objectivesOf(const Study& study) {
    std::vector<std::optional<double>> objectives;
    objectives.reserve(study.records.size());
    for (const std::optional<RunRecord>& record : study.records) {
        objectives.push_back(record ? record->objective : std::nullopt);
    }
    return objectives;
}

const Definition kQuick{.parameters = {{"iterations", {"3", "6"}}}, .seeds = 4, .firstSeed = 11};

TEST(Plan, VariesAParameterOnlyForTheMethodsThatReadIt) {
    std::vector<std::string> names;
    for (const Variant& variant :
         variantsOf({.methods = {"paper", "classic", "paper:freeze-mutation:p-min=0.5"},
                     .parameters = {{"p-min", {"0", "0.20"}}, {"population", {"30"}}}})) {
        names.push_back(variant.name);
        EXPECT_EQ(variant.settings.population, 30);
    }
    EXPECT_THAT(names, testing::ElementsAre("paper:p-min=0", "paper:p-min=0.2", "classic",
                                            "paper:freeze-mutation:p-min=0.5"));
}

TEST(Plan, RefusesABadDefinitionWithItsCause) {
    const std::vector<std::pair<Definition, std::string>> cases = {
        {{.methods = {}}, "no method"},
        {{.methods = {"papr"}}, "one of auto, paper"},
        {{.methods = {"paper", "paper"}}, "listed twice"},
        {{.methods = {"paper", "paper:p-max=1"}}, "the same as paper"},
        {{.methods = {"paper:iterations=5"}}, "budget of its own"},
        {{.methods = {"classic:p-min=0.2"}}, "no effect on the classic"},
        {{.methods = {"exact"}}, "give a time limit"},
        {{.methods = {"classic"}, .parameters = {{"schedule", {"step"}}}}, "no effect on any"},
        {{.parameters = {{"colour", {"red"}}}}, "no setting called"},
        {{.parameters = {{"seed", {"1"}}}}, "not a parameter that"},
        {{.parameters = {{"population", {}}}}, "no value"},
        {{.parameters = {{"population", {"10", ""}}}}, "empty value"},
        {{.parameters = {{"iterations", {"0"}}}}, "whole number from 1"},
        {{.parameters = {{"iterations", {"5"}}, {"time-limit", {"1"}}}}, "not both"},
        {{.parameters = {{"p-min", {"0.5"}}, {"p-max", {"1", "0.4"}}}}, "above p-max"},
        {{.seeds = 0}, "seeds must be"},
        {{.parameters = {{"iterations", {"1", "2", "3", "4"}}}, .seeds = 100'000},
         "1,000,000 runs"},
        {{.firstSeed = ~std::uint64_t{0}}, "first seed"},
        {{.targetPercent = -1}, "target must be"},
        {{.bestKnown = {{"other", 5}}}, "the instances are tai50a"},
    };
    for (const auto& [definition, cause] : cases) {
        EXPECT_THAT(refusalOf(definition), HasSubstr(cause));
    }
    for (const char* shard : {"0/4", "5/4", "1", "1/2/3", "a/2", "1/", ""}) {
        EXPECT_THROW(parseShard(shard), InputError) << shard;
    }
}

TEST(Runner, EachRunIsWhatTheSolverGivesForItsSeedAndBudget) {
    Study study = studyOnTai50a(kQuick);
    runStudy(study, std::array{tai50a()}, {.threads = 3});
    const optimize::Solution alone = optimize::solve(
        tai50a(), {.method = optimize::Method::Static, .seed = 13, .iterations = 6});
    const RunRecord& record = *study.records[study.plan.firstRunOf({0, 1, 2}) + 2];
    EXPECT_EQ(record.objective, -alone.cost);
    EXPECT_EQ(record.evaluations, alone.evaluations);
    EXPECT_EQ(record.improvements.back().objective, record.objective);
    EXPECT_EQ(study.records.front()->objective, 4882);
}

TEST(Runner, ShardsAndAResumedRunGiveTheSameAsOneRun) {
    const std::array problems{tai50a()};
    Study whole = studyOnTai50a(kQuick);
    runStudy(whole, problems);

    Study sharded = studyOnTai50a(kQuick);
    for (int part = 1; part <= 3; ++part) {
        runStudy(sharded, problems, {.shard = {part, 3}});
        EXPECT_EQ(progressOf(sharded).done, 8 * part);
    }
    EXPECT_EQ(objectivesOf(sharded), objectivesOf(whole));

    Study resumed = studyOnTai50a(kQuick);
    const std::stop_source source;
    std::size_t carriedOut = 0;
    RunnerOptions options{.threads = 1, .stop = source.get_token()};
    options.onRun = [&](std::size_t, const RunRecord&, const Progress& progress) {
        ++carriedOut;
        if (progress.done == 6) {
            source.request_stop();
        }
    };
    runStudy(resumed, problems, options);
    EXPECT_EQ(analyse(resumed).groups[1].cells[2].runs, 1) << "Every cell has its first seed.";
    options.stop = {};
    runStudy(resumed, problems, options);
    EXPECT_EQ(carriedOut, resumed.plan.runCount());
    EXPECT_EQ(objectivesOf(resumed), objectivesOf(whole));
}

TEST(Runner, AFailedRunIsReportedAndTheOthersAreKept) {
    const std::array problems{paperProblem(optimize::Sense::Minimize, {1}, 1),
                              generateGap({.suppliers = 1, .orders = 3000})};
    Study study{Plan({.methods = {"static:population=100000:crossovers=0:mutations=0"},
                      .parameters = {{"evaluations", {"1"}}},
                      .seeds = 2},
                     {{"small"}, {"large"}})};
    runStudy(study, problems);
    const Results results = analyse(study);
    EXPECT_EQ(results.groups[0].cells[0].feasible, 2);
    EXPECT_EQ(results.groups[1].cells[0].failed, 2);
    EXPECT_THAT(results.failures, testing::ElementsAre(testing::AllOf(HasSubstr("2 runs failed"),
                                                                      HasSubstr("too large"))));
}

TEST(Runner, StopsWhenARunCannotBeWrittenDown) {
    Study study = studyOnTai50a(kQuick);
    const RunnerOptions options{.threads = 1,
                                .onRun = [](auto&&...) { throw InputError("the disk is full"); }};
    EXPECT_THROW(runStudy(study, std::array{tai50a()}, options), InputError);
    EXPECT_EQ(progressOf(study).done, 0);
}

} // namespace
} // namespace bidwright::lab
