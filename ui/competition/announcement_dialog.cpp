#include "ui/competition/announcement_dialog.h"

#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/rule_list_editor.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QRadioButton>

namespace bidwright::ui {

AnnouncementDialog::AnnouncementDialog(const Project& project, QWidget* parent)
    : QDialog(parent),
      original_(project.announcement),
      audience_(new QButtonGroup(this)),
      shortlist_(new RuleListEditor(project.catalogue)),
      supplier_(new QComboBox),
      deadline_(new DecimalEdit),
      askCapacity_(new QCheckBox(tr("First &ask each supplier for its capacity"))) {
    constexpr int kIndent = 20;
    QVBoxLayout* column = createDialogColumn(*this, tr("Announcement"));
    column->setSpacing(theme::kGap);
    column->addStrut(500);

    const auto addAudience = [&](Audience audience, const QString& text) {
        auto* button = new QRadioButton(text);
        button->setChecked(audience == original_.audience);
        audience_->addButton(button, static_cast<int>(audience));
        column->addWidget(button);
    };
    column->addWidget(headingLabel(tr("Who hears of the orders")));
    addAudience(Audience::Everyone, tr("&Every supplier"));
    addAudience(Audience::Shortlist, tr("A &shortlist from the directory"));
    shortlist_->setPlaceholderText(tr("It finds all who offer one of the products."));
    shortlist_->setRules(original_.shortlist);
    shortlist_->setContentsMargins(kIndent, 0, 0, 0);
    column->addWidget(shortlist_);
    addAudience(Audience::OneSupplier, tr("&One supplier, who makes a proposal and is scored"));
    addAudience(Audience::DirectContract,
                tr("One supplier, by &direct contract: it acknowledges or refuses"));

    for (const Supplier& supplier : project.suppliers) {
        supplier_->addItem(toQString(supplier.name));
    }
    supplier_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    supplier_->setCurrentIndex(
        static_cast<int>(NameIndex(project.suppliers).find(original_.supplier).value_or(0)));
    deadline_->setUnit(tr("hours"));
    deadline_->setRequired(true);
    deadline_->setRange(0.01_d, std::nullopt);
    deadline_->setValue(original_.deadlineHours);
    askCapacity_->setChecked(original_.askCapacity);

    QFormLayout* whom = createForm();
    whom->setContentsMargins(kIndent, 0, 0, 0);
    addFormRow(whom, tr("Supplier"), supplier_);
    column->addLayout(whom);

    QFormLayout* terms = createForm();
    addFormRow(terms, tr("Time to reply"), deadline_);
    column->addSpacing(theme::kGap);
    column->addWidget(headingLabel(tr("Replies")));
    column->addLayout(terms);
    column->addWidget(hintLabel(tr("A proposal that arrives late is rejected. How quickly each "
                                   "supplier's agent replies is set on the Suppliers page.")));
    column->addWidget(askCapacity_);
    column->addSpacing(theme::kGap);
    addDialogButtons(*this, tr("OK"));

    connect(audience_, &QButtonGroup::idToggled, this, &AnnouncementDialog::enableWhatApplies);
    enableWhatApplies();
}

Announcement AnnouncementDialog::announcement() const {
    Announcement chosen = original_;
    chosen.audience = static_cast<Audience>(audience_->checkedId());
    chosen.shortlist = shortlist_->rules();
    if (chosen.isToOne()) {
        chosen.supplier = supplier_->currentText().toStdString();
    }
    chosen.deadlineHours = deadline_->value().value_or(original_.deadlineHours);
    chosen.askCapacity = askCapacity_->isChecked();
    return chosen;
}

void AnnouncementDialog::enableWhatApplies() {
    const Announcement chosen = announcement();
    shortlist_->setEnabled(chosen.audience == Audience::Shortlist);
    supplier_->setEnabled(chosen.isToOne());
}

} // namespace bidwright::ui
