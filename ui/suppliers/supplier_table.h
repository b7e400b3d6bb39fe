#pragma once

#include "core/domain/project.h"
#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Document;

/// A row for each supplier, with its terms and every characteristic, and a blank row to add to.
class SupplierTable : public TableModel {
    Q_OBJECT

public:
    explicit SupplierTable(Document& document, QObject* parent = nullptr);

    void refresh();

private:
    Document& document_;
};

} // namespace bidwright::ui
