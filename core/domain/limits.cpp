#include "core/domain/limits.h"

#include "core/domain/text.h"

#include <fmt/core.h>

namespace bidwright {
namespace {

template <typename Number, typename Format>
std::string describeRange(const std::optional<Number>& min, const std::optional<Number>& max,
                          Format format) {
    if (min && max) {
        return *min == *max ? "exactly " + format(*min)
                            : fmt::format("from {} to {}", format(*min), format(*max));
    }
    if (min) {
        return "at least " + format(*min);
    }
    return max ? "at most " + format(*max) : "any amount";
}

std::string describeAmount(Measure measure, Decimal amount) {
    switch (measure) {
    case Measure::Quantity:
        return formatNumber(amount) + " units";
    case Measure::Share:
        return formatNumber(amount) + " %";
    case Measure::Lots:
        return formatNumber(amount) + (amount == 1_d ? " lot" : " lots");
    case Measure::Spend:
        break;
    }
    return formatMoney(amount);
}

std::string describeRecipient(const AwardRange& range) {
    if (range.scope != AwardRange::Scope::Group) {
        return range.scope == AwardRange::Scope::OneSupplier ? range.supplier : "each supplier";
    }
    std::vector<std::string> conditions;
    conditions.reserve(range.group.size());
    for (const Rule& rule : range.group) {
        conditions.push_back(describe(rule));
    }
    return "the suppliers with " + listInWords(conditions);
}

std::string inWords(const WinnerCount& count) {
    const int last = count.max.value_or(count.min.value_or(0));
    return describeRange(count.min, count.max, [](int number) { return std::to_string(number); }) +
           (last == 1 ? " winner" : " winners");
}

std::string inWords(const AwardRange& range) {
    const std::string amount = describeRange(
        range.min, range.max, [&](Decimal value) { return describeAmount(range.measure, value); });
    std::string_view condition;
    if (range.min && !range.forced) {
        condition = range.scope == AwardRange::Scope::Group ? ", if they win anything"
                                                            : ", if it wins anything";
    }
    const bool ofSpend = range.measure == Measure::Spend || range.measure == Measure::Share;
    return fmt::format("{}{} to {}{}", amount, ofSpend ? " of spend" : "", describeRecipient(range),
                       condition);
}

std::string inWords(const MinimumBatch& /*limit*/) {
    return "each winner gets its minimum batch";
}

std::string inWords(const Lock& lock) {
    return fmt::format("{} goes to {}", lock.order, lock.supplier);
}

std::string inWords(const Ban& ban) {
    return fmt::format("{} does not go to {}", ban.order, ban.supplier);
}

std::string inWords(const Exclusion& exclusion) {
    return "nothing goes to " + exclusion.supplier;
}

std::string inWords(const KeepIncumbents& /*limit*/) {
    return "incumbents keep their orders";
}

std::string inWords(const SwitchingCost& cost) {
    return fmt::format("moving an order from its incumbent counts as {}",
                       formatMoney(cost.perOrder));
}

std::string inWords(const Split& split) {
    std::vector<std::string> shares;
    shares.reserve(split.shares.size());
    for (const Percent share : split.shares) {
        shares.push_back(formatNumber(share));
    }
    return fmt::format("{} is split {}", split.order.empty() ? "every order" : split.order,
                       join(shares, "/"));
}

std::string describeAdjustment(Percent percent) {
    return percent.isNegative() ? formatNumber(-percent) + " % higher"
                                : formatNumber(percent) + " % lower";
}

std::string inWords(const Preference& preference) {
    return fmt::format("the prices of {} are compared as {}", preference.supplier,
                       describeAdjustment(preference.percent));
}

std::string inWords(const ScorePreference& preference) {
    return fmt::format("prices are compared as {} per point of score",
                       describeAdjustment(preference.percentPerPoint));
}

std::string inWords(const WholeLots& /*limit*/) {
    return "each lot goes whole to one supplier";
}

std::string inWords(const SkipLot& skip) {
    return fmt::format("the lot {} is left out", skip.lot);
}

std::string inWords(const DivideOrders& /*limit*/) {
    return "orders may be divided among suppliers";
}

std::string inWords(const PartLimits& parts) {
    const std::string count = parts.most ? "at most " + countOf(*parts.most, "part") : "parts";
    return fmt::format(
        "a divided order has {}{}", count,
        parts.smallest ? fmt::format(" of at least {} %", formatNumber(*parts.smallest)) : "");
}

const std::string* unlessEmpty(const std::string& name) {
    return name.empty() ? nullptr : &name;
}

} // namespace

std::string describe(const Limit& limit) {
    return std::visit([](const auto& kind) { return inWords(kind); }, limit);
}

const std::string* supplierNamedBy(const Limit& limit) {
    if (const auto* range = std::get_if<AwardRange>(&limit)) {
        return range->scope == AwardRange::Scope::OneSupplier ? &range->supplier : nullptr;
    }
    return std::visit(
        [](const auto& kind) -> const std::string* {
            if constexpr (requires { kind.supplier; }) {
                return &kind.supplier;
            }
            return nullptr;
        },
        limit);
}

const std::string* orderNamedBy(const Limit& limit) {
    if (const auto* split = std::get_if<Split>(&limit)) {
        return unlessEmpty(split->order);
    }
    return std::visit(
        [](const auto& kind) -> const std::string* {
            if constexpr (requires { kind.order; }) {
                return &kind.order;
            }
            return nullptr;
        },
        limit);
}

} // namespace bidwright
