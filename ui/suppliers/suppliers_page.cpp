#include "ui/suppliers/suppliers_page.h"

#include "core/domain/edits.h"
#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/suppliers/supplier_form.h"
#include "ui/suppliers/supplier_table.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QLineEdit>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

namespace bidwright::ui {

SuppliersPage::SuppliersPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Suppliers"),
           tr("Who could supply you, on what terms, and how they have done so far."), parent),
      workspace_(workspace),
      table_(new SupplierTable(workspace.document(), this)),
      view_(new TableView(tr("Suppliers"))),
      form_(new SupplierForm(workspace)),
      stack_(new QStackedWidget),
      remove_(new QAction(icon(Icon::Remove), tr("Remove supplier"), this)) {
    view_->setSourceModel(table_);
    view_->setSelectionBehavior(QAbstractItemView::SelectItems);
    view_->pinFirstColumn();
    auto* add = new QAction(icon(Icon::Add), tr("Add supplier"), this);
    addRowActions(*view_, add, remove_);
    tools()->addWidget(view_->createFilterBox(tr("Find a supplier")));
    tools()->addWidget(createActionButton(add));
    tools()->addWidget(createActionButton(remove_));

    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(view_);
    splitter->addWidget(form_);
    splitter->setStretchFactor(0, 1);
    form_->setMinimumWidth(fontMetrics().averageCharWidth() * 76);
    stack_->addWidget(splitter);
    stack_->addWidget(createEmptyState());
    body()->addWidget(stack_);

    connect(add, &QAction::triggered, this, &SuppliersPage::addSupplier);
    connect(remove_, &QAction::triggered, this, &SuppliersPage::removeSelected);
    connect(view_, &TableView::currentSourceChanged, this, &SuppliersPage::followSelection);
    connect(&workspace.document(), &Document::changed, this, &Page::invalidate);
    connect(&workspace.document(), &Document::replaced, view_, &TableView::startAfresh);
}

void SuppliersPage::refresh() {
    table_->refresh();
    stack_->setCurrentIndex(workspace_.project().suppliers.empty() ? 1 : 0);
    view_->ensureCurrent();
    followSelection();
}

QWidget* SuppliersPage::createEmptyState() {
    auto* empty =
        new EmptyState(Icon::Suppliers, tr("Start with your quotes"),
                       tr("Import a spreadsheet of quotes, or drop it on this window, and "
                          "its suppliers, items and prices appear. Or enter them yourself."));
    empty->addButton(tr("Import a spreadsheet…"), [this] { workspace_.importFile(); });
    empty->addButton(tr("Add a supplier"), [this] { addSupplier(); });
    return empty;
}

void SuppliersPage::followSelection() {
    form_->showSupplier(view_->currentSourceRow());
    remove_->setEnabled(form_->isEnabled());
}

void SuppliersPage::addSupplier() {
    commitTyping();
    workspace_.document().edit(tr("Add supplier"), [](Project& project) {
        project.suppliers.push_back(
            {.name = unusedName(NameIndex(project.suppliers), tr("New supplier").toStdString())});
    });
    view_->selectSourceRow(static_cast<int>(workspace_.project().suppliers.size()) - 1);
    view_->setFocus();
    view_->edit(view_->currentIndex());
}

void SuppliersPage::removeSelected() {
    commitTyping();
    const auto rows = selectedRecords(*view_);
    if (!rows.empty() && workspace_.document().edit(tr("Remove suppliers"), [&](Project& project) {
            removeSuppliers(project, rows);
        })) {
        view_->selectSourceRow(static_cast<int>(rows.front()));
        workspace_.showStatus(
            tr("Removed %1, with any bids and limits on them. Ctrl+Z takes that back.")
                .arg(toQString(countOf(rows.size(), "supplier"))));
    }
}

} // namespace bidwright::ui
