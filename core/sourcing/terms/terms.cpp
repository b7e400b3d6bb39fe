#include "core/sourcing/terms/terms.h"

#include "core/domain/input_error.h"
#include "core/domain/overloaded.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/sourcing/terms/idle_limits.h"
#include "core/sourcing/terms/shares.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {

Terms::Terms(const Tender& tender)
    : tender_(tender),
      orderNames_(tender.project.orders),
      supplierNames_(tender.project.suppliers),
      suppliers_(tender.project.suppliers.size()),
      orders_(tender.project.orders.size()) {
    readOrders();
    for (const Offer& offer : tender.offers) {
        readOffer(offer);
    }
    for (std::size_t index = 0; index < limits().size(); ++index) {
        validate(limits()[index]);
        checkNames(limits()[index]);
        readLimit(index);
    }
    for (const Offer& offer : tender.offers) {
        if (suppliers_[offer.supplier].preference >= 100_d) {
            throw InputError(fmt::format("the preferences for {} add up to 100 % or more",
                                         project().suppliers[offer.supplier].name));
        }
    }
    divideOrders();
    if (keepLimit_) {
        keepIncumbents(*keepLimit_);
    }
}

void Terms::readOrders() {
    std::size_t priced = 0;
    for (const std::size_t index : tender_.orders) {
        const Order& order = project().orders[index];
        orders_[index].announced = true;
        orders_[index].incumbent = supplierNames_.find(order.incumbent);
        priced += order.sellingPrice ? 1 : 0;
    }
    seeksIncome_ = priced > 0 && priced == tender_.orders.size();
    if (priced > 0 && !seeksIncome_) {
        warnings_.push_back(fmt::format(
            "a selling price is given for only {} of {}, so the result is a cost and not an income",
            priced, countOf(tender_.orders.size(), "order")));
    }
}

void Terms::readOffer(const Offer& offer) {
    const Supplier& supplier = project().suppliers[offer.supplier];
    SupplierEntry& entry = suppliers_[offer.supplier];
    entry.offer = &offer;
    const std::optional<Percent> percent = numberOf(supplier.values, fields::kDiscountPercent);
    const std::optional<Money> from = numberOf(supplier.values, fields::kDiscountFromSpend);
    if (percent && from && percent->isPositive()) {
        if (*percent > 100_d) {
            throw InputError(fmt::format("supplier {}: a discount cannot be over 100 % ({})",
                                         inQuotes(supplier.name), percent->toString()));
        }
        entry.discount = Discount{*percent, *from};
    }
    for (const Bid& bid : offer.bids) {
        OrderEntry& order = orders_[bid.order];
        const bool listed = !order.bidders.empty() && order.bidders.back() == offer.supplier;
        if (order.announced && !listed && bid.minQuantity <= project().orders[bid.order].need()) {
            order.bidders.push_back(offer.supplier);
        }
    }
}

void Terms::checkNames(const Limit& limit) {
    const auto refuse = [&](std::string_view noun, const std::string& name) {
        return InputError(fmt::format("the limit {} names the {} {}, which does not exist",
                                      inQuotes(describe(limit)), noun, inQuotes(name)));
    };
    if (const std::string* name = supplierNamedBy(limit); name && !supplierNames_.find(*name)) {
        throw refuse("supplier", *name);
    }
    if (const std::string* name = orderNamedBy(limit); name && !orderNames_.find(*name)) {
        throw refuse("order", *name);
    }
    if (const std::string_view cause = whyIdle(*this, limit); !cause.empty()) {
        warnings_.push_back(fmt::format("the limit {} has no effect, because {}",
                                        inQuotes(describe(limit)), cause));
    }
}

void Terms::readLimit(std::size_t index) {
    const auto order = [&](const auto& kind) { return *orderNames_.find(kind.order); };
    const auto supplier = [&](const auto& kind) { return *supplierNames_.find(kind.supplier); };
    std::visit(
        Overloaded{
            [&](const Lock& lock) { hold(order(lock), {supplier(lock), index}); },
            [&](const Ban& ban) { orders_[order(ban)].bans.push_back({supplier(ban), index}); },
            [&](const Exclusion& exclusion) { suppliers_[supplier(exclusion)].exclusion = index; },
            [&](const KeepIncumbents&) { keepLimit_ = index; },
            [&](const SwitchingCost& cost) { switchingCost_ += cost.perOrder; },
            [&](const Split& split) { readSplit(split); },
            [&](const Preference& preference) {
                suppliers_[supplier(preference)].preference += preference.percent;
            },
            [&](const ScorePreference& preference) {
                for (const Offer& offer : tender_.offers) {
                    suppliers_[offer.supplier].preference +=
                        preference.percentPerPoint * Decimal::whole(offer.score);
                }
            },
            // These bound the award as a whole, not its lines.
            [](const WinnerCount&) {},
            [](const AwardRange&) {},
            [](const MinimumBatch&) {},
        },
        limits()[index]);
}

void Terms::readSplit(const Split& split) {
    const Split*& known =
        split.order.empty() ? usualSplit_ : orders_[*orderNames_.find(split.order)].split;
    if (known != nullptr && !std::ranges::is_permutation(known->shares, split.shares)) {
        throw InputError(fmt::format("the limits {} and {} contradict each other; remove one",
                                     inQuotes(describe(*known)), inQuotes(describe(split))));
    }
    known = &split;
}

