#include "ui/orders/orders_page.h"

#include "core/domain/edits.h"
#include "core/domain/exchange_rates.h"
#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/orders/order_table.h"
#include "ui/orders/prices_tab.h"
#include "ui/orders/project_tab.h"
#include "ui/orders/unit_dialog.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>
#include <QToolButton>

namespace bidwright::ui {

OrdersPage::OrdersPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Items and prices"),
           tr("What you need, and what it costs. A star marks the lowest bid, and a medal the "
              "winner."),
           parent),
      workspace_(workspace),
      table_(new OrderTable(workspace.document(), this)),
      view_(new TableView(tr("Items"))),
      prices_(new PricesTab(workspace)),
      project_(new ProjectTab(workspace.document())),
      tabs_(new QTabWidget),
      notice_(new Notice) {
    createTools();
    body()->addWidget(notice_);
    body()->addWidget(new OfferedAgainNotice(workspace.document()));
    body()->addWidget(tabs_, 1);
    tabs_->setDocumentMode(true);
    tabs_->addTab(createOrdersTab(), tr("Items"));
    tabs_->addTab(prices_, tr("Prices"));
    tabs_->addTab(project_, tr("Project"));
    chooseFirstTab();

    const Document* document = &workspace.document();
    connect(tabs_, &QTabWidget::currentChanged, this, &Page::invalidate);
    connect(document, &Document::changed, this, &Page::invalidate);
    for (TableView* view : {view_, prices_->view()}) {
        connect(document, &Document::replaced, view, &TableView::startAfresh);
        connect(view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                [this] { remove_->setEnabled(!selectedOrders().empty()); });
    }
    connect(document, &Document::replaced, this, &OrdersPage::chooseFirstTab);
    connect(&workspace.rounds(), &RoundController::roundChanged, this, &Page::invalidate);
    for (const TableModel* table : findChildren<TableModel*>()) {
        connect(table, &TableModel::edited, this,
                [this](const Project& before, Document::Revision revision) {
                    // Later, because the cell's editor is still closing.
                    QMetaObject::invokeMethod(
                        this, [=, this] { askAboutUnits(before, revision); }, Qt::QueuedConnection);
                });
    }
    connect(&workspace, &Workspace::ratesRequested, this, [this] {
        tabs_->setCurrentWidget(project_);
        project_->selectMissingRate();
    });
    connect(&workspace, &Workspace::bidsRequested, this,
            [this](std::size_t supplier, std::optional<std::size_t> order) {
                tabs_->setCurrentWidget(prices_);
                prices_->selectBidsOf(supplier, order);
            });
}

void OrdersPage::refresh() {
    const QWidget* tab = tabs_->currentWidget();
    if (tab == prices_) {
        prices_->refresh();
    } else if (tab == project_) {
        project_->refresh();
    } else {
        table_->refresh();
        view_->ensureCurrent();
        moreColumns_->setVisible(!table_->showsEveryColumn());
    }
    filter_->setEnabled(tab != project_);
    remove_->setEnabled(!selectedOrders().empty());
    showNotice();
}

QWidget* OrdersPage::createOrdersTab() {
    view_->setSourceModel(table_);
    view_->setSelectionBehavior(QAbstractItemView::SelectItems);
    view_->pinFirstColumn();
    auto* tab = new QWidget;
    auto* column = new QVBoxLayout(tab);
    column->setContentsMargins(0, theme::kWideGap, 0, 0);
    column->addWidget(view_);
    auto* foot = new QHBoxLayout;
    foot->addWidget(
        hintLabel(tr("Type how much to buy, or let it follow from forecast + safety stock − in "
                     "stock − on order. Paste rows from a spreadsheet into the last row.")),
        1);
    moreColumns_ = new QPushButton(tr("Lots, dividing and surplus"));
    moreColumns_->setToolTip(tr("Show the columns for these"));
    foot->addWidget(moreColumns_);
    column->addLayout(foot);
    connect(moreColumns_, &QPushButton::clicked, this, [this] {
        table_->showEveryColumn();
        view_->setFocus();
        refresh();
    });
    return tab;
}

