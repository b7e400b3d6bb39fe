#pragma once

#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Workspace;

/// Orders × suppliers: each unit price at the order's quantity, with the lowest marked.
class PriceGrid : public TableModel {
    Q_OBJECT

public:
    /// The quantity comes before the suppliers.
    static constexpr int kFirstSupplierColumn = 1;

    explicit PriceGrid(Workspace& workspace, QObject* parent = nullptr);

    void refresh();

private:
    Workspace& workspace_;
};

} // namespace bidwright::ui
