#include "core/io/experiments/svg_chart.h"

#include "core/domain/notation.h"
#include "core/io/export/table.h"

#include <QXmlStreamWriter>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

namespace bidwright::io {
namespace {

constexpr double kPlotWidth = 720;
constexpr double kLeastPlotHeight = 400;
constexpr double kTitleRoom = 48;
constexpr double kAxisRoom = 56;
constexpr double kLineHeight = 22;
constexpr double kLetterWidth = 7.6; // Generous, since the reader's font is not known.
constexpr double kSampleWidth = 32;

constexpr std::array kSvgColours = {"#2567d6", "#d9730d", "#12936a", "#c2479b",
                                    "#7557d6", "#1595b0", "#9a8a0b", "#667085"};
constexpr std::array kSvgDashes = {"none", "7 4", "2 3", "10 3 2 3", "none"}; // By lab::Stroke.

double widthOfText(const std::string& text) {
    return kLetterWidth * static_cast<double>(QString::fromStdString(text).size());
}

class SvgChart {
public:
    explicit SvgChart(const lab::Plot& plot)
        : plot_(plot), x_(lab::horizontalScale(plot, 10)), y_(lab::verticalScale(plot, 10)) {
        for (const lab::Scale::Tick& tick : y_.ticks) {
            left_ = std::max(left_, 44 + widthOfText(tick.label));
        }
        for (const lab::Curve& curve : plot.curves) {
            if (!curve.name.empty()) {
                legendWidth_ = std::max(legendWidth_, 44 + kSampleWidth + widthOfText(curve.name));
            }
        }
        height_ = std::max(height_, kLineHeight * static_cast<double>(plot.curves.size()));
    }

    std::string draw() {
        const std::string width = number(left_ + kPlotWidth + legendWidth_);
        const std::string height = number(kTitleRoom + height_ + kAxisRoom);
        xml_.setAutoFormatting(true);
        xml_.writeStartDocument();
        start("svg", {{"xmlns", "http://www.w3.org/2000/svg"},
                      {"width", width},
                      {"height", height},
                      {"viewBox", fmt::format("0 0 {} {}", width, height)},
                      {"font-family", "sans-serif"},
                      {"font-size", "13"}});
        xml_.writeTextElement("title", QString::fromStdString(oneLine(fileText(plot_.title))));
        shape("rect", {{"width", width}, {"height", height}, {"fill", "white"}});
        start("g", {{"font-size", "15"}, {"font-weight", "bold"}});
        label(plot_.title, {left_ + kPlotWidth / 2, 28}, "middle");
        xml_.writeEndElement();
        drawAxes();
        double legendY = kTitleRoom + kLineHeight / 2;
        for (const lab::Curve& curve : plot_.curves) {
            drawCurve(curve);
            if (!curve.name.empty()) {
                const double x = left_ + kPlotWidth + 20;
                stroke(curve, pair({x, legendY}) + pair({x + kSampleWidth, legendY}));
                label(curve.name, {x + kSampleWidth + 8, legendY + 4}, "start");
                legendY += kLineHeight;
            }
        }
        xml_.writeEndDocument();
        return bytes_.toStdString();
    }

private:
    using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

    static std::string number(double value) { return fmt::format("{:.1f}", value); }
    static std::string pair(lab::Point point) {
        return number(point.x) + ',' + number(point.y) + ' ';
    }

    double across(double place) const {
        return left_ + kPlotWidth * (place - x_.low) / (x_.high - x_.low);
    }
    double down(double place) const {
        return kTitleRoom + height_ * (y_.high - place) / (y_.high - y_.low);
    }

    std::string pairs(const std::vector<lab::Point>& points) const {
        std::string text;
        for (const lab::Point point : points) {
            text += pair({across(x_.place(point.x)), down(y_.place(point.y))});
        }
        return text;
    }

    void start(const char* name, Attributes attributes) {
        xml_.writeStartElement(name);
        for (const auto& [key, value] : attributes) {
            xml_.writeAttribute(key, QString::fromStdString(value));
        }
    }

    void shape(const char* name, Attributes attributes) {
        start(name, attributes);
        xml_.writeEndElement();
    }

    void label(const std::string& text, lab::Point at, const char* anchor, int degrees = 0) {
        start("text", {{"transform",
                        fmt::format("translate({:.1f} {:.1f}) rotate({})", at.x, at.y, degrees)},
                       {"text-anchor", anchor},
                       {"fill", "#1d2433"}});
        xml_.writeCharacters(QString::fromStdString(oneLine(fileText(text))));
        xml_.writeEndElement();
    }

    void gridLine(lab::Point from, lab::Point to) {
        shape("polyline", {{"points", pair(from) + pair(to)}, {"stroke", "#e3e6ec"}});
    }

    void drawAxes() {
        const double bottom = kTitleRoom + height_;
        for (const lab::Scale::Tick& tick : x_.ticks) {
            const double x = across(tick.place);
            if (plot_.x.categories.empty()) {
                gridLine({x, kTitleRoom}, {x, bottom});
            }
            label(tick.label, {x, bottom + 20}, "middle");
        }
        for (const lab::Scale::Tick& tick : y_.ticks) {
            const double y = down(tick.place);
            if (plot_.y.categories.empty()) {
                gridLine({left_, y}, {left_ + kPlotWidth, y});
            }
            label(tick.label, {left_ - 8, y + 4}, "end");
        }
        label(plot_.x.title, {left_ + kPlotWidth / 2, bottom + 42}, "middle");
        label(plot_.y.title, {22, kTitleRoom + height_ / 2}, "middle", -90);
    }

    static const char* colourOf(const lab::Curve& curve) {
        return kSvgColours.at(curve.colour % kSvgColours.size());
    }

    void stroke(const lab::Curve& curve, const std::string& points) {
        shape("polyline",
              {{"points", points},
               {"fill", "none"},
               {"stroke", colourOf(curve)},
               {"stroke-width", "2"},
               {"stroke-linejoin", "round"},
               {"stroke-dasharray", kSvgDashes.at(static_cast<std::size_t>(curve.stroke))}});
    }

    void drawCurve(const lab::Curve& curve) {
        if (!curve.upper.empty()) {
            shape("polygon", {{"points", pairs(curve.upper) +
                                             pairs({curve.lower.rbegin(), curve.lower.rend()})},
                              {"fill", colourOf(curve)},
                              {"fill-opacity", "0.2"}});
        }
        if (!curve.points.empty()) {
            stroke(curve, pairs(lab::thinned(curve.points)));
        }
    }

    const lab::Plot& plot_;
    lab::Scale x_;
    lab::Scale y_;
    double left_ = 0;
    double height_ = kLeastPlotHeight;
    double legendWidth_ = 32;
    QByteArray bytes_;
    QXmlStreamWriter xml_{&bytes_};
};

} // namespace

std::string svgText(const lab::Plot& plot) {
    return SvgChart(plot).draw();
}

} // namespace bidwright::io
