#include "ui/widgets/table_model.h"

#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <memory>

namespace bidwright::ui {
namespace {

Cell amountCell(std::optional<Decimal> value, std::string (*format)(Decimal)) {
    if (!value) {
        return {};
    }
    return {.text = toQString(format(*value)), .exact = editText(value), .rank = value->toDouble()};
}

QVariant alignmentOf(const Column& column) {
    return static_cast<int>(Qt::AlignVCenter | (column.numeric ? Qt::AlignRight : Qt::AlignLeft));
}

} // namespace

Cell Cell::plain(std::string_view text) {
    return {.text = toQString(text)};
}

Cell Cell::number(std::optional<Decimal> value) {
    return amountCell(value, formatNumber);
}

Cell Cell::money(std::optional<Money> value) {
    return amountCell(value, formatMoney);
}

Cell Cell::price(std::optional<Money> value) {
    return amountCell(value, formatPrice);
}

Cell Cell::count(std::size_t value) {
    return number(Decimal::whole(static_cast<std::int64_t>(value)));
}

Cell Cell::percent(double fraction, int decimals) {
    return {.text = QString::number(100 * fraction, 'f', decimals) + " %", .rank = fraction};
}

void TableModel::setTable(std::vector<Column> columns, std::size_t rows, CellSource cells) {
    const int rowTotal = static_cast<int>(rows);
    if (columns.size() != columns_.size() || rows_ == 0 || rowTotal == 0) {
        beginResetModel();
        columns_ = std::move(columns);
        cells_ = std::move(cells);
        rows_ = rowTotal;
        endResetModel();
        return;
    }
    // The rows that go leave first, so that the new source is never asked beyond its end.
    if (rowTotal < rows_) {
        beginRemoveRows({}, rowTotal, rows_ - 1);
        rows_ = rowTotal;
        endRemoveRows();
    }
    columns_ = std::move(columns);
    cells_ = std::move(cells);
    emit dataChanged(index(0, 0), index(rows_ - 1, columnCount() - 1));
    if (rowTotal > rows_) {
        beginInsertRows({}, rows_, rowTotal - 1);
        rows_ = rowTotal;
        endInsertRows();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (rowTitles_) {
        emit headerDataChanged(Qt::Vertical, 0, rows_ - 1);
    }
}

void TableModel::setRows(std::vector<Column> columns, std::vector<std::vector<Cell>> rows) {
    const auto table = std::make_shared<const std::vector<std::vector<Cell>>>(std::move(rows));
    setTable(std::move(columns), table->size(), [table](int row, int column) {
        const std::vector<Cell>& cells = (*table)[row];
        return column < std::ssize(cells) ? cells[column] : Cell();
    });
}

void TableModel::setRowTitles(std::function<QString(int)> titles) {
    rowTitles_ = std::move(titles);
}

void TableModel::setEditor(Editor editor, bool grows) {
    editor_ = std::move(editor);
    grows_ = grows;
}

bool TableModel::apply(std::vector<CellEdit> edits) {
    std::erase_if(edits, [this](const CellEdit& edit) {
        return edit.row < rows_ ? !cell(edit.row, edit.column).editable : !grows_;
    });
    return editor_ && !edits.empty() && editor_(edits);
}

Cell TableModel::cell(int row, int column) const {
    return hasIndex(row, column) ? cells_(row, column) : Cell();
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    return index.isValid() ? roleOf(cell(index.row(), index.column()), index.column(), role)
                           : QVariant();
}

void TableModel::multiData(const QModelIndex& index, QModelRoleDataSpan roles) const {
    const Cell made = cell(index.row(), index.column());
    for (QModelRoleData& wanted : roles) {
        wanted.setData(index.isValid() ? roleOf(made, index.column(), wanted.role()) : QVariant());
    }
}

QVariant TableModel::roleOf(const Cell& cell, int column, int role) const {
    const auto when = [](bool present, const QVariant& value) {
        return present ? value : QVariant();
    };
    switch (role) {
    case Qt::DisplayRole:
        return cell.text;
    case Qt::EditRole:
        return cell.exact.isNull() ? cell.text : cell.exact;
    case SortRole:
        return cell.rank ? QVariant(*cell.rank) : QVariant(cell.text);
    case ChoicesRole:
        return cell.choices;
    case Qt::ToolTipRole:
        return when(!cell.toolTip.isEmpty(), plainToolTip(cell.toolTip));
    case Qt::AccessibleTextRole:
        return cell.text.isEmpty() ? cell.exact : cell.text;
    case Qt::AccessibleDescriptionRole:
        return cell.toolTip;
    case Qt::TextAlignmentRole:
        return alignmentOf(columns_[column]);
    case Qt::ForegroundRole:
        return when(cell.tone != Tone::Neutral, theme::colours().ink(cell.tone));
    case Qt::BackgroundRole:
        return when(cell.filled, theme::colours().fill(cell.tone));
    case Qt::FontRole:
        return cell.bold ? QVariant(theme::font(1, QFont::DemiBold)) : QVariant();
    case Qt::DecorationRole:
        return cell.icon ? QVariant(icon(*cell.icon, cell.tone)) : QVariant();
    default:
        return {};
    }
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) {
        if (!rowTitles_ || section < 0 || section >= rows_) {
            return {};
        }
        if (role == Qt::ToolTipRole) {
            return plainToolTip(rowTitles_(section));
        }
        return role == Qt::DisplayRole ? QVariant(rowTitles_(section)) : QVariant();
    }
    if (section < 0 || section >= columnCount()) {
        return {};
    }
    const Column& column = columns_[section];
    switch (role) {
    case Qt::DisplayRole:
        return column.title;
    case Qt::ToolTipRole:
        return plainToolTip(column.help.isEmpty() ? column.title : column.help);
    case Qt::TextAlignmentRole:
        return alignmentOf(column);
    default:
        return {};
    }
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
    const bool editable = editor_ && cell(index.row(), index.column()).editable;
    return QAbstractTableModel::flags(index) | (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || role != Qt::EditRole) {
        return false;
    }
    return value.toString() == data(index, role).toString() ||
           apply({{index.row(), index.column(), value.toString()}});
}

} // namespace bidwright::ui
