#include "ui/award/deliveries/deliveries_tab.h"

#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/signing.h"
#include "ui/award/deliveries/closing_dialog.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace bidwright::ui {

DeliveriesTab::DeliveriesTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      unsigned_(new Notice),
      table_(tr("Deliveries")),
      simulate_(new QCheckBox(tr("Simulate open deliveries"))),
      summary_(hintLabel()) {
    table_.view->setSelectionBehavior(QAbstractItemView::SelectItems);
    table_.view->setStretchColumn(DeliverySheet::Verdict);
    table_.view->setPlaceholderText(
        tr("There are no contracts yet. They appear here once the round has an award."));
    simulate_->setToolTip(plainToolTip(
        tr("Makes up a delivery for each open contract, from its supplier's profile. It is "
           "labelled as simulated wherever it appears.")));
    body()->addWidget(new RoundNotice(workspace));
    body()->addWidget(unsigned_);
    body()->addLayout(createRecordButtons());
    body()->addWidget(table_.view, 1);
    body()->addLayout(createRoundButtons());

    connect(table_.view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &DeliveriesTab::enableButtons);
    connect(table_.view, &TableView::currentSourceChanged, this, &DeliveriesTab::enableButtons);
    connect(simulate_, &QCheckBox::clicked, this, [&workspace](bool simulated) {
        workspace.document().edit(
            simulated ? tr("Simulate deliveries") : tr("Stop simulating"),
            [=](Project& project) { project.simulateDeliveries = simulated; });
    });
}

QLayout* DeliveriesTab::createRecordButtons() {
    using State = DeliverySheet::State;
    auto* row = new QHBoxLayout;
    const auto addMark = [&](const QString& text, Icon picture, State state) {
        marks_.push_back(appendButton(row, text, picture, [=, this] { markSelection(state); }));
    };
    addMark(tr("Delivered"), Icon::Tick, State::Delivered);
    addMark(tr("Failed"), Icon::Cross, State::Failed);
    addMark(tr("Still open"), Icon::Clock, State::Open);
    row->addSpacing(theme::kWideGap);
    cancel_ = appendButton(row, {}, {}, [this] { toggleCancellation(); });
    row->addStretch();
    row->addWidget(simulate_);
    row->addWidget(table_.view->createFilterBox(tr("Find a contract")));
    return row;
}

QLayout* DeliveriesTab::createRoundButtons() {
    auto* row = new QHBoxLayout;
    row->addWidget(summary_, 1);
    release_ = appendButton(row, tr("Release the award"), Icon::Lock,
                            [this] { releaseAndRun(this, workspace()); });
    release_->setToolTip(plainToolTip(tr("A signed award stands in place of a new search until you "
                                         "release it or close the round.")));
    offerAgain_ = appendButton(row, tr("Offer undelivered items again…"), Icon::Refresh,
                               [this] { closeRound(true); });
    close_ = appendButton(row, tr("Close the round…"), {}, [this] { closeRound(false); });
    return row;
}

void DeliveriesTab::refresh() {
    const std::shared_ptr<const sourcing::Round>& round = workspace().rounds().round();
    const Project& project = workspace().project();
    const bool isSigned = round && sourcing::hasSigned(project, *round);
    if (round != round_ || current_ != roundIsCurrent() || signed_ != isSigned) {
        round_ = round;
        current_ = roundIsCurrent();
        signed_ = isSigned;
        sheet_ = round ? std::make_shared<DeliverySheet>(*round)
                       : std::make_shared<DeliverySheet>(PastRound{});
        table_.model->setTable(
            sheet_->columns(), sheet_->rowCount(),
            [sheet = sheet_, editable = current_ && signed_](int row, int column) {
                return sheet->cell(row, column, editable);
            });
        table_.model->setEditor(
            {&workspace().document(), tr("Record delivery"),
             [sheet = sheet_, round](Project& project, const std::vector<CellEdit>& edits) {
                 sheet->record(edits, *round, project);
                 return QString();
             }});
        summary_->setText(summary());
    }
    const bool hasContracts = round_ && !round_->contracts.empty();
    if (hasContracts && current_ && project.contracts.empty()) {
        unsigned_->post(Notice::Kind::Info,
                        tr("Sign the award when you have ordered. It then stays as it is, and you "
                           "can record what arrives."),
                        tr("Sign the award"), [this] { sign(); });
    } else {
        unsigned_->clear();
    }
    simulate_->setChecked(project.simulateDeliveries);
    release_->setVisible(!project.contracts.empty());
    close_->setEnabled(workspace().rounds().roundToClose() != nullptr);
    offerAgain_->setEnabled(roundIsSettled() && (signed_ || project.contracts.empty()) &&
                            !sourcing::undeliveredOrders(*round_).empty());
    table_.view->ensureCurrent(DeliverySheet::Status);
    enableButtons();
}

