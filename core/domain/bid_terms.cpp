#include "core/domain/bid_terms.h"

#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/domain/overloaded.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ranges>

namespace bidwright {
namespace {

Decimal termNumberIn(const BidTerm& term, std::string_view text) {
    const bool takesPercent = std::holds_alternative<Percent BidTerms::*>(term.member) ||
                              std::holds_alternative<std::vector<Percent> BidTerms::*>(term.member);
    std::string_view digits = trimmed(text);
    digits.remove_suffix(takesPercent && digits.ends_with('%') ? 1 : 0);
    if (const std::optional<Decimal> number = Decimal::parse(trimmed(digits))) {
        return *number;
    }
    throw InputError(fmt::format("{} must be a number, not {}", term.title, inQuotes(text)));
}

void requireOfTerm(bool holds, std::string_view what, std::string_view range, Decimal value) {
    if (!holds) {
        throw InputError(
            fmt::format("{} must be {}, not {}", what, range, inUsersNotation(value.toString())));
    }
}

} // namespace

std::span<const BidTerm> bidTerms() {
    using Terms = BidTerms;
    // clang-format off
    static constexpr auto all = std::to_array<BidTerm>({
        {"offer", "Offer", "Tells apart several offers for one order, such as two brands", &Terms::offer},
        {"unit", "Quoted unit", "The unit of this price and its quantities, if it is not the order's", &Terms::unit},
        {"price_per", "Price per", "How many units the price is for, such as 100, or a whole pack", &Terms::pricePer},
        {"pack_size", "Pack size", "Sold only in multiples of this many units", &Terms::packSize},
        {"min_order_quantity", "Minimum order quantity", "The least that is sold", &Terms::minOrderQuantity},
        {"available", "Stock available", "The most that can be sold", &Terms::available},
        {"line_discount_percent", "Line discount %", "Off this price; 10+5 takes one after the other", &Terms::discounts},
        {"line_fee", "Line fee", "Paid once if this bid wins anything, such as tooling", &Terms::lineFee},
        {"freight_per_unit", "Freight per unit", "For each unit bought", &Terms::freightPerUnit},
        {"duty_percent", "Duty %", "On the goods, after the line's discount", &Terms::dutyPercent},
        {"tax_percent", "Tax %", "On the goods, freight, duty and fee", &Terms::taxPercent},
        {"tax_included", "Tax included", "Whether the price includes the tax", &Terms::taxIncluded},
        {"ruled_out", "Ruled out", "Nothing is bought at this price", &Terms::ruledOut},
        {"supplier_item_code", "Supplier's code", "The supplier's own code for the goods", &Terms::itemCode},
        {"supplier_item_name", "Supplier's item name", "The supplier's own name for the goods", &Terms::itemName},
    });
    // clang-format on
    return all;
}

const BidTerm* findBidTerm(std::string_view key) {
    const std::span<const BidTerm> all = bidTerms();
    const auto found = std::ranges::find(all, key, &BidTerm::key);
    return found == all.end() ? nullptr : &*found;
}

FieldValue valueOf(const BidTerms& terms, const BidTerm& term) {
    static const BidTerms unused;
    const Overloaded asValue{
        [](const std::optional<Quantity>& amount) { return FieldValue(Decimal(*amount)); },
        [](const std::vector<Percent>& chain) {
            std::vector<std::string> links(chain.size());
            std::ranges::transform(chain, links.begin(), &Percent::toString);
            return chain.size() == 1 ? FieldValue(Decimal(chain.front())) : join(links, "+");
        },
        [](const auto& plain) { return FieldValue(plain); },
    };
    return std::visit(
        [&](auto member) {
            return terms.*member == unused.*member ? FieldValue() : asValue(terms.*member);
        },
        term.member);
}

void setTerm(BidTerms& terms, const BidTerm& term, std::string_view text) {
    text = trimmed(text);
    const Overloaded read{
        [&](std::string& words) { words = text; },
        [&](bool& answer) {
            const std::optional<bool> given = parseYesNo(text);
            if (!given) {
                throw InputError(
                    fmt::format("{} must be yes or no, not {}", term.title, inQuotes(text)));
            }
            answer = *given;
        },
        [&](std::vector<Percent>& chain) {
            for (const auto link : std::views::split(text, '+')) {
                chain.emplace_back(termNumberIn(term, {link.begin(), link.end()}));
            }
            std::erase(chain, Percent());
        },
        [&](auto& amount) { amount = termNumberIn(term, text); },
    };
    std::visit(
        [&](auto member) {
            BidTerms alone;
            if (!text.empty()) {
                read(alone.*member);
            }
            validate(alone);
            terms.*member = std::move(alone.*member);
        },
        term.member);
}

void validate(const BidTerms& terms) {
    const auto aboveZero = [](Decimal value, std::string_view what) {
        requireOfTerm(value.isPositive(), what, "above 0", value);
    };
    const auto notNegative = [](Decimal value, std::string_view what) {
        requireOfTerm(!value.isNegative(), what, "0 or more", value);
    };
    aboveZero(terms.pricePer, "the quantity that a price is for");
    aboveZero(terms.packSize.value_or(terms.pricePer), "a pack size");
    notNegative(terms.minOrderQuantity, "a minimum order quantity");
    notNegative(terms.available.value_or(Quantity()), "the stock available");
    notNegative(terms.lineFee, "a line fee");
    notNegative(terms.freightPerUnit, "freight");
    notNegative(terms.dutyPercent, "a duty");
    notNegative(terms.taxPercent, "a tax rate");
    for (const Percent discount : terms.discounts) {
        requireOfTerm(!discount.isNegative() && discount <= 100_d, "a discount", "from 0 to 100 %",
                      discount);
    }
}

} // namespace bidwright
