#pragma once

#include "core/lab/plot.h"
#include "ui/look/theme.h"

#include <QChart>

#include <vector>

class QAreaSeries;
class QCategoryAxis;
class QGraphicsPathItem;
class QLineSeries;

namespace bidwright::ui {

/// A plot as a Qt chart. Its series are kept from one plot to the next, since making them is slow.
class PlotChart : public QChart {
public:
    PlotChart();

    void draw(const lab::Plot& plot, const theme::Colours& colours, QSizeF size);

    /// The name and the value of the plot's point nearest to a position, or nothing if none is
    /// near.
    QString describeNearest(const lab::Plot& plot, QPointF position);

private:
    struct Trace {
        QAreaSeries* band = nullptr;
        QLineSeries* line = nullptr;
    };

    struct Ruler {
        QCategoryAxis* axis = nullptr;
        lab::Scale scale;
        bool ruled = false;

        void show(const lab::Axis& wanted, lab::Scale fitted, const theme::Colours& colours);
    };

    void drawGrid();
    void keepTraces(std::size_t count);
    void drawCurve(const Trace& trace, const lab::Curve& curve, const theme::Colours& colours);
    void placeLegend(const lab::Plot& plot, double width);
    QPointF placeOf(lab::Point point) const;
    QList<QPointF> placesOf(const std::vector<lab::Point>& points) const;

    Ruler x_;
    Ruler y_;
    QGraphicsPathItem* grid_; ///< An axis would also rule its two ends, right beside a tick.
    std::vector<Trace> traces_;
};

} // namespace bidwright::ui
