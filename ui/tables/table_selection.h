#pragma once

#include "ui/tables/cell_clipboard.h"
#include "ui/tables/table_model.h"

#include <QRect>

#include <set>

namespace bidwright::ui {

class TableView;

/// A table's selection at one moment, and the way between it and blocks of cells. It is a
/// snapshot, so a worker may use it.
class TableSelection {
public:
    explicit TableSelection(const TableView& view);

    std::size_t cellCount() const { return rows_.size() * columns_.size(); }

    CellBlock cells(bool withHeadings) const;
    /// The same text for every selected cell.
    std::vector<CellEdit> fill(const QString& text) const;
    /// Lays the block over the rows as they are shown, from the selection's top left. One cell
    /// fills the whole selection. Throws InputError if the block does not fit.
    std::vector<CellEdit> paste(const CellBlock& block) const;

private:
    void addEdit(std::vector<CellEdit>& edits, CellEdit edit) const;
    bool contains(int row, int column) const;

    TableContent content_;
    bool grows_;
    bool byCell_;
    int currentColumn_;
    std::vector<int> sourceRows_; ///< Of each row that is shown.
    // These count rows as they are shown.
    std::vector<QRect> ranges_;
    std::set<int> rows_;
    std::set<int> columns_;
};

} // namespace bidwright::ui
