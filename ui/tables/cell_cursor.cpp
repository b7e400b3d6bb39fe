#include "ui/tables/cell_cursor.h"

#include <QTableView>

#include <algorithm>

namespace bidwright::ui {
namespace {

/// Whatever keys are held: Shift+Tab must not extend the selection.
void selectCell(QTableView& view, int row, int column) {
    view.selectionModel()->setCurrentIndex(view.model()->index(row, column),
                                           QItemSelectionModel::ClearAndSelect);
}

} // namespace

CellCursor::CellCursor(QTableView& view) : QObject(&view), view_(view) {
    connect(view.selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this] { firstColumn_ = -1; });
}

bool CellCursor::moveAlong(bool forward) {
    const QModelIndex from = view_.currentIndex();
    int column = from.column();
    do {
        column += forward ? 1 : -1;
    } while (view_.isColumnHidden(column));
    if (!from.isValid() || !view_.model()->hasIndex(from.row(), column)) {
        return false;
    }
    const int first = std::min(firstColumn_ < 0 ? from.column() : firstColumn_, column);
    selectCell(view_, from.row(), column);
    firstColumn_ = first;
    return true;
}

void CellCursor::moveDown() {
    if (const QModelIndex from = view_.currentIndex(); from.isValid()) {
        selectCell(view_, std::min(from.row() + 1, view_.model()->rowCount() - 1),
                   firstColumn_ < 0 ? from.column() : firstColumn_);
    }
}

} // namespace bidwright::ui
