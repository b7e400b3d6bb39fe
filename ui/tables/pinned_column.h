#pragma once

#include <QWidget>

class QTableView;

namespace bidwright::ui {

/// Draws a table's first column over its left edge, once the real one has begun to scroll away.
class PinnedColumn : public QWidget {
public:
    /// The table owns it.
    explicit PinnedColumn(QTableView& view);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void follow();
    void paintTitle(QPainter& painter) const;
    void paintCell(QPainter& painter, int row) const;
    int titleHeight() const;

    QTableView& view_;
};

} // namespace bidwright::ui
