#include "core/sourcing/pricing/bid_totals.h"

#include "core/domain/input_error.h"
#include "core/domain/pricing/pricer.h"
#include "core/domain/pricing/terms_levels.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace bidwright::sourcing {
namespace {

/// Goods that are bought together.
struct Basket {
    std::ptrdiff_t orderCount = 0;
    Money gross;              ///< What the supplier's thresholds count.
    std::vector<Money> costs; ///< At each of the supplier's levels of terms.

    void add(const Basket& other, int sign = 1) {
        orderCount += sign * other.orderCount;
        gross += sign > 0 ? other.gross : -other.gross;
        costs.resize(other.costs.size());
        for (std::size_t level = 0; level < costs.size(); ++level) {
            costs[level] += sign > 0 ? other.costs[level] : -other.costs[level];
        }
    }
};

/// Finds the mix of one supplier's bundles and single prices that covers the most for the least.
class WholeBid {
public:
    WholeBid(const Tender& tender, const Pricer& pricer, const NameIndex& names, std::size_t index)
        : supplier_(tender.project.suppliers[index]),
          index_(index),
          levels_(termsLevelsOf(supplier_)) {
        allSingles_.costs.resize(levels_.size());
        std::map<std::size_t, Basket> singles;
        for (const std::size_t order : tender.orders) {
            if (const auto basket = single(pricer, quoteOf(tender.project, order, index))) {
                allSingles_.add(*basket);
                priced_.insert(order);
                if (!supplier_.bundles.empty()) {
                    singles.emplace(order, *basket);
                }
            }
        }
        for (const Bundle& bundle : supplier_.bundles) {
            addBundle(bundle, tender, names, singles);
        }
    }

    const std::set<std::size_t>& pricedOrders() const { return priced_; }

    BidTotal lowest() {
        if (!tryFrom(0, allSingles_)) {
            return {index_, priced_.size()};
        }
        return {index_, static_cast<std::size_t>(-best_->first), best_->second};
    }

private:
    static constexpr std::size_t kMostMixes = 1 << 16;

    struct Swap {
        std::vector<std::size_t> orders;
        Basket change; ///< The bundle, less the single prices that it replaces.
    };

    std::optional<Basket> single(const Pricer& pricer, const Quote& quote) const {
        try {
            std::optional<Purchase> purchase = pricer.purchase(quote, quote.order.need());
            if (!purchase) {
                return std::nullopt;
            }
            Basket basket{1, purchase->parts.grossSpend()};
            for (const TermsLevel& level : levels_) {
                purchase->settle(level.discount);
                basket.costs.push_back(purchase->cost);
            }
            return basket;
        } catch (const InputError&) {
            // A supplier that took no part may lack a rate or a unit.
            return std::nullopt;
        }
    }

    void addBundle(const Bundle& bundle, const Tender& tender, const NameIndex& names,
                   const std::map<std::size_t, Basket>& singles) {
        Swap swap{.change = {std::ssize(bundle.orders), bundle.price}};
        for (const TermsLevel& level : levels_) {
            swap.change.costs.push_back(bundle.price - bundle.price.percent(level.discount));
        }
        for (const std::string& name : bundle.orders) {
            const std::optional<std::size_t> order = names.find(name);
            if (!order || !std::ranges::binary_search(tender.orders, *order)) {
                return;
            }
            swap.orders.push_back(*order);
            if (const auto replaced = singles.find(*order); replaced != singles.end()) {
                swap.change.add(replaced->second, -1);
            }
        }
        priced_.insert(swap.orders.begin(), swap.orders.end());
        swaps_.push_back(std::move(swap));
    }

    /// False if there are too many mixes to try.
    bool tryFrom(std::size_t first, const Basket& basket) {
        const TermsLevel& level = levelAt(levels_, basket.gross);
        const std::pair merit(-basket.orderCount, basket.costs[&level - levels_.data()] +
                                                      level.shipping + supplier_.fixedCost);
        best_ = std::min(best_.value_or(merit), merit);
        const auto isTaken = [&](std::size_t order) { return taken_.contains(order); };
        for (std::size_t next = first; next < swaps_.size(); ++next) {
            const Swap& swap = swaps_[next];
            if (std::ranges::any_of(swap.orders, isTaken)) {
                continue;
            }
            Basket swapped = basket;
            swapped.add(swap.change);
            taken_.insert(swap.orders.begin(), swap.orders.end());
            if (++mixes_ > kMostMixes || !tryFrom(next + 1, swapped)) {
                return false;
            }
            for (const std::size_t order : swap.orders) {
                taken_.erase(order);
            }
        }
        return true;
    }

    const Supplier& supplier_;
    std::size_t index_;
    std::vector<TermsLevel> levels_;
    Basket allSingles_;
    std::vector<Swap> swaps_;
    std::set<std::size_t> priced_;
    std::set<std::size_t> taken_;
    std::size_t mixes_ = 0;
    std::optional<std::pair<std::ptrdiff_t, Money>> best_;
};

} // namespace

std::vector<BidTotal> bidTotals(const Tender& tender) {
    const Pricer pricer(tender.project);
    const NameIndex names(tender.project.orders);
    std::vector<BidTotal> totals;
    std::set<std::size_t> priced;
    for (std::size_t supplier = 0; supplier < tender.project.suppliers.size(); ++supplier) {
        WholeBid bid(tender, pricer, names, supplier);
        if (!bid.pricedOrders().empty()) {
            priced.insert(bid.pricedOrders().begin(), bid.pricedOrders().end());
            totals.push_back(bid.lowest());
        }
    }
    std::ranges::stable_sort(totals, {}, [&](const BidTotal& bid) {
        return std::tuple(priced.size() - bid.orderCount, !bid.total, bid.total.value_or(Money()));
    });
    for (std::size_t place = 0; place < totals.size(); ++place) {
        BidTotal& bid = totals[place];
        if (bid.total && bid.orderCount == priced.size()) {
            const bool ties = place > 0 && totals[place - 1].total == bid.total;
            bid.rank = ties ? totals[place - 1].rank : place + 1;
        }
    }
    return totals;
}

} // namespace bidwright::sourcing
