#include "core/optimize/partial.h"

#include "core/optimize/dispatch.h"
#include "core/optimize/model/checker.h"
#include "core/optimize/model/levels.h"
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

/// What leaving out each order loses: its weight, and then, to settle ties, how many smaller shares
/// of its split there are.
std::vector<Load> lossesOf(const Problem& problem) {
    std::vector<Load> losses(problem.options.size());
    Load ofOneWeight = 1;
    for (const std::vector<int>& shares : problem.apart) {
        for (Load smaller = std::ssize(shares); const int order : shares) {
            losses[order] = --smaller;
            ofOneWeight += smaller;
        }
    }
    for (int order = 0; order < problem.orderCount(); ++order) {
        losses[order] += ofOneWeight * (problem.weights.empty() ? 1 : problem.weights[order]);
    }
    return losses;
}

/// The problem with a stand-in that takes any order for nothing. Empty if the run is interrupted.
std::optional<Problem> withStandIn(const Problem& problem, const Run& run) {
    Problem relaxed{.suppliers = problem.suppliers,
                    .rebates = problem.rebates,
                    .bundles = problem.bundles,
                    .minWinners = problem.minWinners,
                    .maxWinners = problem.maxWinners,
                    .ranges = problem.ranges,
                    .apart = problem.apart,
                    .sense = problem.sense,
                    .unit = problem.unit};
    relaxed.suppliers.push_back({.countsAsWinner = false});
    const std::vector<Load> losses = lossesOf(problem);
    std::size_t copied = 0;
    for (int order = 0; order < problem.orderCount(); ++order) {
        const std::vector<Option>& bids = problem.options[order];
        if (const Division* division = problem.divisionOf(order)) {
            copied += relaxed.divisions.emplace_back(*division).pieces.size();
        }
        copied += bids.size();
        if (copied > kBidsAlwaysCopied && run.interrupted()) {
            return std::nullopt;
        }
        std::vector<Option>& options = relaxed.options.emplace_back();
        options.reserve(bids.size() + 1);
        options.assign(bids.begin(), bids.end());
        options.push_back({.supplier = problem.supplierCount(), .load = losses[order]});
    }
    return relaxed;
}

/// The same limits, where an order costs its loss if it is left out, and nothing otherwise.
Problem coverageProblem(Problem withStandIn) {
    removeCosts(withStandIn);
    for (std::vector<Option>& options : withStandIn.options) {
        options.back().cost = options.back().load;
    }
    return withStandIn;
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

Problem withStandIn(const Problem& problem, Load mostLoss) {
    Problem relaxed = *withStandIn(problem, Run({}, {}));
    relaxed.suppliers.back().capacity = mostLoss;
    return relaxed;
}

Load lossOf(const Problem& problem, const Assignment& assignment) {
    const std::vector<Load> losses = lossesOf(problem);
    Load loss = 0;
    for (int order = 0; order < problem.orderCount(); ++order) {
        loss += assignment[order] == kUnassigned ? losses[order] : 0;
    }
    return loss;
}

Solution solvePartially(const Problem& problem, const Settings& settings, const Control& control) {
    // One clock for both stages, so that they keep to any time limit together.
    Run run(settings, withoutStandIn(problem, control));
    validate(settings);
    validate(problem);
    std::optional<Problem> relaxed = withStandIn(problem, run);
    if (!relaxed) {
        return {.cancelled = run.cancelled(), .seconds = run.seconds()};
    }
    const Solution widest = coverMost(coverageProblem(*relaxed), run, control.stop);
    if (!widest.found()) {
        return {.status = widest.status, .cancelled = widest.cancelled, .seconds = run.seconds()};
    }

    relaxed->suppliers.back().capacity = widest.cost;
    Solution solution = solveStage(
        *relaxed, run, {widest.assignment, ownTimeLimit(settings), widest.bundles, widest.parts});
    dropStandIn(problem, solution.assignment);
    if (widest.status != Status::Optimal) {
        solution.status = Status::Feasible;
        solution.cancelled = run.cancelled();
        solution.warnings.emplace_back("It is not proved that no award covers more orders.");
    }
    return solution;
}

} // namespace bidwright::optimize
