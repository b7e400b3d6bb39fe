#include "ui/tables/table_selection.h"

#include "core/domain/input_error.h"
#include "ui/tables/table_view.h"

#include <algorithm>

namespace bidwright::ui {

TableSelection::TableSelection(const TableView& view)
    : content_(view.sourceModel()->content()),
      grows_(view.sourceModel()->grows()),
      byCell_(view.selectionBehavior() == TableView::SelectItems &&
              view.selectionModel()->hasSelection()),
      currentColumn_(std::max(0, view.currentIndex().column())),
      sourceRows_(view.model()->rowCount()) {
    for (int row = 0; row < std::ssize(sourceRows_); ++row) {
        sourceRows_[row] = view.toSource(view.model()->index(row, 0)).row();
    }
    for (const QItemSelectionRange& range : view.selectionModel()->selection()) {
        ranges_.emplace_back(range.left(), range.top(), range.width(), range.height());
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows_.insert(row);
        }
        for (int column = range.left(); column <= range.right(); ++column) {
            if (!view.isColumnHidden(column)) {
                columns_.insert(column);
            }
        }
    }
}

CellBlock TableSelection::cells(bool withHeadings) const {
    const bool titled = withHeadings && content_.rowTitle;
    CellBlock block;
    if (withHeadings) {
        block << (titled ? QStringList{QString()} : QStringList());
        for (const int column : columns_) {
            const Column& heading = content_.columns[column];
            block.back() << (heading.exact.isNull() ? heading.title.simplified() : heading.exact);
        }
    }
    for (const int row : rows_) {
        QStringList& line = block.emplace_back();
        if (titled) {
            line << content_.rowTitle(sourceRows_[row]).exactText();
        }
        for (const int column : columns_) {
            line << (contains(row, column) ? content_.cell(sourceRows_[row], column).exactText()
                                           : QString());
        }
    }
    return block;
}

std::vector<CellEdit> TableSelection::fill(const QString& text) const {
    std::vector<CellEdit> edits;
    for (const QRect& range : ranges_) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            for (int column = range.left(); column <= range.right(); ++column) {
                addEdit(edits, {sourceRows_[row], column, text});
            }
        }
    }
    return edits;
}

std::vector<CellEdit> TableSelection::paste(const CellBlock& block) const {
    const qsizetype width = block.isEmpty() ? 0 : block.front().size();
    if (byCell_ && block.size() == 1 && width == 1) {
        return fill(block.front().front());
    }
    const auto shownRows = static_cast<int>(sourceRows_.size());
    const int top = rows_.empty() ? shownRows : *rows_.begin();
    const int left = byCell_ ? *columns_.begin() : currentColumn_;
    if (left + width > std::ssize(content_.columns) ||
        (top + block.size() > shownRows && !grows_)) {
        throw InputError(TableView::tr("the %L1 × %L2 copied cells run past the edge of the table")
                             .arg(block.size())
                             .arg(width)
                             .toStdString());
    }
    std::vector<CellEdit> edits;
    for (int line = 0; line < block.size(); ++line) {
        const int beyond = top + line - shownRows;
        const int row = beyond >= 0 ? content_.rows + beyond : sourceRows_[top + line];
        for (int offset = 0; offset < width; ++offset) {
            addEdit(edits, {row, left + offset, block[line][offset]});
        }
    }
    return edits;
}

/// Most of a large grid is empty, and an edit for each such cell would double the memory. A row
/// keeps its first edit, so that an error can count the pasted rows.
void TableSelection::addEdit(std::vector<CellEdit>& edits, CellEdit edit) const {
    const bool startsRow = edits.empty() || edits.back().row != edit.row;
    if (startsRow || !edit.text.isEmpty() || edit.row >= content_.rows ||
        !content_.cell(edit.row, edit.column).exactText().isEmpty()) {
        edits.push_back(std::move(edit));
    }
}

bool TableSelection::contains(int row, int column) const {
    return std::ranges::any_of(ranges_,
                               [&](const QRect& range) { return range.contains(column, row); });
}

} // namespace bidwright::ui
