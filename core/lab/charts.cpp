#include "core/lab/charts.h"

#include "core/optimize/schedule.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

namespace bidwright::lab {
namespace {

constexpr int kConvergenceSteps = 200;
constexpr double kShortestTime = 1e-6; // A logarithmic axis has no zero.

/// Shows results as errors where there is a reference, and otherwise as they are.
class Gauge {
public:
    explicit Gauge(const Reference& reference) : reference_(reference) {}

    Axis axis() const {
        if (!reference_.errorOf(0.0)) {
            return {.title = reference_.direction > 0 ? "Cost" : "Income"};
        }
        return {.title = fmt::format("Error against the {}, %", toText(reference_.kind)),
                .from = 0};
    }

    double ofLoss(double loss) const {
        const double objective = reference_.direction * loss;
        const std::optional<double> error = reference_.errorOf(objective);
        return error ? 100 * *error : objective;
    }

private:
    const Reference& reference_;
};

Curve curveFor(const Study& study, Cell cell) {
    return {.name = study.plan.variants()[cell.variant].name,
            .colour = cell.variant,
            .stroke = strokeFor(cell.variant)};
}

std::optional<double> bestAfter(const RunRecord& run, double spent, const Budget& budget) {
    if (spent >= budget.amount) {
        return run.objective; // Its last iteration may have ended just after the budget did.
    }
    const auto later = std::ranges::upper_bound(run.improvements, spent, {}, &Improvement::spent);
    return later == run.improvements.begin() ? std::nullopt
                                             : std::optional(std::prev(later)->objective);
}

} // namespace

Plot convergencePlot(const Study& study, const Results& results, const Group& group) {
    const Reference& reference = results.references[group.instance];
    const Budget& budget = study.plan.budgets()[group.budget];
    const bool timed = budget.kind == Budget::Kind::Seconds;
    const Gauge gauge(reference);
    Plot plot{.title = "Convergence, " + group.title + ": median and quartiles",
              .x = {.title = std::array{"Iterations", "Evaluations", "Seconds"}.at(
                        static_cast<std::size_t>(budget.kind)),
                    .from = 0,
                    .to = budget.amount,
                    .whole = !timed},
              .y = gauge.axis()};
    const int steps = timed ? kConvergenceSteps
                            : static_cast<int>(std::min<double>(kConvergenceSteps, budget.amount));
    for (const CellResult& result : group.cells) {
        const std::vector<const RunRecord*> runs = finishedRuns(study, result.cell);
        Curve& curve = plot.curves.emplace_back(curveFor(study, result.cell));
        for (int step = 1; step <= steps && !runs.empty(); ++step) {
            const double spent = step == steps ? budget.amount : budget.amount * step / steps;
            std::vector<double> losses(runs.size());
            std::ranges::transform(runs, losses.begin(), [&](const RunRecord* run) {
                return reference.loss(bestAfter(*run, spent, budget));
            });
            const Quartiles spread = quartilesOf(std::move(losses));
            if (std::isfinite(spread.median)) {
                curve.points.push_back({spent, gauge.ofLoss(spread.median)});
            }
            if (std::isfinite(spread.upper)) {
                curve.lower.push_back({spent, gauge.ofLoss(spread.lower)});
                curve.upper.push_back({spent, gauge.ofLoss(spread.upper)});
            }
        }
    }
    return plot;
}

Plot boxPlot(const Study& study, const Results& results, const Group& group) {
    const Reference& reference = results.references[group.instance];
    const Gauge gauge(reference);
    Plot plot{.title = "Results, " + group.title + ": quartiles and extremes", .x = gauge.axis()};
    // Places count upwards, and the first variant belongs at the top.
    for (const CellResult& result : std::views::reverse(group.cells)) {
        std::vector<double> values;
        for (const RunRecord* run : finishedRuns(study, result.cell)) {
            if (run->objective) {
                values.push_back(gauge.ofLoss(reference.loss(run->objective)));
            }
        }
        if (!values.empty()) {
            plot.curves.push_back(box(quartilesOf(std::move(values)),
                                      static_cast<double>(plot.y.categories.size()),
                                      result.cell.variant));
        }
        plot.y.categories.push_back(study.plan.variants()[result.cell.variant].name);
    }
    return plot;
}

Plot timeToTargetPlot(const Study& study, const Results& results, const Group& group) {
    const Reference& reference = results.references[group.instance];
    Plot plot{.title = fmt::format("Time to come within {} %, {}",
                                   study.plan.definition().targetPercent, group.title),
              .x = {.title = "Seconds", .logarithmic = true},
              .y = {.title = "Runs that have succeeded, %", .from = 0, .to = 100}};
    for (const CellResult& result : group.cells) {
        std::vector<double> times;
        double longest = kShortestTime;
        for (const RunRecord* run : finishedRuns(study, result.cell)) {
            longest = std::max(longest, run->seconds);
            if (const Improvement* success = reference.reach(*run, reference.target)) {
                times.push_back(std::max(success->seconds, kShortestTime));
            }
        }
        std::ranges::sort(times);
        Curve& curve = plot.curves.emplace_back(curveFor(study, result.cell));
        double share = 0;
        for (const double time : times) {
            curve.points.push_back({time, share});
            share = std::min(100.0, share + 100.0 / static_cast<double>(result.runs));
            curve.points.push_back({time, share});
        }
        if (times.empty()) {
            curve.name += " (none)";
        } else {
            curve.points.push_back({longest, share});
        }
    }
    return plot;
}

Plot figureThree() {
    Curve curve;
    for (int n = 1; n <= optimize::kPaperSize; ++n) {
        curve.points.push_back({static_cast<double>(n),
                                optimize::probabilityAt({}, (n - 1.0) / optimize::kPaperSize)});
    }
    return {.title = "Figure 3: the decreasing probability",
            .x = {.title = "Iteration n", .whole = true},
            .y = {.title = "p(n)", .from = 0},
            .curves = {curve}};
}

} // namespace bidwright::lab
