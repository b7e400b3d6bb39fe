#include "ui/orders/prices_tab.h"

#include "ui/document/workspace.h"
#include "ui/orders/bid_details.h"
#include "ui/orders/price_grid.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSplitter>
#include <QStackedWidget>

namespace bidwright::ui {

PricesTab::PricesTab(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      grid_(new PriceGrid(workspace, this)),
      view_(new TableView(tr("Unit prices"))),
      legend_(hintLabel(tr("These bids have terms, so each cell shows what the whole need would "
                           "cost, over the price as it was quoted. Typing changes that price."))),
      details_(new BidDetails(workspace)),
      stack_(new QStackedWidget) {
    view_->setSourceModel(grid_);
    view_->setSelectionBehavior(QAbstractItemView::SelectItems);

    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(view_);
    splitter->addWidget(details_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({1, 1});

    auto* empty =
        new EmptyState(Icon::Orders, tr("Prices need items and suppliers"),
                       tr("Import a spreadsheet of quotes to get all three at once. Or "
                          "add items and suppliers, and then type or paste prices here."));
    empty->addButton(tr("Import a spreadsheet…"), [this] { workspace_.importFile(); });
    empty->addButton(tr("Go to Suppliers"), [this] { workspace_.showPage(PageId::Suppliers); });
    stack_->addWidget(splitter);
    stack_->addWidget(empty);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, theme::kWideGap, 0, 0);
    column->addWidget(legend_);
    column->addWidget(stack_);

    connect(view_, &TableView::currentSourceChanged, this, &PricesTab::showDetails);
    connect(grid_, &PriceGrid::sheetChanged, this, &PricesTab::followSheet);
}

void PricesTab::refresh() {
    grid_->refresh();
}

void PricesTab::followSheet() {
    const Project& project = workspace_.project();
    const bool byCost = !grid_->sheet()->comparison().byUnitPrice();
    stack_->setCurrentIndex(project.orders.empty() || project.suppliers.empty() ? 1 : 0);
    legend_->setVisible(byCost);
    view_->setLinesPerRow(byCost ? 2 : 1);
    view_->ensureCurrent(PriceGrid::kFirstSupplierColumn);
    showDetails();
}

void PricesTab::selectBidsOf(std::size_t supplier, std::optional<std::size_t> order) {
    const SharedList<Bid>& bids = workspace_.project().suppliers.at(supplier).bids;
    view_->selectSourceRow(static_cast<int>(order.value_or(bids.empty() ? 0 : bids[0].order)),
                           PriceGrid::kFirstSupplierColumn + static_cast<int>(supplier));
    view_->setFocus();
}

void PricesTab::showDetails() {
    const Project& project = workspace_.project();
    const int order = view_->currentSourceRow();
    const int supplier = view_->currentIndex().column() - PriceGrid::kFirstSupplierColumn;
    if (order < 0 || order >= std::ssize(project.orders) || supplier < 0 ||
        supplier >= std::ssize(project.suppliers) || !grid_->isCurrent()) {
        details_->showNothing();
    } else {
        details_->showBid(*grid_->sheet(), order, supplier);
    }
}

} // namespace bidwright::ui
