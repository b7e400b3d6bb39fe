#include "core/optimize/forcing/regions.h"

#include "core/optimize/capacity/rounding.h"
#include "core/optimize/capacity/solver.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

namespace bidwright::optimize::forcing {
namespace {

constexpr double kInfinite = std::numeric_limits<double>::infinity();
constexpr int kRootSteps = 120;
constexpr int kSteps = 30;
/// The step is halved after so many that gain nothing.
constexpr int kPatience = 4;
/// The weight of the newest subgradient in the direction.
constexpr double kDeflection = 0.4;
constexpr std::size_t kAlternativesListed = 4000;
constexpr Work kWorkPerOption = 4;

double real(std::int64_t amount) {
    return static_cast<double>(amount);
}

/// The options of the suppliers that are not closed, with capacities and nothing else.
Problem capacityProblem(const Instance& instance, const Decisions& decisions) {
    Problem problem;
    for (const Load capacity : instance.capacities) {
        problem.suppliers.push_back({capacity});
    }
    for (const std::vector<Move>& moves : instance.ofOrder) {
        std::vector<Option>& options = problem.options.emplace_back();
        for (const Move& move : moves) {
            if (decisions[move.supplier] != Decision::Closed) {
                options.push_back({move.supplier, move.cost, move.load});
            }
        }
    }
    return problem;
}

/// The free supplier of which the relaxation is least sure.
std::optional<int> leastCertain(const Decisions& decisions, const std::vector<double>& usage) {
    const auto certainty = [&](int supplier) { return std::abs(usage[supplier] - 0.6); };
    std::optional<int> least;
    for (int supplier = 0; supplier < std::ssize(usage); ++supplier) {
        if (decisions[supplier] == Decision::Free &&
            (!least || certainty(supplier) < certainty(*least))) {
            least = supplier;
        }
    }
    return least;
}

} // namespace

Region::Region(const Instance& instance, Decisions decisions, const Region* parent, Cost best,
               Meter& meter)
    : instance_(instance),
      decisions_(std::move(decisions)),
      perOrder_(parent != nullptr ? parent->perOrder_ : std::vector<double>()),
      perLoad_(instance.capacities.size()),
      values_(instance.capacities.size()) {
    const auto isOpen = [&](const Move& move) {
        return decisions_[move.supplier] != Decision::Closed;
    };
    empty_ = std::ranges::any_of(instance.ofOrder, [&](const std::vector<Move>& moves) {
        return std::ranges::none_of(moves, isOpen);
    });
    if (empty_) {
        return;
    }
    if (std::ranges::count(decisions_, Decision::Free) > 0) {
        ascend(best, meter);
    } else {
        solveLeaf(meter);
    }
}

double Region::gainOf(const Move& move) const {
    return perOrder_[move.order] - real(move.cost) - perLoad_[move.supplier] * real(move.load);
}

/// The sum of the open suppliers' values and of the best free ones'. It zeroes the others.
double Region::chooseWinners(const Decisions& decisions, std::vector<double>& values) const {
    int places = instance_.mostWinners;
    std::vector<int> contenders;
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        if (decisions[supplier] == Decision::Open) {
            places -= instance_.counted[supplier];
        } else if (decisions[supplier] == Decision::Closed || values[supplier] >= 0) {
            values[supplier] = 0;
        } else if (instance_.counted[supplier] != 0) {
            contenders.push_back(supplier);
        }
    }
    if (places < 0) {
        return kInfinite;
    }
    if (std::ssize(contenders) > places) {
        std::ranges::nth_element(contenders, contenders.begin() + places, {},
                                 [&](int supplier) { return values[supplier]; });
        for (const int supplier : std::span(contenders).subspan(places)) {
            values[supplier] = 0;
        }
    }
    return std::accumulate(values.begin(), values.end(), 0.0);
}

