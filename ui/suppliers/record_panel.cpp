#include "ui/suppliers/record_panel.h"

#include "ui/charts/chart_view.h"
#include "ui/tables/delivery_cells.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <QBoxLayout>
#include <QLabel>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

std::vector<Cell> recordRow(const QString& title, const DeliveryRecord& record) {
    std::vector<Cell> row = deliveryRecordCells(record);
    row.insert(row.begin(), Cell{.text = title});
    return row;
}

void addSharePoint(lab::Curve& curve, std::size_t round, Share share) {
    if (const std::optional<Percent> percent = share.percent()) {
        curve.points.push_back({static_cast<double>(round + 1), percent->toDouble()});
    }
}

} // namespace

RecordPanel::RecordPanel(QWidget* parent)
    : QWidget(parent),
      note_(hintLabel()),
      chart_(new ChartView(tr("Delivery record over time"))),
      view_(new TableView(tr("Delivery record"))) {
    view_->setSourceModel(new TableModel(view_));
    view_->setSortingEnabled(false);
    view_->setStretchColumn(0);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, theme::kWideGap, 0, 0);
    column->addWidget(note_);
    column->addWidget(chart_, 1);
    column->addWidget(view_, 1);
}

void RecordPanel::showSupplier(const Project& project, int supplier) {
    count(project);
    std::vector<std::vector<Cell>> rows;
    DeliveryRecord all;
    for (std::size_t round = 0; supplier >= 0 && round < records_.size(); ++round) {
        if (const DeliveryRecord& record = records_[round][supplier]; record.deliveries > 0) {
            all += record;
            rows.push_back(recordRow(shownDate(rounds_[round].closedOn), record));
            rows.back().front().toolTip = tr("Round %L1").arg(round + 1);
        }
    }
    note_->setText(rows.empty() ? tr("It has no real delivery in a closed round, so its record is "
                                     "unknown. That fails any rule on the record.")
                                : tr("From the deliveries that you recorded in closed rounds. "
                                     "Simulated ones never count."));
    chart_->setVisible(rows.size() > 1);
    if (rows.size() > 1) {
        draw(supplier);
    }
    rows.push_back(recordRow(tr("In all"), all));
    for (Cell& cell : rows.back()) {
        cell.bold = true;
    }
    std::ranges::reverse(rows);
    std::vector<Column> columns = deliveryRecordColumns();
    columns.insert(columns.begin(), Column{tr("Closed on")});
    view_->sourceModel()->setRows(std::move(columns), std::move(rows));
}

bool RecordPanel::hasAnyRecord() const {
    return std::ranges::any_of(records_, hasAnyDeliveries);
}

void RecordPanel::count(const Project& project) {
    std::vector<std::string> suppliers = namesOf(project.suppliers);
    if (rounds_ == project.pastRounds && suppliers_ == suppliers) {
        return;
    }
    rounds_ = project.pastRounds;
    suppliers_ = std::move(suppliers);
    records_.clear();
    for (const PastRound& round : rounds_) {
        records_.push_back(recordsIn(project, round));
    }
}

void RecordPanel::draw(std::size_t supplier) {
    lab::Curve onTime{.name = tr("On time").toStdString(), .marked = true};
    lab::Curve atPrice{.name = tr("At agreed price").toStdString(),
                       .colour = 1,
                       .stroke = lab::Stroke::Dashed,
                       .marked = true};
    for (std::size_t round = 0; round < records_.size(); ++round) {
        addSharePoint(onTime, round, records_[round][supplier].onTime);
        addSharePoint(atPrice, round, records_[round][supplier].atPrice);
    }
    chart_->setPlot({.title = tr("Round by round").toStdString(),
                     .x = {.title = tr("Round").toStdString(), .whole = true},
                     .y = {.title = tr("% of deliveries").toStdString(), .from = 0, .to = 100},
                     .curves = {std::move(onTime), std::move(atPrice)}});
}

} // namespace bidwright::ui
