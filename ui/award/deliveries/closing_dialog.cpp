#include "ui/award/deliveries/closing_dialog.h"

#include "core/domain/order_numbers.h"
#include "core/domain/routine_edits.h"
#include "core/domain/text.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/signing.h"
#include "ui/award/award_text.h"
#include "ui/award/deliveries/delivery_sheet.h"
#include "ui/award/deliveries/next_quantities.h"
#include "ui/award/deliveries/verdict_list.h"
#include "ui/document/workspace.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <utility>

namespace bidwright::ui {

bool ClosingDialog::closeRound(QWidget* parent, Workspace& workspace,
                               std::shared_ptr<const sourcing::Round> round, Purpose purpose) {
    ClosingDialog dialog(workspace.project(), std::move(round), purpose, parent);
    return dialog.exec() == Accepted &&
           workspace.document().edit(dialog.action(),
                                     [&](Project& project) { dialog.apply(project); });
}

ClosingDialog::ClosingDialog(const Project& project, std::shared_ptr<const sourcing::Round> round,
                             Purpose purpose, QWidget* parent)
    : QDialog(parent),
      round_(std::move(round)),
      purpose_(purpose),
      verdicts_(new VerdictList(round_)) {
    constexpr int kWidth = 720;
    QVBoxLayout* column = createDialogColumn(*this, action());
    QLabel* summary = plainLabel(consequences());
    summary->setWordWrap(true);
    summary->setMinimumWidth(kWidth);
    column->addWidget(summary);
    column->addWidget(verdicts_);
    verdicts_->setVisible(!round_->deliveries.empty());
    if (purpose == Purpose::NextOrder) {
        quantities_ = new NextQuantities(project, *round_);
        column->addWidget(quantities_, 1);
        column->setSizeConstraint(QLayout::SetDefaultConstraint);
        resize(kWidth, 640);
    }
    QPushButton* proceed = addDialogButtons(*this, action());
    (quantities_ != nullptr ? static_cast<QWidget*>(quantities_) : proceed)->setFocus();
}

void ClosingDialog::accept() {
    commitTyping();
    // A large paste is still on its way into the table.
    if (quantities_ == nullptr || !quantities_->draft().isBusy()) {
        QDialog::accept();
    }
}

QString ClosingDialog::action() const {
    const QStringList actions = {tr("Close the round"), tr("Offer again"),
                                 tr("Start the next order")};
    return actions[static_cast<int>(purpose_)];
}

QString ClosingDialog::consequences() const {
    const QString total =
        (AwardText::money(round_->award.totalCost) + u' ' + toQString(round_->project().currency))
            .trimmed();
    QStringList sentences;
    if (!round_->contracts.empty()) {
        sentences << (sourcing::isSigned(*round_)
                          ? tr("The award that you signed, of %1, is filed under past rounds.")
                          : tr("This award of %1 is not signed, and is filed under past rounds as "
                               "if it were."))
                         .arg(total)
                  << tr("Your suppliers and their prices stay, and what each item cost in this "
                        "award becomes its last price.");
    }
    const DeliverySheet sheet(*round_);
    if (sheet.simulatedCount() > 0) {
        sentences << tr("Some deliveries are simulated, and they count as well.");
    }
    if (const std::size_t open = sheet.count(DeliverySheet::State::Open); open > 0) {
        sentences << (open == sheet.rowCount()
                          ? tr("No delivery is recorded, so no supplier is judged.")
                          : tr("Deliveries that are still open (%L1) are not judged.").arg(open));
    }
    if (purpose_ == Purpose::OfferAgain) {
        sentences << tr("A new round then starts for %1.")
                         .arg(toQString(listInWords(sourcing::undeliveredOrders(*round_))));
    }
    return sentences.join(u' ');
}

void ClosingDialog::apply(Project& project) const {
    (purpose_ == Purpose::OfferAgain ? sourcing::offerAgain : sourcing::closeRound)(
        project, *round_, isoToday(), verdicts_->overruled());
    if (quantities_ != nullptr) {
        takeNeeds(project, quantities_->draft().project().orders.items());
    }
}

} // namespace bidwright::ui
