#include "core/io/export/purchase_orders.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/order_numbers.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/files/file_names.h"
#include "core/io/sheets/dates.h"
#include "core/sourcing/round/signing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace bidwright::io {
namespace {

using OrderLine = PurchaseOrder::Line;

std::string dateAfter(const std::string& iso, std::optional<Days> days) {
    constexpr double kLongest = 36'500;
    const std::optional<WrittenDate> date = scanDate(iso);
    if (!days || !date || days->toDouble() > kLongest) {
        return {};
    }
    return isoDate(*(date->dayFirst ? date->dayFirst : date->monthFirst) +
                   std::chrono::days(static_cast<int>(std::ceil(days->toDouble()))));
}

/// Without the need, which is the buyer's business, and the tax, which the order shows apart.
std::string buildUpForSupplier(Purchase purchase, const Order& order) {
    purchase.needed = purchase.quantity;
    purchase.own.tax = {};
    return buildUp(purchase, order);
}

void setAmounts(OrderLine& line, const CostParts& own) {
    line.discount = own.goods.rounded(2) - own.spend().rounded(2);
    line.charges = own.beforeTax().rounded(2) - own.spend().rounded(2);
    line.amount = own.beforeTax().rounded(2);
    line.tax = own.tax.rounded(2);
}

class OrderWriter {
public:
    OrderWriter(const sourcing::Round& round, const sourcing::Winner& winner, PurchaseOrder& order)
        : project_(round.project()), winner_(winner), order_(order) {
        for (const sourcing::AwardLine& line : round.award.lines) {
            if (line.supplier == winner.supplier) {
                awarded_.push_back(&line);
            }
        }
    }

    void write() {
        std::map<std::string, CostParts> bundles;
        std::map<std::string, CostParts> owed;
        for (const sourcing::AwardLine* line : awarded_) {
            order_.lines.push_back(lineOf(*line));
            owed[order_.lines.back().currency] += line->own;
            if (!line->bundle.empty()) {
                bundles[line->bundle] += line->own;
            }
        }
        if (std::ranges::none_of(order_.lines, &std::string::empty, &OrderLine::deliverBy)) {
            order_.deliverBy = std::ranges::max(order_.lines, {}, &OrderLine::deliverBy).deliverBy;
        }
        for (const auto& [name, own] : bundles) {
            order_.lines.push_back({.item = "Bundle " + name, .currency = project_.currency});
            setAmounts(order_.lines.back(), own);
        }
        if (!winner_.fees().isZero()) {
            owed.try_emplace(project_.currency);
        }
        for (const auto& [currency, own] : owed) {
            order_.currencies.push_back(currency);
            addSums(currency, own);
        }
    }

private:
    OrderLine lineOf(const sourcing::AwardLine& awarded) const {
        const Order& order = project_.orders[awarded.order];
        const BidTerms& terms = *awarded.bid.terms;
        const bool foreign = isForeign(project_, awarded.bid);
        const std::optional<Days> wait =
            awarded.leadTime ? awarded.leadTime : project_.paperwork.deliverWithin;
        OrderLine line{.item = order.name,
                       .code = terms.itemCode,
                       .description = terms.itemName.empty() ? order.description : terms.itemName,
                       .offer = terms.offer,
                       .quantity = awarded.quantity,
                       .unit = order.unit,
                       .currency = foreign ? awarded.bid.currency : project_.currency,
                       .isForeign = foreign,
                       .leadTime = awarded.leadTime,
                       .deliverBy = dateAfter(order_.date, wait ? wait : order.maxLeadTime)};
        if (!awarded.bundle.empty()) {
            line.buildUp = "part of the bundle " + awarded.bundle;
            return line;
        }
        const bool restated = terms.pricePer != 1_d || terms.taxIncluded ||
                              awarded.quotedQuantity != awarded.quantity;
        line.unitPrice = restated ? awarded.own.goods / awarded.quantity : awarded.bid.unitPrice;
        line.asQuoted = restated ? describePrice(awarded.bid) : "";
        line.buildUp = buildUpForSupplier(awarded, order);
        setAmounts(line, awarded.own);
        return line;
    }

