#include "ui/tables/delivery_cells.h"

#include "ui/widgets/plain_text.h"

#include <QCoreApplication>

#include <algorithm>

namespace bidwright::ui {
namespace {

struct RecordWords {
    Q_DECLARE_TR_FUNCTIONS(RecordWords)
};

Cell unknownRecordCell() {
    return {.text = RecordWords::tr("unknown"), .rank = -1, .tone = Tone::Muted};
}

Cell keptShareCell(Share share) {
    const std::optional<Percent> percent = share.percent();
    if (!percent) {
        return unknownRecordCell();
    }
    return {.text = RecordWords::tr("%1 % (%L2 of %L3)")
                        .arg(Cell::number(*percent).text)
                        .arg(share.kept)
                        .arg(share.judged),
            .rank = percent->toDouble()};
}

} // namespace

bool hasAnyDeliveries(std::span<const DeliveryRecord> records) {
    return std::ranges::any_of(records,
                               [](const DeliveryRecord& record) { return record.deliveries > 0; });
}

std::vector<Column> deliveryRecordColumns() {
    return {{RecordWords::tr("On time"), true,
             RecordWords::tr("Of the real deliveries in closed rounds that arrived and had an "
                             "agreed lead time.")},
            {RecordWords::tr("At agreed price"), true,
             RecordWords::tr("Of the real deliveries in closed rounds that arrived.")},
            {RecordWords::tr("Failed"), true,
             RecordWords::tr("Of all real deliveries in closed rounds, those that never came.")}};
}

std::vector<Cell> deliveryRecordCells(const DeliveryRecord& record) {
    const Cell failures{
        .text = RecordWords::tr("%L1 of %L2").arg(record.failures).arg(record.deliveries),
        .rank = record.failures,
        .tone = record.failures > 0 ? Tone::Bad : Tone::Neutral};
    return {keptShareCell(record.onTime), keptShareCell(record.atPrice),
            record.deliveries > 0 ? failures : unknownRecordCell()};
}

} // namespace bidwright::ui
