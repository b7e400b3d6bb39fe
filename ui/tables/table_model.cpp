#include "ui/tables/table_model.h"

#include "ui/document/document.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/plain_text.h"

#include <QLocale>
#include <QPointer>

#include <algorithm>
#include <memory>

namespace bidwright::ui {
namespace {

template <typename Number>
Cell amountCell(std::optional<Decimal> value, std::string (*format)(Number)) {
    if (!value) {
        return {};
    }
    return {.text = toQString(format(*value)), .exact = editText(value), .rank = value->toDouble()};
}

QVariant alignment(bool right) {
    return static_cast<int>(Qt::AlignVCenter | (right ? Qt::AlignRight : Qt::AlignLeft));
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
    return {.text = QLocale().toString(100 * fraction, 'f', decimals) + " %", .rank = fraction};
}

void TableModel::setTable(std::vector<Column> columns, std::size_t rows, CellSource cells) {
    const int rowTotal = static_cast<int>(rows);
    if (columns.size() != content_.columns.size() || content_.rows == 0 || rowTotal == 0) {
        beginResetModel();
        content_.columns = std::move(columns);
        content_.cell = std::move(cells);
        content_.rows = rowTotal;
        endResetModel();
        return;
    }
    // The rows that go leave first, so that the new source is never asked beyond its end.
    if (rowTotal < content_.rows) {
        beginRemoveRows({}, rowTotal, content_.rows - 1);
        content_.rows = rowTotal;
        endRemoveRows();
    }
    content_.columns = std::move(columns);
    content_.cell = std::move(cells);
    emit dataChanged(index(0, 0), index(content_.rows - 1, columnCount() - 1));
    if (rowTotal > content_.rows) {
        beginInsertRows({}, content_.rows, rowTotal - 1);
        content_.rows = rowTotal;
        endInsertRows();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (content_.rowTitle) {
        emit headerDataChanged(Qt::Vertical, 0, content_.rows - 1);
    }
}

void TableModel::setRows(std::vector<Column> columns, std::vector<std::vector<Cell>> rows) {
    const auto table = std::make_shared<const std::vector<std::vector<Cell>>>(std::move(rows));
    setTable(std::move(columns), table->size(), [table](int row, int column) {
        const std::vector<Cell>& cells = (*table)[row];
        return column < std::ssize(cells) ? cells[column] : Cell();
    });
}

void TableModel::setRowTitles(std::function<Cell(int)> titles) {
    content_.rowTitle = std::move(titles);
}

bool TableModel::apply(EditSource edits, std::size_t cellCount) {
    if (!hasEditor()) {
        return false;
    }
    const auto remark = std::make_shared<QString>();
    auto change = [edits = std::move(edits), content = content_, editor = editor_,
                   remark](Project& project) {
        std::vector<CellEdit> allowed = edits();
        std::erase_if(allowed, [&](const CellEdit& edit) {
            return edit.row < content.rows ? !content.cell(edit.row, edit.column).editable
                                           : !editor.grows;
        });
        if (!allowed.empty()) {
            *remark = editor.change(project, allowed);
        }
    };
    const auto report = [model = QPointer(this), remark, before = editor_.document->project(),
                         revision = editor_.document->revision()] {
        if (model && model->editor_.document->revision() != revision) {
            emit model->edited(before, revision);
        }
        if (model && !remark->isEmpty()) {
            emit model->remarked(*remark);
        }
    };
    // A copy, since the edit may refresh this table and so replace its editor.
    const QString name = editor_.undoName;
    if (cellCount > kManyCells) {
        editor_.document->editInBackground(name, std::move(change), report);
        return true;
    }
    const bool taken = editor_.document->edit(name, change);
    if (taken) {
        report();
    }
    return taken;
}

Cell TableModel::cell(int row, int column) const {
    return hasIndex(row, column) ? content_.cell(row, column) : Cell();
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : content_.rows;
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(content_.columns.size());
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
        return cell.exactText();
    case SortRole:
        return cell.rank ? QVariant(*cell.rank) : QVariant(cell.text);
    case NoteRole:
        return cell.note;
    case ChoicesRole:
        return cell.choices;
    case Qt::ToolTipRole:
        return when(!cell.toolTip.isEmpty(), plainToolTip(cell.toolTip));
    case Qt::AccessibleTextRole:
        return cell.text.isEmpty() ? cell.exact : cell.text;
    case Qt::AccessibleDescriptionRole:
        return cell.note.isEmpty() ? cell.toolTip : cell.note + u'\n' + cell.toolTip;
    case Qt::TextAlignmentRole:
        return alignment(content_.columns[column].numeric && !cell.alignedLeft);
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
        if (!content_.rowTitle || section < 0 || section >= content_.rows) {
            return {};
        }
        if (role == Qt::ToolTipRole) {
            return plainToolTip(content_.rowTitle(section).text);
        }
        return role == Qt::DisplayRole ? QVariant(content_.rowTitle(section).text) : QVariant();
    }
    if (section < 0 || section >= columnCount()) {
        return {};
    }
    const Column& column = content_.columns[section];
    switch (role) {
    case Qt::DisplayRole:
        return column.title;
    case Qt::ToolTipRole:
        return plainToolTip(column.help.isEmpty() ? column.title : column.help);
    case Qt::TextAlignmentRole:
        return alignment(column.numeric);
    default:
        return {};
    }
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
    const bool editable = hasEditor() && cell(index.row(), index.column()).editable;
    return QAbstractTableModel::flags(index) | (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    const CellEdit edit{index.row(), index.column(), value.toString()};
    return edit.text == data(index, role).toString() ||
           apply([edit] { return std::vector{edit}; }, 1);
}

} // namespace bidwright::ui
