#include "core/domain/validation.h"

#include "core/domain/bid_terms.h"
#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/domain/overloaded.h"
#include "core/domain/pricing/terms_levels.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace bidwright {
namespace {

void require(bool condition, std::string_view cause) {
    if (!condition) {
        throw InputError(std::string(cause));
    }
}

void requireNotNegative(const std::optional<Decimal>& amount, std::string_view what) {
    if (amount && amount->isNegative()) {
        throw InputError(
            fmt::format("{} cannot be negative ({})", what, inUsersNotation(amount->toString())));
    }
}

void requirePercentage(Percent percent, std::string_view what) {
    if (percent.isNegative() || percent > 100_d) {
        throw InputError(
            fmt::format("{} must be from 0 to 100 %, not {}", what, formatNumber(percent)));
    }
}

/// Checks each item, and that their names are present and distinct. An error names the item.
template <typename Range, typename Check>
void checkEach(const Range& named, std::string_view noun, Check check) {
    NameIndex names;
    for (const auto& item : named) {
        try {
            require(!trimmed(item.name).empty(), "it has no name");
            require(names.add(item.name, 0), "the name is used twice");
            check(item);
        } catch (const InputError& error) {
            throw InputError(fmt::format("{} {}: {}", noun, inQuotes(item.name), error.cause()));
        }
    }
}

void checkRules(std::span<const Rule> rules, const Catalogue& catalogue) {
    for (const Rule& rule : rules) {
        require(parseRule(rule.field.key, toText(rule.test), toText(rule.value), catalogue) == rule,
                fmt::format("the rule on {} has a value of the wrong kind", rule.field.key));
    }
}

void checkOrder(const Order& order) {
    requireNotNegative(order.quantity, "the quantity");
    requireNotNegative(order.sellingPrice, "the selling price");
    requireNotNegative(order.maxPrice, "the highest price");
    requireNotNegative(order.maxLeadTime, "the longest lead time");
    requireNotNegative(order.lastPrice, "the last price");
    requireNotNegative(order.estimate, "the estimate");
    requireNotNegative(order.maxSurplus, "the largest surplus");
    if (order.plan) {
        requireNotNegative(order.plan->forecast, "the forecast");
        requireNotNegative(order.plan->safetyStock, "the safety stock");
        requireNotNegative(order.plan->onOrder, "the quantity on order");
    }
}

void checkBids(std::span<const Bid> bids, std::span<const Order> orders) {
    const Bid* previous = nullptr;
    for (const Bid& bid : bids) {
        require(bid.order < orders.size(), "a bid is for an order that does not exist");
        require(previous == nullptr || placeOf(*previous) < placeOf(bid),
                "two bids are for the same order and quantity, or out of sequence");
        try {
            requireNotNegative(bid.unitPrice, "a price");
            requireNotNegative(bid.minQuantity, "a price break");
            requireNotNegative(bid.leadTime, "a lead time");
            requireNotNegative(bid.capacityUse, "a bid's capacity use");
            if (!bid.terms.isDefault()) {
                validate(*bid.terms);
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}, in the bid on {}", error.cause(),
                                         inQuotes(orders[bid.order].name)));
        }
        previous = &bid;
    }
}

void checkBundle(const Bundle& bundle, const NameIndex& orders) {
    requireNotNegative(bundle.price, "the price");
    require(!bundle.orders.empty(), "it has no orders");
    NameIndex seen;
    for (const std::string& name : bundle.orders) {
        require(orders.find(name).has_value(), "there is no order " + inQuotes(name));
        require(seen.add(name, 0), fmt::format("it has the order {} twice", inQuotes(name)));
    }
}

void checkTerms(const Supplier& supplier) {
    const SupplierTerms& terms = supplier.terms;
    requireNotNegative(terms.shippingFee, "the shipping fee");
    requireNotNegative(terms.freeShippingFrom, "the spend from which shipping is free");
    requireNotNegative(terms.minOrderValue, "the minimum order value");
    for (const DiscountTier& tier : terms.discounts) {
        requireNotNegative(tier.fromSpend, "the spend that earns a discount");
        requirePercentage(tier.percent, "a discount");
    }
    discountTiersOf(supplier);
}

