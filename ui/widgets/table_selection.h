#pragma once

#include "ui/widgets/cell_clipboard.h"
#include "ui/widgets/table_model.h"

#include <set>

// Between a table's selection and blocks of cells.
namespace bidwright::ui {

class TableView;

/// As the view numbers them.
std::set<int> selectedRows(const TableView& view);
CellBlock selectedCells(const TableView& view, bool withHeadings);

/// The same text for every selected cell.
std::vector<CellEdit> fillEdits(const TableView& view, const QString& text);
/// Lays the block over the rows as they are shown, from the selection's top left. One cell fills
/// the whole selection. Throws InputError if the block does not fit.
std::vector<CellEdit> pasteEdits(const TableView& view, const TableModel& model,
                                 const CellBlock& block);

} // namespace bidwright::ui
