// TableView's keys, clipboard and menu.
#include "ui/tables/cell_cursor.h"
#include "ui/tables/cell_delegate.h"
#include "ui/tables/table_model.h"
#include "ui/tables/table_selection.h"
#include "ui/tables/table_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>

#include <algorithm>

namespace bidwright::ui {

void TableView::copy(bool withHeadings) {
    const TableSelection selection(*this);
    const auto makeText = [selection, withHeadings] {
        return toClipboardText(selection.cells(withHeadings));
    };
    if (selection.cellCount() > kManyCells) {
        // A paste in the meantime must not get what was copied before.
        QApplication::clipboard()->clear();
        copying_.start([makeText](const JobContext&) { return makeText(); },
                       [](const QString& text) { QApplication::clipboard()->setText(text); });
    } else if (selection.cellCount() > 0) {
        copying_.abandon();
        QApplication::clipboard()->setText(makeText());
    }
}

void TableView::paste() {
    if (const QString text = QApplication::clipboard()->text(); !text.isEmpty()) {
        const TableSelection selection(*this);
        const std::size_t pasted = text.count(u'\t') + text.count(u'\n');
        sourceModel()->apply([selection, text] { return selection.paste(fromClipboardText(text)); },
                             std::max(pasted, selection.cellCount()));
    }
}

void TableView::clearCells() {
    const TableSelection selection(*this);
    sourceModel()->apply([selection] { return selection.fill({}); }, selection.cellCount());
}

void TableView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    // The whole of the current row is tinted.
    viewport()->update();
    emit currentSourceChanged(currentSourceRow(), currentIndex().column());
}

bool TableView::isSheet() const {
    return selectionBehavior() == SelectItems && sourceModel()->hasEditor();
}

void TableView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    using enum QAbstractItemDelegate::EndEditHint;
    // After a refusal the user's next attempt must land in the same cell.
    const bool moves = isSheet() && !editor->property(CellDelegate::kRefusedProperty).toBool();
    QTableView::closeEditor(editor, NoHint);
    if (moves && hint == EditPreviousItem) {
        cursor_->moveAlong(false);
    } else if (moves &&
               (hint == SubmitModelCache || (hint == EditNextItem && !cursor_->moveAlong(true)))) {
        cursor_->moveDown();
    }
}

/// Past either end of the row, Tab leaves the table.
bool TableView::focusNextPrevChild(bool next) {
    return (hasFocus() && isSheet() && cursor_->moveAlong(next)) ||
           QTableView::focusNextPrevChild(next);
}

/// Qt lets Ctrl move the cursor alone, and Delete or a paste would then strike a cell out of sight.
QItemSelectionModel::SelectionFlags TableView::selectionCommand(const QModelIndex& index,
                                                                const QEvent* event) const {
    const QItemSelectionModel::SelectionFlags usual = QTableView::selectionCommand(index, event);
    const bool byKey = event != nullptr && event->type() == QEvent::KeyPress;
    return byKey && usual == QItemSelectionModel::NoUpdate && selectionBehavior() == SelectItems
               ? QItemSelectionModel::ClearAndSelect
               : usual;
}

void TableView::keyPressEvent(QKeyEvent* event) {
    const bool erases = event->matches(QKeySequence::Delete) || event->key() == Qt::Key_Backspace;
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else if (event->matches(QKeySequence::Paste)) {
        paste();
    } else if (enters && isSheet() && state() != EditingState) {
        cursor_->moveDown();
    } else if (erases && selectionBehavior() == SelectItems) {
        clearCells();
    } else if (event->key() == Qt::Key_S && event->modifiers() == Qt::AltModifier &&
               isSortingEnabled()) {
        const QHeaderView& header = *horizontalHeader();
        const bool reverses = header.sortIndicatorSection() == currentIndex().column() &&
                              header.sortIndicatorOrder() == Qt::AscendingOrder;
        sortByColumn(currentIndex().column(), reverses ? Qt::DescendingOrder : Qt::AscendingOrder);
    } else {
        QTableView::keyPressEvent(event);
    }
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu(this);
    const bool selected = selectionModel()->hasSelection();
    menu.addAction(icon(Icon::Copy), tr("&Copy"), QKeySequence::Copy, this, [this] { copy(); })
        ->setEnabled(selected);
    menu.addAction(tr("Copy with &headings"), this, [this] { copy(true); })->setEnabled(selected);
    if (sourceModel()->hasEditor()) {
        menu.addAction(tr("&Paste"), QKeySequence::Paste, this, &TableView::paste);
        if (selectionBehavior() == SelectItems) {
            menu.addAction(tr("C&lear"), this, &TableView::clearCells)->setEnabled(selected);
        }
    }
    menu.addAction(tr("Select &all"), QKeySequence::SelectAll, this, &TableView::selectAll);
    menu.addSeparator();
    menu.addActions(actions());
    menu.exec(event->globalPos());
}

} // namespace bidwright::ui