double Region::boundWith(const Move& forced, const Decisions& decisions) const {
    if (empty_ || decisions[forced.supplier] == Decision::Closed) {
        return kInfinite;
    }
    std::vector<double> values = values_;
    for (const Move& rival : instance_.ofOrder[forced.order]) {
        values[rival.supplier] += std::max(gainOf(rival), 0.0);
    }
    Decisions opened = decisions;
    opened[forced.supplier] = Decision::Open;
    return paid_ - gainOf(forced) + chooseWinners(opened, values);
}

Cost Region::certain(double bound) const {
    return std::isinf(bound)
               ? kNever
               : capacity::wholeBound(bound, error_ + capacity::roundingError(std::abs(bound), 0));
}

/// Works out the values from the multipliers, so that the bounds hold whatever those are.
void Region::settle() {
    paid_ = 0;
    double magnitude = 0;
    for (const double price : perOrder_) {
        paid_ += price;
        magnitude += std::abs(price);
    }
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        double earned = perLoad_[supplier] * real(instance_.capacities[supplier]);
        for (const Move& move : instance_.ofSupplier[supplier]) {
            earned += std::max(gainOf(move), 0.0);
        }
        values_[supplier] = real(instance_.fees[supplier]) - earned;
        magnitude += real(instance_.fees[supplier]) + earned;
    }
    error_ =
        capacity::roundingError(4 * magnitude, instance_.orderCount() + instance_.supplierCount());
}

/// The continuous knapsack. Its critical ratio becomes the price of the capacity.
void Region::fillKnapsack(int supplier, std::vector<std::pair<int, double>>& taken) {
    perLoad_[supplier] = 0;
    std::vector<std::pair<double, const Move*>> items;
    Load wanted = 0;
    for (const Move& move : instance_.ofSupplier[supplier]) {
        if (const double gain = gainOf(move); gain > 0) {
            items.emplace_back(move.load > 0 ? -gain / real(move.load) : -kInfinite, &move);
            wanted += move.load;
        }
    }
    Load room = instance_.capacities[supplier];
    if (wanted > room) {
        std::ranges::sort(items);
    }
    taken.clear();
    values_[supplier] = real(instance_.fees[supplier]);
    for (const auto& [ratio, move] : items) {
        const double share = move->load > room ? real(room) / real(move->load) : 1;
        taken.emplace_back(move->order, share);
        values_[supplier] -= share * gainOf(*move);
        room -= move->load;
        if (room < 0) {
            perLoad_[supplier] = -ratio;
            return;
        }
    }
}

/// Deflected subgradient steps on the orders' multipliers, each scaled by its order's spread.
void Region::ascend(Cost best, Meter& meter) {
    const int steps = perOrder_.empty() ? kRootSteps : kSteps;
    perOrder_.resize(instance_.ofOrder.size());
    std::vector<double> scales;
    scales.reserve(instance_.ofOrder.size());
    for (const std::vector<Move>& moves : instance_.ofOrder) {
        scales.push_back(1 + real(std::ranges::max(moves, {}, &Move::cost).cost));
    }
    std::vector<std::vector<std::pair<int, double>>> taken(values_.size());
    std::vector<double> direction(perOrder_.size());
    std::vector<double> usage(values_.size());
    auto [bestValue, bestOrders, bestLoads] = std::tuple(-kInfinite, perOrder_, perLoad_);
    double pace = 1;
    for (int step = 0, stalls = 0; step < steps && !meter.interrupted(); ++step) {
        for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
            if (decisions_[supplier] != Decision::Closed) {
                fillKnapsack(supplier, taken[supplier]);
            }
        }
        const double value = std::accumulate(perOrder_.begin(), perOrder_.end(), 0.0) +
                             chooseWinners(decisions_, values_);
        meter.add(kWorkPerOption * instance_.size);
        if (value > bestValue) {
            std::tie(bestValue, bestOrders, bestLoads) = std::tie(value, perOrder_, perLoad_);
            stalls = 0;
        } else if (++stalls % kPatience == 0) {
            pace /= 2;
        }
        const double weight = step == 0 ? 1 : kDeflection;
        for (double& slope : direction) {
            slope += weight * (1 - slope);
        }
        for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
            if (decisions_[supplier] == Decision::Open || values_[supplier] < 0) {
                usage[supplier] += 1.0 / steps;
                for (const auto& [order, share] : taken[supplier]) {
                    direction[order] -= weight * share;
                }
            }
        }
        double norm = 0;
        for (std::size_t order = 0; order < scales.size(); ++order) {
            norm += scales[order] * direction[order] * direction[order];
        }
        const double aim = std::max(real(best) - bestValue, 0.1 * bestValue + 1);
        for (std::size_t order = 0; order < scales.size(); ++order) {
            perOrder_[order] += pace * aim / (norm + 1) * scales[order] * direction[order];
        }
    }
    perOrder_ = std::move(bestOrders);
    perLoad_ = std::move(bestLoads);
    settle();
    branch_ = leastCertain(decisions_, usage);
}

