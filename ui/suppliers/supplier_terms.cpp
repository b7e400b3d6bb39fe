#include "ui/suppliers/supplier_terms.h"

#include "core/domain/edits.h"
#include "core/domain/pricing/terms_levels.h"
#include "core/domain/text.h"
#include "ui/document/document.h"
#include "ui/suppliers/bundle_dialog.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QToolButton>

namespace bidwright::ui {
namespace {

TableView* createTermsTable(const QString& name) {
    auto* view = new TableView(name);
    view->setSourceModel(new TableModel(view));
    view->setSortingEnabled(false);
    view->setFixedHeight(view->verticalHeader()->defaultSectionSize() * 5 + theme::kTightGap);
    return view;
}

/// A heading with the table's actions as buttons, over the table.
void addTermsTable(QFormLayout* form, const QString& title, TableView* view) {
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(0, theme::kGap, 0, 0);
    heading->setSpacing(theme::kGap);
    heading->addWidget(headingLabel(title), 1);
    for (QAction* action : view->actions()) {
        heading->addWidget(createActionButton(action));
    }
    form->addRow(heading);
    form->addRow(view);
}

RecordColumns<DiscountTier> tierColumns() {
    return {amountColumn(SupplierTermsForm::tr("From a spend of"), {}, &DiscountTier::fromSpend,
                         Cell::money),
            amountColumn(SupplierTermsForm::tr("Discount %"),
                         SupplierTermsForm::tr("The highest tier that is reached applies to all "
                                               "of the spend."),
                         &DiscountTier::percent)};
}

/// A new tier starts with the discount that its spend earns already, so that it contradicts none.
void editTiers(Supplier& supplier, const std::vector<CellEdit>& edits) {
    const std::vector<TermsLevel> levels = termsLevelsOf(supplier);
    const std::vector<DiscountTier> known = discountTiersOf(supplier);
    const Percent unset = -1_d;
    std::vector<DiscountTier>& tiers = supplier.terms.discounts;
    editRecords(tiers, tierColumns(), edits,
                {known.empty() ? Money() : known.back().fromSpend * 2_d + 1_d, unset});
    for (DiscountTier& tier : tiers) {
        if (tier.percent == unset && edits.back().column == 0) {
            tier.percent = levelAt(levels, tier.fromSpend).discount;
        }
    }
}

RecordColumns<Bundle> bundleColumns() {
    return {{{SupplierTermsForm::tr("Bundle")},
             [](const Bundle& bundle) { return Cell::plain(bundle.name); }},
            {{SupplierTermsForm::tr("Price"), true},
             [](const Bundle& bundle) { return Cell::money(bundle.price); }},
            {{SupplierTermsForm::tr("Items")},
             [](const Bundle& bundle) { return Cell::plain(listInWords(bundle.orders)); }}};
}

} // namespace

bool SupplierTermsForm::isUsedBy(const Supplier& supplier) {
    return supplier.terms != SupplierTerms() || !supplier.bundles.empty();
}

SupplierTermsForm::SupplierTermsForm(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      shipping_(new DecimalEdit),
      freeFrom_(new DecimalEdit),
      minimum_(new DecimalEdit),
      tiers_(createTermsTable(tr("Discount tiers"))),
      bundles_(createTermsTable(tr("Bundles"))) {
    QFormLayout* form = createForm();
    form->setContentsMargins(0, theme::kWideGap, theme::kTightGap, 0);
    setLayout(form);
    addAmountRows(form);
    addTiers(form);
    addBundles(form);
}

void SupplierTermsForm::addAmountRows(QFormLayout* form) {
    shipping_->setPlaceholderText(tr("none"));
    freeFrom_->setPlaceholderText(tr("never free"));
    minimum_->setPlaceholderText(tr("none"));
    addFormRow(form, tr("Delivery charge"), shipping_, tr("You pay it once if it wins anything."));
    addFormRow(form, tr("Free from a spend of"), freeFrom_,
               tr("Spend is what its goods come to, before its discount."));
    addFormRow(form, tr("Minimum order value"), minimum_,
               tr("It wins at least this much, or nothing. Nothing is bought merely to reach it."));
    for (const DecimalEdit* box : {shipping_, freeFrom_, minimum_}) {
        connect(box, &DecimalEdit::edited, this, [this] {
            change(tr("Change terms"), [this](Supplier& supplier) {
                supplier.terms.shippingFee = shipping_->value().value_or(Decimal());
                supplier.terms.freeShippingFrom = freeFrom_->value();
                supplier.terms.minOrderValue = minimum_->value().value_or(Decimal());
            });
        });
    }
}

void SupplierTermsForm::addTiers(QFormLayout* form) {
    auto* remove = new QAction(icon(Icon::Remove), tr("Remove tier"), this);
    tiers_->setSelectionBehavior(QAbstractItemView::SelectItems);
    addRowActions(*tiers_, nullptr, remove);
    addTermsTable(form, tr("Discounts on the whole award"), tiers_);
    connect(remove, &QAction::triggered, this, [this] {
        change(tr("Remove tier"), [this](Supplier& supplier) {
            eraseRecords(supplier.terms.discounts, selectedRecords(*tiers_));
        });
    });
}

void SupplierTermsForm::addBundles(QFormLayout* form) {
    auto* add = new QAction(icon(Icon::Add), tr("Add bundle…"), this);
    auto* remove = new QAction(icon(Icon::Remove), tr("Remove bundle"), this);
    bundles_->setPlaceholderText(tr("A bundle is one price for several items together."));
    bundles_->setToolTip(tr("Double-click a bundle to edit it."));
    addRowActions(*bundles_, add, remove);
    addTermsTable(form, tr("Bundles"), bundles_);
    connect(add, &QAction::triggered, this,
            [this] { editBundle(bundles_->sourceModel()->rowCount()); });
    connect(bundles_, &TableView::sourceRowActivated, this, &SupplierTermsForm::editBundle);
    connect(remove, &QAction::triggered, this, [this] {
        change(tr("Remove bundle"), [this](Supplier& supplier) {
            supplier.bundles.edit([this](std::vector<Bundle>& bundles) {
                eraseRecords(bundles, bundles_->selectedSourceRows());
            });
        });
    });
}

void SupplierTermsForm::showSupplier(int index) {
    index_ = index;
    const Project& project = document_.project();
    const Supplier supplier = index < 0 ? Supplier() : project.suppliers[index];
    const auto unlessZero = [](Money amount) {
        return amount.isZero() ? std::nullopt : std::optional<Decimal>(amount);
    };
    shipping_->setValue(unlessZero(supplier.terms.shippingFee));
    freeFrom_->setValue(supplier.terms.freeShippingFrom);
    minimum_->setValue(unlessZero(supplier.terms.minOrderValue));
    for (DecimalEdit* box : {shipping_, freeFrom_, minimum_}) {
        box->setUnit(toQString(project.currency));
    }

    const auto edit = [index](Project& edited, const std::vector<CellEdit>& edits) {
        editTiers(edited.suppliers.at(index), edits);
        return QString();
    };
    tiers_->sourceModel()->setEditor({&document_, tr("Edit discounts"), edit, true});
    showRecords(*tiers_->sourceModel(), tierColumns(), supplier.terms.discounts, tr("New tier"));
    showRecords(*bundles_->sourceModel(), bundleColumns(), supplier.bundles, {});
}

void SupplierTermsForm::editBundle(std::size_t row) {
    commitTyping();
    std::vector<Bundle> bundles = document_.project().suppliers.at(index_).bundles.items();
    if (row >= bundles.size()) {
        bundles.push_back({unusedName(NameIndex(bundles), tr("Bundle").toStdString())});
    }
    std::vector<Bundle> others = bundles;
    eraseRecords(others, std::span(&row, 1));
    auto* dialog = new BundleDialog(document_.project(), bundles[row], NameIndex(others), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, bundles, row]() mutable {
        bundles[row] = dialog->bundle();
        change(tr("Edit bundle"), [&](Supplier& supplier) { supplier.bundles = bundles; });
    });
    dialog->open();
}

void SupplierTermsForm::change(const QString& name, const std::function<void(Supplier&)>& apply) {
    if (index_ >= 0) {
        document_.edit(name, [&](Project& project) { apply(project.suppliers[index_]); });
        // A refused edit must not stay in its box.
        showSupplier(index_);
    }
}

} // namespace bidwright::ui
