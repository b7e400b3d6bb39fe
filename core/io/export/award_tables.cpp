#include "core/domain/exchange_rates.h"
#include "core/domain/pricing/pricer.h"
#include "core/domain/text.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/rule_facts.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/pricing/bid_totals.h"

#include <algorithm>
#include <array>

// Who gets what, and at which price. round_tables.cpp has the record of how that came about.
namespace bidwright::io {
namespace {

using sourcing::AwardLine;
using sourcing::Round;

/// Adds up the named columns.
void addTotals(ExportTable& table, std::initializer_list<std::string_view> keys) {
    table.totals.resize(table.columns.size());
    const auto firstKeyed =
        std::ranges::find_if_not(table.columns, &std::string::empty, &TableColumn::key);
    table.totals[firstKeyed - table.columns.begin()] = "Total";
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

/// Shows a column to people as well as to programs.
void entitle(ExportTable& table, std::string_view key, std::string title) {
    std::ranges::find(table.columns, key, &TableColumn::key)->title = std::move(title);
}

std::string buildUpOf(const Project& project, const AwardLine& line) {
    return line.bundle.empty() ? buildUp(line, project.orders[line.order])
                               : "part of the bundle " + line.bundle;
}

bool paysFees(const sourcing::Award& award) {
    return std::ranges::any_of(award.winners, &Money::isPositive, &sourcing::Winner::fees);
}

/// Whether the row held any purchase that is not simply the need at its unit price.
bool addPrices(TableRow& row, const Project& project, const Pricer& pricer, std::size_t order,
               std::span<const std::size_t> suppliers, bool forWholeNeed) {
    bool hasTerms = false;
    for (const std::size_t supplier : suppliers) {
        const auto purchase =
            pricer.purchase(quoteOf(project, order, supplier), project.orders[order].need());
        if (!purchase) {
            row.emplace_back();
            continue;
        }
        row.emplace_back(forWholeNeed ? purchase->cost : purchase->unitPrice);
        hasTerms =
            hasTerms || !purchase->surplus().isZero() || purchase->cost != purchase->parts.goods;
    }
    return hasTerms;
}

const char* standingInComparison(const Round& round, std::size_t supplier) {
    if (exclusionOf(round, supplier) != nullptr) {
        return " (excluded)";
    }
    return isInTheRunning(round, supplier) ? "" : " (not accepted)";
}

/// Empty if unit prices were asked for, and they would mislead.
std::optional<ExportTable> bidComparison(const Round& round, std::span<const std::size_t> suppliers,
                                         bool forWholeNeed) {
    const Project& project = round.project();
    const Pricer pricer(project);
    ExportTable table{forWholeNeed ? "Bid comparison: what the whole need would cost"
                                   : "Bid comparison",
                      {{"", "Order"},
                       {"", "Quantity", Shown::AsNumber},
                       {"", "Awarded to"},
                       {"", forWholeNeed ? "At the last price" : "Last price",
                        forWholeNeed ? Shown::AsMoney : Shown::AsPrice},
                       {"", "Estimate", forWholeNeed ? Shown::AsMoney : Shown::AsPrice}}};
    const std::size_t firstSupplier = table.columns.size();
    for (const std::size_t supplier : suppliers) {
        table.columns.push_back(
            {"", round.outcomes[supplier].supplier + standingInComparison(round, supplier),
             table.columns.back().shown});
    }
    for (const std::size_t index : round.tender.orders) {
        const Order& order = project.orders[index];
        const auto reference = [&](const std::optional<Money>& price) {
            return price && forWholeNeed ? Datum(order.need() * *price) : Datum(price);
        };
        std::vector<std::string> winners;
        for (const AwardLine& line : linesOf(round.award, index)) {
            winners.push_back(project.suppliers[line.supplier].name);
            const std::size_t place =
                std::ranges::find(suppliers, line.supplier) - suppliers.begin();
            table.marked.emplace(table.rows.size(), firstSupplier + place);
        }
        TableRow& row = table.rows.emplace_back(
            TableRow{order.name, order.need(), listInWords(winners), reference(order.lastPrice),
                     reference(order.estimate)});
        row.reserve(table.columns.size());
        if (addPrices(row, project, pricer, index, suppliers, forWholeNeed) && !forWholeNeed) {
            return std::nullopt;
        }
    }
    return table;
}

} // namespace

ExportTable awardTable(const Round& round) {
    using enum Shown;
    const Project& project = round.project();
    // Programs get the keyed columns in their released sequence, and people those with a title.
    ExportTable table{"Award by order",
                      {{"", "Lot"},
                       {"order", "Order"},
                       {"", "Description"},
                       {"supplier", "Supplier"},
                       {"", "Offer"},
                       {"quantity", "Quantity", AsNumber},
                       {"unit", "Unit"},
                       {"unit_price", "Unit price", AsPrice},
                       {"discount", "", AsMoney},
                       {"", "Discount", AsMoney},
                       {"cost", "Cost", AsMoney},
                       {"compared_cost", "", AsMoney},
                       {"lead_time_days", "Lead time (days)", AsNumber},
                       {"currency"},
                       {"description"},
                       {"needed"},
                       {"offer"},
                       {"lot"},
                       {"bundle"},
                       {"goods"},
                       {"freight"},
                       {"duty"},
                       {"line_fee"},
                       {"tax"},
                       {"bid_currency"},
                       {"bid_amount"},
                       {"build_up", "Build-up"}}};
    const std::vector<AwardLine>& lines = round.award.lines;
    if (std::ranges::any_of(lines,
                            [](const AwardLine& one) { return one.comparedCost != one.cost; })) {
        entitle(table, "compared_cost", "Compared as");
    }
    for (const AwardLine& line : lines) {
        const Order& order = project.orders[line.order];
        const CostParts& parts = line.parts;
        const std::string& offer = line.bid.terms->offer;
        table.rows.push_back({order.lot,
                              order.name,
                              order.description,
                              project.suppliers[line.supplier].name,
                              offer,
                              line.quantity,
                              order.unit,
                              line.unitPrice,
                              parts.discount(),
                              unlessZero(parts.goods.rounded(2) - parts.spend().rounded(2)),
                              line.cost,
                              line.comparedCost,
                              line.leadTime,
                              project.currency,
                              order.description,
                              line.needed,
                              offer,
                              order.lot,
                              line.bundle,
                              parts.goods,
                              parts.freight,
                              parts.duty,
                              parts.fee,
                              parts.tax,
                              isForeign(project, line.bid) ? line.bid.currency : project.currency,
                              line.own.withTax(),
                              buildUpOf(project, line)});
    }
    addTotals(table, {"cost", "compared_cost"});
    if (paysFees(round.award)) {
        const bool ships = std::ranges::any_of(round.award.winners, &Money::isPositive,
                                               &sourcing::Winner::shipping);
        table.totals[1] = ships ? "Total before fees and shipping" : "Total before fixed costs";
    }
    return table;
}

ExportTable winnerTable(const Round& round) {
    using enum Shown;
    ExportTable table{
        "Award by supplier",
        {{"supplier", "Supplier"},
         {"orders", "Orders", AsNumber},
         {"spend", "Spend", AsMoney},
         {"share_percent", "Share", AsPercent},
         {"discount", "Discount earned", AsMoney},
         {"fixed_cost", "Fixed cost", AsMoney},
         {"capacity_use", "Capacity used", AsNumber},
         {"capacity", "Capacity", AsNumber},
         {"lots", "Lots", AsNumber},
         {"shipping", "Shipping", AsMoney},
         {"charges", "Freight, duty, fees", AsMoney},
         {"tax", round.project().tax == TaxTreatment::Cost ? "Tax" : "Tax to recover", AsMoney},
         {"cost", "", AsMoney}}};
    for (const sourcing::Winner& winner : round.award.winners) {
        const Supplier& supplier = round.project().suppliers[winner.supplier];
        const CostParts& parts = winner.parts;
        table.rows.push_back(
            {supplier.name, winner.lineCount, winner.spend, 100 * winner.share,
             unlessZero(parts.discount()), unlessZero(winner.fixedCost),
             supplier.capacity ? winner.capacityUse : Datum(), supplier.capacity,
             winner.lotCount > 0 ? winner.lotCount : Datum(), unlessZero(winner.shipping),
             unlessZero(parts.beforeTax() - parts.spend()), unlessZero(parts.tax), winner.cost});
        if (winner.cost != winner.spend) {
            entitle(table, "cost", "Cost");
        }
    }
    addTotals(table,
              {"orders", "spend", "discount", "fixed_cost", "shipping", "charges", "tax", "cost"});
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
    std::vector<std::size_t> suppliers;
    for (const sourcing::BidTotal& bid : bidTotals(round.tender)) {
        suppliers.push_back(bid.supplier);
    }
    std::optional<ExportTable> byUnitPrice = bidComparison(round, suppliers, false);
    return byUnitPrice ? std::move(*byUnitPrice) : *bidComparison(round, suppliers, true);
}

ExportTable sourceTable(const Project& project) {
    constexpr auto kKinds =
        std::to_array<std::string_view>({"Checked", "Left out", "In doubt", "Doubt, settled"});
    ExportTable table{"Source and omissions",
                      {{"source", "Source"}, {"kind", "Kind"}, {"note", "Note"}}};
    for (const Source& source : project.sources) {
        for (const SourceNote& note : source.notes) {
            table.rows.push_back(
                {source.name, kKinds.at(static_cast<std::size_t>(note.kind)), note.text});
        }
        if (source.notes.empty()) {
            table.rows.push_back({source.name, {}, "Nothing was left out."});
        }
    }
    return table;
}

} // namespace bidwright::io
