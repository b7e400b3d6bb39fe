#include "core/optimize/forcing/forced_costs.h"

#include "core/optimize/forcing/core_problem.h"

#include <algorithm>
#include <array>
#include <functional>

namespace bidwright::optimize::forcing {
namespace {

/// A leaf is searched in cores that double from this size.
constexpr std::size_t kFirstCore = 16;
constexpr Work kWorkPerSupplier = 20;

} // namespace

ForcedCosts::ForcedCosts(const Problem& problem, const Assignment& best, Meter& meter)
    : instance_(problem),
      heldBy_(problem.suppliers.size()),
      room_(instance_.capacities),
      exits_(best.size()) {
    for (int order = 0; order < instance_.orderCount(); ++order) {
        const Move& move = held_.emplace_back(*instance_.find(order, best[order]));
        if (heldBy_[move.supplier].empty()) {
            winners_ += instance_.counted[move.supplier];
            cost_ += instance_.fees[move.supplier];
        }
        heldBy_[move.supplier].push_back(order);
        room_[move.supplier] -= move.load;
        cost_ += move.cost;
    }
    for (const Move& held : held_) {
        const Move*& exit = exits_[held.order];
        for (const Move& move : instance_.ofOrder[held.order]) {
            if (move.supplier != held.supplier && !heldBy_[move.supplier].empty() &&
                move.load <= room_[move.supplier] && (exit == nullptr || move.cost < exit->cost)) {
                exit = &move;
            }
        }
    }
    Decisions decisions;
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        const bool costsNothing = instance_.fees[supplier] == 0 && instance_.counted[supplier] == 0;
        decisions.push_back(costsNothing ? Decision::Open : Decision::Free);
    }
    root_ = &regions_.emplace(instance_, cost_).get(std::move(decisions), nullptr, meter);
}

std::optional<Cost> ForcedCosts::costAfter(std::span<const Move> moves) const {
    Cost cost = cost_;
    int winners = winners_;
    std::array<int, 4> seen{-1, -1, -1, -1};
    std::size_t count = 0;
    for (const Move& move : moves) {
        cost += move.cost - held_[move.order].cost;
        for (const int supplier : {move.supplier, held_[move.order].supplier}) {
            if (std::ranges::count(seen, supplier) == 0) {
                seen.at(count++) = supplier;
            }
        }
    }
    for (const int supplier : std::span(seen).first(count)) {
        Load room = room_[supplier];
        std::ptrdiff_t orders = std::ssize(heldBy_[supplier]);
        for (const Move& move : moves) {
            const int comes = move.supplier == supplier ? 1 : 0;
            const int goes = held_[move.order].supplier == supplier ? 1 : 0;
            room += goes * held_[move.order].load - comes * move.load;
            orders += comes - goes;
        }
        if (room < 0) {
            return std::nullopt;
        }
        const int opens = (orders > 0 ? 1 : 0) - (heldBy_[supplier].empty() ? 0 : 1);
        cost += opens * instance_.fees[supplier];
        winners += opens * instance_.counted[supplier];
    }
    return winners <= instance_.mostWinners ? std::optional(cost) : std::nullopt;
}

void ForcedCosts::tryMoves(ForcedCost& cost, std::span<const Move> moves) const {
    if (const std::optional<Cost> after = costAfter(moves);
        after && *after + instance_.offset < cost.upper) {
        cost.upper = *after + instance_.offset;
        cost.moves_.assign(moves.begin(), moves.end());
    }
}

ForcedCost ForcedCosts::estimate(int order, int supplier) const {
    ForcedCost cost;
    const Move* forced = instance_.find(order, supplier);
    if (forced != nullptr) {
        cost.forced_ = *forced;
        tryMoves(cost, {forced, 1});
        const bool fits = forced->load <= room_[supplier];
        for (const int other : fits ? std::span<const int>() : heldBy_[supplier]) {
            for (const Move* exit : {exits_[other], instance_.find(other, held_[order].supplier)}) {
                if (exit != nullptr && other != order) {
                    tryMoves(cost, std::array{*forced, *exit});
                }
            }
        }
        push(cost, {.region = root_}, root_->boundWith(*forced, root_->decisions()));
    }
    cost.lower = cost.open_.empty() ? cost.upper : cost.open_.front().bound;
    return cost;
}