void checkSupplier(const Supplier& supplier, const Catalogue& catalogue) {
    requireNotNegative(supplier.capacity, "the capacity");
    requireNotNegative(supplier.fixedCost, "the fixed cost");
    for (const auto& [key, value] : supplier.values) {
        const Field& field = catalogue.field(key);
        if (field.key != key) {
            throw InputError(fmt::format("{} must be written {}", inQuotes(key), field.key));
        }
        if (field.origin == FieldOrigin::Record) {
            throw InputError(key + " is worked out from past deliveries, and cannot be given");
        }
        if (parseFieldValue(field, toText(value)) != value) {
            throw InputError(key + " has a value of the wrong kind");
        }
    }
    require(supplier.program->timeoutSeconds.isPositive(),
            "the time for its program's reply must be above 0 seconds");
    for (const Delivery& delivery : supplier.program->deliveries) {
        requireNotNegative(delivery.unitPrice, "a delivery's price");
        requireNotNegative(delivery.leadTime, "a delivery's lead time");
    }
    const Behaviour& behaviour = supplier.behaviour;
    requireNotNegative(behaviour.replyHours, "the reply time");
    requireNotNegative(behaviour.daysLate, "the delay");
    requireNotNegative(behaviour.overcharge, "the overcharge");
    for (const Percent chance :
         {behaviour.failureChance, behaviour.lateChance, behaviour.overchargeChance}) {
        requirePercentage(chance, "a chance");
    }
    requirePercentage(behaviour.bargaining.largestCut.value_or(Percent()), "the largest cut");
    checkTerms(supplier);
}

void checkRuleSet(const RuleSet& rules, const Catalogue& catalogue) {
    checkRules(rules.rules, catalogue);
    for (const auto& [key, weight] : rules.weights) {
        RuleSet scratch;
        setWeight(scratch, catalogue, key, weight);
        const std::string& proper = catalogue.characteristicOf(catalogue.field(key)).key;
        require(key == proper, fmt::format("the weight of {} belongs under {}", key, proper));
    }
    require(rules.minScore >= 0, "the score needed cannot be negative");
    requireNotNegative(rules.priceTolerance, "the price tolerance");
    requireNotNegative(rules.leadTimeTolerance, "the lead time tolerance");
}

template <typename Number>
void checkBounds(const std::optional<Number>& min, const std::optional<Number>& max) {
    require(min || max, "a limit needs a minimum or a maximum");
    require(!min || !max || *min <= *max, "a limit's minimum is above its maximum");
    require(min.value_or(Number()) >= Number() && max.value_or(Number()) >= Number(),
            "a limit cannot be negative");
}

void checkRange(const AwardRange& range) {
    checkBounds(range.min, range.max);
    if (range.measure == Measure::Share) {
        requirePercentage(range.max ? *range.max : *range.min, "a share");
    }
    for (const std::optional<Decimal>& bound : {range.min, range.max}) {
        require(range.measure != Measure::Lots || !bound || *bound == bound->rounded(0),
                "a number of lots must be whole");
    }
    require(range.scope != AwardRange::Scope::Group || !range.group.empty(),
            "a group of suppliers needs a condition");
}

void checkSplit(const Split& split) {
    require(split.shares.size() >= 2 && std::ranges::all_of(split.shares, &Percent::isPositive),
            "a split needs two or more shares, each above 0");
    const Percent total = std::accumulate(split.shares.begin(), split.shares.end(), Percent());
    require(total == 100_d,
            fmt::format("the shares of a split add up to {}, not 100", formatNumber(total)));
}

void checkParts(const PartLimits& parts) {
    require(parts.smallest || parts.most, "a limit on parts needs a smallest part or a most parts");
    requirePercentage(parts.smallest.value_or(Percent()), "the smallest part");
    require(parts.most.value_or(1) >= 1, "an order needs at least 1 part");
}

