#pragma once

#include "ui/document/job.h"
#include "ui/tables/column_widths.h"

#include <QTableView>

#include <vector>

class QLineEdit;

namespace bidwright::ui {

class CellCursor;
class PinnedColumn;
class RowSorter;
class TableModel;

/// A table that sorts, filters, and copies and pastes as a spreadsheet does. Rows are numbered as
/// in the source model. It selects whole rows unless told otherwise, and the actions added to it
/// join its context menu.
class TableView : public QTableView {
    Q_OBJECT

public:
    /// The object name of every filter box, by which the window's Find command knows it.
    static constexpr const char* kFilterBoxName = "filterBox";

    /// `name` is what a screen reader calls it.
    explicit TableView(const QString& name, QWidget* parent = nullptr);

    /// Pasting and clearing need a model with an editor.
    void setSourceModel(TableModel* model);
    TableModel* sourceModel() const;
    /// Replaces the row of titles by one that draws itself differently.
    void setColumnHeader(QHeaderView* header);
    /// Forgets the filter, the sorting, the selection and the widths, for unrelated content.
    void startAfresh();

    /// Keeps the rows that have every word of `text` in their title or their text columns.
    void setFilterText(const QString& text);
    /// A search box for this table, for the caller to place.
    QLineEdit* createFilterBox(const QString& placeholder);

    /// Shown when there are no rows.
    void setPlaceholderText(const QString& text);
    /// The column that takes the spare width. By default all share it.
    void setStretchColumn(int column);
    /// With more than one, text wraps.
    void setLinesPerRow(int lines);
    /// Keeps the first column in view while the others scroll.
    void pinFirstColumn();
    /// Fits the columns to their content. It happens by itself until the user resizes one.
    void fitColumns();

    /// -1 if there is none.
    int currentSourceRow() const;
    std::vector<std::size_t> selectedSourceRows() const;
    /// Clears the filter if that hides the row.
    void selectSourceRow(int row, int column = 0);
    /// Selects the first row, if none is current.
    void ensureCurrent(int column = 0);
    QModelIndex toSource(const QModelIndex& index) const;

    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

    // With many cells, these end in the background.
    void copy(bool withHeadings = false);
    void paste();
    void clearCells();

signals:
    void currentSourceChanged(int row, int column);
    /// By double click or Enter.
    void sourceRowActivated(int row);
    void filterCleared();

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                         const QEvent* event) const override;
    bool focusNextPrevChild(bool next) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    bool isSheet() const;
    void scheduleFit();
    void fitIfPending();
    void spreadColumns();

    RowSorter* sorter_;
    CellCursor* cursor_ = nullptr;
    PinnedColumn* pinned_ = nullptr;
    QString placeholder_;
    std::vector<ColumnNeed> needs_;
    int stretchColumn_ = -1;
    bool fitPending_ = false;
    bool fitting_ = false;
    bool sizedByUser_ = false;
    Job copying_;
};

} // namespace bidwright::ui
