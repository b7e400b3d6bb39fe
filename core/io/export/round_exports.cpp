#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/io/export/exports.h"
#include "core/io/export/round_tables.h"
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
    std::vector<Fact> result = resultFacts(round);
    addFacts(result, "Warnings", round.warnings);
    for (const std::vector<Fact>& group :
         {result, ruleFacts(round), repeatFacts(round.award.settings, round.award.solution)}) {
        sheet.facts.emplace_back();
        sheet.facts.insert(sheet.facts.end(), group.begin(), group.end());
    }
    return sheet;
}

Worksheet orderListSheet(const sourcing::Round& round, const sourcing::Winner& winner) {
    const Project& project = round.project();
    const Money beforeTax = winner.parts.beforeTax() + winner.fees();
    const bool taxed = !winner.parts.tax.isZero();
    Worksheet sheet{.name = "Order list",
                    .heading = "Order list",
                    .facts = {{"Supplier", project.suppliers[winner.supplier].name},
                              {"Buyer", project.buyer},
                              {"Project", project.title},
                              {"Currency", project.currency},
                              {"Fixed cost", unlessZero(winner.fixedCost), Shown::AsMoney},
                              {"Shipping", unlessZero(winner.shipping), Shown::AsMoney},
                              {"Before tax", taxed ? beforeTax : Datum(), Shown::AsMoney},
                              {"Tax", unlessZero(winner.parts.tax), Shown::AsMoney},
                              {"Total", beforeTax + winner.parts.tax, Shown::AsMoney}},
                    .table = forPeople(orderListTable(round, winner))};
    std::erase_if(sheet.facts, [](const Fact& fact) { return fact.value.empty(); });
    if (round.outcomes[winner.supplier].cancelled) {
        sheet.heading += " (cancelled)";
    }
    return sheet;
}

} // namespace

ExportFiles resultFiles(const sourcing::Round& round, Separator separator,
                        std::span<const Analysis> analyses) {
    ExportFiles files{
        {"awards.csv", csvText(labelledIfSimulated(round, awardTable(round)), separator)},
        {"unawarded.csv", csvText(unawardedTable(round), separator)},
        {"suppliers.csv", csvText(verdictTable(round), separator)},
        {"fulfilment.csv", csvText(labelledIfSimulated(round, deliveryTable(round)), separator)},
        {"history.csv", csvText(historyTable(round.award.solution.history), separator)},
        {"messages.csv", csvText(messageTable(round), separator)}};
    for (const Analysis& analysis : withSteps(round, analyses)) {
        files.push_back({analysis.key + ".csv",
                         csvText(labelledIfSimulated(round, analysis.table), separator)});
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
    const auto add = [&](std::string name, ExportTable table) {
        if (!table.rows.empty()) {
            sheets.push_back({.name = std::move(name), .table = forPeople(std::move(table))});
        }
    };
    add("By order", awardTable(round));
    add("By supplier", winnerTable(round));
    add("Not awarded", unawardedTable(round));
    ExportTable comparison = comparisonTable(round);
    const std::string basis = comparison.title;
    add("Bid comparison", std::move(comparison));
    if (sheets.back().table.title == basis && sheets.back().name != basis) {
        sheets.back().notes = {basis};
    }
    add("Source and omissions", sourceTable(round.project()));
    add("Verdicts", verdictTable(round));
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
    for (const sourcing::Winner& winner : round.award.winners) {
        const Worksheet sheet = orderListSheet(round, winner);
        files.push_back({fmt::format("{}{}.xlsx", kOrderListPrefix,
                                     names.take(round.project().suppliers[winner.supplier].name)),
                         workbookBytes({&sheet, 1})});
    }
    return files;
}

} // namespace bidwright::io
