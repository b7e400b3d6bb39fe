#include "core/optimize/forcing/core_problem.h"

#include "core/optimize/capacity/rounding.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <ranges>

namespace bidwright::optimize::forcing {
namespace {

constexpr Load kMostCells = 1024;
constexpr int kAscentSteps = 10;
constexpr double kPaceAfterStall = 0.7;
/// What the search may take before better multipliers are sought.
constexpr Work kBriefSearch = 150'000;
constexpr Work kWorkPerChoice = 25;
constexpr int kWidestShift = 62;

} // namespace

CoreProblem::CoreProblem(const Region& region, const Move& forced, std::size_t size)
    : room_(region.leaf().room), fixedCost_(region.leaf().cost), knapsacks_(room_.size()) {
    const Leaf& leaf = region.leaf();
    const auto release = [&](const Move& home) {
        room_[home.supplier] += home.load;
        fixedCost_ -= home.cost;
    };
    release(leaf.homes[forced.order]);
    room_[forced.supplier] -= forced.load;
    fixedCost_ += forced.cost;

    std::map<int, std::size_t> places;
    for (const Alternative& alternative : std::span(leaf.alternatives).first(size)) {
        const Move& home = leaf.homes[alternative.move.order];
        if (home.order == forced.order) {
            continue;
        }
        const auto [place, isNew] = places.emplace(home.order, orders_.size());
        if (isNew) {
            release(home);
            // Halfway to the next best, so that a supplier pays both to drop it and to take it.
            orders_.push_back(
                {{{home}},
                 static_cast<double>(home.cost) +
                     region.pricePerLoad(home.supplier) * static_cast<double>(home.load) +
                     alternative.reducedCost / 2});
        }
        orders_[place->second].choices.push_back({alternative.move});
    }
    std::ranges::stable_sort(orders_, std::greater(), [](const CoreOrder& order) {
        return order.choices.front().move.load;
    });
    path_.resize(orders_.size());
    path_.push_back(forced);

    std::vector<Load> wanted(room_.size());
    for (const CoreOrder& order : orders_) {
        for (const Choice& choice : order.choices) {
            wanted[choice.move.supplier] += choice.move.load;
        }
    }
    for (std::size_t supplier = 0; supplier < room_.size(); ++supplier) {
        Knapsack& knapsack = knapsacks_[supplier];
        knapsack.shift = wanted[supplier] <= room_[supplier] ? kWidestShift : 0;
        while (room_[supplier] >> knapsack.shift >= kMostCells) {
            ++knapsack.shift;
        }
        knapsack.lastCell = room_[supplier] >> knapsack.shift;
    }
}

/// Fills the rows from the last order to the first, and returns the bound of the whole core.
double CoreProblem::tabulate(Effort& effort) {
    auto bound = static_cast<double>(fixedCost_);
    double magnitude = bound;
    std::size_t end = kMostCells; // The first row is all zeros, and serves every supplier.
    table_.resize(std::max(table_.size(), end));
    for (Knapsack& knapsack : knapsacks_) {
        knapsack.firstRow = 0;
    }
    for (auto& order : orders_ | std::views::reverse) {
        bound += order.multiplier;
        for (Choice& choice : order.choices) {
            Knapsack& knapsack = knapsacks_[choice.move.supplier];
            const double profit = order.multiplier - static_cast<double>(choice.move.cost);
            const Load weight = choice.move.load >> knapsack.shift;
            magnitude += std::abs(order.multiplier) + static_cast<double>(choice.move.cost);
            choice.rowAfter = knapsack.firstRow;
            if (profit > 0 && weight <= knapsack.lastCell) {
                knapsack.firstRow = end;
                end += knapsack.lastCell + 1;
                table_.resize(std::max(table_.size(), end));
                const double* without = &table_[choice.rowAfter];
                double* with = &table_[knapsack.firstRow];
                std::copy_n(without, weight, with);
                for (Load cell = weight; cell <= knapsack.lastCell; ++cell) {
                    with[cell] = std::max(without[cell], without[cell - weight] + profit);
                }
            }
            choice.rowBefore = knapsack.firstRow;
        }
        effort.spend(kWorkPerChoice * std::ssize(order.choices));
    }
    effort.spend(static_cast<Work>(end));
    for (int supplier = 0; supplier < std::ssize(room_); ++supplier) {
        bound -= earned(knapsacks_[supplier].firstRow, supplier, room_[supplier]);
    }
    error_ =
        capacity::roundingError(4 * magnitude, static_cast<int>(orders_.size() * 4 + room_.size()));
    return bound;
}

/// Subgradient steps. The tables are left as they are for the best multipliers.
double CoreProblem::ascend(double cutoff, Effort& effort) {
    double bound = tabulate(effort);
    double highest = bound;
    std::vector<double> multipliers(orders_.size());
    std::ranges::transform(orders_, multipliers.begin(), &CoreOrder::multiplier);
    std::vector<double> direction(orders_.size());
    double pace = 1;
    for (int step = 0; step < kAscentSteps && bound <= cutoff; ++step) {
        std::vector<Load> room = room_;
        double norm = 0;
        for (std::size_t at = 0; at < orders_.size(); ++at) {
            int slope = 1;
            for (const Choice& choice : orders_[at].choices) {
                const int supplier = choice.move.supplier;
                if (earned(choice.rowBefore, supplier, room[supplier]) >
                    earned(choice.rowAfter, supplier, room[supplier])) {
                    const int shift = knapsacks_[supplier].shift;
                    room[supplier] -= choice.move.load >> shift << shift;
                    --slope;
                }
            }
            direction[at] += (step == 0 ? 1 : 0.5) * (slope - direction[at]);
            norm += direction[at] * direction[at];
        }
        if (norm == 0) {
            break;
        }
        for (std::size_t at = 0; at < orders_.size(); ++at) {
            orders_[at].multiplier += pace * (cutoff + 1 - highest) / norm * direction[at];
        }
        bound = tabulate(effort);
        if (bound > highest) {
            highest = bound;
            std::ranges::transform(orders_, multipliers.begin(), &CoreOrder::multiplier);
        } else {
            pace *= kPaceAfterStall;
        }
    }
    if (bound < highest) {
        for (std::size_t at = 0; at < orders_.size(); ++at) {
            orders_[at].multiplier = multipliers[at];
        }
        bound = tabulate(effort);
    }
    return bound;
}

void CoreProblem::search(std::size_t depth, double bound, Cost cost, Effort& effort) {
    if (depth == orders_.size()) {
        if (cost < bestCost_) {
            bestCost_ = cost;
            best_ = path_;
        }
        return;
    }
    const CoreOrder& order = orders_[depth];
    effort.spend(kWorkPerChoice * std::ssize(order.choices));
    bound -= order.multiplier;
    for (const auto& [move, rowBefore, rowAfter] : order.choices) {
        bound += earned(rowBefore, move.supplier, room_[move.supplier]) -
                 earned(rowAfter, move.supplier, room_[move.supplier]);
    }
    const auto promises = [&](double child) {
        return child - error_ <= static_cast<double>(bestCost_ - 1);
    };
    const std::size_t first = children_.size();
    for (const auto& [move, rowBefore, rowAfter] : order.choices) {
        if (const Load room = room_[move.supplier]; move.load <= room) {
            const double child = bound + static_cast<double>(move.cost) +
                                 earned(rowAfter, move.supplier, room) -
                                 earned(rowAfter, move.supplier, room - move.load);
            if (promises(child)) {
                children_.emplace_back(child, &move);
            }
        }
    }
    if (children_.size() > first + 1) {
        std::ranges::sort(std::span(children_).subspan(first));
    }
    for (std::size_t at = first; at < children_.size() && !effort.exhausted(); ++at) {
        const auto [child, move] = children_[at];
        if (promises(child)) {
            path_[depth] = *move;
            room_[move->supplier] -= move->load;
            search(depth + 1, child, cost + move->cost, effort);
            room_[move->supplier] += move->load;
        }
    }
    children_.resize(first);
}

bool CoreProblem::solve(Cost& cost, Effort& effort) {
    if (std::ranges::min(room_) < 0) {
        return true;
    }
    bestCost_ = cost;
    Effort brief(effort, std::min(effort.left(), kBriefSearch));
    search(0, tabulate(brief), fixedCost_, brief);
    const bool done = !brief.exhausted();
    if (!done && !effort.exhausted()) {
        const double bound = bestCost_ == kNever
                                 ? tabulate(effort)
                                 : ascend(static_cast<double>(bestCost_ - 1), effort);
        search(0, bound, fixedCost_, effort);
    }
    cost = bestCost_;
    return done || !effort.exhausted();
}

} // namespace bidwright::optimize::forcing
