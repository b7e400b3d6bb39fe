#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

// What a chart shows, apart from how it is drawn: in the window, or as SVG on the command line.
// All text is plain.
namespace bidwright::lab {

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// Curves differ in stroke as well as in colour.
enum class Stroke { Solid, Dashed, Dotted, DashDotted, Faint };

struct Curve {
    std::string name; ///< For the legend. An unnamed curve is left out of it.
    std::vector<Point> points;
    std::size_t colour = 0; ///< An index into the palette.
    Stroke stroke = Stroke::Solid;
    bool marked = false; ///< With a dot at each point.
    /// The edges of a shaded band, from left to right.
    std::vector<Point> lower;
    std::vector<Point> upper;
};

struct Axis {
    std::string title;
    /// The range takes in these, besides the data.
    std::optional<double> from;
    std::optional<double> to;
    bool whole = false; ///< Ticks stand only at whole numbers.
    bool logarithmic = false;
    /// Names for the places 0, 1, 2 …, which then stand instead of numbers.
    std::vector<std::string> categories;
};

struct Plot {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Curve> curves;
};

/// A different stroke for each of a few neighbouring curves.
Stroke strokeFor(std::size_t index);

/// Upright bars from zero, one at each point.
Curve bars(std::string name, std::span<const Point> tops, std::size_t colour = 0);

struct Quartiles {
    double least = 0;
    double lower = 0;
    double median = 0;
    double upper = 0;
    double most = 0;
};

/// A box lying along the height `y`, with whiskers to the extremes.
Curve box(const Quartiles& quartiles, double y, std::size_t colour);

/// About `most` of the points: the ends, and the lowest and highest of each stretch between.
std::vector<Point> thinned(std::span<const Point> points, std::size_t most = 600);

/// An axis fitted to its data. Places are the values themselves, or their logarithms.
struct Scale {
    struct Tick {
        double place = 0;
        std::string label;

        bool operator==(const Tick&) const = default;
    };

    double low = 0;
    double high = 1;
    bool logarithmic = false;
    std::vector<Tick> ticks;

    double place(double value) const;
    bool operator==(const Scale&) const = default;
};

/// `steps` is roughly how many intervals there is room for.
Scale horizontalScale(const Plot& plot, int steps);
Scale verticalScale(const Plot& plot, int steps);

/// "12,500.25": with separators, and at most so many decimals.
std::string formatValue(double value, int decimals);

} // namespace bidwright::lab
