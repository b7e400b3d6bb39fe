#include "core/domain/input_error.h"
#include "core/io/benchmarks/benchmark_file.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

namespace bidwright::io {
namespace {

using optimize::Problem;
using optimize::Sense;
using testing::HasSubstr;

const std::string kSmall = "2 3\n1 2 3\n4 5 6\n7 8 9\n10 11 12\n20 30\n";

std::string refusal(std::string_view text, const std::string& file = "p.txt") {
    try {
        parseBenchmark(text, file);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(BenchmarkFile, ReadsValuesWeightsAndCapacitiesBySupplier) {
    const Problem problem = parseBenchmark(kSmall, "p.dat").at(0).problem;
    EXPECT_EQ(problem.sense, Sense::Minimize);
    EXPECT_EQ(problem.find(2, 1)->cost, 6);
    EXPECT_EQ(problem.find(0, 1)->load, 10);
    EXPECT_EQ(problem.suppliers[1].capacity, 30);
    EXPECT_EQ(parseBenchmark(kSmall, "p", Sense::Maximize)[0].problem.find(2, 1)->cost, -6);
}

TEST(BenchmarkFile, TellsTheFormatsApartWhateverTheLinesAre) {
    EXPECT_EQ(parseBenchmark("2\n" + kSmall + kSmall, "p").size(), 2);
    EXPECT_EQ(parseBenchmark("1\n" + kSmall, "p.dat")[0].problem.orderCount(), 3);
    EXPECT_EQ(parseBenchmark("2 1 1 5 1 1 1 1 6 1 1", "p").size(), 2);
    EXPECT_EQ(parseBenchmark("1\n1\n5\n1\n1\n", "p")[0].problem.find(0, 0)->cost, 5);
    const Problem square = parseBenchmark("2\n\n0 4\n5 0\n\n0 1\n1 0\n", "P.DAT").at(0).problem;
    EXPECT_EQ(square.sense, Sense::Maximize);
    EXPECT_EQ(square.find(0, 1)->cost, -5);
    EXPECT_EQ(square.suppliers[0].capacity, 2);
}

TEST(BenchmarkFile, AcceptsByteOrderMarksAndAnyLineEnd) {
    std::string utf16 = "\xFF\xFE";
    for (const char letter : kSmall) {
        utf16 += {letter, '\0'};
    }
    EXPECT_EQ(parseBenchmark(utf16, "p")[0].problem.suppliers[1].capacity, 30);
    EXPECT_EQ(parseBenchmark("\xEF\xBB\xBF" + kSmall, "p")[0].problem.orderCount(), 3);
    EXPECT_EQ(refusal("1 1\r\n5\rx\n"), "p.txt, row 3: \"x\" is not a number");
}

TEST(BenchmarkFile, HoldsDecimalsExactly) {
    const Problem problem = parseBenchmark("1 2\n19.99 0.1\n0.1 0.2\n0.305", "p").at(0).problem;
    EXPECT_EQ(problem.find(0, 0)->cost, 1999);
    EXPECT_DOUBLE_EQ(problem.objective(2009), 20.09);
    EXPECT_EQ(problem.find(1, 0)->load, 200);
    EXPECT_EQ(problem.suppliers[0].capacity, 305);
    EXPECT_EQ(parseBenchmark("1 1\n1\n1\n1e30", "p")[0].problem.suppliers[0].capacity,
              optimize::kUnlimited);
}

TEST(BenchmarkFile, ARefusalNamesTheLineAndTheCause) {
    EXPECT_EQ(refusal(" \n"), "p.txt: the file is empty");
    EXPECT_EQ(refusal("2 3\n1 2 3\n4 5 6\n7 8\n"),
              "p.txt, row 4: the file ends in the 2 × 3 weights, after 2 of 6");
    EXPECT_THAT(refusal(kSmall + "9"), HasSubstr("row 7: the file has 1 number more"));
    EXPECT_THAT(refusal("1 1\n5\n-1\n1"), HasSubstr("row 3: a weight is negative"));
    EXPECT_THAT(refusal("0 3\n"), HasSubstr("number of suppliers must be"));
    EXPECT_THAT(refusal("1 1\nnan 1 1"), HasSubstr("not a number"));
    EXPECT_THAT(refusal("1 1\n1e300 1 1"), HasSubstr("too large"));
    EXPECT_THAT(refusal("3\n" + kSmall), HasSubstr("ends in the number of suppliers"));
    EXPECT_THAT(refusal("3\n1 2 3\n4", "p.dat"), HasSubstr("ends in the first matrix"));
    EXPECT_THAT(refusal("99999999 99999999\n1"), HasSubstr("the file ends"));
}

TEST(BenchmarkFile, ReadsThePublishedFiles) {
    if (!std::filesystem::exists(test::dataDir())) {
        GTEST_SKIP() << "The public data is absent.";
    }
    const Problem published = loadBenchmark(test::dataDir() / "qaplib/tai50a.dat").problem;
    const Problem generated = loadBenchmark("tai50a").problem;
    for (int at = 0; at < 50 * 50; ++at) {
        ASSERT_EQ(published.find(at / 50, at % 50)->cost, generated.find(at / 50, at % 50)->cost);
    }
    const std::string several = test::dataDir() / "orlib/gap1.txt";
    EXPECT_EQ(loadBenchmark(several, 5).problem.orderCount(), 15);
    EXPECT_THROW(loadBenchmark(several), InputError);
    EXPECT_THROW(loadBenchmark(several, 6), InputError);
}

} // namespace
} // namespace bidwright::io
