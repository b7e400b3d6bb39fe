#include "core/io/export/round_tables.h"

#include "core/domain/text.h"
#include "core/domain/unagreed_terms.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::io {
namespace {

using sourcing::Round;

std::string cooperationInWords(const Judgement& judgement) {
    return fmt::format("{}{}", judgement.continues ? "Continues" : "Ends",
                       judgement.simulated ? " (simulated)" : "");
}

/// The reasons for the verdict, and then the first faults that ended the cooperation.
std::string reasonsInWords(const agents::Outcome& outcome, Scores scores) {
    constexpr std::size_t kMostFaults = 2;
    std::vector<std::string> reasons = outcome.reasons;
    if (scores == Scores::LeftOut && outcome.score && !reasons.empty()) {
        reasons.erase(reasons.begin()); // The first one states the score.
    }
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

} // namespace

ExportTable verdictTable(const Round& round, Scores scores) {
    ExportTable table{"Supplier verdicts",
                      {{"supplier", "Supplier"},
                       {"reply", ""},
                       {"", "Verdict"},
                       {"score", scores == Scores::Shown ? "Score" : "", Shown::AsNumber},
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
        table.rows.push_back(
            {outcome.supplier, toText(outcome.reply), describe(outcome), outcome.score,
             outcome.decision ? toText(*outcome.decision) : Datum(), cooperationOf(outcome),
             join(outcome.reasons, "; "), judged ? cooperationInWords(*judged) : "",
             reasonsInWords(outcome, scores), judged ? join(judged->reasons, "; ") : "",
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
        const char* kept = unagreedTermOf(delivery, contract) ? "No lead time agreed" : "As agreed";
        const char* result = faults.empty() ? kept : "Outside the terms";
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
