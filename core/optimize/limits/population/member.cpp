#include "core/optimize/limits/population/member.h"

#include "core/optimize/limits/orders/order_tree.h"

#include <algorithm>

namespace bidwright::optimize::limits {
namespace {

constexpr Work kRebuildWork = 2'000'000;
constexpr int kRebuildWidth = 6;
constexpr int kRoughWidth = 64;

/// Suppliers that could trade orders at little loss: each is the nearest rival for an order of an
/// earlier one.
std::vector<char> tradingSuppliers(const Model& model, const Member& member, Random& random,
                                   Effort& effort) {
    const Modes& modes = member.appraisal.modes;
    const Assignment& genes = member.genes();
    Tariff tariff(model.offerCount(), 0);
    for (std::size_t index = 0; index < model.rows.size(); ++index) {
        if (model.rows[index].appliesTo(modes)) {
            tariff.add(model.rows[index], member.appraisal.prices[index]);
        }
    }
    const auto nearestRival = [&](int order, const std::vector<char>& chosen) {
        std::pair nearest(kInfinity, genes[order]);
        for (const auto& [offer, line] : model.listings[order]) {
            if (isOpen(modes, offer) && chosen[supplierOf(offer)] == 0) {
                nearest = std::min(nearest, {line->cost + tariff.on(*line), supplierOf(offer)});
            }
        }
        return nearest.second;
    };
    std::vector<char> chosen(modes.size());
    const int orders = model.problem.orderCount();
    chosen[genes[random.below(orders)]] = 1;
    constexpr int kMost = 7;
    for (int more = random.between(1, kMost); more > 0; --more) {
        int order = random.below(orders);
        while (chosen[genes[order]] == 0) {
            order = (order + 1) % orders;
        }
        chosen[nearestRival(order, chosen)] = 1;
    }
    effort.spend(20 * std::ssize(model.rows) + Work{10} * orders);
    return chosen;
}

Neighbourhood neighbourhoodOf(const Model& model, const Member& member, const Assignment* mate,
                              Random& random, Effort& effort) {
    const Assignment& genes = member.genes();
    Neighbourhood around{genes};
    constexpr double kLocal = 0.7;
    const bool local = mate == nullptr && random.chance(kLocal);
    around.freeSuppliers = local ? tradingSuppliers(model, member, random, effort)
                                 : std::vector<char>(model.supplierCount(), 1);
    const double share = local ? random.uniform(0.6, 1.2) : random.uniform(0.1, 0.9);
    for (const std::vector<int>& orders : model.blocks) {
        const bool disputed = mate != nullptr && std::ranges::any_of(orders, [&](int order) {
                                  return genes[order] != (*mate)[order];
                              });
        const bool reachable = std::ranges::all_of(
            orders, [&](int order) { return around.freeSuppliers[genes[order]] != 0; });
        around.freeBlocks.push_back(disputed || (reachable && random.chance(share)) ? 1 : 0);
    }
    return around;
}

/// An award can end up with other modes than were asked for, as when it misses a discount.
void keepModesTrue(const Model& model, Member& member, Effort& effort) {
    if (member.feasible() && model.modesOf(*member.award.assignment) != member.appraisal.modes) {
        member = memberFrom(model, member.award, member.appraisal.prices, effort);
    }
}

} // namespace

Incumbent quickAward(const Model& model, const Modes& modes, const Prices& prices,
                     const Assignment& start, Care care, Random& random, Effort& effort) {
    const int width = care == Care::Rough ? kRoughWidth : usualWidth(model);
    const Menu menu = menuOf(model, {.modes = modes, .prices = prices, .width = width}, effort);
    Incumbent award = model.noAward();
    if (menu.uncovered == 0) {
        award.consider(model.problem, repair(model, menu, start, care, random, effort));
    }
    return award;
}

Member assignOrders(const Model& model, Appraisal appraisal, Random& random, Effort& effort) {
    Member member{std::move(appraisal), model.noAward()};
    const Appraisal& basis = member.appraisal;
    if (basis.merit.uncovered > 0 || effort.interrupted()) {
        return member;
    }
    const auto binding = static_cast<int>(
        std::ranges::count_if(basis.prices, [](double price) { return price > 0; }));
    const MenuRequest core{basis.modes, basis.prices, kInfinity, usualWidth(model),
                           200 + 10 * binding};
    Effort part(effort, kRebuildWork + basis.work);
    const Assignment dived =
        OrderTree(model, menuOf(model, core, part), Random(random.next())).dive(part);
    const Assignment& start = dived.empty() ? basis.rounded : dived;
    member.award.consider(model.problem, start);
    for (const Care care : {Care::Fine, Care::Rough}) {
        if ((care == Care::Fine || !member.feasible()) && !effort.interrupted()) {
            member.award.consider(
                quickAward(model, basis.modes, basis.prices, start, care, random, effort));
        }
    }
    keepModesTrue(model, member, effort);
    return member;
}

Member memberFrom(const Model& model, Incumbent award, const Prices& prices, Effort& effort) {
    Modes modes = model.modesOf(*award.assignment);
    return {appraise(model, std::move(modes), prices, kWorstMerit, effort), std::move(award)};
}

void rebuild(const Model& model, Member& member, const Assignment* mate, Random& random,
             Effort& effort) {
    const Cost before = member.award.cost;
    const Neighbourhood around = neighbourhoodOf(model, member, mate, random, effort);
    constexpr int kSize = 30;
    const MenuRequest request{member.appraisal.modes,   member.appraisal.prices,
                              model.threshold(before),  kRebuildWidth,
                              kSize << random.below(4), &around};
    Effort part(effort, kRebuildWork + 100 * std::ssize(model.blockOf));
    OrderTree(model, menuOf(model, request, part), Random(random.next()))
        .advance(member.award, part);
    if (member.award.cost < before) {
        keepModesTrue(model, member, effort);
    }
}

} // namespace bidwright::optimize::limits
