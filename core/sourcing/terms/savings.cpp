#include "core/sourcing/terms/savings.h"

#include "core/sourcing/terms/shares.h"

#include <tuple>

namespace bidwright::sourcing {
namespace {

struct Purchase {
    std::size_t order = 0;
    Quantity quantity;
    Money cost; ///< With its part of the fixed costs, so that no saving is overstated.
};

std::vector<Purchase> purchasesOf(const Project& project, const Award& award) {
    // What is left to deal out of each winner's fixed cost, and the spend to deal it over.
    std::vector<Winner> left(project.suppliers.size());
    for (const Winner& winner : award.winners) {
        left[winner.supplier] = winner;
    }
    std::vector<Purchase> purchases;
    for (const AwardLine& line : award.lines) {
        Winner& winner = left[line.supplier];
        const Money fixedPart = proRata(winner.fixedCost, line.cost, winner.spend);
        winner.fixedCost -= fixedPart;
        winner.spend -= line.cost;
        if (purchases.empty() || purchases.back().order != line.order) {
            purchases.push_back({.order = line.order});
        }
        purchases.back().quantity += line.quantity;
        purchases.back().cost += line.cost + fixedPart;
    }
    return purchases;
}

void addTo(Saving& saving, const Purchase& purchase, Money unitPrice) {
    const Money baseline = purchase.quantity * unitPrice;
    saving.baseline += baseline;
    saving.amount += baseline - purchase.cost;
    ++saving.orderCount;
}

std::optional<Saving> againstReference(const Project& project, std::span<const Purchase> purchases,
                                       std::optional<Money> Order::* reference) {
    Saving saving;
    for (const Purchase& purchase : purchases) {
        if (const std::optional<Money>& price = project.orders[purchase.order].*reference) {
            addTo(saving, purchase, *price);
        }
    }
    return saving.orderCount > 0 ? std::optional(saving) : std::nullopt;
}

struct SoleSupply {
    Saving saving;
    bool fits = true;

    /// The most orders, then within its capacity, then the hardest to beat.
    auto merit() const { return std::tuple(saving.orderCount, fits, -saving.amount); }
};

SoleSupply soleSupply(const Terms& terms, const Offer& offer, std::span<const Purchase> purchases) {
    const Supplier& supplier = terms.project().suppliers[offer.supplier];
    Saving saving{.supplier = offer.supplier};
    Quantity load;
    for (const Purchase& purchase : purchases) {
        if (const Bid* bid = bidFor(offer.bids.items(), purchase.order, purchase.quantity)) {
            addTo(saving, purchase, bid->unitPrice);
            const Quantity need = terms.project().orders[purchase.order].need();
            load += proRata(bid->capacityUse.value_or(need), purchase.quantity, need);
        }
    }
    Money extra = supplier.fixedCost;
    const std::optional<Discount>& discount = terms.discount(offer.supplier);
    if (discount && saving.baseline >= discount->from) {
        extra -= saving.baseline.percent(discount->percent);
    }
    saving.baseline += extra;
    saving.amount += extra;
    return {saving, load <= supplier.capacity.value_or(load)};
}

std::optional<Saving> againstSingleSupplier(const Terms& terms,
                                            std::span<const Purchase> purchases) {
    std::optional<SoleSupply> best;
    for (const Offer& offer : terms.tender().offers) {
        const SoleSupply supply = soleSupply(terms, offer, purchases);
        if (supply.saving.orderCount > 0 && (!best || supply.merit() > best->merit())) {
            best = supply;
        }
    }
    return best ? std::optional(best->saving) : std::nullopt;
}

} // namespace

void addSavings(const Terms& terms, Award& award) {
    const std::vector<Purchase> purchases = purchasesOf(terms.project(), award);
    award.againstLastPrice = againstReference(terms.project(), purchases, &Order::lastPrice);
    award.againstEstimate = againstReference(terms.project(), purchases, &Order::estimate);
    award.againstSingleSupplier = againstSingleSupplier(terms, purchases);
}

} // namespace bidwright::sourcing
