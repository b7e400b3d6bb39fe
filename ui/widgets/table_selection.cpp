#include "ui/widgets/table_selection.h"

#include "core/domain/input_error.h"
#include "ui/widgets/table_view.h"

#include <QHeaderView>

#include <algorithm>

namespace bidwright::ui {
namespace {

std::set<int> selectedColumns(const TableView& view) {
    std::set<int> columns;
    for (const QItemSelectionRange& range : view.selectionModel()->selection()) {
        for (int column = range.left(); column <= range.right(); ++column) {
            if (!view.isColumnHidden(column)) {
                columns.insert(column);
            }
        }
    }
    return columns;
}

int sourceRowOf(const TableView& view, int row) {
    return view.toSource(view.model()->index(row, 0)).row();
}

QString exactText(const QModelIndex& index) {
    const QVariant exact = index.data(Qt::EditRole);
    return (exact.isValid() ? exact : index.data()).toString();
}

} // namespace

std::set<int> selectedRows(const TableView& view) {
    std::set<int> rows;
    for (const QItemSelectionRange& range : view.selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(row);
        }
    }
    return rows;
}

CellBlock selectedCells(const TableView& view, bool withHeadings) {
    const QAbstractItemModel& model = *view.model();
    const std::set<int> columns = selectedColumns(view);
    const bool titled = withHeadings && !view.verticalHeader()->isHidden();
    CellBlock block;
    if (withHeadings) {
        block << (titled ? QStringList{QString()} : QStringList());
        for (const int column : columns) {
            block.back() << model.headerData(column, Qt::Horizontal).toString().simplified();
        }
    }
    const QItemSelection selection = view.selectionModel()->selection();
    for (const int row : selectedRows(view)) {
        QStringList& cells = block.emplace_back();
        if (titled) {
            cells << model.headerData(row, Qt::Vertical).toString();
        }
        for (const int column : columns) {
            const QModelIndex index = model.index(row, column);
            cells << (selection.size() == 1 || selection.contains(index) ? exactText(index)
                                                                         : QString());
        }
    }
    return block;
}

std::vector<CellEdit> fillEdits(const TableView& view, const QString& text) {
    std::vector<CellEdit> edits;
    for (const QItemSelectionRange& range : view.selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            const int sourceRow = sourceRowOf(view, row);
            for (int column = range.left(); column <= range.right(); ++column) {
                edits.push_back({sourceRow, column, text});
            }
        }
    }
    return edits;
}

std::vector<CellEdit> pasteEdits(const TableView& view, const TableModel& model,
                                 const CellBlock& block) {
    const std::set<int> rows = selectedRows(view);
    const bool byCell = view.selectionBehavior() == TableView::SelectItems && !rows.empty();
    const qsizetype width = block.isEmpty() ? 0 : block.front().size();
    if (byCell && block.size() == 1 && width == 1) {
        return fillEdits(view, block.front().front());
    }
    const int shownRows = view.model()->rowCount();
    const int top = rows.empty() ? shownRows : *rows.begin();
    const int left =
        byCell ? *selectedColumns(view).begin() : std::max(0, view.currentIndex().column());
    if (left + width > model.columnCount() || (top + block.size() > shownRows && !model.grows())) {
        throw InputError(TableView::tr("the %1 × %2 copied cells run past the edge of the table")
                             .arg(block.size())
                             .arg(width)
                             .toStdString());
    }
    std::vector<CellEdit> edits;
    for (int line = 0; line < block.size(); ++line) {
        const int beyond = top + line - shownRows;
        const int row = beyond >= 0 ? model.rowCount() + beyond : sourceRowOf(view, top + line);
        for (int offset = 0; offset < width; ++offset) {
            edits.push_back({row, left + offset, block[line][offset]});
        }
    }
    return edits;
}

} // namespace bidwright::ui
