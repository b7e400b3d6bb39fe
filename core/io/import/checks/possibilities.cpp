#include "core/io/import/checks/possibilities.h"

#include <cmath>

namespace bidwright::io {
namespace {

// clang-format off
const Possibility kPerUnit{"It is a charge for each unit", "freight_per_unit",
    [](const Contender& bid, double each) { return bid.cost + each * bid.bought * bid.rate; }};
const Possibility kPerLine{"It is a charge for the line", "line_fee",
    [](const Contender& bid, double fee) { return bid.cost + fee * bid.rate; }};
const Possibility kDuty{"It is a percentage on top of the price", "duty_percent",
    [](const Contender& bid, double rate) { return bid.cost * (1 + rate / 100); }};
const Possibility kTax{"It is the rate of tax", "tax_percent", kDuty.cost};
const Possibility kRebate{"It is a percentage off the price", "line_discount",
    [](const Contender& bid, double rate) { return bid.cost * (1 - std::min(rate, 100.0) / 100); }};
const Possibility kOtherPrice{"It is the price to compare", "unit_price",
    [](const Contender& bid, double price) { return price * bid.bought * bid.rate; }};
const Possibility kStock{"It is the most that the supplier can sell", "available",
    [](const Contender& bid, double most) { return most < bid.need ? HUGE_VAL : bid.cost; }};
const Possibility kLeast{"It is the least that the supplier will sell", "min_order_quantity",
    [](const Contender& bid, double least) { return bid.cost * std::max(least / bid.bought, 1.0); }};
const Possibility kMultiple{"It is a pack's size, and the price is for one unit", "pack_size",
    [](const Contender& bid, double size) { return bid.cost / bid.bought * size * std::ceil(bid.need / size); }};
const Possibility kPack{"It is a pack's size, and the price is for the pack", "pack_size",
    [](const Contender& bid, double size) { return bid.cost / bid.bought * std::ceil(bid.need / size); }, true};
const Possibility kBasis{"It is the number of units that the price is for", "price_per",
    [](const Contender& bid, double count) { return bid.cost / count; }};
// clang-format on

} // namespace

std::vector<const Possibility*> possibilitiesFor(const Heading& heading, Figures figures) {
    using enum Topic;
    const Words words = heading.words;
    const bool isMoney = figures == Figures::Money;
    const auto says = [&](std::string_view key) {
        return std::ranges::count(words, key, &Word::key) > 0;
    };
    const bool isWorkedOut =
        anyIs(words, Working, Summary, Extended, Previous, Expected, Selling, List);
    if (heading.role == Role::PackSize ||
        (anyIs(words, Container) && !anyIs(words, Price, Working))) {
        return {&kPack, &kMultiple, &kBasis};
    }
    if (heading.role == Role::Tax || anyIs(words, Tax)) {
        return isWorkedOut || isPrice(heading.role) ? std::vector<const Possibility*>()
                                                    : std::vector{&kTax, &kPerLine};
    }
    if (heading.role == Role::Discount || says("discount") || says("rebate")) {
        return {&kRebate};
    }
    if (anyIs(words, Charge) || heading.fact == "shipping_fee" || heading.role == Role::Duty) {
        return says("percent") || says("pct") ? std::vector{&kDuty}
                                              : std::vector{&kPerUnit, &kPerLine};
    }
    if (heading.role == Role::Stock || heading.role == Role::Available || anyIs(words, Limit) ||
        (isPhraseOf(words, Least, Ceiling, Counted) && !anyIs(words, Price) && !isMoney)) {
        return {&kStock, &kLeast};
    }
    if (!isWorkedOut && (heading.role == Role::UnitPrice || says("cost") || says("price"))) {
        return {&kOtherPrice, &kPerUnit, &kPerLine};
    }
    if (heading.isKnown || isWorkedOut || anyIs(words, Aside, Day, Week, Month) || words.empty() ||
        figures == Figures::Flags) {
        return {};
    }
    return isMoney ? std::vector{&kPerUnit, &kPerLine}
                   : std::vector{&kPerUnit, &kPerLine, &kDuty, &kStock, &kLeast};
}

} // namespace bidwright::io
