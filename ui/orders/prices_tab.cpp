#include "ui/orders/prices_tab.h"

#include "ui/document/workspace.h"
#include "ui/orders/bid_table.h"
#include "ui/orders/price_grid.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

namespace bidwright::ui {

PricesTab::PricesTab(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      grid_(new PriceGrid(workspace, this)),
      view_(new TableView(tr("Unit prices"))),
      bid_(new BidTable(workspace.document(), this)),
      bidView_(new TableView(tr("Details of the bid"))),
      bidTitle_(headingLabel()),
      remove_(new QAction(icon(Icon::Remove), tr("Remove price"), this)),
      stack_(new QStackedWidget) {
    view_->setSourceModel(grid_);
    view_->setSelectionBehavior(QAbstractItemView::SelectItems);

    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(view_);
    splitter->addWidget(createDetails());
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({1, 1});

    auto* empty =
        new EmptyState(Icon::Orders, tr("Prices need orders and suppliers"),
                       tr("Import a spreadsheet of quotes to get all three at once. Or "
                          "add orders and suppliers, and then type or paste prices here."));
    empty->addButton(tr("Import a spreadsheet…"), [this] { workspace_.importFile(); });
    empty->addButton(tr("Go to Suppliers"), [this] { workspace_.showPage(PageId::Suppliers); });
    stack_->addWidget(splitter);
    stack_->addWidget(empty);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, theme::kWideGap, 0, 0);
    column->addWidget(stack_);

    connect(view_, &TableView::currentSourceChanged, this, &PricesTab::showDetails);
}

void PricesTab::refresh() {
    const Project& project = workspace_.project();
    grid_->refresh();
    stack_->setCurrentIndex(project.orders.empty() || project.suppliers.empty() ? 1 : 0);
    view_->ensureCurrent(PriceGrid::kFirstSupplierColumn);
    showDetails();
}

void PricesTab::selectBidsOf(std::size_t supplier) {
    const SharedList<Bid>& bids = workspace_.project().suppliers.at(supplier).bids;
    view_->selectSourceRow(bids.empty() ? 0 : static_cast<int>(bids[0].order),
                           PriceGrid::kFirstSupplierColumn + static_cast<int>(supplier));
    view_->setFocus();
}

QWidget* PricesTab::createDetails() {
    bidView_->setSourceModel(bid_);
    bidView_->setSelectionBehavior(QAbstractItemView::SelectItems);
    bidView_->setSortingEnabled(false);
    bidView_->setMinimumHeight(bidView_->verticalHeader()->defaultSectionSize() * 4 +
                               theme::kTightGap);
    bidView_->setPlaceholderText(tr("Choose a price above to see its lead time and price breaks."));
    addRowActions(*bidView_, nullptr, remove_);
    connect(remove_, &QAction::triggered, this,
            [this] { bid_->removeBreaks(selectedRecords(*bidView_)); });
    connect(bidView_, &TableView::currentSourceChanged, this,
            [this](int row) { remove_->setEnabled(row >= 0 && row + 1 < bid_->rowCount()); });

    bidTitle_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* heading = new QHBoxLayout;
    heading->addWidget(bidTitle_, 1);
    heading->addWidget(createActionButton(remove_));
    auto* details = new QWidget;
    auto* column = new QVBoxLayout(details);
    column->setContentsMargins({});
    column->setSpacing(theme::kTightGap);
    column->addLayout(heading);
    column->addWidget(bidView_);
    return details;
}

void PricesTab::showDetails() {
    constexpr qsizetype kLongestName = 48;
    const Project& project = workspace_.project();
    const int order = view_->currentSourceRow();
    const int supplier = view_->currentIndex().column() - PriceGrid::kFirstSupplierColumn;
    if (order < 0 || order >= std::ssize(project.orders) || supplier < 0 ||
        supplier >= std::ssize(project.suppliers)) {
        bidTitle_->setText(tr("Details of a bid"));
        bid_->setTable({}, 0, {});
    } else {
        bidTitle_->setText(
            tr("%1's bid for %2")
                .arg(shortened(toQString(project.suppliers[supplier].name), kLongestName),
                     titleOf(project.orders[order], kLongestName)));
        bid_->showBid(order, supplier);
        bidView_->ensureCurrent();
    }
    remove_->setEnabled(!selectedRecords(*bidView_).empty());
}

} // namespace bidwright::ui
