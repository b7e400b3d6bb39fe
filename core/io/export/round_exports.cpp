#include "core/domain/input_error.h"
#include "core/domain/order_numbers.h"
#include "core/domain/step_prices.h"
#include "core/io/export/exports.h"
#include "core/io/export/purchase_orders.h"
#include "core/io/export/report_tables.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/rule_facts.h"
#include "core/io/export/summary.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files/file_names.h"
#include "core/io/requote/step_tables.h"

#include <fmt/core.h>

#include <fstream>

namespace bidwright::io {
namespace {

Worksheet summarySheet(const sourcing::Round& round) {
    Worksheet sheet{.name = "Summary", .heading = oneLine(titleOf(round.project()))};
    if (!round.project().buyer.empty()) {
        sheet.facts.push_back({"Buyer", round.project().buyer});
    }
    for (const std::vector<Fact>& group :
         {reportFacts(round), ruleFacts(round),
          repeatFacts(round.award.settings, round.award.solution)}) {
        sheet.facts.emplace_back();
        sheet.facts.insert(sheet.facts.end(), group.begin(), group.end());
    }
    return sheet;
}

} // namespace

ExportFiles resultFiles(const sourcing::Round& round, Separator separator,
                        std::span<const Analysis> analyses) {
    const auto csvOf = [&](ExportTable table) {
        return csvText(labelledIfSimulated(round, std::move(table)), separator);
    };
    ExportFiles files{{"awards.csv", csvOf(awardTable(round))},
                      {"unawarded.csv", csvOf(unawardedTable(round))},
                      {"suppliers.csv", csvOf(verdictTable(round))},
                      {"fulfilment.csv", csvOf(deliveryTable(round))},
                      {"history.csv", csvOf(historyTable(round.award.solution.history))},
                      {"messages.csv", csvOf(messageTable(round))}};
    for (const Analysis& analysis : withSteps(round, analyses)) {
        files.push_back({analysis.key + ".csv", csvOf(analysis.table)});
    }
    std::string& log = files.emplace_back(ExportFile{"messages.acl"}).content;
    for (const agents::Message& message : round.messages) {
        log += aclText(message);
        log += "\n\n";
    }
    return files;
}

void requireRoomForResults(const std::filesystem::path& folder) {
    const std::filesystem::path path = folder / "suppliers.csv";
    std::error_code absent;
    std::string headings;
    if (std::filesystem::is_regular_file(path, absent) &&
        std::getline(std::ifstream(path), headings) &&
        headings.find("cooperation") == std::string::npos) {
        throw InputError({.file = path.string()},
                         "this table of suppliers would be replaced by their verdicts: choose "
                         "another folder");
    }
}

std::string awardWorkbook(const sourcing::Round& round, std::span<const Analysis> analyses) {
    std::vector<Worksheet> sheets{summarySheet(round)};
    const auto add = [&](std::string name, ExportTable table, std::vector<std::string> notes = {}) {
        if (!table.rows.empty()) {
            sheets.push_back({.name = std::move(name),
                              .notes = std::move(notes),
                              .table = forPeople(std::move(table))});
        }
    };
    ExplainedTable bidders = bidderTable(round);
    add("Bidders", std::move(bidders.table), {bidders.explanation});
    add("Excluded", exclusionTable(round));
    add("By order", awardWithFeesTable(round));
    add("By supplier", addingUp(winnerTable(round)));
    add("Not awarded", unawardedTable(round));
    ExportTable comparison = comparisonTable(round);
    std::vector basis{comparison.title};
    std::erase(basis, "Bid comparison");
    add("Bid comparison", std::move(comparison), std::move(basis));
    add("Source and omissions", sourceTable(round.project()));
    add("Verdicts", finalVerdictTable(round));
    add("Deliveries", deliveryTable(round));
    for (const Analysis& analysis : withSteps(round, analyses)) {
        add(analysis.table.title, analysis.table);
    }
    for (Worksheet& sheet : sheets) {
        if (hasSimulatedPrices(round.project()) && sheet.heading.empty()) {
            sheet.heading = sheet.name + " (simulated prices)";
        }
    }
    return workbookBytes(sheets);
}

ExportFiles orderLists(const sourcing::Round& round) {
    ExportFiles files;
    DistinctFileNames names;
    for (const PurchaseOrder& order :
         purchaseOrders(round, WhenUnsigned::NextNumbers, isoToday())) {
        files.push_back(
            {fmt::format("{}{}.xlsx", kOrderListPrefix, names.take(order.supplier.name)),
             orderWorkbook(order)});
    }
    return files;
}

} // namespace bidwright::io
