#include "core/optimize/checker.h"
#include "core/optimize/dispatch.h"
#include "core/optimize/parameters.h"
#include "core/optimize/solve.h"

#include <algorithm>
#include <optional>

// A stand-in supplier takes the orders that are left out. The fewest such orders are found first
// and the least cost second, because a fine that outweighed every cost could overflow.
namespace bidwright::optimize {
namespace {

constexpr double kLeastSeconds = 1e-6;
/// Copying this many takes a few milliseconds, which is worth it to have some answer.
constexpr std::size_t kBidsAlwaysCopied = 150'000;

/// The same limits with a stand-in, where an order costs 1 if it is left out and nothing otherwise.
/// Empty if the run is interrupted.
std::optional<Problem> coverageProblem(const Problem& problem, const Run& run) {
    Problem coverage{.suppliers = problem.suppliers,
                     .minWinners = problem.minWinners,
                     .maxWinners = problem.maxWinners,
                     .ranges = problem.ranges,
                     .apart = problem.apart,
                     .sense = problem.sense,
                     .unit = problem.unit};
    for (SupplierTerms& terms : coverage.suppliers) {
        terms.fixedCost = 0;
    }
    coverage.suppliers.push_back({.countsAsWinner = false});
    std::size_t copied = 0;
    for (const std::vector<Option>& bids : problem.options) {
        copied += bids.size();
        if (copied > kBidsAlwaysCopied && run.interrupted()) {
            return std::nullopt;
        }
        std::vector<Option>& options = coverage.options.emplace_back();
        options.reserve(bids.size() + 1);
        for (Option option : bids) {
            option.cost = option.costRebate = 0;
            options.push_back(option);
        }
        options.push_back({.supplier = problem.supplierCount(), .cost = 1, .load = 1});
    }
    return coverage;
}

/// Gives the coverage problem its real costs back, and lets the stand-in take only so many orders.
Problem leavingOutAtMost(Load orders, Problem coverage, const Problem& problem) {
    std::ranges::copy(problem.suppliers, coverage.suppliers.begin());
    coverage.suppliers.back().capacity = orders;
    for (int order = 0; order < problem.orderCount(); ++order) {
        std::ranges::copy(problem.options[order], coverage.options[order].begin());
        coverage.options[order].back().cost = 0;
    }
    return coverage;
}

/// Takes half of the time at most, and reports no iterations.
Solution coverMost(const Problem& coverage, const Run& whole, const std::stop_token& stop) {
    Settings settings = whole.settings();
    settings.method = settings.method == Method::Exact ? Method::Exact : Method::Auto;
    if (settings.timeLimit) {
        settings.timeLimit = std::max(kLeastSeconds, (*settings.timeLimit - whole.seconds()) / 2);
    }
    Run run(settings, {.stop = stop});
    Stage stage{Assignment(coverage.options.size(), coverage.supplierCount() - 1),
                ownTimeLimit(settings) / 2};
    if (!check(coverage, stage.start).feasible()) {
        stage.start.clear();
    }
    return solveStage(coverage, run, stage);
}

void dropStandIn(const Problem& problem, Assignment& assignment) {
    std::ranges::replace(assignment, problem.supplierCount(), kUnassigned);
}

Control withoutStandIn(const Problem& problem, Control control) {
    if (control.onPopulation) {
        control.onPopulation = [&problem, show = std::move(control.onPopulation)](
                                   std::span<const Assignment> population) {
            std::vector<Assignment> shown(population.begin(), population.end());
            for (Assignment& member : shown) {
                dropStandIn(problem, member);
            }
            show(shown);
        };
    }
    return control;
}

} // namespace

Solution solvePartially(const Problem& problem, const Settings& settings, const Control& control) {
    // One clock for both stages, so that they keep to any time limit together.
    Run run(settings, withoutStandIn(problem, control));
    validate(settings);
    validate(problem);
    std::optional<Problem> coverage = coverageProblem(problem, run);
    if (!coverage) {
        return {.cancelled = run.cancelled(), .seconds = run.seconds()};
    }
    const Solution widest = coverMost(*coverage, run, control.stop);
    if (!widest.found()) {
        return {.status = widest.status, .cancelled = widest.cancelled, .seconds = run.seconds()};
    }

    Solution solution = solveStage(leavingOutAtMost(widest.cost, std::move(*coverage), problem),
                                   run, {widest.assignment, ownTimeLimit(settings)});
    dropStandIn(problem, solution.assignment);
    if (widest.status != Status::Optimal) {
        solution.status = Status::Feasible;
        solution.cancelled = run.cancelled();
        solution.warnings.emplace_back("It is not proved that no award covers more orders.");
    }
    return solution;
}

} // namespace bidwright::optimize