void Terms::hold(std::size_t order, Tie tie) {
    std::vector<Tie>& holders = orders_[order].holders;
    if (std::ranges::find(holders, tie.supplier, &Tie::supplier) == holders.end()) {
        holders.push_back(tie);
    }
}

void Terms::divideOrders() {
    std::vector<std::string> lessDivided;
    for (const std::size_t index : tender_.orders) {
        OrderEntry& order = orders_[index];
        if (order.bidders.empty()) {
            continue;
        }
        const Quantity need = project().orders[index].need();
        const Split* split = order.split != nullptr ? order.split : usualSplit_;
        order.shares = split != nullptr ? splitQuantity(need, split->shares) : std::vector{need};
        // A split of every order cannot mean those that lack the bidders for it.
        if (order.split == nullptr && !canBeShared(index, order.shares)) {
            lessDivided.push_back(project().orders[index].name);
            do {
                order.shares.front() += order.shares.back();
                order.shares.pop_back();
            } while (!canBeShared(index, order.shares));
        }
    }
    if (!lessDivided.empty()) {
        warnings_.push_back(fmt::format(
            "{} too few bidders for the split, so the spare shares join the largest: {}",
            countOf(lessDivided.size(), "order") + (lessDivided.size() == 1 ? " has" : " have"),
            listInWords(lessDivided)));
    }
}

// Whoever bids for a quantity bids for every larger one, so counting from the smallest is enough.
bool Terms::canBeShared(std::size_t order, std::span<const Quantity> shares) const {
    for (std::size_t share = 0; share < shares.size(); ++share) {
        const auto bids = [&](std::size_t supplier) {
            return bidFor(offer(supplier)->bids.items(), order, shares[share]) != nullptr;
        };
        if (std::ranges::count_if(bidders(order), bids) < std::ssize(shares.subspan(share))) {
            return false;
        }
    }
    return true;
}

void Terms::keepIncumbents(std::size_t limit) {
    for (const std::size_t index : tender_.orders) {
        const OrderEntry& order = orders_[index];
        if (!order.incumbent || order.shares.empty()) {
            continue;
        }
        const std::size_t share = std::min(order.holders.size(), order.shares.size() - 1);
        if (quote({index, share, *order.incumbent}, false)) {
            hold(index, {*order.incumbent, limit});
        }
    }
}

bool Terms::adjustsPrices() const {
    const auto preferred = [](const SupplierEntry& supplier) {
        return supplier.offer != nullptr && !supplier.preference.isZero();
    };
    const auto hasIncumbent = [&](std::size_t order) {
        return !project().orders[order].incumbent.empty();
    };
    return std::ranges::any_of(suppliers_, preferred) ||
           (switchingCost_.isPositive() && std::ranges::any_of(tender_.orders, hasIncumbent));
}

std::optional<std::size_t> Terms::barrier(std::size_t order, std::size_t supplier) const {
    const std::vector<Tie>& bans = orders_[order].bans;
    const auto ban = std::ranges::find(bans, supplier, &Tie::supplier);
    return ban != bans.end() ? ban->limit : suppliers_[supplier].exclusion;
}

std::vector<std::vector<std::size_t>> Terms::recipients(const AwardRange& range) const {
    if (range.scope == AwardRange::Scope::OneSupplier) {
        return {{*supplierNames_.find(range.supplier)}};
    }
    std::vector<std::vector<std::size_t>> sets(range.scope == AwardRange::Scope::Group ? 1 : 0);
    for (const Offer& offer : tender_.offers) {
        if (range.scope == AwardRange::Scope::EachSupplier) {
            sets.push_back({offer.supplier});
        } else if (allHold(range.group, project().suppliers[offer.supplier].values)) {
            sets.front().push_back(offer.supplier);
        }
    }
    return sets;
}

std::optional<AwardLine> Terms::quote(const Placement& placement, bool discounted) const {
    const SupplierEntry& supplier = suppliers_[placement.supplier];
    const OrderEntry& entry = orders_[placement.order];
    const Order& order = project().orders[placement.order];
    const Quantity quantity = entry.shares[placement.share];
    const Bid* bid = supplier.offer != nullptr
                         ? bidFor(supplier.offer->bids.items(), placement.order, quantity)
                         : nullptr;
    if (bid == nullptr) {
        return std::nullopt;
    }
    const Money gross = quantity * bid->unitPrice;
    const Money discount = discounted ? gross.percent(supplier.discount->percent) : Money();
    const Money cost = gross - discount;
    const bool switches =
        placement.share == 0 && !order.incumbent.empty() && entry.incumbent != placement.supplier;
    return AwardLine{
        .order = placement.order,
        .supplier = placement.supplier,
        .quantity = quantity,
        .unitPrice = bid->unitPrice,
        .discount = discount,
        .cost = cost,
        .comparedCost =
            cost - cost.percent(supplier.preference) + (switches ? switchingCost_ : Money()),
        .capacityUse =
            bid->capacityUse ? proRata(*bid->capacityUse, quantity, order.need()) : quantity,
        .leadTime = bid->leadTime,
        .share = placement.share,
    };
}

Money Terms::sales(const AwardLine& line) const {
    return seeksIncome_ ? line.quantity * *project().orders[line.order].sellingPrice : Money();
}

} // namespace bidwright::sourcing
