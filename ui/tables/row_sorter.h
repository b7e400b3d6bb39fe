#pragma once

#include <QSortFilterProxyModel>

#include <optional>
#include <vector>

namespace bidwright::ui {

/// TableView's sorting and filtering. Names sort as people expect ("Item 2" before "Item 10"),
/// and empty cells come last either way.
class RowSorter : public QSortFilterProxyModel {
public:
    using QSortFilterProxyModel::QSortFilterProxyModel;

    void setSourceModel(QAbstractItemModel* model) override;
    void setWords(const QString& text);
    bool isFiltering() const { return !words_.isEmpty(); }

    void sort(int column, Qt::SortOrder order) override;
    void multiData(const QModelIndex& index, QModelRoleDataSpan roles) const override;

protected:
    bool filterAcceptsRow(int row, const QModelIndex& parent) const override;
    bool lessThan(const QModelIndex& left, const QModelIndex& right) const override;

private:
    struct Key {
        std::optional<double> number;
        QString text;
    };

    const Key& keyOf(const QModelIndex& index) const;
    void forget();

    QStringList words_;
    // Making a cell costs far more than comparing two, so each is made once for a sort.
    mutable std::vector<std::optional<Key>> keys_;
    mutable std::optional<std::vector<int>> textColumns_;
};

} // namespace bidwright::ui
