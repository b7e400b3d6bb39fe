#include "ui/report/report_blocks.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>

namespace bidwright::ui::report {
namespace {

TextStyle chartLabelStyle() {
    return {7.5, false, theme::lightColours().ink(Tone::Muted)};
}

void addChartTitle(ReportPages& pages, const QString& title, double height) {
    pages.advance(14);
    pages.makeRoom(height + 20);
    addParagraph(pages, title, {9, true});
}

QPolygonF segment(QPointF from, QPointF to) {
    return QList<QPointF>{from, to};
}

} // namespace

void addFigures(ReportPages& pages, std::span<const Figure> figures) {
    constexpr double kBetween = 8;
    constexpr double kInside = 9;
    constexpr double kTall = 48;
    const auto count = static_cast<double>(figures.size());
    const double width = (ReportPages::kWidth - kBetween * (count - 1)) / count;
    pages.makeRoom(kTall);
    double left = 0;
    for (const auto& [label, value] : figures) {
        TextStyle large{15, true};
        large.size *= std::min(1.0, (width - 2 * kInside) / pages.widthOf(value, large));
        pages.fill({left, pages.y(), width, kTall}, theme::lightColours().window);
        pages.text({left + kInside, pages.y() + 7},
                   pages.elided(label, chartLabelStyle(), width - 2 * kInside), chartLabelStyle());
        pages.text({left + kInside, pages.y() + 35 - large.size}, value, large);
        left += width + kBetween;
    }
    pages.advance(kTall + 10);
}

void addBars(ReportPages& pages, const QString& title, std::span<const Bar> bars, double full) {
    constexpr double kLabelWidth = 150;
    constexpr double kLongest = 225;
    constexpr double kPitch = 14;
    if (bars.empty()) {
        return;
    }
    const theme::Colours& colours = theme::lightColours();
    const TextStyle style{8};
    const double most = std::max({full, std::ranges::max(bars, {}, &Bar::value).value, 1e-9});
    addChartTitle(pages, title, kPitch * static_cast<double>(bars.size()));
    for (const Bar& bar : bars) {
        pages.makeRoom(kPitch);
        const double top = pages.y();
        pages.text({0, top}, pages.elided(bar.label, style, kLabelWidth - 8), style);
        if (full > 0) {
            pages.fill({kLabelWidth, top + 1, kLongest, 9}, colours.gridLine);
        }
        pages.fill({kLabelWidth, top + 1, kLongest * std::max(bar.value, 0.0) / most, 9},
                   bar.muted ? colours.border : colours.series(0));
        pages.text({ReportPages::kWidth, top}, bar.caption, style, Qt::AlignRight);
        pages.advance(kPitch);
    }
}

void addCurves(ReportPages& pages, const lab::Plot& plot) {
    constexpr double kTall = 130;
    constexpr double kBelow = 30;
    const theme::Colours& colours = theme::lightColours();
    const TextStyle label = chartLabelStyle();
    addChartTitle(pages, toQString(plot.title), kTall + kBelow);
    const QRectF frame(64, pages.y() + 4, ReportPages::kWidth - 80, kTall);
    const lab::Scale across = horizontalScale(plot, 8);
    const lab::Scale up = verticalScale(plot, 4);
    const auto xAt = [&](double place) {
        return frame.left() + frame.width() * (place - across.low) / (across.high - across.low);
    };
    const auto yAt = [&](double place) {
        return frame.bottom() - frame.height() * (place - up.low) / (up.high - up.low);
    };

    for (const auto& [place, text] : up.ticks) {
        const double y = yAt(place);
        pages.stroke(segment({frame.left(), y}, {frame.right(), y}), colours.gridLine);
        pages.text({frame.left() - 5, y - 5}, toQString(text), label, Qt::AlignRight);
    }
    for (const auto& [place, text] : across.ticks) {
        pages.text({xAt(place), frame.bottom() + 3}, toQString(text), label, Qt::AlignHCenter);
    }
    const double legendTop = frame.bottom() + 17;
    pages.text({frame.right(), legendTop}, toQString(plot.x.title), label, Qt::AlignRight);

    double legendLeft = frame.left();
    for (const lab::Curve& curve : plot.curves) {
        QPolygonF points;
        for (const lab::Point& point : lab::thinned(curve.points)) {
            points.append({xAt(across.place(point.x)), yAt(up.place(point.y))});
        }
        const QColor colour = colours.series(curve.colour);
        const Qt::PenStyle dashes =
            curve.stroke == lab::Stroke::Solid ? Qt::SolidLine : Qt::DashLine;
        pages.stroke(points, colour, 1.2, dashes);
        pages.stroke(segment({legendLeft, legendTop + 5}, {legendLeft + 18, legendTop + 5}), colour,
                     1.2, dashes);
        pages.text({legendLeft + 23, legendTop}, toQString(curve.name), label);
        legendLeft += 40 + pages.widthOf(toQString(curve.name), label);
    }
    pages.advance(kTall + kBelow);
}

} // namespace bidwright::ui::report
