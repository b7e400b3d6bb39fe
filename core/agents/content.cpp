#include "core/agents/content.h"

#include <algorithm>
#include <utility>

namespace bidwright::agents {
namespace {

/// It names what may be told, so whatever an order gains later is private.
Order publicPartOf(const Order& order, std::optional<Percent> maxSurplus) {
    return {.name = order.name,
            .description = order.description,
            .unit = order.unit,
            .quantity = order.need(),
            .maxPrice = order.maxPrice,
            .maxLeadTime = order.maxLeadTime,
            .maxSurplus = order.maxSurplus ? order.maxSurplus : maxSurplus,
            .lot = order.lot,
            .code = order.code,
            .partNumber = order.partNumber,
            .barcode = order.barcode};
}

} // namespace

OrderBook::OrderBook(const SharedList<Order>& orders, SharedList<std::size_t> announced,
                     std::optional<Percent> maxSurplus)
    : orders_(orders), announced_(std::move(announced)) {
    const auto isPublic = [&](const Order& order) {
        return order == publicPartOf(order, maxSurplus);
    };
    if (announced_.size() < orders.size() || !std::ranges::all_of(orders, isPublic)) {
        std::vector<Order> told(orders.size());
        for (const std::size_t index : announced_) {
            told[index] = publicPartOf(orders[index], maxSurplus);
        }
        orders_ = std::move(told);
    }
}

NameIndex OrderBook::names() const {
    NameIndex found;
    for (const std::size_t index : announced_) {
        found.add(orders_[index].name, index);
    }
    return found;
}

Pricer PriceBasis::pricer() const {
    return Pricer({.currency = currency,
                   .exchangeRates = rates,
                   .units = units,
                   .tax = taxIsCost ? TaxTreatment::Cost : TaxTreatment::Recoverable});
}

Supplier Proposal::bidder(std::string name) const {
    return {.name = std::move(name),
            .capacity = capacity,
            .fixedCost = fixedCost,
            .values = values,
            .bids = bids,
            .terms = terms,
            .bundles = bundles};
}

} // namespace bidwright::agents