void DeliveriesTab::enableButtons() {
    // What is on show is not what was signed, if that has lapsed.
    const bool open = current_ && (signed_ || workspace().project().contracts.empty());
    for (QPushButton* mark : marks_) {
        mark->setEnabled(open && table_.view->selectionModel()->hasSelection());
    }
    const agents::Outcome* supplier = selectedSupplier();
    cancel_->setEnabled(open && supplier != nullptr);
    cancel_->setText(supplier != nullptr && supplier->cancelled
                         ? tr("Restore this supplier's contracts")
                         : tr("Cancel this supplier's contracts"));
}

QString DeliveriesTab::summary() const {
    using State = DeliverySheet::State;
    QStringList parts;
    for (const State state : {State::Delivered, State::Failed, State::Cancelled, State::Open}) {
        if (const std::size_t count = sheet_->count(state); count > 0) {
            parts.append(tr("%1: %L2").arg(DeliverySheet::nameOf(state)).arg(count));
        }
    }
    if (const std::size_t faulty = sheet_->faultyCount(); faulty > 0) {
        parts.append(tr("Late or overcharged: %L1").arg(faulty));
    }
    if (const std::size_t simulated = sheet_->simulatedCount(); simulated > 0) {
        parts.append(tr("Simulated: %L1").arg(simulated));
    }
    return parts.join(QStringLiteral("  ·  "));
}

const agents::Outcome* DeliveriesTab::selectedSupplier() const {
    const int row = table_.view->currentSourceRow();
    if (!round_ || row < 0 || row >= std::ssize(round_->contracts)) {
        return nullptr;
    }
    return &round_->outcomes[round_->award.lines[row].supplier];
}

void DeliveriesTab::markSelection(DeliverySheet::State state) {
    std::vector<CellEdit> edits;
    const QString text = DeliverySheet::nameOf(state);
    for (const std::size_t row : table_.view->selectedSourceRows()) {
        edits.push_back({static_cast<int>(row), DeliverySheet::Status, text});
    }
    if (signFirst()) {
        table_.model->apply([edits] { return edits; }, edits.size());
    }
}

void DeliveriesTab::toggleCancellation() {
    const agents::Outcome supplier = *selectedSupplier();
    if (!signFirst()) {
        return;
    }
    workspace().document().edit(
        supplier.cancelled ? tr("Restore contracts") : tr("Cancel contracts"),
        [&](Project& project) {
            sourcing::setCancelled(project, *round_, supplier.supplier, !supplier.cancelled);
        });
}

bool DeliveriesTab::sign() {
    return workspace().document().edit(
        tr("Sign the award"), [&](Project& project) { sourcing::signAward(project, *round_); });
}

bool DeliveriesTab::signFirst() {
    return signed_ ||
           (ask(this,
                tr("Sign the award first?\n\nOnly a signed award has deliveries. It stands in "
                   "place of a new search until you release it or start the next order."),
                {tr("&Sign the award")}) == Answer::Safe &&
            sign());
}

void DeliveriesTab::closeRound(bool offerAgain) {
    using Purpose = ClosingDialog::Purpose;
    if (offerAgain) {
        if (ClosingDialog::closeRound(this, workspace(), round_, Purpose::OfferAgain)) {
            workspace().rounds().run();
        }
    } else if (const auto round = workspace().rounds().roundToClose();
               round && ClosingDialog::closeRound(this, workspace(), round, Purpose::Close)) {
        emit roundClosed();
    }
}

} // namespace bidwright::ui
