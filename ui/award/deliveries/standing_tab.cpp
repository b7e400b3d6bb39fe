#include "ui/award/deliveries/standing_tab.h"

#include "core/domain/text.h"
#include "ui/award/deliveries/delivery_sheet.h"
#include "ui/document/workspace.h"
#include "ui/tables/delivery_cells.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>
#include <iterator>
#include <map>

namespace bidwright::ui {

StandingTab::StandingTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      standings_(tr("Supplier standing")),
      pastRounds_(tr("Past rounds")) {
    standings_.view->setPlaceholderText(tr("There are no suppliers yet."));
    pastRounds_.view->setSelectionMode(QAbstractItemView::SingleSelection);
    pastRounds_.view->setPlaceholderText(
        tr("No round is closed yet. Close one under Deliveries, and it is filed here."));

    auto* standingRow = new QHBoxLayout;
    standingRow->addWidget(headingLabel(tr("Supplier standing")));
    standingRow->addSpacing(theme::kGap);
    standingRow->addWidget(hintLabel(tr("It changes when a round is closed. A rejected supplier "
                                        "is not invited until you reinstate it.")),
                           1);
    reinstate_ = appendButton(standingRow, tr("Reinstate"), Icon::Undo, [this] { reinstate(); });
    auto* pastRow = new QHBoxLayout;
    pastRow->addWidget(headingLabel(tr("Past rounds")), 1);
    contracts_ = appendButton(pastRow, tr("Show contracts…"), {}, [this] { showPastRound(); });
    body()->addLayout(standingRow);
    body()->addWidget(standings_.view, 2);
    body()->addLayout(pastRow);
    body()->addWidget(pastRounds_.view, 1);

    for (const TableView* view : {standings_.view, pastRounds_.view}) {
        connect(view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                &StandingTab::enableButtons);
    }
    connect(pastRounds_.view, &TableView::sourceRowActivated, this, &StandingTab::showPastRound);
}

void StandingTab::refresh() {
    displayStandings();
    displayPastRounds();
    enableButtons();
}

Cell StandingTab::judgementCell(const Judgement& judgement, const QString& when) {
    QString text =
        (judgement.continues ? tr("Kept its terms %1") : tr("Broke its terms %1")).arg(when);
    if (judgement.simulated) {
        text = tr("%1 (simulated)").arg(text);
    }
    if (judgement.overruled) {
        text = (judgement.continues ? tr("%1, but you dropped it") : tr("%1, but you kept it"))
                   .arg(text);
    }
    return {.text = text, .tone = judgement.continues ? Tone::Neutral : Tone::Bad};
}

void StandingTab::displayStandings() {
    constexpr std::size_t kReasonsListed = 20;
    const Project& project = workspace().project();
    std::map<std::string, std::pair<const Judgement*, QString>> latest;
    for (const PastRound& round : project.pastRounds) {
        for (const Judgement& judgement : round.judgements) {
            latest[nameKey(judgement.supplier)] = {&judgement,
                                                   tr("on %1").arg(shownDate(round.closedOn))};
        }
    }
    if (roundIsCurrent()) {
        for (const agents::Outcome& outcome : workspace().rounds().round()->outcomes) {
            if (outcome.cooperation) {
                latest[nameKey(outcome.supplier)] = {&*outcome.cooperation, tr("in this round")};
            }
        }
    }
    const std::vector<DeliveryRecord> records = deliveryRecords(project);
    const bool showsRecords = hasAnyDeliveries(records);
    std::vector<std::vector<Cell>> rows;
    for (const Supplier& supplier : project.suppliers) {
        Cell verdict{.text = tr("No delivery yet"), .tone = Tone::Muted};
        Cell reasons;
        if (const auto found = latest.find(nameKey(supplier.name)); found != latest.end()) {
            const auto& [judgement, when] = found->second;
            verdict = judgementCell(*judgement, when);
            const std::span<const std::string> first =
                std::span(judgement->reasons)
                    .first(std::min(judgement->reasons.size(), kReasonsListed));
            reasons = {.text = capitalised(toQString(join(first, "; "))),
                       .toolTip = toLines(first)};
        }
        std::vector<Cell> row{Cell::plain(supplier.name), standingCell(supplier.standing)};
        if (showsRecords) {
            std::ranges::move(deliveryRecordCells(records[rows.size()]), std::back_inserter(row));
        }
        row.insert(row.end(), {verdict, reasons});
        rows.push_back(std::move(row));
    }
    std::vector<Column> columns{{tr("Supplier")}, {tr("Standing")}};
    if (showsRecords) {
        std::ranges::move(deliveryRecordColumns(), std::back_inserter(columns));
    }
    columns.insert(columns.end(), {{tr("Latest deliveries")}, {tr("Why")}});
    standings_.view->setStretchColumn(static_cast<int>(columns.size()) - 1);
    standings_.model->setRows(std::move(columns), std::move(rows));
}

void StandingTab::displayPastRounds() {
    std::vector<std::vector<Cell>> rows;
    for (const PastRound& round : workspace().project().pastRounds) {
        std::vector<std::string> rejected;
        for (const Judgement& judgement : round.judgements) {
            if (!judgement.invitedAgain()) {
                rejected.push_back(judgement.supplier);
            }
        }
        Cell deliveries = Cell::count(round.deliveries.size());
        if (const auto simulated = std::ranges::count_if(round.deliveries, &Delivery::simulated)) {
            deliveries.text = tr("%1 (%L2 simulated)").arg(deliveries.text).arg(simulated);
            deliveries.exact.clear();
        }
        rows.push_back(
            {Cell{.text = shownDate(round.closedOn), .rank = static_cast<double>(rows.size())},
             Cell::plain(round.scenario), Cell::money(round.totalCost),
             Cell::count(round.contracts.size()), deliveries, Cell::plain(listInWords(rejected))});
    }
    pastRounds_.model->setRows({{tr("Closed on")},
                                {tr("Scenario")},
                                {tr("Total cost"), true},
                                {tr("Contracts"), true},
                                {tr("Deliveries"), true},
                                {tr("Rejected")}},
                               std::move(rows));
}

void StandingTab::showPastRound() {
    const PastRound& round =
        workspace().project().pastRounds.at(pastRounds_.view->currentSourceRow());
    auto* dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("The round closed on %1").arg(shownDate(round.closedOn)));
    const AwardTable table(tr("Contracts of the past round"));
    const auto sheet = std::make_shared<const DeliverySheet>(round);
    table.model->setTable(sheet->columns(), sheet->rowCount(),
                          [sheet](int row, int column) { return sheet->cell(row, column, false); });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(table.view);
    column->addWidget(buttons);
    dialog->resize(1040, 560);
    dialog->open();
}

std::vector<std::size_t> StandingTab::selectedRejected() const {
    const std::vector<Supplier>& suppliers = workspace().project().suppliers;
    std::vector<std::size_t> rows = standings_.view->selectedSourceRows();
    std::erase_if(rows, [&](std::size_t row) {
        return row >= suppliers.size() || suppliers[row].standing != Standing::Rejected;
    });
    return rows;
}

void StandingTab::enableButtons() {
    reinstate_->setEnabled(!selectedRejected().empty());
    contracts_->setEnabled(pastRounds_.view->selectionModel()->hasSelection() &&
                           pastRounds_.view->currentSourceRow() >= 0);
}

void StandingTab::reinstate() {
    workspace().document().edit(tr("Reinstate supplier"), [&](Project& project) {
        for (const std::size_t row : selectedRejected()) {
            project.suppliers[row].standing = Standing::New;
        }
    });
}

} // namespace bidwright::ui
