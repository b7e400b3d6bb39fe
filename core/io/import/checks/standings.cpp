#include "core/io/import/checks/standings.h"

#include "core/domain/pricing/pricer.h"
#include "core/domain/text.h"

#include <cmath>

namespace bidwright::io {
namespace {

bool mayPassOverTheCheapest(const Project& project) {
    const auto binds = [](const Supplier& supplier) {
        return supplier.capacity || supplier.fixedCost.isPositive() ||
               supplier.terms != SupplierTerms();
    };
    const auto excludes = [](const RuleSet& set) { return !set.rules.empty() || set.minScore > 0; };
    const auto limits = [](const Scenario& scenario) { return !scenario.limits.empty(); };
    return std::ranges::any_of(project.suppliers, binds) ||
           std::ranges::any_of(project.ruleSets, excludes) ||
           std::ranges::any_of(project.scenarios, limits);
}

} // namespace

const std::vector<std::vector<Contender>>& Standings::orders() {
    if (orders_.size() == project_.orders.size()) {
        return orders_;
    }
    const Pricer pricer(project_);
    const NameIndex names(project_.suppliers);
    std::vector<std::optional<std::size_t>> indices;
    std::ranges::transform(quotes_.suppliers, std::back_inserter(indices),
                           [&](const auto& each) { return names.find(each.name); });
    orders_.resize(project_.orders.size());
    for (std::size_t supplier = 0; supplier < project_.suppliers.size(); ++supplier) {
        const std::span<const Bid> all = project_.suppliers[supplier].bids.items();
        for (std::size_t at = 0; at < all.size();) {
            const std::size_t order = all[at].order;
            const Quote offers{project_.orders[order], project_.suppliers[supplier],
                               bidsOn(all, order)};
            at += offers.bids.size();
            const std::optional<Purchase> best = offers.order.need().isPositive()
                                                     ? pricer.purchase(offers, offers.order.need())
                                                     : std::nullopt;
            if (best) {
                const auto quote = std::ranges::find_if(placed_[order], [&](const QuotedBid* each) {
                    return indices[each->supplier] == supplier &&
                           each->minQuantity == best->bid.minQuantity &&
                           each->terms->offer == best->bid.terms->offer;
                });
                const double bought = best->quotedQuantity.toDouble();
                orders_[order].push_back(
                    {quote != placed_[order].end() ? *quote : nullptr, supplier,
                     best->cost.toDouble(),
                     bought * best->needed.toDouble() / best->quantity.toDouble(), bought,
                     best->rate.toDouble()});
            }
        }
    }
    for (std::vector<Contender>& contenders : orders_) {
        std::ranges::stable_sort(contenders, {}, &Contender::cost);
    }
    return orders_;
}

std::vector<Upset> Standings::upsetsAt(const std::function<double(const Contender&)>& costOf) {
    const bool anyMayWin = mayPassOverTheCheapest(project_);
    std::vector<Upset> upsets;
    for (std::size_t order = 0; order < orders().size(); ++order) {
        double least = INFINITY;
        for (const Contender& bid : orders_[order] | std::views::reverse) {
            const double cost = costOf(bid);
            if (least + 1e-7 < cost) {
                upsets.push_back({&project_.orders[order], &project_.suppliers[bid.supplier],
                                  anyMayWin || &bid == orders_[order].data()});
            }
            least = std::min(least, cost);
        }
    }
    return upsets;
}

const Order* Standings::firstChange(const std::function<double(const Contender&)>& costOf) {
    const std::vector<Upset> upsets = upsetsAt(costOf);
    const auto first = std::ranges::find_if(upsets, &Upset::mayWin);
    return first != upsets.end() ? first->order : nullptr;
}

double Standings::leadOf(std::string_view supplier) {
    std::optional<double> lead;
    for (const std::vector<Contender>& all : orders()) {
        if (!all.empty() && sameName(project_.suppliers[all[0].supplier].name, supplier)) {
            lead = lead.value_or(0) + (all.size() > 1 ? all[1].cost - all[0].cost : INFINITY);
        }
    }
    return lead.value_or(INFINITY);
}

} // namespace bidwright::io
