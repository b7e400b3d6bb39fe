#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/io/options/project_options.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace bidwright::io {
namespace {

enum class Side { Min, ForcedMin, Max };

/// An option takes the place of the scenario's limit on the same thing.
template <typename Kind>
void setLimit(Draft& draft, const Kind& kind) {
    const Limit limit = kind;
    validate(limit);
    const auto same = [](const std::string* left, const std::string* right) {
        return left != nullptr && right != nullptr ? sameName(*left, *right) : left == right;
    };
    std::erase_if(draft.scenario().limits, [&](const Limit& older) {
        return older.index() == limit.index() && same(orderNamedBy(older), orderNamedBy(limit)) &&
               same(supplierNamedBy(older), supplierNamedBy(limit));
    });
    draft.scenario().limits.push_back(limit);
}

/// The same for one side of a range. The other side stays, as a limit of its own, so that two sides
/// that contradict each other are explained like any other conflict.
template <typename Kind>
void setSide(Draft& draft, const Kind& limit, auto sameSubject) {
    validate(limit);
    std::vector<Limit> kept;
    for (Limit& older : draft.scenario().limits) {
        Kind* range = std::get_if<Kind>(&older);
        if (range != nullptr && sameSubject(*range)) {
            (limit.min ? range->min : range->max).reset();
        }
        if (range == nullptr || range->min || range->max) {
            kept.push_back(std::move(older));
        }
    }
    kept.emplace_back(limit);
    draft.scenario().limits = std::move(kept);
}

template <Side side>
void limitWinners(Draft& draft, std::string_view text) {
    WinnerCount count;
    (side == Side::Max ? count.max : count.min) = countIn(text);
    if (count.max == 0) {
        throw InputError("there must be room for at least 1 winner");
    }
    setSide(draft, count, [](const WinnerCount&) { return true; });
}

template <Side side, Measure measure>
void limitAward(Draft& draft, std::string_view text) {
    const auto [who, amount] = namedValueIn(text);
    AwardRange range{.measure = measure, .forced = side == Side::ForcedMin};
    (side == Side::Max ? range.max : range.min) =
        measure == Measure::Share ? percentIn(amount) : amountIn(amount);
    if (const auto group = draft.groups.find(nameKey(who)); group != draft.groups.end()) {
        range.scope = AwardRange::Scope::Group;
        range.group = group->second;
    } else if (!who.empty()) {
        range.scope = AwardRange::Scope::OneSupplier;
        range.supplier = draft.supplier(who).name;
    }
    setSide(draft, range, [&](const AwardRange& older) {
        return older.scope == range.scope && older.measure == measure &&
               sameName(older.supplier, range.supplier) && older.group == range.group;
    });
}

void defineGroup(Draft& draft, std::string_view text) {
    const std::size_t sign = text.find('=');
    const std::string name = nameKey(text.substr(0, sign));
    if (sign == std::string_view::npos || name.empty()) {
        throw InputError("write a name and a rule, such as 'near=distance_km max 100'");
    }
    if (NameIndex(draft.project.suppliers).find(name)) {
        throw InputError("a supplier has that name: choose another for the group");
    }
    draft.groups[name].push_back(ruleIn(text.substr(sign + 1)));
}

/// Either name may itself hold a `=`, so the sign that follows an order's name is the one.
template <typename Pair>
void limitPair(Draft& draft, std::string_view text) {
    std::size_t sign = text.rfind('=');
    if (sign == std::string_view::npos) {
        throw InputError("write it as ORDER=SUPPLIER");
    }
    const NameIndex orders(draft.project.orders);
    for (std::size_t at = 0; at < text.size(); ++at) {
        sign = text[at] == '=' && orders.find(text.substr(0, at)) ? at : sign;
    }
    setLimit(draft, Pair{draft.orderName(text.substr(0, sign)),
                         draft.supplier(text.substr(sign + 1)).name});
}

void splitOrders(Draft& draft, std::string_view text) {
    const auto [order, shares] = namedValueIn(text);
    Split split{order.empty() ? std::string() : draft.orderName(order)};
    for (const auto share : std::views::split(shares, '/')) {
        split.shares.push_back(percentIn({share.begin(), share.end()}));
    }
    setLimit(draft, split);
}

void prefer(Draft& draft, std::string_view text) {
    const auto [supplier, percent] = namedValueIn(text);
    if (supplier.empty()) {
        throw InputError("write it as SUPPLIER=PERCENT");
    }
    setLimit(draft, Preference{draft.supplier(supplier).name, percentIn(percent)});
}

/// The one that is named, or all of them.
std::span<Supplier> suppliersNamed(Draft& draft, std::string_view name) {
    return name.empty() ? draft.project.suppliers : std::span(&draft.supplier(name), 1);
}

template <auto member>
void setTerm(Draft& draft, std::string_view text) {
    const auto [name, amount] = namedValueIn(text);
    for (Supplier& supplier : suppliersNamed(draft, name)) {
        supplier.*member = amountIn(amount);
    }
}

void setDiscount(Draft& draft, std::string_view text) {
    const auto [name, terms] = namedValueIn(text);
    const std::size_t at = terms.find('@');
    if (at == std::string_view::npos) {
        throw InputError("write the discount and the spend that earns it, such as 'Acme=5@10000'");
    }
    for (Supplier& supplier : suppliersNamed(draft, name)) {
        setValue(supplier.values, fields::kDiscountPercent, percentIn(terms.substr(0, at)));
        setValue(supplier.values, fields::kDiscountFromSpend, amountIn(terms.substr(at + 1)));
    }
}

} // namespace

