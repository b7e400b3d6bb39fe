#pragma once

#include "ui/widgets/page.h"

class QStackedWidget;

namespace bidwright::ui {

class SupplierForm;
class SupplierTable;
class TableView;
class Workspace;

class SuppliersPage : public Page {
    Q_OBJECT

public:
    explicit SuppliersPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QWidget* createEmptyState();
    void followSelection();
    void addSupplier();
    void removeSelected();

    Workspace& workspace_;
    SupplierTable* table_;
    TableView* view_;
    SupplierForm* form_;
    QStackedWidget* stack_;
    QAction* remove_;
};

} // namespace bidwright::ui
