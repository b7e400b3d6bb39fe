#pragma once

#include "core/domain/supplier.h"
#include "ui/tables/table_model.h"

#include <span>

namespace bidwright::ui {

class Document;

/// One supplier's bid for one order: a row for each price break, and a blank row to add to.
class BidTable : public TableModel {
    Q_OBJECT

public:
    explicit BidTable(Document& document, QObject* parent = nullptr);

    void showBid(std::size_t order, std::size_t supplier);
    void removeBreaks(std::span<const std::size_t> rows);

private:
    Document& document_;
    std::size_t order_ = 0;
    std::size_t supplier_ = 0;
};

} // namespace bidwright::ui
