#include "core/io/export/round_tables.h"

#include "core/domain/text.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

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

std::string cooperationInWords(const Judgement& judgement) {
    return fmt::format("{}{}", judgement.continues ? "Continues" : "Ends",
                       judgement.simulated ? " (simulated)" : "");
}

/// The reasons for the verdict, and then the first faults that ended the cooperation.
std::string reasonsInWords(const agents::Outcome& outcome) {
    constexpr std::size_t kMostFaults = 2;
    std::vector<std::string> reasons = outcome.reasons;
    if (outcome.cooperation && !outcome.cooperation->continues) {
        const std::vector<std::string>& faults = outcome.cooperation->reasons;
        const std::size_t shown = std::min(faults.size(), kMostFaults);
        std::ranges::copy(std::span(faults).first(shown), std::back_inserter(reasons));
        if (shown < faults.size()) {
            reasons.push_back("and " + countOf(faults.size() - shown, "more fault"));
        }
    }
    return join(reasons, "; ");
}

const sourcing::Winner* winnerAt(const Round& round, std::size_t supplier) {
    const auto& winners = round.award.winners;
    const auto found = std::ranges::find(winners, supplier, &sourcing::Winner::supplier);
    return found == winners.end() ? nullptr : &*found;
}

/// Empty without a bid, or where there is no rate for the currency of a bid that took no part.
Datum comparablePrice(const Project& project, const Bid* bid) {
    const bool convertible =
        bid != nullptr && (bid->currency.empty() || bid->currency == project.currency ||
                           project.exchangeRates.contains(bid->currency));
    return convertible ? homePrice(project, *bid) : Datum();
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
        const bool foreign =
            bid != nullptr && !bid->currency.empty() && bid->currency != project.currency;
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
        for (const AwardLine& line :
             std::ranges::equal_range(round.award.lines, index, {}, &AwardLine::order)) {
            winners.push_back(project.suppliers[line.supplier].name);
            table.marked.emplace(table.rows.size(), firstSupplier + line.supplier);
        }
        TableRow& row = table.rows.emplace_back(TableRow{
            order.name, order.need(), listInWords(winners), order.lastPrice, order.estimate});
        row.reserve(table.columns.size());
        for (const Supplier& supplier : project.suppliers) {
            row.push_back(
                comparablePrice(project, bidFor(supplier.bids.items(), index, order.need())));
        }
    }
    return table;
}

ExportTable verdictTable(const Round& round) {
    ExportTable table{"Supplier verdicts",
                      {{"supplier", "Supplier"},
                       {"reply", ""},
                       {"", "Verdict"},
                       {"score", "Score", Shown::AsNumber},
                       {"decision", ""},
                       {"cooperation", ""},
                       {"reasons", ""},
                       {"", "Cooperation"},
                       {"", "Reasons"},
                       {"cooperation_reasons", ""},
                       {"simulated", ""},
                       {"late", ""},
                       {"cancelled", ""},
                       {"orders_won", ""},
                       {"spend", ""}}};
    for (std::size_t index = 0; index < round.outcomes.size(); ++index) {
        const agents::Outcome& outcome = round.outcomes[index];
        const std::optional<Judgement>& judged = outcome.cooperation;
        const sourcing::Winner* winner = winnerAt(round, index);
        table.rows.push_back({outcome.supplier, toText(outcome.reply), describe(outcome),
                              outcome.score, outcome.decision ? toText(*outcome.decision) : Datum(),
                              cooperationOf(outcome), join(outcome.reasons, "; "),
                              judged ? cooperationInWords(*judged) : "", reasonsInWords(outcome),
                              judged ? join(judged->reasons, "; ") : "",
                              judged ? judged->simulated : Datum(), outcome.late, outcome.cancelled,
                              winner ? winner->lineCount : 0, winner ? winner->spend : Money()});
    }
    return table;
}

ExportTable deliveryTable(const Round& round) {
    using enum Shown;
    const bool simulated = std::ranges::any_of(round.deliveries, &Delivery::simulated);
    ExportTable table{simulated ? "Deliveries (simulated where marked)" : "Deliveries",
                      {{"order", "Order"},
                       {"supplier", "Supplier"},
                       {"agreed_price", "Agreed price", AsPrice},
                       {"unit_price", "Price charged", AsPrice},
                       {"agreed_lead_time_days", "Days agreed", AsNumber},
                       {"lead_time_days", "Days taken", AsNumber},
                       {"failed", ""},
                       {"simulated", ""},
                       {"", "Result"},
                       {"", "Source"},
                       {"faults", ""}}};
    std::map<std::pair<std::string, std::string>, const Contract*> contracts;
    for (const Contract& contract : round.contracts) {
        contracts[{nameKey(contract.order), nameKey(contract.supplier)}] = &contract;
    }
    const RuleSet& rules = ruleSetOf(round.project(), round.tender.scenario);
    for (const Delivery& delivery : round.deliveries) {
        const Contract& contract =
            *contracts.at({nameKey(delivery.order), nameKey(delivery.supplier)});
        const std::vector<std::string> faults = faultsOf(delivery, contract, rules);
        const char* result = faults.empty() ? "As agreed" : "Outside the terms";
        table.rows.push_back({contract.order, contract.supplier, contract.unitPrice,
                              delivery.unitPrice, contract.leadTime, delivery.leadTime,
                              delivery.failed, delivery.simulated,
                              delivery.failed ? "Not delivered" : result,
                              delivery.simulated ? "Simulated" : "Recorded", join(faults, "; ")});
    }
    return table;
}

ExportTable messageTable(const Round& round) {
    ExportTable table{"Messages",
                      {{"number"},
                       {"stage"},
                       {"performative"},
                       {"sender"},
                       {"receiver"},
                       {"summary"},
                       {"reasons"},
                       {"simulated"},
                       {"sent"},
                       {"received"},
                       {"reply_by"},
                       {"protocol"},
                       {"conversation_id"},
                       {"reply_with"},
                       {"in_reply_to"}}};
    for (const agents::Message& message : round.messages) {
        table.rows.push_back(
            {table.rows.size() + 1, static_cast<int>(message.stage), toText(message.performative),
             message.sender, message.receiver, summaryOf(message),
             listInWords(reasonsOf(message), "and", 20), isSimulated(message),
             agents::toText(message.sent), agents::toText(message.received),
             message.replyBy ? agents::toText(*message.replyBy) : "", message.protocol,
             message.conversationId, message.replyWith, message.inReplyTo});
    }
    return table;
}

ExportTable historyTable(std::span<const optimize::Iteration> history) {
    ExportTable table{"Search history",
                      {{"iteration"},
                       {"p"},
                       {"best"},
                       {"mean"},
                       {"worst"},
                       {"diversity"},
                       {"feasible"},
                       {"bound"},
                       {"outbred"},
                       {"inbred"},
                       {"mutated"},
                       {"evaluations"},
                       {"seconds"}}};
    for (const optimize::Iteration& step : history) {
        table.rows.push_back({step.number, step.p, step.best, step.mean, step.worst, step.diversity,
                              step.feasible, step.bound, step.outbred, step.inbred, step.mutated,
                              step.evaluations, step.seconds});
    }
    return table;
}

std::optional<std::string_view> cooperationOf(const agents::Outcome& outcome) {
    if (!outcome.cooperation) {
        return std::nullopt;
    }
    return outcome.cooperation->continues ? "accept" : "reject";
}

} // namespace bidwright::io