void Region::solveLeaf(Meter& meter) {
    const Problem problem = capacityProblem(instance_, decisions_);
    const Run run({}, {});
    perLoad_ = capacity::linearPrices(problem, run, meter);
    meter.add(kWorkPerOption * kSteps * instance_.size);
    if (std::ranges::max(perLoad_) == 0 && !capacity::linearBound(problem, run)) {
        empty_ = true;
        return;
    }
    perOrder_.assign(instance_.ofOrder.size(), 0);
    leaf_.room = instance_.capacities;
    for (const std::vector<Move>& moves : instance_.ofOrder) {
        const Move home = std::ranges::max(moves, {}, [&](const Move& move) {
            return decisions_[move.supplier] == Decision::Open ? gainOf(move) : -kInfinite;
        });
        perOrder_[home.order] = -gainOf(home);
        leaf_.homes.push_back(home);
        leaf_.room[home.supplier] -= home.load;
        leaf_.cost += home.cost;
    }
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        leaf_.cost += decisions_[supplier] == Decision::Open ? instance_.fees[supplier] : 0;
    }
    settle();
    listAlternatives();
}

void Region::listAlternatives() {
    std::vector<Alternative> all;
    for (const Move& home : leaf_.homes) {
        for (const Move& move : instance_.ofOrder[home.order]) {
            if (move.supplier != home.supplier && decisions_[move.supplier] == Decision::Open) {
                all.push_back({move, std::max(-gainOf(move), 0.0)});
            }
        }
    }
    const auto last = all.begin() + std::min<std::ptrdiff_t>(std::ssize(all), kAlternativesListed);
    std::ranges::nth_element(all, last, {}, &Alternative::reducedCost);
    std::ranges::sort(all.begin(), last, {}, &Alternative::reducedCost);
    leaf_.nextReducedCost = last == all.end() ? kInfinite : last->reducedCost;
    leaf_.alternatives.assign(all.begin(), last);
}

const Region& Regions::get(Decisions decisions, const Region* parent, Meter& meter) {
    int places = instance_.mostWinners;
    for (int supplier = 0; supplier < instance_.supplierCount(); ++supplier) {
        places -= decisions[supplier] == Decision::Open ? instance_.counted[supplier] : 0;
    }
    for (int supplier = 0; supplier < instance_.supplierCount() && places <= 0; ++supplier) {
        if (decisions[supplier] == Decision::Free && instance_.counted[supplier] != 0) {
            decisions[supplier] = Decision::Closed;
        }
    }
    Slot* slot = nullptr;
    {
        const std::scoped_lock lock(mutex_);
        slot = &slots_[decisions];
    }
    std::call_once(slot->made, [&] {
        slot->region =
            std::make_unique<Region>(instance_, std::move(decisions), parent, best_, meter);
    });
    return *slot->region;
}

} // namespace bidwright::optimize::forcing