std::span<const ProjectOption> limitOptions() {
    using enum Measure;
    using enum Side;
    using Text = std::string_view;
    constexpr Text kShare = "[WHO=]PERCENT";
    constexpr Text kAmount = "[WHO=]AMOUNT";
    static constexpr auto options = std::to_array<ProjectOption>({
        {{"no-limits", "", "Drop the limits that the scenario has"},
         [](Draft& draft, Text) { draft.scenario().limits.clear(); }},
        {{"max-winners", "N", "At most this many suppliers win"}, limitWinners<Max>},
        {{"min-winners", "N", "At least this many suppliers win"}, limitWinners<Min>},
        {{"group", "NAME=RULE", "Name the suppliers that meet a rule, to use as WHO", true},
         defineGroup},
        {{"max-share", kShare, "Of all spend; for each supplier unless WHO is given", true},
         limitAward<Max, Share>},
        {{"max-spend", kAmount, "The same in money", true}, limitAward<Max, Spend>},
        {{"max-quantity", kAmount, "The same in units", true}, limitAward<Max, Quantity>},
        {{"min-share", kShare, "Of all spend, if it wins anything", true}, limitAward<Min, Share>},
        {{"min-spend", kAmount, "The same in money", true}, limitAward<Min, Spend>},
        {{"min-quantity", kAmount, "The same in units", true}, limitAward<Min, Quantity>},
        {{"force-share", kShare, "A minimum that holds in any case", true},
         limitAward<ForcedMin, Share>},
        {{"force-spend", kAmount, "The same in money", true}, limitAward<ForcedMin, Spend>},
        {{"force-quantity", kAmount, "The same in units", true}, limitAward<ForcedMin, Quantity>},
        {{"min-batch", "", "Each winner gets at least its declared minimum batch"},
         [](Draft& draft, Text) { setLimit(draft, MinimumBatch{}); }},
        {{"lock", "ORDER=SUPPLIER", "This order goes to this supplier", true}, limitPair<Lock>},
        {{"ban", "ORDER=SUPPLIER", "This order does not go to this supplier", true},
         limitPair<Ban>},
        {{"exclude", "SUPPLIER", "Nothing goes to this supplier", true},
         [](Draft& draft, Text name) { setLimit(draft, Exclusion{draft.supplier(name).name}); }},
        {{"keep-incumbents", "", "Orders stay with their incumbents where they can"},
         [](Draft& draft, Text) { setLimit(draft, KeepIncumbents{}); }},
        {{"switching-cost", "AMOUNT", "Counted for each order that leaves its incumbent"},
         [](Draft& draft, Text amount) { setLimit(draft, SwitchingCost{amountIn(amount)}); }},
        {{"split", "[ORDER=]SHARES", "Split an order, or every order, such as 70/30", true},
         splitOrders},
        {{"prefer", "SUPPLIER=PERCENT", "Compare its prices as this much lower", true}, prefer},
        {{"prefer-score", "PERCENT", "Compare prices as this much lower per point of score"},
         [](Draft& draft, Text percent) { setLimit(draft, ScorePreference{percentIn(percent)}); }},
        {{"capacity", "[SUPPLIER=]UNITS", "The most that it, or each, can supply", true},
         setTerm<&Supplier::capacity>},
        {{"fixed-cost", "[SUPPLIER=]AMOUNT", "Paid once if it wins anything", true},
         setTerm<&Supplier::fixedCost>},
        {{"discount", "[SUPPLIER=]PERCENT@SPEND", "Off all its spend, once that is reached", true},
         setDiscount},
        {{"partial", "", "If not every order fits, award as many as do"},
         [](Draft& draft, Text) { draft.project.allowPartialAward = true; }},
    });
    return options;
}

} // namespace bidwright::io