void checkScenario(const Scenario& scenario, const Project& project) {
    for (const Limit& limit : scenario.limits) {
        validate(limit);
        if (const auto* range = std::get_if<AwardRange>(&limit)) {
            checkRules(range->group, project.catalogue);
        } else if (const auto* preference = std::get_if<ScorePreference>(&limit)) {
            const int highest = highestScore(ruleSetOf(project, scenario));
            if (preference->percentPerPoint * Decimal::whole(highest) >= 100_d) {
                throw InputError(fmt::format(
                    "a preference per point must be from 0 to {} %, as the highest score is {}",
                    formatNumber(Decimal::whole(9999 / highest) / 100_d), highest));
            }
        }
    }
}

void checkSteps(const Project& project) {
    if (!project.contracts.empty()) {
        requireRealPrices(project, "signed");
    }
    require(std::ranges::is_sorted(project.steps, {}, &BiddingStep::simulated),
            "a real bidding step cannot follow a simulated one");
    for (const BiddingStep& step : project.steps) {
        for (const Requote& requote : step.requotes) {
            require(!requote.prices.empty(), "a supplier in a bidding step needs a price");
            for (const AskedPrice& asked : requote.prices) {
                requireNotNegative(std::min(asked.price, asked.newPrice.value_or(asked.price)),
                                   "a price in a bidding step");
            }
        }
    }
}

} // namespace

void validate(const Project& project) {
    checkEach(project.orders, "order", checkOrder);
    const NameIndex orders(project.orders);
    checkEach(project.suppliers, "supplier", [&](const Supplier& supplier) {
        checkSupplier(supplier, project.catalogue);
        checkBids(supplier.bids.items(), project.orders.items());
        checkEach(supplier.bundles, "bundle",
                  [&](const Bundle& bundle) { checkBundle(bundle, orders); });
    });
    requireNotNegative(project.maxSurplus, "the largest surplus");
    for (const UnitDefinition& definition : project.units) {
        validate(definition);
    }
    checkEach(project.ruleSets, "rule set",
              [&](const RuleSet& rules) { checkRuleSet(rules, project.catalogue); });
    checkEach(project.scenarios, "scenario",
              [&](const Scenario& scenario) { checkScenario(scenario, project); });
    for (const Scenario& scenario : project.scenarios) {
        ruleSetOf(project, scenario);
    }
    require(project.contractedScenario < project.scenarios.size(),
            "the contracted scenario does not exist");
    for (const auto& [currency, rate] : project.exchangeRates) {
        require(rate.isPositive(), fmt::format("the rate for {} must be above 0", currency));
    }
    require(project.announcement.deadlineHours.isPositive(), "the deadline must be above 0 hours");
    checkRules(project.announcement.shortlist, project.catalogue);
    for (const auto& [order, quantity] : project.announcement.quantityLeft) {
        requireNotNegative(quantity, "the quantity left of " + order);
    }
    for (const auto& [supplier, quantity] : project.announcement.capacityInUse) {
        requireNotNegative(quantity, "the capacity in use of " + supplier);
    }
    checkSteps(project);
    for (const Delivery& delivery : project.deliveries) {
        requireNotNegative(delivery.unitPrice, "a delivery's price");
        requireNotNegative(delivery.leadTime, "a delivery's lead time");
    }
}

void validate(const Limit& limit) {
    std::visit(Overloaded{
                   [](const WinnerCount& count) { checkBounds(count.min, count.max); },
                   [](const AwardRange& range) { checkRange(range); },
                   [](const Split& split) { checkSplit(split); },
                   [](const PartLimits& parts) { checkParts(parts); },
                   [](const SkipLot& skip) {
                       require(!trimmed(skip.lot).empty(), "a lot to leave out needs a name");
                   },
                   [](const SwitchingCost& cost) {
                       requireNotNegative(cost.perOrder, "a switching cost");
                   },
                   [](const Preference& preference) {
                       require(preference.percent < 100_d, "a preference must be under 100 %");
                   },
                   [](const ScorePreference& preference) {
                       requirePercentage(preference.percentPerPoint, "a preference per point");
                   },
                   [](const auto& /*nothingToCheck*/) {},
               },
               limit);
}

} // namespace bidwright
