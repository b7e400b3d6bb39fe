#include "core/domain/edits.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/io/options/project_options.h"

#include <fmt/core.h>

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
               same(supplierNamedBy(older), supplierNamedBy(limit)) &&
               (!std::is_same_v<Kind, SkipLot> || older == limit);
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
        measure == Measure::Share ? Decimal(percentIn(amount)) : amountIn(amount);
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
    draft.groups[name].push_back(ruleIn(text.substr(sign + 1), draft.project.catalogue));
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

DiscountTier tierIn(std::string_view text) {
    const std::size_t at = text.find('@');
    if (at == std::string_view::npos) {
        throw InputError("write the discount and the spend that earns it, such as 'Acme=5@10000'");
    }
    return {amountIn(text.substr(at + 1)), percentIn(text.substr(0, at))};
}

void setDiscount(Draft& draft, std::string_view text) {
    const auto [name, terms] = namedValueIn(text);
    const DiscountTier tier = tierIn(terms);
    for (Supplier& supplier : suppliersNamed(draft, name)) {
        setValue(supplier.values, fields::kDiscountPercent, tier.percent);
        setValue(supplier.values, fields::kDiscountFromSpend, tier.fromSpend);
    }
}

template <auto member>
void setOrderTerm(Draft& draft, std::string_view text) {
    const auto [name, amount] = namedValueIn(text);
    for (Supplier& supplier : suppliersNamed(draft, name)) {
        supplier.terms.*member = amountIn(amount);
    }
}

void addTier(Draft& draft, std::string_view text) {
    const auto [name, terms] = namedValueIn(text);
    for (Supplier& supplier : suppliersNamed(draft, name)) {
        supplier.terms.discounts.push_back(tierIn(terms));
    }
}

void skipLot(Draft& draft, std::string_view name) {
    const std::vector<std::string> lots = lotNames(draft.project);
    const auto lot =
        std::ranges::find_if(lots, [&](const std::string& one) { return sameName(one, name); });
    if (lot == lots.end()) {
        throw InputError(lots.empty() ? "no order belongs to a lot"
                                      : "there is no such lot: choose " + listInWords(lots, "or"));
    }
    setLimit(draft, SkipLot{*lot});
}

/// The other half of an earlier limit on parts stays.
void limitParts(Draft& draft, PartLimits parts) {
    for (const Limit& limit : draft.scenario().limits) {
        if (const auto* older = std::get_if<PartLimits>(&limit)) {
            parts = {parts.smallest ? parts.smallest : older->smallest,
                     parts.most ? parts.most : older->most};
        }
    }
    setLimit(draft, parts);
}

void setTax(Draft& draft, std::string_view word) {
    if (!sameName(word, "recoverable") && !sameName(word, "cost")) {
        throw InputError("use recoverable or cost");
    }
    draft.project.tax = sameName(word, "cost") ? TaxTreatment::Cost : TaxTreatment::Recoverable;
}

void setSurplus(Draft& draft, std::string_view text) {
    draft.project.maxSurplus =
        sameName(text, "unlimited") ? std::nullopt : std::optional(percentIn(text));
}

/// ORDER=SUPPLIER:OFFER. Each name may hold either sign, so the names of the bids are tried.
void ruleOutOffer(Draft& draft, std::string_view text) {
    for (Supplier& supplier : draft.project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            if (!bid.terms->offer.empty() &&
                sameName(text, fmt::format("{}={}:{}", draft.project.orders[bid.order].name,
                                           supplier.name, bid.terms->offer))) {
                ruleOut(supplier, bid.order, std::string(bid.terms->offer));
                return;
            }
        }
    }
    throw InputError("there is no such offer: write it as ORDER=SUPPLIER:OFFER");
}

} // namespace

std::span<const ProjectOption> limitOptions() {
    using enum Measure;
    using enum Side;
    using Text = std::string_view;
    constexpr Text kShare = "[WHO=]PERCENT";
    constexpr Text kAmount = "[WHO=]AMOUNT";
    constexpr Text kLots = "[WHO=]N";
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
        {{"whole-lots", "", "Each lot goes to one supplier that priced all of it"},
         [](Draft& draft, Text) { setLimit(draft, WholeLots{}); }},
        {{"skip-lot", "NAME", "Leave this lot out, such as an alternate", true}, skipLot},
        {{"max-lots", kLots, "The most lots that it, or each supplier, wins", true},
         limitAward<Max, Lots>},
        {{"min-lots", kLots, "The fewest, if it wins anything", true}, limitAward<Min, Lots>},
        {{"divisible", "", "The solver may divide every order among suppliers"},
         [](Draft& draft, Text) { setLimit(draft, DivideOrders{}); }},
        {{"min-part", "PERCENT", "The smallest part of a divided order"},
         [](Draft& draft, Text percent) { limitParts(draft, {.smallest = percentIn(percent)}); }},
        {{"max-parts", "N", "The most parts of a divided order"},
         [](Draft& draft, Text count) { limitParts(draft, {.most = countIn(count)}); }},
        {{"min-batch", "", "Each winner gets at least its declared minimum batch"},
         [](Draft& draft, Text) { setLimit(draft, MinimumBatch{}); }},
        {{"lock", "ORDER=SUPPLIER", "This order goes to this supplier", true}, limitPair<Lock>},
        {{"ban", "ORDER=SUPPLIER", "This order does not go to this supplier", true},
         limitPair<Ban>},
        {{"exclude", "SUPPLIER", "Nothing goes to this supplier", true},
         [](Draft& draft, Text name) { setLimit(draft, Exclusion{draft.supplier(name).name}); }},
        {{"exclude-because", "SUPPLIER=REASON", "The same, with a reason for the report", true},
         [](Draft& draft, Text text) {
             const auto [name, reason] = namedValueIn(text);
             setLimit(draft, Exclusion{draft.supplier(name).name, std::string(reason)});
         }},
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
        {{"discount-tier", "[SUPPLIER=]PERCENT@SPEND", "One more such discount", true}, addTier},
        {{"shipping-fee", "[SUPPLIER=]AMOUNT", "Paid once, unless shipping is free", true},
         setOrderTerm<&SupplierTerms::shippingFee>},
        {{"free-shipping-from", "[SUPPLIER=]AMOUNT", "The spend from which it is", true},
         setOrderTerm<&SupplierTerms::freeShippingFrom>},
        {{"min-order-value", "[SUPPLIER=]AMOUNT", "It wins at least this much, or nothing", true},
         setOrderTerm<&SupplierTerms::minOrderValue>},
        {{"tax", "recoverable|cost", "Compare bids without tax, or with it"}, setTax},
        {{"max-surplus", "PERCENT", "The most to buy beyond a need, or 'unlimited'"}, setSurplus},
        {{"rule-out", "ORDER=SUPPLIER:OFFER", "This one of its offers cannot win", true},
         ruleOutOffer},
        {{"partial", "", "If not every order fits, award as many as do"},
         [](Draft& draft, Text) { draft.project.allowPartialAward = true; }},
    });
    return options;
}

} // namespace bidwright::io