/// Keeps the node with this bound, unless it can hold nothing better than what is known.
void ForcedCosts::push(ForcedCost& cost, ForcedCost::Node node, double bound) const {
    const Cost certain = node.region->certain(bound);
    if (certain > kNever / 2) {
        return; // No valid problem costs so much.
    }
    node.bound = std::max(node.bound, certain) + instance_.offset;
    if (node.bound < cost.upper) {
        cost.open_.push_back(node);
        std::ranges::push_heap(cost.open_, std::greater(), &ForcedCost::Node::bound);
    }
}

void ForcedCosts::searchLeaf(ForcedCost& cost, ForcedCost::Node node, Effort& effort) const {
    const Region& region = *node.region;
    const Leaf& leaf = region.leaf();
    const double linear = region.boundWith(cost.forced_, region.decisions());
    const auto beyond = [&](std::size_t size) {
        return linear + (size < leaf.alternatives.size() ? leaf.alternatives[size].reducedCost
                                                         : leaf.nextReducedCost);
    };
    Cost best = cost.upper == kNever ? kNever : cost.upper - instance_.offset;
    // An alternative whose reduced cost is above the gap is in no better assignment.
    const auto useful = static_cast<std::size_t>(
        std::ranges::partition_point(leaf.alternatives,
                                     [&](const Alternative& alternative) {
                                         return region.certain(linear + alternative.reducedCost) <
                                                best;
                                     }) -
        leaf.alternatives.begin());
    const std::size_t size = std::min(useful, std::max(kFirstCore, 2 * node.coreSize));

    CoreProblem core(region, cost.forced_, size);
    const bool solved = core.solve(best, effort);
    if (!core.moves().empty()) {
        cost.upper = best + instance_.offset;
        cost.leaf_ = &leaf;
        cost.moves_ = core.moves();
    }
    cost.isStuck =
        solved && size == leaf.alternatives.size() && region.certain(beyond(size)) < best;
    node.coreSize = solved ? size : node.coreSize;
    push(cost, node, solved ? beyond(size) : linear);
}

void ForcedCosts::visit(ForcedCost& cost, ForcedCost::Node node, Effort& effort) {
    const Region& region = *node.region;
    const Move& forced = cost.forced_;
    Decisions decisions = region.decisions();
    effort.spend(kWorkPerSupplier * std::ssize(decisions));
    if (node.branch != Decision::Free) {
        decisions[*region.branch()] = node.branch;
    } else if (decisions[forced.supplier] == Decision::Free && heldBy_[forced.supplier].empty()) {
        // Multipliers that leave this supplier out say little of what follows from opening it.
        decisions[forced.supplier] = Decision::Open;
    } else if (region.branch()) {
        for (const Decision branch : {Decision::Open, Decision::Closed}) {
            node.branch = decisions[*region.branch()] = branch;
            push(cost, node, region.boundWith(forced, decisions));
        }
        return;
    } else {
        searchLeaf(cost, node, effort);
        return;
    }
    const Region& narrower = regions_->get(std::move(decisions), &region, effort.meter());
    push(cost, {node.bound, &narrower}, narrower.boundWith(forced, narrower.decisions()));
}

void ForcedCosts::refine(ForcedCost& cost, Cost limit, Effort& effort) {
    while (!cost.isSettled() && cost.lower <= limit && !effort.exhausted()) {
        std::ranges::pop_heap(cost.open_, std::greater(), &ForcedCost::Node::bound);
        ForcedCost::Node node = cost.open_.back();
        cost.open_.pop_back();
        node.bound -= instance_.offset;
        visit(cost, node, effort);
        cost.lower =
            cost.open_.empty() ? cost.upper : std::min(cost.upper, cost.open_.front().bound);
    }
    if (cost.isSettled()) {
        cost.open_ = {};
    }
}

Assignment ForcedCosts::assignmentOf(const ForcedCost& cost) const {
    Assignment assignment(held_.size());
    for (const auto* moves : {cost.leaf_ != nullptr ? &cost.leaf_->homes : &held_, &cost.moves_}) {
        for (const Move& move : *moves) {
            assignment[move.order] = move.supplier;
        }
    }
    return assignment;
}

} // namespace bidwright::optimize::forcing
