#include "core/sourcing/limits/terms.h"

#include "core/domain/input_error.h"
#include "core/domain/overloaded.h"
#include "core/domain/supplier_record.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/sourcing/limits/idle_limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace bidwright::sourcing {

Terms::Terms(const Tender& tender)
    : tender_(tender),
      pricer_(tender.project),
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
    shapeOrders();
    if (keepLimit_) {
        keepIncumbents(*keepLimit_);
    }
    for (const Limit& limit : limits()) {
        if (const std::string_view cause = whyIdle(*this, limit); !cause.empty()) {
            warnings_.push_back(fmt::format("the limit {} has no effect, because {}",
                                            inQuotes(describe(limit)), cause));
        }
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
    suppliers_[offer.supplier].offer = &offer;
    suppliers_[offer.supplier].levels = termsLevelsOf(project().suppliers[offer.supplier]);
    std::vector<std::uint32_t>& firstBids = suppliers_[offer.supplier].firstBids;
    firstBids.resize(orders_.size() + 1);
    for (const Bid& bid : offer.bids) {
        ++firstBids[bid.order + 1];
        OrderEntry& order = orders_[bid.order];
        if (order.announced && (order.bidders.empty() || order.bidders.back() != offer.supplier)) {
            order.bidders.push_back(offer.supplier);
        }
    }
    std::partial_sum(firstBids.begin(), firstBids.end(), firstBids.begin());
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
    if (const auto* skip = std::get_if<SkipLot>(&limit)) {
        const auto isIn = [&](const Order& order) { return sameName(order.lot, skip->lot); };
        if (std::ranges::none_of(project().orders, isIn)) {
            throw refuse("lot", skip->lot);
        }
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
            [&](const WholeLots&) { wholeLots_ = true; },
            [&](const DivideOrders&) { divideAll_ = true; },
            [&](const PartLimits& parts) { readParts(parts); },
            [](const SkipLot&) {}, // Its orders are not in the tender.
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

void Terms::readParts(const PartLimits& parts) {
    parts_.smallest = std::max(parts_.smallest, parts.smallest);
    if (parts.most) {
        parts_.most = std::min(parts_.most.value_or(*parts.most), *parts.most);
    }
}

void Terms::keepIncumbents(std::size_t limit) {
    for (const std::size_t index : tender_.orders) {
        const OrderEntry& order = orders_[index];
        if (!order.incumbent || order.shares.empty()) {
            continue;
        }
        const std::size_t share = std::min(order.holders.size(), order.shares.size() - 1);
        if (std::ranges::binary_search(order.bidders, *order.incumbent) &&
            quote({index, share, *order.incumbent})) {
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

bool Terms::allows(const Placement& placement) const {
    // Holders beyond the number of shares all claim the last.
    std::span<const Tie> claims = holders(placement.order);
    const std::size_t share = division(placement.order) ? 0 : placement.share;
    claims = claims.subspan(std::min(share, claims.size()));
    if (share + 1 < shares(placement.order).size() && !claims.empty()) {
        claims = claims.first(1);
    }
    return !barrier(placement.order, placement.supplier) &&
           std::ranges::all_of(claims,
                               [&](const Tie& tie) { return tie.supplier == placement.supplier; });
}

std::vector<std::vector<std::size_t>> Terms::recipients(const AwardRange& range) const {
    if (range.scope == AwardRange::Scope::OneSupplier) {
        return {{*supplierNames_.find(range.supplier)}};
    }
    std::vector<std::vector<std::size_t>> sets(range.scope == AwardRange::Scope::Group ? 1 : 0);
    const auto known = sets.empty() ? std::vector<FieldValues>() : knownValues(project());
    for (const Offer& offer : tender_.offers) {
        if (range.scope == AwardRange::Scope::EachSupplier) {
            sets.push_back({offer.supplier});
        } else if (allHold(range.group, known[offer.supplier])) {
            sets.front().push_back(offer.supplier);
        }
    }
    return sets;
}

Quote Terms::accepted(std::size_t order, std::size_t supplier) const {
    Quote quote{project().orders[order], project().suppliers[supplier]};
    if (const SupplierEntry& entry = suppliers_[supplier]; entry.offer != nullptr) {
        const std::uint32_t first = entry.firstBids[order];
        quote.bids =
            std::span(entry.offer->bids.items()).subspan(first, entry.firstBids[order + 1] - first);
    }
    return quote;
}

std::optional<AwardLine> Terms::quote(const Placement& placement) const {
    if (placement.bundle) {
        return lineFor(placement, bundled(placement));
    }
    const Quote bids = accepted(placement.order, placement.supplier);
    const Quantity need =
        placement.part ? *placement.part : shares(placement.order)[placement.share];
    std::optional<Purchase> purchase = placement.bid != nullptr
                                           ? pricer_.purchaseAt(bids, *placement.bid, need)
                                           : pricer_.purchase(bids, need);
    return purchase ? std::optional(lineFor(placement, std::move(*purchase))) : std::nullopt;
}

Purchase Terms::bundled(const Placement& placement) const {
    const OpenBundle& bundle = bundles(placement.supplier)[*placement.bundle];
    const auto member = std::ranges::lower_bound(bundle.orders, placement.order);
    const Order& order = project().orders[placement.order];
    const Bid part{.order = placement.order,
                   .unitPrice = bundle.prices[member - bundle.orders.begin()],
                   .terms = BidTerms{.pricePer = order.need()}};
    return *pricer_.purchase({order, project().suppliers[placement.supplier], {&part, 1}},
                             order.need());
}

AwardLine Terms::lineFor(const Placement& placement, Purchase purchase) const {
    AwardLine line{std::move(purchase), placement.order, placement.supplier, placement.share};
    if (placement.bundle) {
        line.bundle = bundles(placement.supplier)[*placement.bundle].name;
    }
    compare(line);
    return line;
}

void Terms::applyDiscount(AwardLine& line, Percent discount) const {
    line.settle(discount);
    compare(line);
}

void Terms::compare(AwardLine& line) const {
    const bool switches = (line.share == 0 || division(line.order)) &&
                          !project().orders[line.order].incumbent.empty() &&
                          orders_[line.order].incumbent != line.supplier;
    line.comparedCost = line.cost - line.cost.percent(suppliers_[line.supplier].preference) +
                        (switches ? switchingCost_ : Money());
}

Money Terms::sales(const AwardLine& line) const {
    return seeksIncome_ ? line.needed * *project().orders[line.order].sellingPrice : Money();
}

} // namespace bidwright::sourcing
