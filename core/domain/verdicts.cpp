#include "core/domain/verdicts.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {
namespace {

constexpr std::size_t kReasonsShown = 5;

/// A1 or A5: the rule set's conditions on one field of a bid, and the order's own ceiling.
class BidRequirement {
public:
    BidRequirement(const RuleSet& rules, std::string_view field) : field_(field) {
        std::ranges::copy_if(rules.rules, std::back_inserter(rules_),
                             [&](const Rule& rule) { return rule.field == field; });
    }

    /// Tests the bid that applies to an order, and records the outcome.
    bool admit(const Order& order, const Bid& bid) {
        verdict_.hasRules = verdict_.hasRules || ceiling(order).has_value();
        const std::optional<Rule> broken = brokenRule(order, bid);
        if (!broken) {
            ++admitted_;
        } else if (++dropped_ <= kReasonsShown) {
            verdict_.reasons.push_back(order.name + ": " + *whyBroken(*broken, value(bid)));
        }
        return !broken;
    }

    bool allows(const Order& order, const Bid& bid) const { return !brokenRule(order, bid); }

    Verdict verdict() const {
        Verdict result = verdict_;
        result.hasRules = result.hasRules || !rules_.empty();
        result.passed = dropped_ == 0 || admitted_ > 0;
        if (dropped_ > kReasonsShown) {
            result.reasons.push_back(fmt::format(
                "{} more left out for {}", dropped_ - kReasonsShown, fieldByKey(field_).label));
        }
        return result;
    }

private:
    const std::optional<Decimal>& ceiling(const Order& order) const {
        return field_ == fields::kUnitPrice ? order.maxPrice : order.maxLeadTime;
    }

    FieldValue value(const Bid& bid) const {
        if (field_ == fields::kUnitPrice) {
            return bid.unitPrice;
        }
        return bid.leadTime ? FieldValue(*bid.leadTime) : FieldValue();
    }

    std::optional<Rule> brokenRule(const Order& order, const Bid& bid) const {
        const FieldValue actual = value(bid);
        for (const Rule& rule : rules_) {
            if (!holds(rule, actual)) {
                return rule;
            }
        }
        if (const std::optional<Decimal>& most = ceiling(order)) {
            if (Rule own{std::string(field_), RuleTest::Max, *most}; !holds(own, actual)) {
                return own;
            }
        }
        return std::nullopt;
    }

    std::string_view field_;
    std::vector<Rule> rules_;
    Verdict verdict_;
    std::size_t admitted_ = 0;
    std::size_t dropped_ = 0;
};

void appendReasons(std::vector<std::string>& reasons, std::span<const Verdict> verdicts) {
    for (const Verdict& verdict : verdicts) {
        reasons.insert(reasons.end(), verdict.reasons.begin(), verdict.reasons.end());
    }
}

} // namespace

Verdict judgeCharacteristic(int characteristic, const RuleSet& rules, const FieldValues& values) {
    Verdict verdict;
    for (const Rule& rule : rules.rules) {
        if (fieldByKey(rule.field).characteristic != characteristic) {
            continue;
        }
        verdict.hasRules = true;
        if (std::optional<std::string> reason = whyBroken(rule, valueOf(values, rule.field))) {
            verdict.passed = false;
            verdict.reasons.push_back(std::move(*reason));
        }
    }
    return verdict;
}

Eligibility judgeEligibility(const RuleSet& rules, const FieldValues& values,
                             const SharedList<Bid>& bids, std::span<const Order> orders,
                             std::span<const std::size_t> announced) {
    BidRequirement price(rules, fields::kUnitPrice);
    BidRequirement leadTime(rules, fields::kLeadTime);
    std::vector<Bid> kept;
    bool hasBids = false;
    for (const std::size_t index : announced) {
        const Order& order = orders[index];
        const std::span<const Bid> breaks = bidsOn(bids.items(), index);
        const Bid* applying = bidFor(breaks, index, order.need());
        if (applying == nullptr) {
            continue;
        }
        hasBids = true;
        const bool priceFits = price.admit(order, *applying);
        if (!leadTime.admit(order, *applying) || !priceFits) {
            continue;
        }
        // Lower breaks serve the shares of a split order. They end at the first that fails, so
        // that no share is priced at a break that does not apply to it.
        const Bid* lowest = applying;
        while (lowest != breaks.data() && price.allows(order, lowest[-1]) &&
               leadTime.allows(order, lowest[-1])) {
            --lowest;
        }
        kept.insert(kept.end(), lowest, applying + 1);
    }

    Eligibility result;
    result.verdicts = {price.verdict(), judgeCharacteristic(2, rules, values),
                       judgeCharacteristic(3, rules, values), judgeCharacteristic(4, rules, values),
                       leadTime.verdict()};
    result.proposes = !kept.empty() && std::ranges::all_of(result.verdicts, &Verdict::passed);
    result.bids = kept.size() == bids.size() ? bids : SharedList<Bid>(std::move(kept));
    // The supplier's own failings come first, since they alone decide a refusal.
    const std::span<const Verdict> verdicts = result.verdicts;
    appendReasons(result.reasons, verdicts.subspan(1, 3));
    appendReasons(result.reasons, verdicts.first(1));
    appendReasons(result.reasons, verdicts.last(1));
    if (!hasBids) {
        result.reasons.emplace_back("no bid on any announced order at its quantity");
    }
    return result;
}

Score judgeScore(const RuleSet& rules, const FieldValues& values) {
    Score score;
    for (int index = 0; index < kHighestScore; ++index) {
        score.verdicts[index] = judgeCharacteristic(kRequirementCount + 1 + index, rules, values);
        score.points += score.verdicts[index].passed ? 1 : 0;
    }
    score.accepted = score.points >= rules.minScore;
    score.reasons.push_back(fmt::format("score {} of {} {} the {} needed", score.points,
                                        kHighestScore, score.accepted ? "meets" : "is under",
                                        rules.minScore));
    appendReasons(score.reasons, score.verdicts);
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
                                     formatPrice(*delivery.unitPrice),
                                     formatPrice(contract.unitPrice)));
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

} // namespace bidwright
