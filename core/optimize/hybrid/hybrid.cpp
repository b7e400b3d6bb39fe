#include "core/optimize/hybrid/hybrid.h"

#include "core/optimize/hybrid/local_search.h"

namespace bidwright::optimize {
namespace {

constexpr hybrid::Work kQuickBoundWork = 50'000'000;

} // namespace

Solution solveHybrid(const Problem& problem, Run& run, const Assignment& start) {
    Solution solution = solveCapacities(problem, {.work = 500'000'000, .start = start}, run);
    if (solution.found()) {
        const double value = problem.objective(static_cast<double>(solution.cost));
        run.report({.p = run.settings().pMax,
                    .best = value,
                    .mean = value,
                    .worst = value,
                    .bound = problem.objective(static_cast<double>(*solution.bound))},
                   {&solution.assignment, 1});
    }
    return solution;
}

Solution solveCapacities(const Problem& problem, const Effort& effort, const Run& run) {
    const auto [instance, scale, coverable] = hybrid::reduce(problem);
    if (!coverable) {
        return {.status = Status::Infeasible, .method = Method::Hybrid};
    }
    hybrid::Meter meter(run);
    const hybrid::Prices prices = findPrices(instance, meter, kQuickBoundWork);
    if (prices.bound > instance.ceiling()) {
        return {.status = Status::Infeasible, .method = Method::Hybrid};
    }
    Solution solution{.bound = scale.original(prices.bound), .method = Method::Hybrid};
    hybrid::Choice choice =
        effort.start.empty() ? chooseGreedily(instance, prices) : instance.choiceOf(effort.start);
    if (repairAndPolish(instance, prices, choice, meter, effort.work + kQuickBoundWork)) {
        solution.assignment = instance.assignmentOf(choice);
        solution.cost = scale.original(instance.costOf(choice));
        solution.status = solution.cost == solution.bound ? Status::Optimal : Status::Feasible;
    }
    return solution;
}

std::optional<Cost> capacityBound(const Problem& problem, const Run& run) {
    const auto [instance, scale, coverable] = hybrid::reduce(problem);
    if (!coverable) {
        return std::nullopt;
    }
    hybrid::Meter meter(run);
    const Cost bound = findPrices(instance, meter, kQuickBoundWork).bound;
    return bound > instance.ceiling() ? std::nullopt : std::optional(scale.original(bound));
}

} // namespace bidwright::optimize
