#include "core/io/export/report_tables.h"

#include "core/domain/text.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/rule_facts.h"
#include "core/sourcing/pricing/bid_totals.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

std::size_t columnTitled(const ExportTable& table, std::string_view title) {
    return std::ranges::find(table.columns, title, &TableColumn::title) - table.columns.begin();
}

std::string resultOf(const sourcing::Round& round, const sourcing::BidTotal& bid,
                     const sourcing::Winner* winner) {
    if (winner != nullptr) {
        return "Awarded " + countOf(winner->lineCount, "order");
    }
    if (exclusionOf(round, bid.supplier) != nullptr) {
        return "Excluded";
    }
    const agents::Outcome& outcome = round.outcomes[bid.supplier];
    return outcome.decision == agents::Decision::Accept ? "Not awarded" : describe(outcome);
}

/// The rows of finalVerdictTable() for those that are in the running, or for those that are not.
ExportTable verdictsOfThose(const sourcing::Round& round, bool inTheRunning, std::string title) {
    ExportTable table = finalVerdictTable(round);
    table.title = std::move(title);
    std::vector<TableRow> rows = std::exchange(table.rows, {});
    for (std::size_t supplier = 0; supplier < rows.size(); ++supplier) {
        if (isInTheRunning(round, supplier) == inTheRunning) {
            table.rows.push_back(std::move(rows[supplier]));
        }
    }
    return forPeople(std::move(table));
}

} // namespace

ExportTable addingUp(ExportTable table) {
    TableRow rounding(table.totals.size());
    bool misses = false;
    for (std::size_t column = 0; column < table.totals.size(); ++column) {
        Datum& total = table.totals[column];
        if (total.text() != nullptr) {
            rounding[column] = "Rounding";
        }
        if (total.exact() == nullptr || table.columns[column].shown != Shown::AsMoney) {
            continue;
        }
        Decimal left = total.exact()->rounded(2);
        total = left;
        for (TableRow& row : table.rows) {
            if (const Decimal* amount = row[column].exact()) {
                left -= amount->rounded(2);
                row[column] = amount->rounded(2);
            }
        }
        rounding[column] = unlessZero(left);
        misses = misses || !left.isZero();
    }
    if (misses) {
        table.rows.push_back(std::move(rounding));
    }
    return table;
}

ExportTable awardWithFeesTable(const sourcing::Round& round) {
    ExportTable table = awardTable(round);
    const auto keyed = [&](std::string_view key) {
        return std::ranges::find(table.columns, key, &TableColumn::key) - table.columns.begin();
    };
    for (const sourcing::Winner& winner : round.award.winners) {
        for (const auto& [name, fee] :
             {std::pair("Shipping", winner.shipping), {"Fixed cost", winner.fixedCost}}) {
            if (!fee.isZero()) {
                TableRow& row = table.rows.emplace_back(table.columns.size());
                row[keyed("order")] = name;
                row[keyed("supplier")] = round.project().suppliers[winner.supplier].name;
                row[keyed("cost")] = row[keyed("compared_cost")] = fee;
            }
        }
    }
    table.totals[keyed("order")] = "Total";
    table.totals[keyed("cost")] = round.award.totalCost;
    table.totals[keyed("compared_cost")] = round.award.comparedCost;
    return addingUp(forPeople(std::move(table)));
}

ExplainedTable bidderTable(const sourcing::Round& round) {
    using enum Shown;
    ExportTable table{"Bidders by total",
                      {{"", "Rank", AsNumber},
                       {"", "Bidder"},
                       {"", "Orders bid on", AsNumber},
                       {"", "Total bid", AsMoney},
                       {"", "Over lowest", AsPercent},
                       {"", "Result"}}};
    const std::vector<sourcing::BidTotal> totals = bidTotals(round.tender);
    const bool allRanked =
        std::ranges::all_of(totals, [](const auto& bid) { return bid.rank.has_value(); });
    for (const sourcing::BidTotal& bid : totals) {
        const auto& winners = round.award.winners;
        const auto found = std::ranges::find(winners, bid.supplier, &sourcing::Winner::supplier);
        const sourcing::Winner* winner = found == winners.end() ? nullptr : &*found;
        if (winner != nullptr) {
            table.marked.emplace(table.rows.size(), columnTitled(table, "Bidder"));
        }
        const Money lowest = totals.front().total.value_or(Money());
        const bool isAbove = bid.rank > 1U && lowest.isPositive();
        table.rows.push_back(
            {bid.rank, round.outcomes[bid.supplier].supplier, bid.orderCount,
             bid.total ? Datum(bid.total->rounded(2)) : Datum(),
             isAbove ? Datum(100 * (*bid.total - lowest).toDouble() / lowest.toDouble()) : Datum(),
             resultOf(round, bid, winner)});
    }
    return {forPeople(std::move(table)),
            fmt::format("Each total is for all that the bidder priced, with its discounts and "
                        "charges.{}",
                        allRanked ? "" : " Only totals for every order compare, and have a rank.")};
}

ExportTable exclusionTable(const sourcing::Round& round) {
    return verdictsOfThose(round, false, "Who was excluded, and why");
}

ExportTable acceptedTable(const sourcing::Round& round) {
    ExportTable table = verdictsOfThose(round, true, "Who was accepted");
    constexpr std::size_t kNameAndVerdict = 2;
    if (table.columns.size() <= kNameAndVerdict) {
        table.rows.clear();
    }
    return table;
}

ExportTable finalVerdictTable(const sourcing::Round& round) {
    ExportTable table = verdictTable(round, scoreWasUsed(round) ? Scores::Shown : Scores::LeftOut);
    for (std::size_t supplier = 0; supplier < table.rows.size(); ++supplier) {
        if (const Exclusion* exclusion = exclusionOf(round, supplier)) {
            TableRow& row = table.rows[supplier];
            Datum& reasons = row[columnTitled(table, "Reasons")];
            std::string reason = exclusion->reason.empty() ? "no reason given" : exclusion->reason;
            if (round.outcomes[supplier].decision != agents::Decision::Accept && !reasons.empty()) {
                reason += "; " + *reasons.text();
            }
            row[columnTitled(table, "Verdict")] = "Excluded by the buyer";
            reasons = std::move(reason);
        }
    }
    return forPeople(std::move(table));
}

} // namespace bidwright::io
