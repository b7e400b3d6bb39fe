#pragma once

#include "core/domain/supplier_record.h"

#include <QWidget>

#include <string>
#include <vector>

class QLabel;

namespace bidwright::ui {

class ChartView;
class TableView;

/// One supplier's real deliveries, round by round and in all.
class RecordPanel : public QWidget {
    Q_OBJECT

public:
    explicit RecordPanel(QWidget* parent = nullptr);

    /// `supplier` may be -1, for none.
    void showSupplier(const Project& project, int supplier);
    /// Whether any supplier of that project has one.
    bool hasAnyRecord() const;

private:
    void count(const Project& project);
    void draw(std::size_t supplier);

    QLabel* note_;
    ChartView* chart_;
    TableView* view_;
    std::vector<PastRound> rounds_;
    std::vector<std::string> suppliers_;
    std::vector<std::vector<DeliveryRecord>> records_; ///< By round, and then by supplier.
};

} // namespace bidwright::ui