    void addSums(const std::string& currency, const CostParts& own) {
        const bool atHome = currency == project_.currency;
        const Money fees = atHome ? winner_.fees() : Money();
        const Money beforeTax = (own.beforeTax() + fees).rounded(2);
        const Money total = (own.withTax() + fees).rounded(2);
        Money lines;
        for (const OrderLine& line : order_.lines) {
            lines += line.currency == currency ? line.amount.value_or(Money()) : Money();
        }
        const Money fixedCost = atHome ? winner_.fixedCost.rounded(2) : Money();
        const Money shipping = atHome ? winner_.shipping.rounded(2) : Money();
        const Money tax = own.tax.rounded(2);
        const auto add = [&](const char* label, Money amount, bool wanted) {
            if (wanted) {
                order_.sums.push_back({label, amount, Shown::AsMoney, currency});
            }
        };
        const Money rounding = beforeTax - lines - fixedCost - shipping;
        const Money taxRounding = total - beforeTax - tax;
        add("Subtotal", lines, !lines.isZero() && (!fees.isZero() || !rounding.isZero()));
        add("Fixed cost", fixedCost, !fixedCost.isZero());
        add("Shipping", shipping, !shipping.isZero());
        add("Rounding", rounding, !rounding.isZero());
        add("Before tax", beforeTax, !own.tax.isZero());
        add("Tax", tax, !own.tax.isZero());
        add("Rounding", taxRounding, !taxRounding.isZero());
        add("Total", total, true);
    }

    const Project& project_;
    const sourcing::Winner& winner_;
    PurchaseOrder& order_;
    std::vector<const sourcing::AwardLine*> awarded_;
};

} // namespace

bool PurchaseOrder::datesDiffer() const {
    return std::ranges::any_of(
        lines, [&](const Line& line) { return line.quantity && line.deliverBy != deliverBy; });
}

std::string PurchaseOrder::fileName() const {
    return safeFileName(
        fmt::format("{} {} {}", date, number.empty() ? "Draft" : number, supplier.name));
}

std::vector<PurchaseOrder> purchaseOrders(const sourcing::Round& round, WhenUnsigned whenUnsigned,
                                          const std::string& isoToday) {
    const Project& project = round.project();
    requireRealPrices(project, "ordered");
    Paperwork paperwork = project.paperwork;
    const bool isSigned = sourcing::isSigned(round);
    if (!isSigned) {
        paperwork.issued.clear();
    }
    if (isSigned || whenUnsigned == WhenUnsigned::NextNumbers) {
        issueOrderNumbers(paperwork, round.contracts, isoToday);
    }
    std::map<std::string, OrderNumber> numbers;
    for (const OrderNumber& issued : paperwork.issued) {
        numbers.emplace(nameKey(issued.supplier), issued);
    }

    std::vector<PurchaseOrder> orders;
    for (const sourcing::Winner& winner : round.award.winners) {
        const std::string& name = project.suppliers[winner.supplier].name;
        const OrderNumber& issued =
            numbers.try_emplace(nameKey(name), OrderNumber{.date = isoToday}).first->second;
        PurchaseOrder order{
            .heading = issued.number.empty() ? "Draft purchase order" : "Purchase order",
            .number = issued.number,
            .date = issued.date,
            .buyer = {project.buyer, paperwork.buyerAddress},
            .supplier = {name, addressOf(paperwork, name)},
            .deliveryAddress = paperwork.deliveryAddress.empty() ? paperwork.buyerAddress
                                                                 : paperwork.deliveryAddress,
            .note = paperwork.note};
        if (round.outcomes[winner.supplier].cancelled) {
            order.heading += " (cancelled)";
        }
        OrderWriter(round, winner, order).write();
        orders.push_back(std::move(order));
    }
    return orders;
}

} // namespace bidwright::io
