#include "core/io/export/summary.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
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
    facts.push_back(moneyFact(dearer ? "Extra cost" : "Saving", amount, project,
                              fmt::format("({:.1f} %) against {}, on {}",
                                          100 * amount.toDouble() / saving->baseline.toDouble(),
                                          baseline, countOf(saving->orderCount, "order"))));
}

void addAward(std::vector<Fact>& facts, const sourcing::Round& round) {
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
    addSaving(facts, project, award.againstSingleSupplier, "the best single supplier");
    addFacts(facts, "Close to a threshold", award.tips);
}

std::string audienceInWords(const Announcement& announcement) {
    switch (announcement.audience) {
    case Audience::Shortlist: {
        std::vector<std::string> conditions{"bids on these orders"};
        for (const Rule& rule : announcement.shortlist) {
            conditions.push_back(describe(rule));
        }
        return "a shortlist of those with " + listInWords(conditions, "and", conditions.size());
    }
    case Audience::OneSupplier:
        return announcement.supplier + " alone";
    case Audience::DirectContract:
        return announcement.supplier + ", as a direct contract";
    case Audience::Everyone:
        break;
    }
    return "every supplier in good standing";
}

std::vector<std::string> rulesInWords(const RuleSet& rules, bool requirements) {
    std::vector<std::string> lines;
    for (const Rule& rule : rules.rules) {
        if (rule.field.isRequirement() == requirements) {
            lines.push_back(describe(rule));
        }
    }
    return lines;
}

std::vector<std::string> requirementsOf(const sourcing::Round& round, const RuleSet& rules) {
    std::vector<std::string> lines = rulesInWords(rules, true);
    const std::size_t capped = std::ranges::count_if(round.tender.orders, [&](std::size_t index) {
        const Order& order = round.project().orders[index];
        return order.maxPrice || order.maxLeadTime;
    });
    if (capped != 0) {
        lines.push_back("the highest price or longest lead time set for " +
                        countOf(capped, "order"));
    }
    return lines;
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
    const sourcing::Award& award = round.award;
    std::vector<Fact> facts;
    if (award.found()) {
        addAward(facts, round);
    } else {
        facts.push_back({"Result", award.quality});
    }
    std::ranges::move(stepFacts(round), std::back_inserter(facts));
    addFacts(facts, award.found() ? "Why not all" : "Why", award.obstacles);
    addFacts(facts, "What would help", award.remedies);
    facts.push_back({"Accepted", fmt::format("{} of {}", round.tender.offers.size(),
                                             countOf(round.outcomes.size(), "supplier"))});
    facts.push_back({"Scenario", round.tender.scenario.name});
    if (!round.deliveries.empty()) {
        const auto simulated = std::ranges::count_if(round.deliveries, &Delivery::simulated);
        const auto recorded = std::ssize(round.deliveries) - simulated;
        facts.push_back({"Deliveries", simulated == 0 ? fmt::format("{} recorded", recorded)
                                                      : fmt::format("{} recorded, {} simulated",
                                                                    recorded, simulated)});
    }
    return facts;
}

std::vector<Fact> ruleFacts(const sourcing::Round& round) {
    const Project& project = round.project();
    const RuleSet& rules = ruleSetOf(project, round.tender.scenario);
    const auto orNone = [](std::vector<std::string> lines) {
        return lines.empty() ? std::vector<std::string>{"none"} : std::move(lines);
    };
    std::vector<Fact> facts{
        {"Invited", audienceInWords(project.announcement)},
        {"Time to reply", formatNumber(project.announcement.deadlineHours) + " hours"},
        {"Rule set", rules.name}};
    addFacts(facts, "Requirements", orNone(requirementsOf(round, rules)));
    facts.push_back({"Score needed", fmt::format("{} of {}; a characteristic earns its {} "
                                                 "unless it fails a condition",
                                                 rules.minScore, highestScore(rules),
                                                 rules.weights.empty() ? "point" : "weight")});
    std::vector<std::string> weights;
    for (const Characteristic& scored : scoredCharacteristics(rules)) {
        if (const int weight = weightOf(rules, scored.key); weight != 1) {
            weights.push_back(fmt::format("{}: {}", scored.title, countOf(weight, "point")));
        }
    }
    addFacts(facts, "Weights", weights);
    addFacts(facts, "Conditions", orNone(rulesInWords(rules, false)));

    std::vector<std::string> limits;
    std::ranges::transform(round.tender.scenario.limits, std::back_inserter(limits),
                           [](const Limit& limit) { return describe(limit); });
    addFacts(facts, "Award limits", orNone(limits));
    facts.push_back({"Delivery tolerance", fmt::format("{} % on the price and {} on the lead time",
                                                       formatNumber(rules.priceTolerance),
                                                       describe(fieldByKey(fields::kLeadTime),
                                                                rules.leadTimeTolerance))});
    std::vector<std::string> rates;
    rates.reserve(project.exchangeRates.size());
    for (const auto& [currency, rate] : project.exchangeRates) {
        rates.push_back(fmt::format("1 {} = {} {}", currency, rate.toString(), project.currency));
    }
    addFacts(facts, "Exchange rates", rates);
    std::vector<std::string> units(project.units.size());
    std::ranges::transform(project.units, units.begin(),
                           [](const auto& unit) { return describe(unit); });
    addFacts(facts, "Units", units);
    if (project.tax != TaxTreatment::Undecided) {
        facts.push_back({"Tax", project.tax == TaxTreatment::Cost
                                    ? "counted as a cost"
                                    : "recovered, and so not counted"});
    }
    if (project.maxSurplus) {
        facts.push_back({"Surplus", project.maxSurplus->isZero()
                                        ? "nothing is bought beyond a need"
                                        : fmt::format("at most {} % beyond a need",
                                                      formatNumber(*project.maxSurplus))});
    }
    return facts;
}

std::vector<Fact> repeatFacts(const optimize::Settings& settings,
                              const optimize::Solution& solution) {
    std::string method(toText(solution.method));
    if (!solution.history.empty()) {
        method += ", " + countOf(solution.history.size(), "iteration");
    }
    std::vector<Fact> facts{{"Program", "Bidwright " BIDWRIGHT_VERSION},
                            {"Method", fmt::format("{}, {:.2f} s", method, solution.seconds)},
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