void OrdersPage::createTools() {
    filter_ = view_->createFilterBox(tr("Find an item"));
    connect(filter_, &QLineEdit::textChanged, prices_->view(), &TableView::setFilterText);
    connect(prices_->view(), &TableView::filterCleared, filter_, &QLineEdit::clear);
    auto* add = new QAction(icon(Icon::Add), tr("Add item"), this);
    remove_ = new QAction(icon(Icon::Remove), tr("Remove item"), this);
    addRowActions(*view_, add, remove_);
    addRowActions(*prices_->view(), add, remove_);
    connect(add, &QAction::triggered, this, &OrdersPage::addOrder);
    connect(remove_, &QAction::triggered, this, &OrdersPage::removeSelected);
    tools()->addWidget(filter_);
    tools()->addWidget(createActionButton(add));
    tools()->addWidget(createActionButton(remove_));
}

void OrdersPage::chooseFirstTab() {
    tabs_->setCurrentIndex(bidCount(workspace_.project()) > 0 ? tabs_->indexOf(prices_) : 0);
}

void OrdersPage::showNotice() {
    const Project& project = workspace_.project();
    if (const auto unrated = currenciesWithoutRate(project); !unrated.empty()) {
        const bool unnamed = project.currency.empty();
        const QString text = unnamed ? tr("Bids in %1 cannot be compared until the project has a "
                                          "currency of its own.")
                                     : tr("Bids in %1 cannot be compared until there is an "
                                          "exchange rate.");
        const QString action = unnamed ? tr("Enter the currency") : tr("Enter the rate");
        notice_->post(Notice::Kind::Error, text.arg(toQString(listInWords(unrated))),
                      tabs_->currentWidget() == project_ ? QString() : action,
                      [this] { workspace_.showRates(); });
    } else if (const auto questions = sourcing::unitQuestions(project); !questions.empty()) {
        const sourcing::UnitQuestion& first = questions.front();
        notice_->post(Notice::Kind::Error,
                      tr("%1's bid for %2 cannot be compared: %3.")
                          .arg(toQString(first.supplier), toQString(first.order),
                               toQString(first.doubt().cause)),
                      tr("Say how much it is…"), [this] { askAboutUnits({}, {}); });
    } else {
        notice_->clear();
    }
}

void OrdersPage::askAboutUnits(const Project& before, std::optional<Document::Revision> revision) {
    Document& document = workspace_.document();
    const std::vector<sourcing::UnitQuestion> questions =
        sourcing::newUnitQuestions(before, document.project());
    if (questions.empty()) {
        return;
    }
    auto* dialog = new UnitDialog(questions.front(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [=, this, &document] {
        document.edit(tr("Define unit"), [dialog](Project& project) {
            defineUnit(project.units, *dialog->definition());
        });
        askAboutUnits(before, revision);
    });
    if (revision) {
        const QString cause =
            tr("in %1's bid for %2, %3")
                .arg(toQString(questions.front().supplier), toQString(questions.front().order),
                     toQString(questions.front().doubt().cause));
        connect(dialog, &QDialog::rejected, &document,
                [=, &document] { document.takeBack(*revision, cause); });
    }
    dialog->open();
}

std::vector<std::size_t> OrdersPage::selectedOrders() const {
    if (tabs_->currentWidget() == project_) {
        return {};
    }
    return tabs_->currentWidget() == prices_ ? prices_->view()->selectedSourceRows()
                                             : selectedRecords(*view_);
}

void OrdersPage::addOrder() {
    commitTyping();
    tabs_->setCurrentIndex(0);
    workspace_.document().edit(tr("Add item"), [](Project& project) {
        project.orders.edit(
            [&](std::vector<Order>& orders) { orders.push_back(newOrder(project)); });
    });
    view_->selectSourceRow(static_cast<int>(workspace_.project().orders.size()) - 1);
    view_->setFocus();
    view_->edit(view_->currentIndex());
}

void OrdersPage::removeSelected() {
    commitTyping();
    const std::vector<std::size_t> rows = selectedOrders();
    if (rows.empty()) {
        return;
    }
    // Every later bid is renumbered, which in a large project is too slow for the window's thread.
    workspace_.document().editInBackground(
        tr("Remove items"), [rows](Project& project) { removeOrders(project, rows); },
        [this, rows] {
            TableView* view = tabs_->currentWidget() == prices_ ? prices_->view() : view_;
            view->selectSourceRow(static_cast<int>(rows.front()));
            workspace_.showStatus(
                tr("Removed %1, with any bids and limits on them. Ctrl+Z takes that back.")
                    .arg(toQString(countOf(rows.size(), "item"))));
        });
}

} // namespace bidwright::ui
