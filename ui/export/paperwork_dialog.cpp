#include "ui/export/paperwork_dialog.h"

#include "core/domain/order_numbers.h"
#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QSignalBlocker>

#include <algorithm>

namespace bidwright::ui {
namespace {

QPlainTextEdit* createLinesBox(const std::string& text, const QString& placeholder = {}) {
    auto* box = new QPlainTextEdit(toQString(text));
    box->setPlaceholderText(placeholder);
    box->setTabChangesFocus(true);
    box->setFixedHeight(5 * box->fontMetrics().lineSpacing());
    return box;
}

std::string linesIn(const QPlainTextEdit* box) {
    return box->toPlainText().trimmed().toStdString();
}

} // namespace

PaperworkDialog::PaperworkDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      paperwork_(workspace.project().paperwork),
      buyer_(new QLineEdit(toQString(workspace.project().buyer))),
      buyerAddress_(createLinesBox(paperwork_.buyerAddress)),
      deliveryAddress_(createLinesBox(paperwork_.deliveryAddress, tr("The same"))),
      supplier_(new QComboBox),
      supplierAddress_(createLinesBox({})),
      deliverWithin_(new DecimalEdit),
      note_(createLinesBox(paperwork_.note, tr("Such as the terms of payment"))),
      prefix_(new QLineEdit(toQString(paperwork_.numberPrefix))),
      nextNumber_(new DecimalEdit) {
    deliverWithin_->setUnit(tr("days"));
    deliverWithin_->setRange(0_d, 3650_d);
    deliverWithin_->setWholeNumbers(true);
    deliverWithin_->setValue(paperwork_.deliverWithin);
    prefix_->setMaxLength(20);
    nextNumber_->setRange(1_d, 999'999'999_d);
    nextNumber_->setWholeNumbers(true);
    nextNumber_->setRequired(true);
    nextNumber_->setValue(Decimal::whole(paperwork_.nextNumber));
    listSuppliers();

    QFormLayout* parties = createForm();
    parties->addRow(headingLabel(tr("Addresses")));
    addFormRow(parties, tr("Your firm"), buyer_);
    addFormRow(parties, tr("Your address"), buyerAddress_);
    addFormRow(parties, tr("Supplier"), supplier_,
               tr("Choose each in turn. The winners are first."));
    addFormRow(parties, tr("Its address"), supplierAddress_);
    QFormLayout* orders = createForm();
    orders->addRow(headingLabel(tr("On every order")));
    addFormRow(orders, tr("Deliver to"), deliveryAddress_);
    addFormRow(orders, tr("Deliver within"), deliverWithin_,
               tr("From the day of signing, where a quote gives no lead time."));
    addFormRow(orders, tr("Note"), note_);
    addFormRow(orders, tr("Numbers start with"), prefix_);
    addFormRow(orders, tr("Next number"), nextNumber_,
               tr("Signing gives each winner the next number. Signed orders keep theirs."));

    auto* sides = new QHBoxLayout;
    sides->setSpacing(2 * theme::kWideGap);
    sides->addLayout(parties, 1);
    sides->addLayout(orders, 1);
    sides->setAlignment(parties, Qt::AlignTop);
    createDialogColumn(*this, tr("Addresses and order numbers"))->addLayout(sides);
    addDialogButtons(*this, tr("&Keep"));

    connect(supplier_, &QComboBox::currentIndexChanged, this,
            &PaperworkDialog::showSuppliersAddress);
    connect(supplierAddress_, &QPlainTextEdit::textChanged, this,
            &PaperworkDialog::keepSuppliersAddress);
    showSuppliersAddress();
}

void PaperworkDialog::accept() {
    commitTyping();
    paperwork_.buyerAddress = linesIn(buyerAddress_);
    paperwork_.deliveryAddress = linesIn(deliveryAddress_);
    paperwork_.deliverWithin = deliverWithin_->value();
    paperwork_.note = linesIn(note_);
    paperwork_.numberPrefix = prefix_->text().toStdString();
    paperwork_.nextNumber = static_cast<int>(nextNumber_->value().value_or(1_d).toDouble());
    if (workspace_.document().edit(tr("Change addresses and numbers"), [this](Project& project) {
            project.buyer = buyer_->text().trimmed().toStdString();
            project.paperwork = paperwork_;
        })) {
        QDialog::accept();
    }
}

void PaperworkDialog::listSuppliers() {
    NameIndex winners;
    if (const auto& round = workspace_.rounds().round()) {
        for (const Contract& contract : round->contracts) {
            winners.add(contract.supplier, 0);
        }
    }
    for (const Supplier& supplier : workspace_.project().suppliers) {
        suppliers_.push_back(supplier.name);
    }
    std::ranges::stable_partition(
        suppliers_, [&](const std::string& name) { return winners.find(name).has_value(); });
    for (const std::string& name : suppliers_) {
        supplier_->addItem(shortened(toQString(name), 40));
    }
    supplierAddress_->setEnabled(!suppliers_.empty());
}

void PaperworkDialog::showSuppliersAddress() {
    if (!suppliers_.empty()) {
        const QSignalBlocker quiet(supplierAddress_);
        supplierAddress_->setPlainText(
            toQString(addressOf(paperwork_, suppliers_[supplier_->currentIndex()])));
    }
}

void PaperworkDialog::keepSuppliersAddress() {
    const std::string& name = suppliers_[supplier_->currentIndex()];
    std::erase_if(paperwork_.supplierAddresses,
                  [&](const auto& entry) { return sameName(entry.first, name); });
    if (std::string address = linesIn(supplierAddress_); !address.empty()) {
        paperwork_.supplierAddresses[name] = std::move(address);
    }
}

} // namespace bidwright::ui
