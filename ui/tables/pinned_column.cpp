#include "ui/tables/pinned_column.h"

#include "ui/look/theme.h"

#include <QCoreApplication>
#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTableView>

namespace bidwright::ui {

PinnedColumn::PinnedColumn(QTableView& view) : QWidget(&view), view_(view) {
    for (const QScrollBar* bar : {view.horizontalScrollBar(), view.verticalScrollBar()}) {
        connect(bar, &QScrollBar::valueChanged, this, &PinnedColumn::follow);
        connect(bar, &QScrollBar::rangeChanged, this, &PinnedColumn::follow);
    }
    connect(view.horizontalHeader(), &QHeaderView::geometriesChanged, this, &PinnedColumn::follow);
    connect(view.selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &PinnedColumn::follow);
    hide();
}

void PinnedColumn::follow() {
    const int edge = view_.frameWidth();
    setGeometry(edge, edge, view_.columnWidth(0), titleHeight() + view_.viewport()->height());
    setVisible(view_.horizontalScrollBar()->value() > 0);
    raise();
    update();
}

int PinnedColumn::titleHeight() const {
    return view_.horizontalHeader()->height();
}

void PinnedColumn::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    for (int row = view_.rowAt(0);
         row >= 0 && row < view_.model()->rowCount() && view_.rowViewportPosition(row) < height();
         ++row) {
        paintCell(painter, row);
    }
    paintTitle(painter);
    painter.fillRect(width() - 1, 0, 1, height(), theme::colours().border);
}

void PinnedColumn::paintTitle(QPainter& painter) const {
    QStyleOptionHeader title;
    title.initFrom(this);
    title.rect.setHeight(titleHeight());
    title.text = view_.model()->headerData(0, Qt::Horizontal).toString();
    title.textAlignment = Qt::AlignLeft | Qt::AlignVCenter;
    style()->drawControl(QStyle::CE_Header, &title, &painter, this);
}

void PinnedColumn::paintCell(QPainter& painter, int row) const {
    const QModelIndex index = view_.model()->index(row, 0);
    QStyleOptionViewItem cell;
    cell.initFrom(this);
    cell.widget = &view_;
    cell.rect = {0, titleHeight() + view_.rowViewportPosition(row), width() - 1,
                 view_.rowHeight(row) - 1};
    cell.textElideMode = view_.textElideMode();
    cell.decorationAlignment = Qt::AlignCenter;
    cell.decorationSize = QSize(1, 1) * style()->pixelMetric(QStyle::PM_SmallIconSize);
    cell.state.setFlag(QStyle::State_Selected, view_.selectionModel()->isSelected(index));
    view_.itemDelegate()->paint(&painter, cell, index);
    painter.fillRect(0, cell.rect.bottom() + 1, width(), 1, theme::colours().gridLine);
}

void PinnedColumn::mousePressEvent(QMouseEvent* event) {
    const int y = event->position().toPoint().y() - titleHeight();
    if (const int row = view_.rowAt(y); y >= 0 && row >= 0) {
        view_.setFocus();
        view_.setCurrentIndex(view_.model()->index(row, 0));
    }
}

void PinnedColumn::wheelEvent(QWheelEvent* event) {
    QCoreApplication::sendEvent(view_.viewport(), event);
}

} // namespace bidwright::ui
