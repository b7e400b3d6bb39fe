#include "ui/charts/plot_chart.h"

#include "ui/widgets/plain_text.h"

#include <QAreaSeries>
#include <QCategoryAxis>
#include <QFontMetricsF>
#include <QGraphicsLayout>
#include <QGraphicsPathItem>
#include <QLegendMarker>
#include <QLineSeries>

#include <cmath>
#include <utility>

namespace bidwright::ui {
namespace {

/// Qt Charts reads every label as HTML.
QString chartText(const std::string& text) {
    return toQString(text).simplified().toHtmlEscaped();
}

QPen curvePen(const lab::Curve& curve, QColor colour) {
    QPen pen(colour, 1.8, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    switch (curve.stroke) {
    case lab::Stroke::Solid:
        break;
    case lab::Stroke::Dashed:
        pen.setDashPattern({3.5, 2});
        break;
    case lab::Stroke::Dotted:
        pen.setDashPattern({1, 1.5});
        break;
    case lab::Stroke::DashDotted:
        pen.setDashPattern({5, 1.5, 1, 1.5});
        break;
    case lab::Stroke::Faint:
        colour.setAlphaF(0.6F);
        pen = QPen(colour, 1);
        break;
    }
    return pen;
}

QString describeValue(const lab::Axis& axis, double value) {
    const int decimals = std::abs(value) < 10 ? 4 : 2;
    return toQString(axis.title + (axis.title.empty() ? "" : ": ") +
                     lab::formatValue(value, decimals));
}

} // namespace

PlotChart::PlotChart()
    : x_{new QCategoryAxis}, y_{new QCategoryAxis}, grid_(new QGraphicsPathItem(this)) {
    layout()->setContentsMargins(0, 0, 0, 0);
    setMargins({6, 4, 10, 2});
    setBackgroundRoundness(theme::kRadius);
    setTitleFont(theme::font(1, QFont::DemiBold));
    legend()->setFont(theme::font(0.9));
    legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    legend()->layout()->setContentsMargins(0, 0, 0, 0);
    for (QCategoryAxis* axis : {x_.axis, y_.axis}) {
        axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis->setLabelsFont(theme::font(0.85));
        axis->setTitleFont(theme::font(0.85));
        axis->setTruncateLabels(false);
        axis->setLineVisible(false);
        axis->setGridLineVisible(false);
    }
    addAxis(x_.axis, Qt::AlignBottom);
    addAxis(y_.axis, Qt::AlignLeft);
    connect(this, &QChart::plotAreaChanged, this, &PlotChart::drawGrid);
}

void PlotChart::Ruler::show(const lab::Axis& wanted, lab::Scale fitted,
                            const theme::Colours& colours) {
    axis->setTitleText(chartText(wanted.title));
    axis->setTitleBrush(colours.ink(Tone::Muted));
    axis->setLabelsBrush(colours.ink(wanted.categories.empty() ? Tone::Muted : Tone::Neutral));
    ruled = wanted.categories.empty();
    if (fitted == scale) {
        return;
    }
    scale = std::move(fitted);
    const QStringList old = axis->categoriesLabels();
    for (const QString& label : old) {
        axis->remove(label);
    }
    axis->setRange(scale.low, scale.high);
    axis->setStartValue(scale.low - 1);
    for (const lab::Scale::Tick& tick : scale.ticks) {
        QString label = chartText(tick.label).replace(u' ', QChar::Nbsp);
        while (axis->categoriesLabels().contains(label)) {
            label += u' '; // The axis drops a label that it has already.
        }
        axis->append(label, tick.place);
    }
}

void PlotChart::draw(const lab::Plot& plot, const theme::Colours& colours, QSizeF size) {
    setBackgroundBrush(colours.surface);
    setBackgroundPen(QPen(colours.border, 1));
    setTitle(chartText(plot.title));
    setTitleBrush(colours.ink());
    legend()->setLabelColor(colours.ink());

    x_.show(plot.x, lab::horizontalScale(plot, static_cast<int>(size.width() / 75)), colours);
    y_.show(plot.y, lab::verticalScale(plot, static_cast<int>((size.height() - 70) / 32)), colours);
    keepTraces(plot.curves.size());
    for (std::size_t at = 0; at < traces_.size(); ++at) {
        drawCurve(traces_[at], plot.curves[at], colours);
    }
    placeLegend(plot, size.width());
    resize(size);
    layout()->activate();
    grid_->setPen(QPen(colours.gridLine, 1));
    drawGrid();
}

void PlotChart::drawGrid() {
    const QRectF area = plotArea();
    const auto share = [](const lab::Scale& scale, const lab::Scale::Tick& tick) {
        return (tick.place - scale.low) / (scale.high - scale.low);
    };
    QPainterPath lines;
    for (const lab::Scale::Tick& tick : x_.scale.ticks) {
        if (x_.ruled) {
            lines.moveTo(std::round(area.left() + share(x_.scale, tick) * area.width()),
                         area.top());
            lines.lineTo(lines.currentPosition().x(), area.bottom());
        }
    }
    for (const lab::Scale::Tick& tick : y_.scale.ticks) {
        if (y_.ruled) {
            lines.moveTo(area.left(),
                         std::round(area.bottom() - share(y_.scale, tick) * area.height()));
            lines.lineTo(area.right(), lines.currentPosition().y());
        }
    }
    grid_->setPath(lines);
}

void PlotChart::keepTraces(std::size_t count) {
    for (; traces_.size() > count; traces_.pop_back()) {
        removeSeries(traces_.back().band);
        removeSeries(traces_.back().line);
        delete traces_.back().band;
        delete traces_.back().line;
    }
    while (traces_.size() < count) {
        const Trace trace{new QAreaSeries, new QLineSeries};
        trace.band->setUpperSeries(new QLineSeries(trace.band));
        trace.band->setLowerSeries(new QLineSeries(trace.band));
        for (QAbstractSeries* series :
             std::initializer_list<QAbstractSeries*>{trace.band, trace.line}) {
            addSeries(series);
            series->attachAxis(x_.axis);
            series->attachAxis(y_.axis);
        }
        traces_.push_back(trace);
    }
    // Attaching a series lets it stretch the axes.
    x_.axis->setRange(x_.scale.low, x_.scale.high);
    y_.axis->setRange(y_.scale.low, y_.scale.high);
}

void PlotChart::drawCurve(const Trace& trace, const lab::Curve& curve,
                          const theme::Colours& colours) {
    QColor colour = colours.series(curve.colour);
    trace.line->setName(chartText(curve.name));
    trace.line->setPen(curvePen(curve, colour));
    trace.line->setPointsVisible(curve.marked || curve.points.size() == 1);
    trace.line->setMarkerSize(3.5);
    trace.line->replace(placesOf(curve.points));

    colour.setAlphaF(0.2F);
    trace.band->setPen(Qt::NoPen);
    trace.band->setBrush(colour);
    trace.band->upperSeries()->replace(placesOf(curve.upper));
    trace.band->lowerSeries()->replace(placesOf(curve.lower));
    trace.band->setVisible(!curve.upper.empty());

    legend()->markers(trace.band).constFirst()->setVisible(false);
    legend()->markers(trace.line).constFirst()->setVisible(!curve.name.empty());
}

void PlotChart::placeLegend(const lab::Plot& plot, double width) {
    constexpr double kMarkerRoom = 36;
    const QFontMetricsF metrics(legend()->font());
    double needed = 0;
    for (const lab::Curve& curve : plot.curves) {
        if (!curve.name.empty()) {
            needed += kMarkerRoom + metrics.horizontalAdvance(toQString(curve.name));
        }
    }
    legend()->setVisible(needed > 0);
    legend()->setAlignment(needed < width ? Qt::AlignBottom : Qt::AlignRight);
}

QPointF PlotChart::placeOf(lab::Point point) const {
    return {x_.scale.place(point.x), y_.scale.place(point.y)};
}

QList<QPointF> PlotChart::placesOf(const std::vector<lab::Point>& points) const {
    QList<QPointF> places;
    for (const lab::Point point : lab::thinned(points)) {
        places.append(placeOf(point));
    }
    return places;
}

QString PlotChart::describeNearest(const lab::Plot& plot, QPointF position) {
    constexpr double kReach = 24;
    double nearest = kReach;
    QStringList lines;
    for (const lab::Curve& curve : plot.curves) {
        for (const lab::Point point : lab::thinned(curve.points)) {
            const double distance =
                QLineF(position, mapToPosition(placeOf(point), traces_.front().line)).length();
            if (distance < nearest) {
                nearest = distance;
                const bool corner = curve.points == curve.upper; // Of a bar, which has no x there.
                lines = {toQString(curve.name),
                         plot.x.categories.empty() && !corner ? describeValue(plot.x, point.x)
                                                              : QString(),
                         plot.y.categories.empty() ? describeValue(plot.y, point.y) : QString()};
            }
        }
    }
    lines.removeAll(QString());
    return lines.join(u'\n');
}

} // namespace bidwright::ui
