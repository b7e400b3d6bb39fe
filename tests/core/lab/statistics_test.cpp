// The expected figures are SciPy 1.10's and NumPy's.
#include "core/lab/statistics.h"

#include <gmock/gmock.h>

#include <limits>

namespace bidwright::lab {
namespace {

using Values = std::vector<double>;

Values series(double first, double step, int count) {
    Values values(count);
    for (int at = 0; at < count; ++at) {
        values[at] = first + step * at;
    }
    return values;
}

void expectRankTest(const Values& one, const Values& other, double u, double p) {
    EXPECT_EQ(mannWhitney(one, other).u, u);
    EXPECT_NEAR(mannWhitney(one, other).p, p, 1e-13);
    EXPECT_NEAR(mannWhitney(other, one).p, p, 1e-13);
}

TEST(MannWhitney, IsExactForASmallSampleWithoutTies) {
    expectRankTest({19, 22, 16, 29, 24}, {20, 11, 17, 12}, 17, 0.1111111111111111);
    expectRankTest({1.5, 4.5, 30.5}, series(3, 1, 40), 30, 0.16870593955108984);
    expectRankTest({1, 4}, {2, 3}, 2, 1);
}

TEST(MannWhitney, IsNormalForLargeSamples) {
    expectRankTest(series(0, 2, 30), series(20.5, 1, 30), 360, 0.18576685629821565);
}

TEST(MannWhitney, CorrectsForTiesEvenAmongRunsWithNoAward) {
    constexpr double kNone = std::numeric_limits<double>::infinity();
    expectRankTest({1, 2, 2, 3, 5, 5, 5, 8, 9, 9}, {2, 5, 6, 7, 9, 9, 10, 12, 12, 15, 20}, 20.5,
                   0.015783605616946153);
    expectRankTest({1, 2, 3}, {3, 4, kNone, kNone}, 0.5, 0.07182815632096821);
    expectRankTest({7, 7, 7}, {7, 7}, 3, 1);
}

TEST(MannWhitney, TheEffectIsTheChanceOfBeingSmaller) {
    EXPECT_EQ(mannWhitney(Values{1, 3}, Values{3, 4}).effect, 0.875);
    EXPECT_EQ(magnitudeOf(0.52), "negligible");
    EXPECT_EQ(magnitudeOf(0.6), "small");
    EXPECT_EQ(magnitudeOf(0.35), "medium");
    EXPECT_EQ(magnitudeOf(0.875), "large");
}

TEST(Holm, MultipliesByTheTestsLeftAndNeverReordersThem) {
    EXPECT_THAT(holmAdjusted(Values{0.01, 0.04, 0.03, 0.005, 0.6, 0.7}),
                testing::Pointwise(testing::DoubleEq(), {0.05, 0.12, 0.12, 0.03, 1.0, 1.0}));
}

TEST(Sample, HasQuartilesADeviationAndAConfidenceInterval) {
    const Sample sample = *describeSample({42, 4, 8, 15, 16, 23});
    EXPECT_EQ(sample.mean, 18);
    EXPECT_EQ(sample.quartiles.lower, 9.75);
    EXPECT_EQ(sample.quartiles.median, 15.5);
    EXPECT_EQ(sample.quartiles.upper, 21.25);
    EXPECT_DOUBLE_EQ(*sample.deviation, 13.490737563232042);
    EXPECT_NEAR(*sample.margin, 14.157660812727956, 1e-8);
    EXPECT_FALSE(describeSample({3})->deviation);
    EXPECT_FALSE(describeSample({}));
}

} // namespace
} // namespace bidwright::lab
