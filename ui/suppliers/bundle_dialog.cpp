#include "ui/suppliers/bundle_dialog.h"

#include "core/domain/text.h"
#include "ui/tables/domain_cells.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace bidwright::ui {

BundleDialog::BundleDialog(const Project& project, const Bundle& bundle, NameIndex taken,
                           QWidget* parent)
    : QDialog(parent),
      taken_(std::move(taken)),
      name_(new QLineEdit(toQString(bundle.name))),
      price_(new DecimalEdit),
      orders_(new QListWidget),
      state_(hintLabel()) {
    constexpr qsizetype kLongestTitle = 60;
    price_->setValue(bundle.orders.empty() ? std::nullopt : std::optional(bundle.price));
    price_->setUnit(toQString(project.currency));
    price_->setLive(true);

    NameIndex members;
    for (const std::string& name : bundle.orders) {
        members.add(name, 0);
    }
    orders_->setUniformItemSizes(true);
    orders_->setMinimumSize(400, 240);
    for (const Order& order : project.orders) {
        auto* item = new QListWidgetItem(titleOf(order, kLongestTitle), orders_);
        item->setData(Qt::UserRole, toQString(order.name));
        item->setCheckState(members.find(order.name) ? Qt::Checked : Qt::Unchecked);
    }
    auto* filter = new QLineEdit;
    filter->setPlaceholderText(tr("a part of its name"));
    filter->setClearButtonEnabled(true);

    QFormLayout* form = createForm();
    form->setVerticalSpacing(theme::kGap);
    addFormRow(form, tr("Name"), name_);
    addFormRow(form, tr("Price for all"), price_);
    addFormRow(form, tr("Find an item"), filter);
    addFormRow(form, tr("Items"), orders_);
    QVBoxLayout* column = createDialogColumn(*this, tr("Bundle"));
    column->addWidget(hintLabel(tr("One price for all that you need of these items. The supplier "
                                   "wins all of them at this price, or none.")));
    column->addLayout(form);
    column->addWidget(state_);
    accept_ = addDialogButtons(*this, tr("OK"));

    connect(filter, &QLineEdit::textChanged, this, [this](const QString& text) {
        for (int row = 0; row < orders_->count(); ++row) {
            QListWidgetItem* item = orders_->item(row);
            item->setHidden(!item->text().contains(text.trimmed(), Qt::CaseInsensitive));
        }
    });
    connect(name_, &QLineEdit::textChanged, this, &BundleDialog::follow);
    connect(price_, &DecimalEdit::edited, this, &BundleDialog::follow);
    connect(orders_, &QListWidget::itemChanged, this, &BundleDialog::follow);
    follow();
}

Bundle BundleDialog::bundle() const {
    Bundle bundle{name_->text().trimmed().toStdString(), price_->value().value_or(Decimal())};
    for (int row = 0; row < orders_->count(); ++row) {
        if (const QListWidgetItem* item = orders_->item(row); item->checkState() == Qt::Checked) {
            bundle.orders.push_back(item->data(Qt::UserRole).toString().toStdString());
        }
    }
    return bundle;
}

void BundleDialog::follow() {
    const Bundle typed = bundle();
    QString lack;
    if (typed.name.empty() || taken_.find(typed.name)) {
        lack = tr("It needs a name that no other bundle of this supplier has.");
    } else if (!price_->value()) {
        lack = tr("It needs a price.");
    } else if (typed.orders.empty()) {
        lack = tr("Tick its items.");
    }
    state_->setText(lack.isEmpty() ? tr("%1 for %2.")
                                         .arg(toQString(formatMoney(typed.price)),
                                              toQString(countOf(typed.orders.size(), "item")))
                                   : lack);
    accept_->setEnabled(lack.isEmpty());
}

} // namespace bidwright::ui
