#include "core/lab/plot.h"

#include "core/domain/notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

namespace bidwright::lab {
namespace {

constexpr double kHalfBar = 0.32;

struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
};

Extent extentOf(const Plot& plot, const Axis& axis, double Point::* coordinate) {
    Extent extent;
    const auto include = [&](std::optional<double> value) {
        if (value && std::isfinite(*value) && (!axis.logarithmic || *value > 0)) {
            extent = {std::min(extent.low, *value), std::max(extent.high, *value)};
        }
    };
    include(axis.from);
    include(axis.to);
    for (const Curve& curve : plot.curves) {
        for (const std::vector<Point>* points : {&curve.points, &curve.lower, &curve.upper}) {
            for (const Point& point : *points) {
                include(point.*coordinate);
            }
        }
    }
    return extent.low <= extent.high ? extent : Extent{axis.logarithmic ? 1.0 : 0.0, 1};
}

Scale categoryScale(const std::vector<std::string>& names) {
    Scale scale{.low = -0.6, .high = static_cast<double>(names.size()) - 0.4};
    for (const std::string& name : names) {
        scale.ticks.push_back({static_cast<double>(scale.ticks.size()), name});
    }
    return scale;
}

Scale logarithmicScale(Extent extent, int steps) {
    const int first = static_cast<int>(std::floor(std::log10(extent.low)));
    const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(extent.high))));
    Scale scale{static_cast<double>(first), static_cast<double>(last), true};
    for (int power = first; power <= last; power += 1 + (last - first - 1) / steps) {
        scale.ticks.push_back(
            {static_cast<double>(power), formatValue(std::pow(10, power), std::max(0, -power))});
    }
    return scale;
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
double roundStep(double rough) {
    const double power = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= rough * (1 - 1e-9)) {
            return factor * power;
        }
    }
    return 10 * power;
}

Scale linearScale(Extent extent, bool whole, int steps) {
    if (extent.high - extent.low <= 1e-9 * std::max(1.0, std::abs(extent.high))) {
        const double margin = std::max(1.0, std::abs(extent.high) / 100);
        extent = {extent.low == 0 ? 0 : extent.low - margin, extent.high + margin};
    }
    const double step = std::max(roundStep((extent.high - extent.low) / steps), whole ? 1.0 : 0.0);
    const auto first = static_cast<std::int64_t>(std::floor(extent.low / step + 1e-9));
    const auto last = static_cast<std::int64_t>(std::ceil(extent.high / step - 1e-9));
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    Scale scale;
    for (std::int64_t tick = first; tick <= last; ++tick) {
        const double value = static_cast<double>(tick) * step;
        scale.ticks.push_back({value, formatValue(value, decimals)});
    }
    // A little room, so that a curve along the edge is not cut in half.
    const double room = static_cast<double>(last - first) * step / 80;
    scale.low = scale.ticks.front().place - room;
    scale.high = scale.ticks.back().place + room;
    return scale;
}

Scale scaleOf(const Plot& plot, const Axis& axis, double Point::* coordinate, int steps) {
    if (!axis.categories.empty()) {
        return categoryScale(axis.categories);
    }
    const Extent extent = extentOf(plot, axis, coordinate);
    steps = std::max(steps, 2);
    return axis.logarithmic ? logarithmicScale(extent, steps)
                            : linearScale(extent, axis.whole, steps);
}

} // namespace

Stroke strokeFor(std::size_t index) {
    constexpr std::array kStrokes = {Stroke::Solid, Stroke::Dashed, Stroke::Dotted,
                                     Stroke::DashDotted};
    return kStrokes[index % kStrokes.size()];
}

Curve bars(std::string name, std::span<const Point> tops, std::size_t colour) {
    Curve curve{.name = std::move(name), .colour = colour};
    for (const Point& top : tops) {
        const double left = top.x - kHalfBar;
        const double right = top.x + kHalfBar;
        curve.points.insert(curve.points.end(),
                            {{left, 0}, {left, top.y}, {right, top.y}, {right, 0}});
        curve.lower.insert(curve.lower.end(), {{left, 0}, {right, 0}});
    }
    curve.upper = curve.points;
    return curve;
}

Curve box(const Quartiles& quartiles, double y, std::size_t colour) {
    const auto [least, lower, median, upper, most] = quartiles;
    const double top = y + kHalfBar;
    const double bottom = y - kHalfBar;
    constexpr double kCap = kHalfBar / 2;
    // One unbroken line: a whisker, the two halves of the box, and the other whisker.
    return {.points = {{least, y - kCap},
                       {least, y + kCap},
                       {least, y},
                       {lower, y},
                       {lower, top},
                       {median, top},
                       {median, bottom},
                       {lower, bottom},
                       {lower, top},
                       {upper, top},
                       {upper, bottom},
                       {median, bottom},
                       {upper, bottom},
                       {upper, y},
                       {most, y},
                       {most, y - kCap},
                       {most, y + kCap}},
            .colour = colour,
            .lower = {{lower, bottom}, {upper, bottom}},
            .upper = {{lower, top}, {upper, top}}};
}

std::vector<Point> thinned(std::span<const Point> points, std::size_t most) {
    if (points.size() <= most) {
        return {points.begin(), points.end()};
    }
    const std::span<const Point> inner = points.subspan(1, points.size() - 2);
    const std::size_t stretch = 1 + 2 * inner.size() / most;
    std::vector<Point> kept = {points.front()};
    for (std::size_t at = 0; at < inner.size(); at += stretch) {
        const auto part = inner.subspan(at, std::min(stretch, inner.size() - at));
        const auto [lowest, highest] = std::ranges::minmax_element(part, {}, &Point::y);
        kept.insert(kept.end(), {*std::min(lowest, highest), *std::max(lowest, highest)});
    }
    kept.push_back(points.back());
    return kept;
}

double Scale::place(double value) const {
    if (!logarithmic) {
        return value;
    }
    return value > 0 ? std::log10(value) : low;
}

Scale horizontalScale(const Plot& plot, int steps) {
    return scaleOf(plot, plot.x, &Point::x, steps);
}

Scale verticalScale(const Plot& plot, int steps) {
    return scaleOf(plot, plot.y, &Point::y, steps);
}

std::string formatValue(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    if (!std::isfinite(value)) {
        return text;
    }
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        text.erase(text.find_last_not_of('.') + 1);
    }
    for (std::size_t digits = std::min(text.find('.'), text.size()); digits > 3;) {
        digits -= 3;
        text.insert(digits, ",");
    }
    return inUsersNotation(value < 0 && text != "0" ? "-" + text : text);
}

} // namespace bidwright::lab
