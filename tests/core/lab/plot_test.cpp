#include "core/lab/charts.h"

#include <gmock/gmock.h>

namespace bidwright::lab {
namespace {

std::vector<std::string> tickLabels(Axis axis, double low, double high) {
    const Plot plot{.x = std::move(axis), .curves = {{.points = {{low, 0}, {high, 0}}}}};
    std::vector<std::string> labels;
    for (const Scale::Tick& tick : horizontalScale(plot, 4).ticks) {
        labels.push_back(tick.label);
    }
    return labels;
}

TEST(Plot, TicksAreRoundAndEncloseTheData) {
    using testing::ElementsAre;
    EXPECT_THAT(tickLabels({}, 1150, 2400), ElementsAre("1,000", "1,500", "2,000", "2,500"));
    EXPECT_THAT(tickLabels({}, -0.1, 0.2), ElementsAre("-0.1", "0", "0.1", "0.2"));
    EXPECT_THAT(tickLabels({.whole = true}, 1, 2), ElementsAre("1", "2"));
    EXPECT_THAT(tickLabels({.whole = true}, 5, 5), ElementsAre("4", "5", "6"));
    EXPECT_THAT(tickLabels({.logarithmic = true}, 0.02, 3), ElementsAre("0.01", "0.1", "1", "10"));
}

TEST(Plot, ThinningKeepsTheEndsAndASpike) {
    std::vector<Point> points(10'000);
    for (int at = 0; at < 10'000; ++at) {
        points[at] = {static_cast<double>(at), at == 7777 ? 9.0 : 1.0};
    }
    const std::vector<Point> few = thinned(points, 100);
    EXPECT_LE(few.size(), 102);
    EXPECT_THAT(few, testing::IsSupersetOf({points.front(), points[7777], points.back()}));
}

TEST(Plot, FigureThreeFallsInAStraightLineFromOne) {
    const std::vector<Point> points = figureThree().curves.at(0).points;
    ASSERT_EQ(points.size(), 100);
    EXPECT_EQ(points.front(), (Point{1, 1}));
    EXPECT_DOUBLE_EQ(points[50].y, 0.505);
    EXPECT_NEAR(points.back().y, 0.0199, 1e-12);
}

} // namespace
} // namespace bidwright::lab
