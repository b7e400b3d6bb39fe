#include "core/optimize/random.h"
#include "tests/app/cli/command_line.h"

#include <fmt/core.h>

#include <csignal>

namespace bidwright::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Solve = CommandLine;

/// Costs that fall as loads rise, under tight capacities: far too hard to prove optimal.
std::string hardProblem() {
    constexpr int kSuppliers = 20;
    constexpr int kOrders = 200;
    optimize::Random random(1);
    std::string costs;
    std::string loads;
    std::string capacities;
    for (int supplier = 0; supplier < kSuppliers; ++supplier) {
        for (int order = 0; order < kOrders; ++order) {
            const int load = random.between(1, 100);
            loads += fmt::format("{} ", load);
            costs += fmt::format("{} ", 111 - load + random.between(-10, 10));
        }
        capacities += "404 ";
    }
    return fmt::format("{} {}\n{}\n{}\n{}\n", kSuppliers, kOrders, costs, loads, capacities);
}

TEST_F(Solve, NamesOrdersAndSuppliersByNumberInEitherSense) {
    write("gap.txt", "2 3\n1 2 3\n4 4 4\n1 1 1\n1 1 1\n2 2\n");
    const Finished least = run({"solve", "gap.txt", "--json"});
    EXPECT_EQ(least.status, 0);
    EXPECT_EQ(least.text("status"), "optimal");
    EXPECT_EQ(least.number("objective"), 7);
    EXPECT_EQ(least.number("bound"), 7);
    EXPECT_THAT(least.out, HasSubstr(R"({"order": "3", "supplier": "2", "quantity": 1)"));
    EXPECT_TRUE(least["suppliers"].isUndefined());
    EXPECT_EQ(run({"solve", "gap.txt", "--maximize", "--json"}).number("objective"), 11);
    EXPECT_THAT(run({"solve", "gap.txt"}).out, HasSubstr("proved the best possible"));
}

TEST_F(Solve, ExplainsAnImpossibleProblemAndOffersAPartialAward) {
    write("gap.txt", "1 3\n5 1 2\n2 2 2\n4\n");
    const Finished whole = run({"solve", "gap.txt", "--json"});
    EXPECT_EQ(whole.status, 1);
    EXPECT_EQ(whole.text("status"), "infeasible");
    EXPECT_TRUE(whole["objective"].isNull());
    EXPECT_THAT(whole.out, HasSubstr("need at least 6 units and the suppliers offer 4"));

    const Finished part = run({"solve", "gap.txt", "--partial", "--json"});
    EXPECT_EQ(part.status, 0);
    EXPECT_THAT(part.column("unawarded", "order"), ElementsAre("1"));
}

TEST_F(Solve, RepeatsASeededRunAndWritesItsHistory) {
    const Arguments arguments{"solve",  "tai50a",       "--method", "paper",   "--seed",
                              "5",      "--iterations", "20",       "--p-min", "0",
                              "--json", "--out",        "out",      "--lp",    "model.lp"};
    const Finished first = run(arguments);
    EXPECT_EQ(first.text("status"), "feasible");
    EXPECT_EQ(first.number("bound"), 4882);
    EXPECT_THAT(first.text("quality"), HasSubstr("below the best possible"));
    EXPECT_EQ(first["awards"], run(arguments)["awards"]);

    const std::string history = read("out/history.csv");
    EXPECT_EQ(std::ranges::count(history, '\n'), 21);
    EXPECT_THAT(history, testing::AllOf(HasSubstr("\n1,1,"), HasSubstr("\n11,0.5,")));
    EXPECT_THAT(read("model.lp"), HasSubstr("Maximize"));
}

TEST_F(Solve, GivesTheBestSoFarOnCtrlC) {
    write("hard.txt", hardProblem());
    QProcess process;
    process.setReadChannel(QProcess::StandardError);
    start(process, {"solve", "hard.txt", "--method", "hybrid", "--threads", "1", "--time-limit",
                    "800", "--progress", "--json"});
    while (!process.readAll().contains("best so far") && process.waitForReadyRead(-1)) {
    }
    ASSERT_EQ(process.state(), QProcess::Running);
    kill(static_cast<pid_t>(process.processId()), SIGINT);

    const Finished result = finish(process);
    EXPECT_EQ(result.status, 0);
    EXPECT_TRUE(result["stopped"].toBool());
    EXPECT_EQ(result["awards"].toArray().size(), 200);
}

TEST_F(Solve, RefusesBadUsageWithStatusTwo) {
    write("gap.txt", "2 3\n1 2 x\n");
    expectRefusal({}, "compete");
    expectRefusal({"solve"}, "INPUT");
    expectRefusal({"solve", "absent.txt"}, "absent.txt: there is no such file");
    expectRefusal({"solve", "gap.txt"}, "gap.txt, row 2");
    expectRefusal({"solve", "tai50a", "--method", "magic"}, "one of auto, paper");
    expectRefusal({"solve", "tai50a", "--p-min", "0.9", "--p-max", "0.1"}, "p-min");
    expectRefusal({"solve", "tai50a", "--minimize", "--maximize"}, "excludes");
    expectRefusal({"solve", "tai50a", "--colour"}, "--colour");
    expectRefusal({"solve", "gap.txt", "--lp", "gap.txt"}, "this is an input");
    EXPECT_THAT(run({"--version"}).out, testing::MatchesRegex("Bidwright [0-9.]+\n"));
}

TEST_F(Solve, TakesOneProblemOfAFileThatHoldsSeveral) {
    write("gap.txt", "2\n2 3\n1 2 3\n4 4 4\n1 1 1\n1 1 1\n2 2\n2 2\n9 7\n5 6\n2 2\n1 1\n3 1\n");
    EXPECT_EQ(run({"solve", "gap.txt", "--maximize", "--index", "1", "--json"}).number("objective"),
              11);
    EXPECT_EQ(run({"solve", "gap.txt", "--maximize", "--index", "2", "--json"}).number("objective"),
              15);
    expectRefusal({"solve", "gap.txt"}, "--index");
    expectRefusal({"solve", "gap.txt", "--index", "3"}, "gap.txt");
}

TEST_F(Solve, ReachesThePublishedOptimaOfOrLibrary) {
    const std::string file = dataDir() / "orlib/gap1.txt";
    if (!std::filesystem::exists(file)) {
        GTEST_SKIP() << file << " is absent";
    }
    int index = 0;
    for (const double optimum : {336, 327, 339, 341, 326}) {
        const Finished result =
            run({"solve", file, "--maximize", "--index", std::to_string(++index), "--json"});
        EXPECT_EQ(result.number("objective"), optimum);
        EXPECT_EQ(result.text("status"), "optimal");
    }
    expectRefusal({"solve", file}, "--index");
}

TEST_F(Solve, GivesLoadsInTheUnitsOfTheFile) {
    write("fits.txt", "1 2\n1 2\n0.1 1.25\n2\n");
    EXPECT_THAT(run({"solve", "fits.txt", "--json"}).column("awards", "load"),
                ElementsAre("0.1", "1.25"));
    write("short.txt", "1 2\n1 2\n0.1 1.25\n1.3\n");
    EXPECT_THAT(run({"solve", "short.txt"}).out,
                HasSubstr("at least 1.35 units and the suppliers offer 1.3\n"));
}

} // namespace
} // namespace bidwright::test
