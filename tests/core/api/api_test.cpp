#include "tests/support/paths.h"
#include "tests/support/temporary_folder.h"

#include <bidwright/bidwright.h>
#include <gmock/gmock.h>

namespace bidwright::api {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::filesystem::path bids() {
    return test::sourceDir() / "docs/example/bids.csv";
}

TEST(Competition, TakesTheCommandLinesOptions) {
    const auto result = Competition::run(bids(), {{"max-winners", "1"}, {"seed", "4"}});
    EXPECT_EQ(result.status(), Status::Optimal);
    EXPECT_EQ(result.objective(), 750);
    EXPECT_EQ(result.bound(), 750);
    EXPECT_EQ(result.awards().at(1).cost, 400);
    EXPECT_THAT(result.json(), HasSubstr("\"seed\": 4"));

    const auto none = Competition::run(bids(), {{"capacity", "1"}});
    EXPECT_EQ(none.status(), Status::Infeasible);
    EXPECT_EQ(none.objective(), std::nullopt);
}

TEST(Competition, ThrowsOnlyItsOwnError) {
    EXPECT_THAT([] { Competition::run("absent.csv"); },
                ThrowsMessage<Error>(HasSubstr("absent.csv")));
    for (const Options& options : std::vector<Options>{
             {{"colour", "red"}}, {{"seed", "x"}}, {{"partial", "no"}}, {{"exclude", "Nobody"}}}) {
        EXPECT_THROW(Competition::run(bids(), options), Error) << options[0].first;
    }
}

TEST(Competition, WritesItsResultsButNeverOverItsInput) {
    const test::TemporaryFolder folder;
    copy(bids(), folder / "bids.csv");
    const auto result = Competition::run(folder / "bids.csv");
    result.writeTables(folder / "out");
    result.writeWorkbook(folder / "award.xlsx");
    EXPECT_TRUE(exists(folder / "out/awards.csv") && exists(folder / "award.xlsx"));
    EXPECT_THROW(result.writeWorkbook(folder / "bids.csv"), Error);
}

TEST(AssignmentProblem, MaximisesWithinCapacitiesAndMissingBids) {
    AssignmentProblem problem(2, 2, AssignmentProblem::Sense::Maximize);
    problem.setBid(1, 0, 1);
    problem.setBid(1, 0, 3);
    problem.setBid(0, 0, 9, 5);
    EXPECT_EQ(problem.solve().status(), Status::Infeasible);

    problem.setBid(0, 1, 4, 5);
    const AssignmentProblem unlimited = problem;
    problem.setCapacity(0, 9);
    const Assignment best = problem.solve();
    EXPECT_EQ(best.objective(), 7);
    EXPECT_EQ(best.bound(), 7);
    EXPECT_THAT(best.suppliers(), testing::ElementsAre(1, 0));
    EXPECT_EQ(unlimited.solve({{"method", "paper"}}).objective(), 13);

    EXPECT_THROW(problem.setBid(2, 0, 1), Error);
    EXPECT_THROW(problem.solve({{"max-winners", "1"}}), Error);
}

} // namespace
} // namespace bidwright::api
