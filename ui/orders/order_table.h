#pragma once

#include "core/domain/project.h"
#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Document;

/// A row for each order, and a blank row to add to. The need is typed in, or follows from a
/// forecast and the stock.
class OrderTable : public TableModel {
    Q_OBJECT

public:
    explicit OrderTable(Document& document, QObject* parent = nullptr);

    void refresh();

private:
    Document& document_;
};

/// One unit, under a name that is not yet taken.
Order newOrder(const Project& project);

} // namespace bidwright::ui
