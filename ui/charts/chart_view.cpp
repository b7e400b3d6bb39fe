#include "ui/charts/chart_view.h"

#include "ui/charts/plot_chart.h"
#include "ui/look/flat_style.h"
#include "ui/look/icons.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QGraphicsScene>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <utility>

namespace bidwright::ui {

ChartView::ChartView(const QString& name, QWidget* parent)
    : QGraphicsView(parent), chart_(new PlotChart) {
    setAccessibleName(name);
    setScene(new QGraphicsScene(this));
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    scene()->addItem(chart_);
    setFrameShape(QFrame::NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportUpdateMode(QGraphicsView::FullViewportUpdate);
    setAcceptDrops(false);
    setInteractive(false);
    viewport()->setAutoFillBackground(false);

    auto* save = new QAction(icon(Icon::Image), tr("Save chart as PNG or SVG…"), this);
    connect(save, &QAction::triggered, this, &ChartView::exportChart);
    addAction(save);
    setContextMenuPolicy(Qt::ActionsContextMenu);
}

void ChartView::setPlot(lab::Plot plot) {
    plot_ = std::move(plot);
    setAccessibleDescription(toQString(plot_.title));
    redraw();
}

void ChartView::exportChart() {
    exportImage(this, accessibleName(), kChartImageSize, recordPlot(plot_));
}

void ChartView::redraw() {
    const QRectF whole = viewport()->rect();
    setSceneRect(whole);
    chart_->setPos(0.5, 0.5); // Puts the border on whole pixels.
    chart_->draw(plot_, theme::colours(), whole.size() - QSizeF(1, 1));
}

void ChartView::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    redraw();
}

void ChartView::paintEvent(QPaintEvent* event) {
    QGraphicsView::paintEvent(event);
    if (hasFocus()) {
        QPainter painter(viewport());
        drawPanel(painter, viewport()->rect(), Qt::transparent, theme::colours().ink(Tone::Accent),
                  theme::kRadius);
    }
}

void ChartView::changeEvent(QEvent* event) {
    QGraphicsView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        redraw();
    }
}

bool ChartView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QGraphicsView::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = chart_->describeNearest(plot_, mapToScene(help->pos()));
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this);
    return true;
}

void paintPlot(const lab::Plot& plot, QPainter& painter, QSize size) {
    const QRectF whole(QPointF(), size);
    QGraphicsScene scene;
    auto* chart = new PlotChart;
    scene.addItem(chart);
    chart->draw(plot, theme::lightColours(), size);
    chart->setBackgroundVisible(false);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(whole, theme::lightColours().surface);
    scene.render(&painter, whole, whole);
    painter.restore();
}

PaintFunction recordPlot(const lab::Plot& plot) {
    return recorded(kChartImageSize,
                    [&](QPainter& painter, QSize size) { paintPlot(plot, painter, size); });
}

} // namespace bidwright::ui
