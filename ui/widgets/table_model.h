#pragma once

#include "core/domain/decimal.h"
#include "ui/widgets/icons.h"

#include <QAbstractTableModel>
#include <QStringList>

#include <functional>
#include <optional>
#include <vector>

namespace bidwright::ui {

/// What TableView asks of a model besides Qt's roles. Each falls back on the displayed text.
enum TableRole {
    SortRole = Qt::UserRole + 100, ///< A double or a string.
    ChoicesRole,                   ///< A QStringList that the editor offers.
};

struct Column {
    QString title;
    bool numeric = false; ///< Aligned right, and passed over by the filter.
    QString help;
};

/// All text is plain.
struct Cell {
    QString text;
    QString exact;              ///< What is copied and edited, when that is not `text`.
    std::optional<double> rank; ///< What it sorts by, when that is not `text`.
    QString toolTip;
    Tone tone = Tone::Neutral;
    bool filled = false; ///< The tone also colours the background.
    bool bold = false;
    std::optional<Icon> icon;
    bool editable = false;
    QStringList choices; ///< Edited with a list of these and not by typing.

    static Cell plain(std::string_view text);
    // An absent number is an empty cell.
    static Cell number(std::optional<Decimal> value);
    static Cell money(std::optional<Money> value);
    static Cell price(std::optional<Money> value);
    static Cell count(std::size_t value);
    /// 0.125 as "12.5 %".
    static Cell percent(double fraction, int decimals = 1);
};

/// Text typed or pasted into one cell. Empty text clears it.
struct CellEdit {
    int row = 0;
    int column = 0;
    QString text;
};

/// A table whose cells are made on demand by a function, so that its size costs nothing.
class TableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// It outlives the call, so it captures a snapshot: a Project or a shared_ptr, by value.
    using CellSource = std::function<Cell(int row, int column)>;
    /// Applies all the edits as one step, or none and returns false.
    using Editor = std::function<bool(const std::vector<CellEdit>&)>;

    using QAbstractTableModel::QAbstractTableModel;

    /// Views keep their selection, sorting and scroll position.
    void setTable(std::vector<Column> columns, std::size_t rows, CellSource cells);
    /// For small tables that are simpler to build at once.
    void setRows(std::vector<Column> columns, std::vector<std::vector<Cell>> rows);
    /// Titles that stay in view at the left of the rows. Call it before setTable().
    void setRowTitles(std::function<QString(int row)> titles);

    /// With `grows`, a paste may run past the last row, and the editor adds the rows.
    void setEditor(Editor editor, bool grows = false);
    bool hasEditor() const { return static_cast<bool>(editor_); }
    bool grows() const { return grows_; }
    /// Leaves out the cells that are not editable.
    bool apply(std::vector<CellEdit> edits);

    Cell cell(int row, int column) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    void multiData(const QModelIndex& index, QModelRoleDataSpan roles) const override;
    QVariant headerData(int section, Qt::Orientation orientation,
                        int role = Qt::DisplayRole) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role = Qt::EditRole) override;

private:
    QVariant roleOf(const Cell& cell, int column, int role) const;

    std::vector<Column> columns_;
    int rows_ = 0;
    CellSource cells_;
    std::function<QString(int)> rowTitles_;
    Editor editor_;
    bool grows_ = false;
};

} // namespace bidwright::ui
