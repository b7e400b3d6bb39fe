#include "core/domain/exchange_rates.h"
#include "core/domain/text.h"
#include "core/io/export/round_tables.h"
#include "core/sourcing/terms/pricing.h"

#include <algorithm>

// Who gets what, and at which price. round_tables.cpp has the record of how that came about.
namespace bidwright::io {
namespace {

using sourcing::AwardLine;
using sourcing::Round;

/// Adds up the named columns.
void addTotals(ExportTable& table, std::initializer_list<std::string_view> keys) {
    table.totals.resize(table.columns.size());
    table.totals.front() = "Total";
    for (const std::string_view key : keys) {
        const auto column =
            std::ranges::find(table.columns, key, &TableColumn::key) - table.columns.begin();
        Decimal sum;
        for (const TableRow& row : table.rows) {
            sum += row[column].empty() ? Decimal() : *row[column].exact();
        }
        table.totals[column] = sum;
    }
}

} // namespace

ExportTable awardTable(const Round& round) {
    using enum Shown;
    const Project& project = round.project();
    ExportTable table{"Award by order",
                      {{"order", "Order"},
                       {"", "Description"},
                       {"supplier", "Supplier"},
                       {"quantity", "Quantity", AsNumber},
                       {"unit", "Unit"},
                       {"unit_price", "Unit price", AsPrice},
                       {"discount", "", AsMoney},
                       {"", "Discount", AsMoney},
                       {"cost", "Cost", AsMoney},
                       {"compared_cost", "", AsMoney},
                       {"lead_time_days", "Lead time (days)", AsNumber},
                       {"currency", ""},
                       {"description", ""}}};
    const bool adjusted = std::ranges::any_of(
        round.award.lines, [](const AwardLine& line) { return line.comparedCost != line.cost; });
    if (adjusted) {
        std::ranges::find(table.columns, "compared_cost", &TableColumn::key)->title = "Compared as";
    }
    for (const AwardLine& line : round.award.lines) {
        const Order& order = project.orders[line.order];
        table.rows.push_back({order.name, order.description, project.suppliers[line.supplier].name,
                              line.quantity, order.unit, line.unitPrice, line.discount,
                              unlessZero(line.discount), line.cost, line.comparedCost,
                              line.leadTime, project.currency, order.description});
    }
    addTotals(table, {"cost", "compared_cost"});
    if (std::ranges::any_of(round.award.winners, &Money::isPositive,
                            &sourcing::Winner::fixedCost)) {
        table.totals.front() = "Total before fixed costs";
    }
    return table;
}

ExportTable orderListTable(const Round& round, const sourcing::Winner& winner) {
    using enum Shown;
    const Project& project = round.project();
    ExportTable table{"Order list",
                      {{"order", "Order"},
                       {"description", "Description"},
                       {"quantity", "Quantity", AsNumber},
                       {"unit", "Unit"},
                       {"bid_price", "Price as bid", AsPrice},
                       {"bid_currency", "Bid in"},
                       {"unit_price", "Unit price", AsPrice},
                       {"discount", "Discount", AsMoney},
                       {"cost", "Amount", AsMoney},
                       {"lead_time_days", "Lead time (days)", AsNumber}}};
    for (const AwardLine& line : round.award.lines) {
        if (line.supplier != winner.supplier) {
            continue;
        }
        const Order& order = project.orders[line.order];
        const Bid* bid =
            bidFor(project.suppliers[line.supplier].bids.items(), line.order, line.quantity);
        const bool foreign = bid != nullptr && isForeign(project, *bid);
        table.rows.push_back({order.name, order.description, line.quantity, order.unit,
                              foreign ? bid->unitPrice : Datum(), foreign ? bid->currency : "",
                              line.unitPrice, unlessZero(line.discount), line.cost, line.leadTime});
    }
    addTotals(table, {"discount", "cost"});
    return table;
}

ExportTable winnerTable(const Round& round) {
    using enum Shown;
    ExportTable table{"Award by supplier",
                      {{"supplier", "Supplier"},
                       {"orders", "Orders", AsNumber},
                       {"spend", "Spend", AsMoney},
                       {"share_percent", "Share", AsPercent},
                       {"discount", "Discount earned", AsMoney},
                       {"fixed_cost", "Fixed cost", AsMoney},
                       {"capacity_use", "Capacity used", AsNumber},
                       {"capacity", "Capacity", AsNumber}}};
    for (const sourcing::Winner& winner : round.award.winners) {
        const Supplier& supplier = round.project().suppliers[winner.supplier];
        table.rows.push_back({supplier.name, winner.lineCount, winner.spend, 100 * winner.share,
                              unlessZero(winner.discount), unlessZero(winner.fixedCost),
                              supplier.capacity ? winner.capacityUse : Datum(), supplier.capacity});
    }
    addTotals(table, {"orders", "spend", "discount", "fixed_cost"});
    return table;
}

ExportTable unawardedTable(const Round& round) {
    ExportTable table{
        "Orders not awarded",
        {{"order", "Order"}, {"quantity", "Quantity", Shown::AsNumber}, {"reason", "Reason"}}};
    for (const sourcing::Unawarded& unawarded : round.award.unawarded) {
        const Order& order = round.project().orders[unawarded.order];
        table.rows.push_back({order.name, order.need(), unawarded.reason});
    }
    return table;
}

ExportTable comparisonTable(const Round& round) {
    const Project& project = round.project();
    ExportTable table{"Bid comparison",
                      {{"", "Order"},
                       {"", "Quantity", Shown::AsNumber},
                       {"", "Awarded to"},
                       {"", "Last price", Shown::AsPrice},
                       {"", "Estimate", Shown::AsPrice}}};
    const std::size_t firstSupplier = table.columns.size();
    for (const agents::Outcome& outcome : round.outcomes) {
        const bool accepted = outcome.decision == agents::Decision::Accept;
        table.columns.push_back(
            {"", outcome.supplier + (accepted ? "" : " (not accepted)"), Shown::AsPrice});
    }
    for (const std::size_t index : round.tender.orders) {
        const Order& order = project.orders[index];
        std::vector<std::string> winners;
        for (const AwardLine& line : linesOf(round.award, index)) {
            winners.push_back(project.suppliers[line.supplier].name);
            table.marked.emplace(table.rows.size(), firstSupplier + line.supplier);
        }
        TableRow& row = table.rows.emplace_back(TableRow{
            order.name, order.need(), listInWords(winners), order.lastPrice, order.estimate});
        row.reserve(table.columns.size());
        for (const Supplier& supplier : project.suppliers) {
            const Bid* bid = bidFor(supplier.bids.items(), index, order.need());
            row.push_back(bid != nullptr ? homePrice(project, *bid) : Datum());
        }
    }
    return table;
}

} // namespace bidwright::io
