#include "ui/orders/rate_table.h"

#include "core/domain/exchange_rates.h"
#include "core/sourcing/pricing/bid_comparison.h"
#include "ui/document/document.h"
#include "ui/tables/record_table.h"
#include "ui/widgets/plain_text.h"

#include <map>
#include <utility>

namespace bidwright::ui {
namespace {

struct RateRow {
    std::string currency;
    std::optional<Rate> rate;
    std::size_t bids = 0;
};

std::vector<RateRow> rateRows(const Project& project) {
    std::map<std::string, RateRow> byCurrency;
    for (const auto& [currency, rate] : project.exchangeRates) {
        byCurrency[currency].rate = rate;
    }
    for (const auto& [currency, bids] : foreignBidCounts(project)) {
        byCurrency[currency].bids = bids;
    }
    std::vector<RateRow> rows;
    rows.reserve(byCurrency.size());
    for (const auto& [currency, row] : byCurrency) {
        rows.push_back({currency, row.rate, row.bids});
    }
    return rows;
}

RecordColumns<RateRow> rateColumns(const Project& project) {
    RecordColumn<RateRow> rate{
        {project.currency.empty() ? RateTable::tr("One unit is worth")
                                  : RateTable::tr("Worth in %1").arg(toQString(project.currency)),
         true, RateTable::tr("What one unit costs in the project's currency.")}};
    rate.show = [](const RateRow& row) {
        return row.rate ? Cell{rateText(*row.rate), rateText(*row.rate), row.rate->toDouble()}
                        : Cell{.text = RateTable::tr("needs a rate"),
                               .exact = QStringLiteral(""),
                               .tone = Tone::Bad,
                               .filled = true,
                               .icon = Icon::Error};
    };
    rate.set = [](RateRow& row, const QString& text) { row.rate = readRate(text); };
    return {
        {{RateTable::tr("Currency")}, [](const RateRow& row) { return Cell::plain(row.currency); }},
        rate,
        {{RateTable::tr("Bids"), true}, [](const RateRow& row) { return Cell::count(row.bids); }}};
}

QString editRates(Project& project, const std::vector<CellEdit>& edits) {
    std::vector<RateRow> rows = rateRows(project);
    editRecords(rows, rateColumns(project), edits);
    const std::map<std::string, Rate> before = std::exchange(project.exchangeRates, {});
    for (const RateRow& row : rows) {
        if (row.rate) {
            project.exchangeRates[row.currency] = *row.rate;
        }
    }
    for (const auto& [currency, rate] : project.exchangeRates) {
        if (!before.contains(currency) || before.at(currency) != rate) {
            sourcing::requireRateInRange(project, currency);
        }
    }
    return {};
}

} // namespace

RateTable::RateTable(Document& document, QObject* parent)
    : TableModel(parent), document_(document) {
    setEditor({&document, tr("Change exchange rates"), editRates});
}

void RateTable::refresh() {
    // No blank row: a currency comes with a bid, so that no rate is ever made up.
    showRecords(*this, rateColumns(document_.project()), rateRows(document_.project()), {});
}

} // namespace bidwright::ui
