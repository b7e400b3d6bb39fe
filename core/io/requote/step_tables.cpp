#include "core/io/requote/step_tables.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/requote/requote_forms.h"
#include "core/sourcing/requote/answers.h"
#include "core/sourcing/requote/steps.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

Datum percentOfWhole(std::optional<Money> part, Money whole) {
    return part && whole.isPositive() ? Datum((100_d * *part / whole).rounded(2)) : Datum();
}

std::string remarkOnStep(const BiddingStep& step) {
    if (!sourcing::isAnswered(step)) {
        return "no new prices";
    }
    if (!step.before || !step.after) {
        return step.after ? "there was no award before it" : "there is no award after it";
    }
    if (step.before->orderCount == step.after->orderCount) {
        return {};
    }
    return fmt::format("the totals do not compare: orders awarded went from {} to {}",
                       step.before->orderCount, step.after->orderCount);
}

TableRow stepRow(std::span<const BiddingStep> steps, std::size_t index) {
    const BiddingStep& step = steps[index];
    std::size_t lowered = 0;
    std::size_t raised = 0;
    for (const Requote& requote : step.requotes) {
        lowered += std::ranges::count_if(requote.prices, sourcing::fell);
        raised += std::ranges::count_if(requote.prices, sourcing::rose);
    }
    const auto answered = std::ranges::count_if(step.requotes, &Requote::answered);
    const std::optional<Money> saving = sourcing::savingOf(step);
    return {stepName(steps, index),
            index + 1,
            step.simulated,
            wordFor(step.feedback),
            step.requotes.size(),
            answered,
            fmt::format("{} of {}", answered, step.requotes.size()),
            lowered,
            raised,
            step.before ? step.before->cost : Datum(),
            step.after ? step.after->cost : Datum(),
            saving,
            percentOfWhole(saving, step.before.value_or(AwardTotal()).cost),
            remarkOnStep(step)};
}

} // namespace

ExportTable stepTable(std::span<const BiddingStep> steps) {
    using enum Shown;
    ExportTable table{"Bidding steps",
                      {{"", "Step"},
                       {"step"},
                       {"simulated"},
                       {"feedback", "Feedback"},
                       {"asked"},
                       {"answered"},
                       {"", "Answered"},
                       {"lowered", "Prices cut", AsNumber},
                       {"raised", "Raised", AsNumber},
                       {"total_before", "Total before", AsMoney},
                       {"total_after", "Total after", AsMoney},
                       {"saving", "Saved", AsMoney},
                       {"saving_percent", "Saved, %", AsPercent},
                       {"remark", "Remark"}}};
    for (std::size_t index = 0; index < steps.size(); ++index) {
        table.rows.push_back(stepRow(steps, index));
    }
    return table;
}

ExportTable priceChangeTable(std::span<const BiddingStep> steps) {
    using enum Shown;
    ExportTable table{"Price changes",
                      {{"", "Step"},
                       {"step"},
                       {"simulated"},
                       {"supplier", "Supplier"},
                       {"order", "Order"},
                       {"bundle", "Bundle"},
                       {"offer", "Offer"},
                       {"min_quantity", "From quantity", AsNumber},
                       {"currency", "Currency"},
                       {"price_before", "Before", AsPrice},
                       {"price_after", "After", AsPrice},
                       {"change_percent", "Change", AsPercent},
                       {"rose"},
                       {"", "Remark"}}};
    for (std::size_t index = 0; index < steps.size(); ++index) {
        for (const Requote& requote : steps[index].requotes) {
            for (const AskedPrice& asked : requote.prices) {
                if (!asked.newPrice) {
                    continue;
                }
                const bool rose = sourcing::rose(asked);
                table.rows.push_back(
                    {stepName(steps, index), index + 1, steps[index].simulated, requote.supplier,
                     asked.isBundle ? Datum() : asked.name, asked.isBundle ? asked.name : Datum(),
                     asked.terms->offer, unlessZero(asked.minQuantity), asked.currency, asked.price,
                     asked.newPrice, percentOfWhole(*asked.newPrice - asked.price, asked.price),
                     rose, rose ? "the price rose" : Datum()});
            }
        }
    }
    return table;
}

std::vector<Analysis> withSteps(const sourcing::Round& round, std::span<const Analysis> analyses) {
    std::vector<Analysis> all(analyses.begin(), analyses.end());
    if (const auto steps = sourcing::stepsUpTo(round.project(), round.award); !steps.empty()) {
        all.push_back({"price_changes", priceChangeTable(steps)});
        all.push_back({"bidding_steps", stepTable(steps)});
    }
    return all;
}

ExportTable labelledIfSimulated(const sourcing::Round& round, ExportTable table) {
    if (hasSimulatedPrices(round.project())) {
        table.columns.push_back({"simulated_prices"});
        for (TableRow& row : table.rows) {
            row.emplace_back(true);
        }
    }
    return table;
}

std::vector<Fact> stepFacts(const sourcing::Round& round) {
    const Project& project = round.project();
    std::vector<Fact> facts;
    if (hasSimulatedPrices(project)) {
        facts.push_back({"Prices", "SIMULATED: no supplier has offered them, and they cannot be "
                                   "signed or ordered"});
    }
    for (const bool simulated : {false, true}) {
        Money saved;
        std::size_t count = 0;
        for (const BiddingStep& step : sourcing::stepsUpTo(project, round.award)) {
            if (const auto saving = sourcing::savingOf(step);
                saving && step.simulated == simulated) {
                saved += *saving;
                ++count;
            }
        }
        if (count > 0) {
            const std::string remark = fmt::format(
                "{} {} in {}", project.currency, saved.isNegative() ? "dearer" : "saved",
                countOf(count, simulated ? "simulated step" : "bidding step"));
            facts.push_back({"Better prices", saved.isNegative() ? -saved : saved, Shown::AsMoney,
                             std::string(trimmed(remark))});
        }
    }
    return facts;
}

std::string stepName(std::span<const BiddingStep> steps, std::size_t index) {
    return fmt::format("Step {}{}", index + 1, steps[index].simulated ? " (simulated)" : "");
}

} // namespace bidwright::io
