#include "core/io/export/rule_facts.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/io/export/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace bidwright::io {
namespace {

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

/// What the bids on the round's orders call for.
struct TermsInUse {
    std::set<std::string> currencies;
    bool units = false;
    bool tax = false;
    bool surplus = false;
};

TermsInUse termsInUse(const sourcing::Round& round) {
    const Project& project = round.project();
    TermsInUse used;
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            if (!std::ranges::binary_search(round.tender.orders, bid.order)) {
                continue;
            }
            const BidTerms& terms = *bid.terms;
            if (isForeign(project, bid)) {
                used.currencies.insert(bid.currency);
            }
            used.units = used.units || !terms.unit.empty();
            used.tax = used.tax || !terms.taxPercent.isZero();
            used.surplus = used.surplus || terms.packSize || terms.minOrderQuantity.isPositive() ||
                           bid.minQuantity.isPositive();
        }
    }
    return used;
}

void addPricing(std::vector<Fact>& facts, const sourcing::Round& round) {
    const Project& project = round.project();
    const TermsInUse used = termsInUse(round);
    std::vector<std::string> rates;
    for (const auto& [currency, rate] : project.exchangeRates) {
        if (used.currencies.contains(currency)) {
            rates.push_back(fmt::format("1 {} = {} {}", currency, inUsersNotation(rate.toString()),
                                        project.currency));
        }
    }
    addFacts(facts, "Exchange rates", rates);
    if (used.units) {
        std::vector<std::string> units(project.units.size());
        std::ranges::transform(project.units, units.begin(),
                               [](const auto& unit) { return describe(unit); });
        addFacts(facts, "Units", units);
    }
    if (used.tax && project.tax != TaxTreatment::Undecided) {
        facts.push_back({"Tax", project.tax == TaxTreatment::Cost
                                    ? "counted as a cost"
                                    : "recovered, and so not counted"});
    }
    if (used.surplus && project.maxSurplus) {
        facts.push_back({"Surplus", project.maxSurplus->isZero()
                                        ? "nothing is bought beyond a need"
                                        : fmt::format("at most {} % beyond a need",
                                                      formatNumber(*project.maxSurplus))});
    }
}

void addQualification(std::vector<Fact>& facts, const sourcing::Round& round,
                      const RuleSet& rules) {
    const Announcement& announcement = round.project().announcement;
    if (announcement.audience != Audience::Everyone) {
        facts.push_back({"Invited", audienceInWords(announcement)});
    }
    if (std::ranges::any_of(round.outcomes, [](const agents::Outcome& outcome) {
            return outcome.late || outcome.reply == agents::Reply::Silent;
        })) {
        facts.push_back({"Time to reply", formatNumber(announcement.deadlineHours) + " hours"});
    }
    if (!rules.rules.empty() && round.project().ruleSets.size() > 1) {
        facts.push_back({"Rule set", rules.name});
    }
    addFacts(facts, "Requirements", requirementsOf(round, rules));
    if (scoreWasUsed(round)) {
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
        addFacts(facts, "Conditions", rulesInWords(rules, false));
    }
}

} // namespace

std::vector<Fact> ruleFacts(const sourcing::Round& round) {
    const RuleSet& rules = ruleSetOf(round.project(), round.tender.scenario);
    std::vector<Fact> facts{
        {"Awarded on", round.award.income ? "the highest income" : "the lowest total cost"}};
    addQualification(facts, round, rules);
    std::vector<std::string> limits(round.tender.scenario.limits.size());
    std::ranges::transform(round.tender.scenario.limits, limits.begin(),
                           [](const Limit& limit) { return describe(limit); });
    addFacts(facts, "Award limits", limits);
    if (!round.deliveries.empty()) {
        facts.push_back(
            {"Delivery tolerance",
             fmt::format("{} % on the price and {} on the lead time",
                         formatNumber(rules.priceTolerance),
                         describe(fieldByKey(fields::kLeadTime), rules.leadTimeTolerance))});
    }
    addPricing(facts, round);
    return facts;
}

bool scoreWasUsed(const sourcing::Round& round) {
    const RuleSet& rules = ruleSetOf(round.project(), round.tender.scenario);
    return !std::ranges::all_of(rules.rules, [](const Rule& rule) {
        return rule.field.isRequirement();
    }) || std::ranges::any_of(round.outcomes, [&](const agents::Outcome& outcome) {
        return outcome.score && *outcome.score < std::max(highestScore(rules), rules.minScore);
    });
}

const Exclusion* exclusionOf(const sourcing::Round& round, std::size_t supplier) {
    for (const Limit& limit : round.tender.scenario.limits) {
        const auto* exclusion = std::get_if<Exclusion>(&limit);
        if (exclusion != nullptr &&
            sameName(exclusion->supplier, round.outcomes[supplier].supplier)) {
            return exclusion;
        }
    }
    return nullptr;
}

bool isInTheRunning(const sourcing::Round& round, std::size_t supplier) {
    return round.outcomes[supplier].decision == agents::Decision::Accept &&
           exclusionOf(round, supplier) == nullptr;
}

} // namespace bidwright::io
