#include "core/optimize/checker.h"
#include "core/optimize/dispatch.h"
#include "core/optimize/parameters.h"
#include "core/optimize/solve.h"

#include <algorithm>
#include <numeric>

// Stand-in suppliers take the orders that are left out. The fewest such orders are found first and
// the least cost second, because a fine that outweighed every cost could overflow.
namespace bidwright::optimize {
namespace {

constexpr double kLeastSeconds = 1e-6;

/// The shares of a split order must go to different suppliers, so each has its own stand-in.
Problem withStandIns(const Problem& problem) {
    std::vector<int> standInOf(problem.options.size());
    std::size_t count = 1;
    for (const std::vector<int>& shares : problem.apart) {
        count = std::max(count, shares.size());
        for (std::size_t share = 0; share < shares.size(); ++share) {
            standInOf[shares[share]] = static_cast<int>(share);
        }
    }
    Problem wider = problem;
    wider.suppliers.insert(wider.suppliers.end(), count, {.countsAsWinner = false});
    for (int order = 0; order < problem.orderCount(); ++order) {
        wider.options[order].reserve(problem.options[order].size() + 1);
        wider.options[order].push_back(
            {.supplier = problem.supplierCount() + standInOf[order], .load = 1, .quantity = 1});
    }
    return wider;
}

/// The same limits, where an order costs 1 if it is left out and nothing otherwise.
Problem coverageProblem(const Problem& problem) {
    Problem coverage = withStandIns(problem);
    for (SupplierTerms& terms : coverage.suppliers) {
        terms.fixedCost = 0;
    }
    for (std::vector<Option>& options : coverage.options) {
        for (Option& option : options) {
            option.cost = option.supplier < problem.supplierCount() ? 0 : 1;
            option.costRebate = 0;
        }
    }
    return coverage;
}

Problem leavingOutAtMost(const Problem& problem, Load orders) {
    Problem capped = withStandIns(problem);
    std::vector<int> standIns(capped.suppliers.size() - problem.suppliers.size());
    std::iota(standIns.begin(), standIns.end(), problem.supplierCount());
    if (standIns.size() == 1) {
        capped.suppliers.back().capacity = orders;
    } else {
        capped.ranges.push_back({std::move(standIns), Measure::Quantity, std::nullopt, orders});
    }
    return capped;
}

void dropStandIns(const Problem& problem, Assignment& assignment) {
    std::ranges::replace_if(
        assignment, [&](int supplier) { return supplier >= problem.supplierCount(); }, kUnassigned);
}

Solution coverMost(const Problem& problem, Settings settings, const Control& control) {
    settings.method = settings.method == Method::Exact ? Method::Exact : Method::Auto;
    if (settings.timeLimit) {
        *settings.timeLimit /= 2;
    }
    Run run(settings, {.stop = control.stop});
    const Problem coverage = coverageProblem(problem);
    Assignment nothing;
    for (const std::vector<Option>& options : coverage.options) {
        nothing.push_back(options.back().supplier);
    }
    return solveFrom(coverage, run, check(coverage, nothing).feasible() ? nothing : Assignment{});
}

Control withoutStandIns(const Problem& problem, Control control) {
    if (control.onPopulation) {
        control.onPopulation = [&problem, show = std::move(control.onPopulation)](
                                   std::span<const Assignment> population) {
            std::vector<Assignment> shown(population.begin(), population.end());
            for (Assignment& member : shown) {
                dropStandIns(problem, member);
            }
            show(shown);
        };
    }
    return control;
}

} // namespace

Solution solvePartially(const Problem& problem, const Settings& settings, const Control& control) {
    validate(settings);
    validate(problem);
    const Solution widest = coverMost(problem, settings, control);
    if (!widest.found()) {
        return {.status = widest.status, .cancelled = widest.cancelled, .seconds = widest.seconds};
    }

    Settings rest = settings;
    if (rest.timeLimit) {
        rest.timeLimit = std::max(kLeastSeconds, *rest.timeLimit - widest.seconds);
    }
    Run run(rest, withoutStandIns(problem, control));
    Solution solution = solveFrom(leavingOutAtMost(problem, widest.cost), run, widest.assignment);
    dropStandIns(problem, solution.assignment);
    solution.seconds += widest.seconds;
    if (widest.status != Status::Optimal) {
        solution.status = Status::Feasible;
        solution.cancelled = run.cancelled();
        solution.warnings.emplace_back("It is not proved that no award covers more orders.");
    }
    return solution;
}

} // namespace bidwright::optimize
