#include "core/io/results/round_output.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/summary.h"
#include "core/io/requote/step_tables.h"
#include "core/io/results/run_json.h"
#include "core/optimize/mip/lp_file.h"
#include "core/optimize/parameters.h"
#include "core/sourcing/limits/formulation.h"

#include <fmt/core.h>

#include <sstream>

namespace bidwright::io {
namespace {

void writeOutcome(JsonWriter& json, const agents::Outcome& outcome) {
    const Judgement judged = outcome.cooperation.value_or(Judgement{});
    json.beginObject(JsonWriter::Layout::OneLine);
    json.key("supplier").value(outcome.supplier);
    json.key("reply").value(toText(outcome.reply));
    json.key("score").value(outcome.score);
    json.key("decision")
        .value(outcome.decision ? std::optional(toText(*outcome.decision)) : std::nullopt);
    json.key("cooperation").value(cooperationOf(outcome));
    json.key("reasons").values(outcome.reasons);
    json.key("cooperation_reasons").values(judged.reasons);
    json.key("simulated").value(judged.simulated);
    json.key("late").value(outcome.late);
    json.key("cancelled").value(outcome.cancelled);
    json.end();
}

void writeSaving(JsonWriter& json, const Project& project,
                 const std::optional<sourcing::Saving>& saving) {
    if (!saving) {
        json.null();
        return;
    }
    json.beginObject(JsonWriter::Layout::OneLine);
    json.key("amount").value(saving->amount);
    json.key("baseline").value(saving->baseline);
    json.key("orders").value(saving->orderCount);
    if (saving->supplier) {
        json.key("supplier").value(project.suppliers[*saving->supplier].name);
    }
    json.end();
}

/// Solvers read lines into small buffers and know only ASCII.
std::string lpComment(std::string_view name) {
    std::string comment(name.substr(0, 100));
    for (char& character : comment) {
        character = character >= ' ' && character <= '~' ? character : '?';
    }
    return inQuotes(comment);
}

} // namespace

std::string roundJson(const sourcing::Round& round, std::span<const Analysis> analyses) {
    constexpr auto kIndented = JsonWriter::Layout::Indented;
    const sourcing::Award& award = round.award;
    const auto whenFound = [&](Money amount) {
        return award.found() ? std::optional(amount) : std::nullopt;
    };
    JsonWriter json;
    json.beginObject();
    json.key("status").value(toText(award.status));
    json.key("objective").value(whenFound(award.objective()));
    json.key("bound").value(award.bound);
    json.key("sense").value(award.income ? "maximize" : "minimize");
    json.key("quality").value(award.quality);
    json.key("partial").value(award.partial);
    json.key("simulated_prices").value(hasSimulatedPrices(round.project()));
    json.key("total_cost").value(whenFound(award.totalCost));
    json.key("compared_cost").value(whenFound(award.comparedCost));
    json.key("currency").value(round.project().currency);
    json.key("scenario").value(round.tender.scenario.name);
    writeRun(json, award.settings, award.solution);

    json.key("savings").beginObject();
    writeSaving(json.key("last_price"), round.project(), award.againstLastPrice);
    writeSaving(json.key("estimate"), round.project(), award.againstEstimate);
    writeSaving(json.key("single_supplier"), round.project(), award.againstSingleSupplier);
    json.end();
    writeJson(json.key("awards"), awardTable(round));
    writeJson(json.key("unawarded"), unawardedTable(round));
    writeJson(json.key("winners"), winnerTable(round));
    json.key("suppliers").beginArray();
    for (const agents::Outcome& outcome : round.outcomes) {
        writeOutcome(json, outcome);
    }
    json.end();
    writeJson(json.key("fulfilment"), deliveryTable(round));
    for (const Analysis& analysis : withSteps(round, analyses)) {
        writeJson(json.key(analysis.key), analysis.table);
    }
    json.key("obstacles").values(award.obstacles, kIndented);
    json.key("remedies").values(award.remedies, kIndented);
    json.key("tips").values(award.tips, kIndented);
    json.key("doubts").values(award.doubts, kIndented);
    writeJson(json.key("sources"), sourceTable(round.project()));
    json.key("warnings").values(round.warnings, kIndented);
    json.end();
    return json.finish();
}

std::string roundText(const sourcing::Round& round, std::span<const Analysis> analyses,
                      std::size_t mostRows) {
    std::string text;
    const auto add = [&](ExportTable table) {
        if (!table.rows.empty()) {
            text += terminalText(std::move(table), mostRows) + '\n';
        }
    };
    add(verdictTable(round));
    add(awardTable(round));
    add(winnerTable(round));
    add(unawardedTable(round));
    for (const Analysis& analysis : withSteps(round, analyses)) {
        add(analysis.table);
    }
    std::vector<Fact> facts = resultFacts(round);
    for (Fact& fact : repeatFacts(round.award.settings, round.award.solution)) {
        facts.push_back(std::move(fact));
    }
    return fmt::format("{}{}\n{}", text, oneLine(titleOf(round.project())), terminalText(facts));
}

std::string tenderLp(const sourcing::Tender& tender) {
    const sourcing::Terms terms(tender);
    const sourcing::Formulation formulation = formulate(terms);
    const Project& project = tender.project;
    std::ostringstream out;
    if (hasSimulatedPrices(project)) {
        out << "\\ the prices are simulated\n";
    }
    for (std::size_t index = 0; index < formulation.suppliers.size(); ++index) {
        out << fmt::format("\\ supplier {} is {}\n", index + 1,
                           lpComment(project.suppliers[formulation.suppliers[index]].name));
    }
    for (std::size_t index = 0; index < formulation.parcels.size(); ++index) {
        out << fmt::format("\\ order {} is {}\n", index + 1,
                           lpComment(formulation.parcels[index].name));
    }
    for (std::size_t index = 0; index < formulation.bundles.size(); ++index) {
        const std::size_t supplier =
            formulation.suppliers[formulation.problem.bundles[index].price.supplier];
        out << fmt::format("\\ bundle {} is {}\n", index + 1,
                           lpComment(terms.bundles(supplier)[formulation.bundles[index]].name));
    }
    optimize::writeLp(formulation.problem, out);
    return std::move(out).str();
}

} // namespace bidwright::io
