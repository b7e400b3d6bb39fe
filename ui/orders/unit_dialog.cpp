#include "ui/orders/unit_dialog.h"

#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QRadioButton>

namespace bidwright::ui {
namespace {

enum class UnitScope { Order, Bid, Supplier, Project };

} // namespace

UnitDialog::UnitDialog(sourcing::UnitQuestion question, QWidget* parent)
    : QDialog(parent),
      question_(std::move(question)),
      doubt_(question_.doubt()),
      meanings_(new QButtonGroup(this)),
      scope_(new QComboBox) {
    constexpr qsizetype kLongestName = 32;
    constexpr int kTextWidth = 440;
    const QString order = shortened(toQString(question_.order), kLongestName);
    const QString supplier = shortened(toQString(question_.supplier), kLongestName);
    const QString unit = shortened(toQString(doubt_.unit), kLongestName);

    QLabel* cause =
        plainLabel(tr("In %1's bid for %2, %3.").arg(supplier, order, toQString(doubt_.cause)));
    cause->setWordWrap(true);
    cause->setFixedWidth(kTextWidth);

    QFormLayout* form = createForm();
    form->setVerticalSpacing(theme::kGap);
    for (const UnitDefinition& meaning : doubt_.meanings) {
        auto* choice = new QRadioButton(tr("1 %1 = 1 %2").arg(unit, toQString(meaning.of)));
        meanings_->addButton(choice, static_cast<int>(meanings_->buttons().size()));
        form->addRow(choice);
    }
    if (doubt_.meanings.empty()) {
        amount_ = new DecimalEdit;
        amount_->setLive(true);
        amount_->setUnit(shortened(toQString(doubt_.of), kLongestName));
        addFormRow(form, tr("1 %1 =").arg(unit), amount_);
    }
    // In the order of UnitScope.
    scope_->addItems({order, tr("%1 from %2").arg(order, supplier),
                      tr("everything from %1").arg(supplier), tr("every item and supplier")});
    addFormRow(form, tr("This holds for"), scope_);

    QVBoxLayout* column = createDialogColumn(*this, tr("How much is one %1?").arg(unit));
    column->addWidget(cause);
    column->addLayout(form);
    QPushButton* keep = addDialogButtons(*this, tr("Keep this"));
    const auto follow = [this, keep] { keep->setEnabled(definition().has_value()); };
    connect(meanings_, &QButtonGroup::idToggled, this, follow);
    if (amount_ != nullptr) {
        connect(amount_, &DecimalEdit::edited, this, follow);
    }
    follow();
}

std::optional<UnitDefinition> UnitDialog::definition() const {
    UnitDefinition answer;
    if (meanings_->checkedId() >= 0) {
        answer = doubt_.meanings[meanings_->checkedId()];
    } else if (amount_ != nullptr && amount_->value().value_or(Decimal()).isPositive()) {
        answer = {doubt_.unit, *amount_->value(), doubt_.of};
    } else {
        return std::nullopt;
    }
    const auto scope = static_cast<UnitScope>(scope_->currentIndex());
    if (scope == UnitScope::Order || scope == UnitScope::Bid) {
        answer.order = question_.order;
    }
    if (scope == UnitScope::Supplier || scope == UnitScope::Bid) {
        answer.supplier = question_.supplier;
    }
    return answer;
}

} // namespace bidwright::ui
