#include "core/domain/pricing/purchase.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright {
namespace {

constexpr std::array kCostParts{
    &CostParts::goods,   &CostParts::lineDiscount, &CostParts::supplierDiscount,
    &CostParts::freight, &CostParts::duty,         &CostParts::fee,
    &CostParts::tax};

std::string withUnit(Quantity quantity, std::string_view unit) {
    return std::string(trimmed(fmt::format("{} {}", formatNumber(quantity), unit)));
}

/// "0.5 tonne", "5 boxes", "3 × 25 kg bag"
std::string countInUnit(Quantity count, std::string_view unit) {
    if (unit.find_first_of("0123456789") == 0 || unit.find(' ') != std::string_view::npos) {
        return fmt::format("{} × {}", formatNumber(count), unit);
    }
    constexpr auto kTakeAnS = std::to_array<std::string_view>(
        {"bag",    "barrel", "bottle", "bundle", "can",   "carton", "case",
         "crate",  "drum",   "gallon", "litre",  "metre", "pack",   "pair",
         "pallet", "reel",   "roll",   "sack",   "set",   "tonne",  "tray"});
    const bool takesAnS = std::ranges::find(kTakeAnS, unit) != kTakeAnS.end();
    const char* plural = unit == "box" ? "es" : "";
    const std::string counted = withUnit(count, unit);
    return count > 1_d ? counted + (takesAnS ? "s" : plural) : counted;
}

/// "3 packs of 100 = 300", "0.5 tonne = 500 kg", "the minimum of 500", or nothing.
std::string quantityInWords(const Purchase& purchase, const Order& order) {
    const BidTerms& terms = *purchase.bid.terms;
    const bool converted = purchase.quotedQuantity != purchase.quantity;
    const std::string bought = withUnit(purchase.quantity, converted ? order.unit : "");
    if (terms.packSize && (converted || *terms.packSize != 1_d)) {
        const Decimal packs = purchase.quotedQuantity / *terms.packSize;
        return fmt::format("{} pack{} of {} = {}", formatNumber(packs), packs == 1_d ? "" : "s",
                           withUnit(*terms.packSize, converted ? terms.unit : ""), bought);
    }
    if (converted) {
        return fmt::format("{} = {}", countInUnit(purchase.quotedQuantity, terms.unit), bought);
    }
    if (purchase.surplus().isZero()) {
        return {};
    }
    return terms.minOrderQuantity >= purchase.bid.minQuantity
               ? "the minimum of " + bought
               : fmt::format("{} to reach the price break", bought);
}

/// What follows the goods: " − discount 2.40 + freight 3.00".
std::string chargesInWords(const Purchase& purchase) {
    const CostParts& own = purchase.own;
    std::string text;
    Money sum = own.goods;
    // Each is shown as its step between rounded sums, so that they add up to the rounded cost.
    const auto add = [&](std::string_view words, Money amount) {
        const Money step = (sum + amount).rounded(2) - sum.rounded(2);
        sum += amount;
        if (!amount.isZero()) {
            text += fmt::format(" {} {}", words, formatMoney(step.isNegative() ? -step : step));
        }
    };
    add("− discount", -own.discount());
    add("+ freight", own.freight);
    add("+ duty", own.duty);
    add("+ fee", own.fee);
    add("+ tax", purchase.taxIsCost ? own.tax : Money());
    return text;
}

} // namespace

CostParts& CostParts::operator+=(const CostParts& other) {
    for (const auto part : kCostParts) {
        this->*part += other.*part;
    }
    return *this;
}

void Purchase::settle(Percent supplierDiscount) {
    if (bid.terms.isDefault() && rate == Rate()) {
        parts = own = {.goods = listed, .supplierDiscount = listed.percent(supplierDiscount)};
        cost = listed - own.supplierDiscount;
        return;
    }
    const BidTerms& terms = *bid.terms;
    const auto withoutTax = [&](Money amount) -> Money {
        return terms.taxIncluded
                   ? amount.times(Ratio{100, 1} * (100_d + terms.taxPercent).ratio().inverse())
                   : amount;
    };
    Money discounted = listed;
    for (const Percent discount : terms.discounts) {
        discounted -= discounted.percent(discount);
    }
    const Money payable = discounted - discounted.percent(supplierDiscount);

    own.goods = withoutTax(listed);
    own.lineDiscount = own.goods - withoutTax(discounted);
    own.supplierDiscount = own.grossSpend() - withoutTax(payable);
    own.duty = own.grossSpend().percent(terms.dutyPercent);
    own.fee = terms.lineFee;
    // An included tax is what is left over, so that the price comes back to the last digit.
    own.tax = terms.taxIncluded ? payable - own.spend() : payable.percent(terms.taxPercent);
    own.tax += (own.freight + own.duty + own.fee).percent(terms.taxPercent);

    parts = own;
    if (rate != Rate()) {
        for (const auto part : kCostParts) {
            parts.*part = rate.convert(own.*part);
        }
    }
    cost = taxIsCost ? parts.withTax() : parts.beforeTax();
}

std::string buildUp(const Purchase& purchase, const Order& order) {
    const CostParts& own = purchase.own;
    std::vector<std::string> steps;
    if (std::string bought = quantityInWords(purchase, order); !bought.empty()) {
        steps.push_back(std::move(bought));
    }
    if (purchase.surplus().isPositive()) {
        steps.push_back(formatNumber(purchase.surplus()) + " over");
    }
    if (purchase.bid.terms->pricePer != 1_d && steps.empty()) {
        steps.push_back(fmt::format("{} at {}", formatNumber(purchase.quotedQuantity),
                                    describePrice(purchase.bid)));
    }
    if (steps.empty() && own.withTax() == own.goods - own.supplierDiscount &&
        own.lineDiscount.isZero()) {
        return {};
    }
    const bool foreign = purchase.rate != Rate();
    steps.push_back(fmt::format("{}{}{}", foreign ? purchase.bid.currency + ' ' : "",
                                formatMoney(own.goods), chargesInWords(purchase)));
    if (!purchase.taxIsCost && !own.tax.isZero()) {
        steps.push_back(fmt::format("with {} tax on top", formatMoney(own.tax)));
    }
    return join(steps, ", ");
}

std::string describePrice(const Bid& bid) {
    const BidTerms& terms = *bid.terms;
    std::string text(trimmed(fmt::format("{} {}", formatPrice(bid.unitPrice), bid.currency)));
    if (terms.pricePer != 1_d) {
        text += " per " + withUnit(terms.pricePer, terms.unit);
    } else if (!terms.unit.empty()) {
        text += " per " + terms.unit;
    }
    return terms.taxIncluded ? text + " with tax" : text;
}

} // namespace bidwright
