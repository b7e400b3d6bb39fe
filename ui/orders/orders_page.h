#pragma once

#include "ui/widgets/page.h"

#include <vector>

class QLineEdit;
class QTabWidget;

namespace bidwright::ui {

class Notice;
class OrderTable;
class PricesTab;
class ProjectTab;
class TableView;
class Workspace;

class OrdersPage : public Page {
    Q_OBJECT

public:
    explicit OrdersPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QWidget* createOrdersTab();
    void createTools();
    void chooseFirstTab();
    void showNotice();
    /// On whichever of the two tables is showing.
    std::vector<std::size_t> selectedOrders() const;
    void addOrder();
    void removeSelected();

    Workspace& workspace_;
    OrderTable* table_;
    TableView* view_;
    PricesTab* prices_;
    ProjectTab* project_;
    QTabWidget* tabs_;
    Notice* notice_;
    QLineEdit* filter_ = nullptr;
    QAction* remove_ = nullptr;
};

} // namespace bidwright::ui
