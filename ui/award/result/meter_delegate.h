#pragma once

#include "ui/tables/cell_delegate.h"

namespace bidwright::ui {

/// Draws a bar beside a cell's text, for a cell that sorts by a fraction from 0 to 1.
class MeterDelegate : public CellDelegate {
public:
    using CellDelegate::CellDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace bidwright::ui
