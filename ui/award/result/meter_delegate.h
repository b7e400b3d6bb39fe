#pragma once

#include <QStyledItemDelegate>

namespace bidwright::ui {

/// Draws a bar beside a cell's text, for a cell that sorts by a fraction from 0 to 1.
class MeterDelegate : public QStyledItemDelegate {
    Q_OBJECT

public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace bidwright::ui
