#pragma once

#include "core/lab/plot.h"
#include "ui/widgets/image_export.h"

#include <QGraphicsView>

namespace bidwright::ui {

class PlotChart;

/// Shows a plot in the theme's colours. Pointing at a curve gives its value, and the context menu
/// saves the chart as PNG or SVG. Setting a new plot is cheap enough to do 25 times a second.
class ChartView : public QGraphicsView {
    Q_OBJECT

public:
    /// `name` is what a screen reader calls it, and the file name that is suggested.
    explicit ChartView(const QString& name, QWidget* parent = nullptr);

    void setPlot(lab::Plot plot);
    const lab::Plot& plot() const { return plot_; }

    /// Asks where to save the chart.
    void exportChart();

    QSize sizeHint() const override { return {420, 240}; }
    QSize minimumSizeHint() const override { return {200, 120}; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    void redraw();

    lab::Plot plot_;
    PlotChart* chart_;
};

/// The size of an exported chart.
inline constexpr QSize kChartImageSize(900, 520);

/// Paints in light colours, whatever the theme, from (0, 0): for an export or a report.
void paintPlot(const lab::Plot& plot, QPainter& painter, QSize size);
/// The same at kChartImageSize for a worker, where Qt Charts cannot draw.
PaintFunction recordPlot(const lab::Plot& plot);

} // namespace bidwright::ui
