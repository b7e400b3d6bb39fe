#include "ui/tables/row_sorter.h"

#include "ui/tables/table_model.h"

#include <algorithm>
#include <cmath>

namespace bidwright::ui {
namespace {

/// Pads each run of digits and sets accents aside, so that plain comparison gives the usual order.
QString naturalKey(const QString& text) {
    constexpr qsizetype kDigits = 16;
    QString key;
    QString digits;
    for (const QChar letter : text.toCaseFolded().normalized(QString::NormalizationForm_D) + u' ') {
        if (letter.isDigit()) {
            digits += letter;
        } else if (!letter.isMark()) {
            key += digits.isEmpty() ? QString() : digits.rightJustified(kDigits, u'0');
            key += letter;
            digits.clear();
        }
    }
    return key.trimmed();
}

} // namespace

void RowSorter::setSourceModel(QAbstractItemModel* model) {
    forget();
    if (model != nullptr) {
        // Connected before the base class's own, which sort again.
        connect(model, &QAbstractItemModel::dataChanged, this, &RowSorter::forget);
        connect(model, &QAbstractItemModel::modelReset, this, &RowSorter::forget);
        connect(model, &QAbstractItemModel::layoutChanged, this, &RowSorter::forget);
        connect(model, &QAbstractItemModel::rowsInserted, this, &RowSorter::forget);
        connect(model, &QAbstractItemModel::rowsRemoved, this, &RowSorter::forget);
    }
    QSortFilterProxyModel::setSourceModel(model);
}

void RowSorter::setWords(const QString& text) {
    words_ = text.simplified().split(u' ', Qt::SkipEmptyParts);
    invalidate();
}

void RowSorter::sort(int column, Qt::SortOrder order) {
    forget();
    QSortFilterProxyModel::sort(column, order);
}

void RowSorter::multiData(const QModelIndex& index, QModelRoleDataSpan roles) const {
    if (index.isValid()) {
        mapToSource(index).multiData(roles);
    }
}

bool RowSorter::filterAcceptsRow(int row, const QModelIndex& /*parent*/) const {
    if (words_.isEmpty()) {
        return true;
    }
    const QAbstractItemModel& model = *sourceModel();
    if (!textColumns_) {
        textColumns_.emplace();
        for (int column = 0; column < model.columnCount(); ++column) {
            const int alignment =
                model.headerData(column, Qt::Horizontal, Qt::TextAlignmentRole).toInt();
            if ((alignment & Qt::AlignRight) == 0) {
                textColumns_->push_back(column);
            }
        }
    }
    const QVariant title = model.headerData(row, Qt::Vertical);
    QString text = title.typeId() == QMetaType::QString ? title.toString() : QString();
    for (const int column : *textColumns_) {
        text += u' ' + model.index(row, column).data().toString();
    }
    return std::ranges::all_of(
        words_, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

bool RowSorter::lessThan(const QModelIndex& left, const QModelIndex& right) const {
    keys_.resize(sourceModel()->rowCount());
    const Key& first = keyOf(left);
    const Key& second = keyOf(right);
    if (first.number && second.number) {
        return *first.number < *second.number;
    }
    const auto kind = [](const Key& key) { return key.number ? 0 : (key.text.isEmpty() ? 2 : 1); };
    if (kind(first) != kind(second)) {
        return (kind(first) < kind(second)) == (sortOrder() == Qt::AscendingOrder);
    }
    return first.text < second.text;
}

const RowSorter::Key& RowSorter::keyOf(const QModelIndex& index) const {
    std::optional<Key>& key = keys_[index.row()];
    if (!key) {
        QVariant value = index.data(SortRole);
        value = value.isValid() ? value : index.data();
        const bool isText = !value.isValid() || value.typeId() == QMetaType::QString;
        if (isText) {
            key = Key{.text = naturalKey(value.toString())};
        } else {
            key = std::isnan(value.toDouble()) ? Key() : Key{.number = value.toDouble()};
        }
    }
    return *key;
}

void RowSorter::forget() {
    keys_.clear();
    textColumns_.reset();
}

} // namespace bidwright::ui
