#include "core/domain/exchange_rates.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/wide.h"
#include "core/sourcing/limits/shares.h"
#include "core/sourcing/limits/terms.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

// The part of Terms that settles how each order is awarded: whole, split, divided, with its lot or
// in a bundle, and who can then supply it.
namespace bidwright::sourcing {
namespace {

constexpr std::size_t kShortfallsShown = 3;
constexpr std::int64_t kMostFractions = 10'000'000;

[[noreturn]] void refuseTogether(std::string_view one, std::string_view other) {
    throw InputError(fmt::format("{} contradicts {}; remove one", one, other));
}

std::string theLimit(const Limit& limit) {
    return "the limit " + inQuotes(describe(limit));
}

/// Whole units of a whole need, and otherwise the last decimal that the need has.
Quantity stepOf(Quantity need) {
    std::int64_t step = Decimal::kScale;
    while (need.micros() % step != 0) {
        step /= 10;
    }
    return Decimal::fromMicros(step);
}

} // namespace

void Terms::shapeOrders() {
    gatherLots();
    std::vector<std::string> lessDivided;
    for (const std::size_t index : tender_.orders) {
        if (!shapeOrder(index)) {
            lessDivided.push_back(project().orders[index].name);
        }
    }
    if (!lessDivided.empty()) {
        warnings_.push_back(fmt::format(
            "{} too few bidders for the split, so the spare shares join the largest: {}",
            countOf(lessDivided.size(), "order") + (lessDivided.size() == 1 ? " has" : " have"),
            listInWords(lessDivided)));
    }
    for (const WholeLot& lot : lots_) {
        keepCommonBidders(lot);
    }
    for (const Offer& offer : tender_.offers) {
        for (const Bundle& bundle : offer.bundles) {
            openBundle(offer.supplier, bundle);
        }
    }
    for (OrderEntry& order : orders_) {
        if (order.bidders.empty()) {
            order.shares.clear();
            order.division.reset();
        }
    }
}

void Terms::gatherLots() {
    for (const Limit& limit : limits()) {
        const auto* range = std::get_if<AwardRange>(&limit);
        if (range != nullptr && range->measure == Measure::Lots) {
            wholeLots_ = true; // Only whole lots can be counted.
        }
    }
    NameIndex names;
    for (const std::size_t index : tender_.orders) {
        const Order& order = project().orders[index];
        if (!wholeLots_ || order.lot.empty()) {
            continue;
        }
        const Split* split = orders_[index].split != nullptr ? orders_[index].split : usualSplit_;
        if (split != nullptr || order.divisible) {
            refuseTogether(split != nullptr ? theLimit(*split) : "dividing " + inQuotes(order.name),
                           fmt::format("awarding the lot {} whole", inQuotes(order.lot)));
        }
        if (names.add(order.lot, lots_.size())) {
            lots_.push_back({order.lot});
        }
        orders_[index].lot = names.find(order.lot);
        lots_[*orders_[index].lot].orders.push_back(index);
    }
}

/// False if a split of every order lacked the bidders for this one.
bool Terms::shapeOrder(std::size_t index) {
    OrderEntry& entry = orders_[index];
    const Order& order = project().orders[index];
    const Split* split = entry.split != nullptr ? entry.split : usualSplit_;
    if (split != nullptr && (order.divisible || (divideAll_ && entry.split == nullptr))) {
        refuseTogether(theLimit(*split), order.divisible ? "dividing " + inQuotes(order.name)
                                                         : theLimit(DivideOrders{}));
    }
    entry.shares = {order.need()};
    if (split == nullptr && !entry.lot && (order.divisible || divideAll_)) {
        divide(index);
        return true;
    }
    bool asAsked = true;
    if (split != nullptr) {
        entry.shares = splitQuantity(order.need(), split->shares);
    }
    // A split of every order cannot mean those that lack the bidders for it.
    while (entry.split == nullptr && entry.shares.size() > 1 && !canBeShared(index, entry.shares)) {
        entry.shares.front() += entry.shares.back();
        entry.shares.pop_back();
        asAsked = false;
    }
    std::erase_if(entry.bidders, [&](std::size_t supplier) {
        const Quote bids = accepted(index, supplier);
        const auto covered = [&](Quantity quantity) { return pricer_.covers(bids, quantity); };
        return !covered(order.need()) && std::ranges::none_of(entry.shares, covered);
    });
    return asAsked || entry.bidders.empty();
}

void Terms::divide(std::size_t index) {
    OrderEntry& entry = orders_[index];
    const Quantity need = entry.shares.front();
    const Quantity step = stepOf(need);
    if (step < 1_d && need.micros() / step.micros() > kMostFractions) {
        throw InputError(fmt::format("the need for {} has too many digits to be divided: round it",
                                     inQuotes(project().orders[index].name)));
    }
    const Wide whole = Wide{100} * Decimal::kScale;
    const Wide smallest =
        Wide{need.micros() / step.micros()} * parts_.smallest.value_or(0_d).micros();
    const auto steps = static_cast<std::int64_t>(std::max<Wide>(1, (smallest + whole - 1) / whole));
    entry.division = Division{step, Decimal::fromMicros(steps * step.micros()), parts_.most};
    std::erase_if(entry.bidders, [&](std::size_t supplier) {
        return pricer_.mostCovered(accepted(index, supplier), need) < entry.division->smallest;
    });
}

/// Whether each share can go to a supplier of its own, by augmenting paths.
bool Terms::canBeShared(std::size_t order, std::span<const Quantity> shares) const {
    std::map<std::size_t, std::size_t> shareOf;
    std::vector<std::size_t> tried;
    const std::function<bool(std::size_t)> place = [&](std::size_t share) {
        return std::ranges::any_of(bidders(order), [&](std::size_t supplier) {
            if (barrier(order, supplier) || std::ranges::count(tried, supplier) != 0 ||
                !pricer_.covers(accepted(order, supplier), shares[share])) {
                return false;
            }
            tried.push_back(supplier);
            if (shareOf.contains(supplier) && !place(shareOf[supplier])) {
                return false;
            }
            shareOf[supplier] = share;
            return true;
        });
    };
    for (std::size_t share = 0; share < shares.size(); ++share) {
        tried.clear();
        if (!place(share)) {
            return false;
        }
    }
    return true;
}

void Terms::keepCommonBidders(const WholeLot& lot) {
    std::vector<std::size_t> common = orders_[lot.orders.front()].bidders;
    for (const std::size_t order : lot.orders) {
        std::erase_if(common, [&](std::size_t supplier) {
            return !std::ranges::binary_search(bidders(order), supplier);
        });
    }
    for (const std::size_t order : lot.orders) {
        orders_[order].bidders = common;
    }
}

void Terms::openBundle(std::size_t supplier, const Bundle& bundle) {
    const std::string subject = fmt::format("the bundle {} of {}", inQuotes(bundle.name),
                                            project().suppliers[supplier].name);
    OpenBundle open{bundle.name};
    for (const std::string& name : bundle.orders) {
        open.orders.push_back(*orderNames_.find(name));
    }
    std::ranges::sort(open.orders);
    std::vector<Decimal> costs;
    std::vector<Decimal> needs;
    for (const std::size_t order : open.orders) {
        const Order& member = project().orders[order];
        if (orders_[order].shares.size() != 1) {
            warnings_.push_back(fmt::format("{} cannot win, because {} is {}", subject, member.name,
                                            orders_[order].announced ? "split" : "left out"));
            return;
        }
        if (const WholeLot* lot = lotOf(order);
            lot && !std::ranges::includes(open.orders, lot->orders)) {
            throw InputError(fmt::format("{} has only a part of the lot {}, which is awarded whole",
                                         subject, inQuotes(lot->name)));
        }
        needs.push_back(member.need());
        // An exchange rate must not move money between the orders of a signed bundle.
        const Quote singles = accepted(order, supplier);
        const auto foreign = [&](const Bid& bid) { return isForeign(project(), bid); };
        const auto single = pricer_.purchase(singles, member.need());
        if (single && std::ranges::none_of(singles.bids, foreign)) {
            costs.push_back(single->cost);
        }
    }
    // The supplier's own prices say best what each order is worth. Its rivals' must not show.
    open.prices = spread(bundle.price, costs.size() == needs.size() ? costs : needs);
    for (const std::size_t order : open.orders) {
        std::vector<std::size_t>& listed = orders_[order].bidders;
        if (const auto at = std::ranges::lower_bound(listed, supplier);
            at == listed.end() || *at != supplier) {
            listed.insert(at, supplier);
        }
    }
    suppliers_[supplier].bundles.push_back(std::move(open));
}

std::optional<std::size_t> Terms::bundleNamed(std::size_t supplier, std::string_view name) const {
    const std::span<const OpenBundle> open = bundles(supplier);
    const auto found = std::ranges::find(open, name, &OpenBundle::name);
    return found != open.end() ? std::optional<std::size_t>(found - open.begin()) : std::nullopt;
}

const WholeLot* Terms::lotOf(std::size_t order) const {
    return orders_[order].lot ? &lots_[*orders_[order].lot] : nullptr;
}

std::string Terms::whyNoBidder(std::size_t order) const {
    if (const WholeLot* lot = lotOf(order)) {
        return fmt::format("no accepted supplier priced all of the lot {}", lot->name);
    }
    std::vector<std::string> shortfalls;
    const Quantity need = project().orders[order].need();
    Quantity inStock;
    for (const Offer& offer : tender_.offers) {
        const Quote bids = accepted(order, offer.supplier);
        if (const Quantity most = pricer_.mostCovered(bids, need); most < need) {
            inStock += most;
        }
        if (!bids.bids.empty() && shortfalls.size() < kShortfallsShown) {
            shortfalls.push_back(
                fmt::format("{}: {}", bids.supplier.name, pricer_.whyNot(bids, need)));
        }
    }
    return shortfalls.empty()
               ? "no accepted supplier bid on it"
               : fmt::format("no accepted supplier can supply it ({}){}", join(shortfalls, "; "),
                             inStock >= need ? "; together they could, if it may be divided" : "");
}

} // namespace bidwright::sourcing
