#pragma once

#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Document;

/// The exchange rates, with a row for each currency that bids use, whether it has a rate or not.
class RateTable : public TableModel {
    Q_OBJECT

public:
    static constexpr int kRateColumn = 1;

    explicit RateTable(Document& document, QObject* parent = nullptr);

    void refresh();

private:
    Document& document_;
};

} // namespace bidwright::ui
