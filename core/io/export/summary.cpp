#include "core/io/export/summary.h"

#include "core/domain/notation.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/export/rule_facts.h"
#include "core/io/requote/step_tables.h"
#include "core/optimize/parameters.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

Fact moneyFact(std::string label, Money amount, const Project& project,
               std::string_view remark = {}) {
    return {std::move(label), amount, Shown::AsMoney,
            std::string(trimmed(fmt::format("{} {}", project.currency, remark)))};
}

void addSaving(std::vector<Fact>& facts, const Project& project,
               const std::optional<sourcing::Saving>& saving, std::string baseline) {
    if (!saving || !saving->baseline.isPositive()) {
        return;
    }
    if (saving->supplier) {
        baseline += ", " + project.suppliers[*saving->supplier].name;
    }
    const bool dearer = saving->amount.isNegative();
    const Money amount = dearer ? -saving->amount : saving->amount;
    facts.push_back(
        moneyFact(dearer ? "Extra cost" : "Saving", amount, project,
                  fmt::format("({}) against {}, on {}",
                              shownText(100 * amount.toDouble() / saving->baseline.toDouble(),
                                        Shown::AsPercent),
                              baseline, countOf(saving->orderCount, "order"))));
}

void addAward(std::vector<Fact>& facts, const sourcing::Round& round,
              const std::optional<sourcing::Saving>& againstOne) {
    const sourcing::Award& award = round.award;
    const Project& project = round.project();
    const std::size_t announced = round.tender.orders.size();
    facts.push_back(moneyFact("Total cost", award.totalCost, project));
    Money fixedCosts;
    Money shipping;
    CostParts parts;
    for (const sourcing::Winner& winner : award.winners) {
        fixedCosts += winner.fixedCost;
        shipping += winner.shipping;
        parts += winner.parts;
    }
    const bool taxIsCost = project.tax == TaxTreatment::Cost;
    for (const auto& [label, amount] : {std::pair("Of which fixed", fixedCosts),
                                        {"Of which shipping", shipping},
                                        {"Of which freight", parts.freight},
                                        {"Of which duty", parts.duty},
                                        {"Of which line fees", parts.fee},
                                        {"Of which tax", taxIsCost ? parts.tax : Money()}}) {
        if (!amount.isZero()) {
            facts.push_back(moneyFact(label, amount, project));
        }
    }
    if (!taxIsCost && !parts.tax.isZero()) {
        facts.push_back(moneyFact("Tax on top", parts.tax, project, "that you pay and get back"));
    }
    if (award.comparedCost != award.totalCost) {
        facts.push_back(moneyFact("Compared as", award.comparedCost, project,
                                  "with preferences and switching costs, which are not paid"));
    }
    if (award.income) {
        facts.push_back(moneyFact("Income", *award.income, project, "from sales, less the cost"));
    }
    facts.push_back({"How good", award.quality});
    addFacts(facts, "Open doubts", award.doubts);
    facts.push_back({"Awarded", fmt::format("{} of {}, to {}", announced - award.unawarded.size(),
                                            countOf(announced, "order"),
                                            countOf(award.winners.size(), "supplier"))});
    addSaving(facts, project, award.againstLastPrice, "the last prices");
    addSaving(facts, project, award.againstEstimate, "the estimates");
    addSaving(facts, project, againstOne, "the best single supplier");
    addFacts(facts, "Close to a threshold", award.tips);
}

std::vector<Fact> outcomeFacts(const sourcing::Round& round,
                               const std::optional<sourcing::Saving>& againstOne) {
    const sourcing::Award& award = round.award;
    std::vector<Fact> facts;
    if (award.found()) {
        addAward(facts, round, againstOne);
    } else {
        facts.push_back({"Result", award.quality});
    }
    std::ranges::move(stepFacts(round), std::back_inserter(facts));
    addFacts(facts, award.found() ? "Why not all" : "Why", award.obstacles);
    addFacts(facts, "What would help", award.remedies);
    return facts;
}

