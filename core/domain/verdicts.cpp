#include "core/domain/verdicts.h"

#include "core/domain/input_error.h"
#include "core/domain/pricing/own_currency.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {

Verdict judgeCharacteristic(int characteristic, const RuleSet& rules, const FieldValues& values) {
    Verdict verdict;
    for (const Rule& rule : rules.rules) {
        if (rule.field.characteristic != characteristic) {
            continue;
        }
        verdict.hasRules = true;
        if (std::optional<std::string> reason = whyBroken(rule, valueOf(values, rule.field.key))) {
            verdict.passed = false;
            verdict.reasons.push_back(std::move(*reason));
        }
    }
    return verdict;
}

int weightOf(const RuleSet& rules, std::string_view key) {
    const auto found = rules.weights.find(key);
    return found != rules.weights.end() ? found->second : 1;
}

void setWeight(RuleSet& rules, const Catalogue& catalogue, std::string_view name, int weight) {
    const Field& field = catalogue.field(name);
    if (field.isRequirement()) {
        throw InputError(fmt::format("{} is a requirement, which has no weight", field.label));
    }
    if (weight < 0 || weight > kHighestWeight) {
        throw InputError(fmt::format("the weight of {} must be from 0 to {}, not {}", field.label,
                                     kHighestWeight, weight));
    }
    const std::string& key = catalogue.characteristicOf(field).key;
    if (weight == 1) {
        rules.weights.erase(key);
    } else {
        rules.weights[key] = weight;
    }
}

std::vector<Characteristic> scoredCharacteristics(const RuleSet& rules) {
    static const Catalogue standard;
    const auto papers = standard.characteristics().first(kCharacteristicCount);
    std::vector<Characteristic> scored(papers.begin() + kRequirementCount, papers.end());
    for (const Rule& rule : rules.rules) {
        const Field& field = rule.field;
        if (field.origin != FieldOrigin::Paper &&
            std::ranges::find(scored, field.key, &Characteristic::key) == scored.end()) {
            scored.push_back({field.characteristic, field.key,
                              field.isAdded()
                                  ? field.label
                                  : standard.characteristicOf(standard.field(field.key)).title});
        }
    }
    std::ranges::sort(scored, {}, &Characteristic::number);
    return scored;
}

int highestScore(const RuleSet& rules) {
    int highest = 0;
    for (const Characteristic& characteristic : scoredCharacteristics(rules)) {
        highest += weightOf(rules, characteristic.key);
    }
    return highest;
}

Score judgeScore(const RuleSet& rules, const FieldValues& values) {
    Score score;
    for (const Characteristic& characteristic : scoredCharacteristics(rules)) {
        Verdict verdict = judgeCharacteristic(characteristic.number, rules, values);
        const int weight = weightOf(rules, characteristic.key);
        score.highest += weight;
        score.points += verdict.passed ? weight : 0;
        if (!verdict.passed && weight != 1) {
            verdict.reasons.back() += ", which costs " + countOf(weight, "point");
        }
        if (std::ranges::any_of(rules.rules, [&](const Rule& rule) {
                return rule.field.characteristic == characteristic.number &&
                       rule.field.isDeclared();
            })) {
            std::ranges::copy(verdict.reasons, std::back_inserter(score.told));
        }
        std::ranges::move(verdict.reasons, std::back_inserter(score.reasons));
    }
    score.accepted = score.points >= rules.minScore;
    score.reasons.insert(score.reasons.begin(),
                         fmt::format("score {} of {} {} the {} needed", score.points, score.highest,
                                     score.accepted ? "meets" : "is under", rules.minScore));
    score.told.insert(score.told.begin(), score.reasons.front());
    return score;
}

std::vector<std::string> faultsOf(const Delivery& delivery, const Contract& contract,
                                  const RuleSet& rules) {
    if (delivery.failed) {
        return {contract.order + ": not delivered"};
    }
    std::vector<std::string> faults;
    if (delivery.unitPrice &&
        *delivery.unitPrice >
            contract.unitPrice + contract.unitPrice.percent(rules.priceTolerance)) {
        faults.push_back(fmt::format("{}: charged {}, over the declared {}", contract.order,
                                     describeOwnPrice(contract, *delivery.unitPrice),
                                     describeOwnPrice(contract, contract.unitPrice)));
    }
    if (delivery.leadTime && contract.leadTime &&
        *delivery.leadTime > *contract.leadTime + rules.leadTimeTolerance) {
        const Field& field = fieldByKey(fields::kLeadTime);
        faults.push_back(fmt::format("{}: took {}, over the declared {}", contract.order,
                                     describe(field, *delivery.leadTime),
                                     describe(field, *contract.leadTime)));
    }
    return faults;
}

std::vector<std::size_t> announcedOrders(const Project& project) {
    const std::vector<std::string>& only = project.announcement.onlyOrders;
    NameIndex chosen;
    for (const std::string& name : only) {
        chosen.add(name, 0);
    }
    std::vector<std::size_t> announced;
    for (std::size_t index = 0; index < project.orders.size(); ++index) {
        const Order& order = project.orders[index];
        if (order.need().isPositive() && (only.empty() || chosen.find(order.name))) {
            announced.push_back(index);
        }
    }
    return announced;
}

std::vector<std::size_t> ordersToAward(const Project& project, const Scenario& scenario) {
    std::vector<std::size_t> orders = announcedOrders(project);
    for (const Limit& limit : scenario.limits) {
        if (const auto* skip = std::get_if<SkipLot>(&limit)) {
            std::erase_if(orders, [&](std::size_t order) {
                return sameName(project.orders[order].lot, skip->lot);
            });
        }
    }
    return orders;
}

} // namespace bidwright