void addDeliveries(std::vector<Fact>& facts, const sourcing::Round& round) {
    if (!round.deliveries.empty()) {
        const auto simulated = std::ranges::count_if(round.deliveries, &Delivery::simulated);
        const auto recorded = std::ssize(round.deliveries) - simulated;
        facts.push_back({"Deliveries", simulated == 0 ? fmt::format("{} recorded", recorded)
                                                      : fmt::format("{} recorded, {} simulated",
                                                                    recorded, simulated)});
    }
}

std::string optionsText(const optimize::Settings& settings) {
    optimize::ParameterValues values = optimize::toValues(settings);
    values.erase("threads");
    std::vector<std::string> options;
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        const std::string name(parameter.name);
        if (values.contains(name) || name == "method" || name == "seed") {
            const bool isSwitch = parameter.kind == optimize::Parameter::Kind::Switch;
            options.push_back(isSwitch
                                  ? "--" + name
                                  : fmt::format("--{} {}", name, parameterValue(settings, name)));
        }
    }
    return join(options, " ");
}

} // namespace

std::string titleOf(const Project& project) {
    return (project.title.empty() ? "Supplier competition" : project.title) +
           (hasSimulatedPrices(project) ? " (simulated prices)" : "");
}

std::vector<Fact> resultFacts(const sourcing::Round& round) {
    std::vector<Fact> facts = outcomeFacts(round, round.award.againstSingleSupplier);
    facts.push_back({"Accepted", fmt::format("{} of {}", round.tender.offers.size(),
                                             countOf(round.outcomes.size(), "supplier"))});
    facts.push_back({"Scenario", round.tender.scenario.name});
    addDeliveries(facts, round);
    return facts;
}

std::optional<sourcing::Saving> savingAgainstOne(const sourcing::Round& round) {
    const std::optional<sourcing::Saving>& saving = round.award.againstSingleSupplier;
    const bool isAlternative = saving && !saving->amount.isZero() && saving->supplier &&
                               isInTheRunning(round, *saving->supplier);
    return isAlternative ? saving : std::nullopt;
}

std::vector<Fact> reportFacts(const sourcing::Round& round) {
    std::vector<Fact> facts = outcomeFacts(round, savingAgainstOne(round));
    std::vector<std::string> excluded;
    for (std::size_t supplier = 0; supplier < round.outcomes.size(); ++supplier) {
        if (!isInTheRunning(round, supplier)) {
            excluded.push_back(round.outcomes[supplier].supplier);
        }
    }
    if (!excluded.empty()) {
        facts.push_back({"Excluded", listInWords(excluded)});
    }
    if (round.project().scenarios.size() > 1) {
        facts.push_back({"Scenario", round.tender.scenario.name});
    }
    addDeliveries(facts, round);
    addFacts(facts, "Warnings", round.warnings);
    return facts;
}

std::vector<Fact> repeatFacts(const optimize::Settings& settings,
                              const optimize::Solution& solution) {
    std::string method(toText(solution.method));
    if (!solution.history.empty()) {
        method += ", " + countOf(solution.history.size(), "iteration");
    }
    std::vector<Fact> facts{
        {"Program", "Bidwright " BIDWRIGHT_VERSION},
        {"Method", method + ", " + inUsersNotation(fmt::format("{:.2f} s", solution.seconds))},
        {"Seed", std::to_string(settings.seed)},
        {"Options", optionsText(settings)}};
    const bool proved = solution.status == optimize::Status::Optimal ||
                        solution.status == optimize::Status::Infeasible;
    const bool counted = (settings.iterations || settings.evaluations) &&
                         (!settings.timeLimit || solution.seconds < *settings.timeLimit);
    const bool ownCount = !settings.timeLimit && optimize::isGenetic(settings.method);
    if (solution.cancelled) {
        facts.push_back({"Note", "the search was stopped early, so a repeat may do better"});
    } else if (!proved && !counted && !ownCount && solution.seconds > 0) {
        facts.push_back({"Note", "the clock ended the search, so a repeat may differ slightly; a "
                                 "run with a set number of iterations repeats exactly"});
    }
    return facts;
}

void addFacts(std::vector<Fact>& facts, std::string label, std::span<const std::string> lines) {
    for (const std::string& line : lines) {
        facts.push_back({std::exchange(label, {}), line});
    }
}

} // namespace bidwright::io
