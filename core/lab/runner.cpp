#include "core/lab/runner.h"

#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/lab/plot.h"
#include "core/optimize/solve.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <exception>
#include <mutex>
#include <thread>

namespace bidwright::lab {
namespace {

Improvement improvementAt(const optimize::Iteration& iteration, Budget::Kind unit) {
    Improvement moment{iteration.seconds, iteration.evaluations, iteration.seconds, iteration.best};
    if (unit != Budget::Kind::Seconds) {
        moment.spent = static_cast<double>(
            unit == Budget::Kind::Iterations ? iteration.number : iteration.evaluations);
    }
    return moment;
}

RunRecord recordOf(const optimize::Problem& problem, const optimize::Solution& solution,
                   Budget::Kind unit) {
    RunRecord record{.status = solution.status,
                     .iterations = static_cast<int>(solution.history.size()),
                     .evaluations = solution.evaluations,
                     .seconds = solution.seconds};
    if (solution.bound) {
        record.bound = problem.objective(static_cast<double>(*solution.bound));
    }
    if (!solution.found()) {
        return record;
    }
    record.objective = problem.objective(static_cast<double>(solution.cost));
    const auto note = [&](const optimize::Iteration& iteration) {
        if (iteration.feasible && (record.improvements.empty() ||
                                   iteration.best != record.improvements.back().objective)) {
            record.improvements.push_back(improvementAt(iteration, unit));
        }
    };
    std::ranges::for_each(solution.history, note);
    // A direct answer has no history, and a proof may improve on the search.
    note({.number = record.iterations,
          .best = *record.objective,
          .evaluations = record.evaluations,
          .seconds = record.seconds});
    return record;
}

/// Empty if it was cut short.
std::optional<RunRecord> carryOut(const Plan& plan, std::size_t run,
                                  const optimize::Problem& problem, const std::stop_token& stop) {
    try {
        const optimize::Solution solution =
            optimize::solve(problem, plan.settingsOf(run), {.stop = stop});
        if (stop.stop_requested()) {
            return std::nullopt;
        }
        return recordOf(problem, solution, plan.budgets().front().kind);
    } catch (const std::bad_alloc&) {
        return RunRecord{.failure = "there is not enough memory"};
    } catch (const std::exception& fault) {
        return RunRecord{.failure = fault.what()};
    }
}

class Crew {
public:
    Crew(Study& study, std::span<const optimize::Problem> problems, const RunnerOptions& options)
        : study_(study), problems_(problems), options_(options) {
        const Plan& plan = study.plan;
        for (std::size_t run = 0; run < plan.runCount(); ++run) {
            if (options.shard.holds(run) && !study.isFinished(run)) {
                waiting_.push_back(run);
            }
        }
        // Seed by seed, so that a stopped experiment is even and the pace predicts the time left.
        std::ranges::stable_sort(waiting_, {}, [&](std::size_t run) {
            return plan.isReference(run) ? 0 : 1 + run - plan.firstRunOf(plan.cellOf(run));
        });
    }

    void work() {
        const std::stop_callback forward(options_.stop, [this] { halt_.request_stop(); });
        const std::size_t cores = options_.threads > 0
                                      ? options_.threads
                                      : std::max(1U, std::thread::hardware_concurrency());
        {
            std::vector<std::jthread> workers;
            while (workers.size() < std::min(cores, waiting_.size())) {
                workers.emplace_back([this] { takeRuns(); });
            }
        }
        if (fault_) {
            std::rethrow_exception(fault_);
        }
    }

private:
    void takeRuns() {
        for (std::size_t at = next_++; at < waiting_.size() && !halt_.stop_requested();
             at = next_++) {
            const std::size_t run = waiting_[at];
            const optimize::Problem& problem = problems_[study_.plan.cellOf(run).instance];
            if (auto record = carryOut(study_.plan, run, problem, halt_.get_token())) {
                keep(run, std::move(*record));
            }
        }
    }

    void keep(std::size_t run, RunRecord record) {
        const std::scoped_lock lock(mutex_);
        study_.records[run] = std::move(record);
        ++kept_;
        progress_.done += study_.plan.isReference(run) ? 0 : 1;
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
        progress_.secondsLeft = spent.count() * static_cast<double>(waiting_.size() - kept_) /
                                static_cast<double>(kept_);
        try {
            if (options_.onRun && !fault_) {
                options_.onRun(run, *study_.records[run], progress_);
            }
        } catch (...) {
            fault_ = std::current_exception();
            halt_.request_stop();
        }
    }

    Study& study_;
    std::span<const optimize::Problem> problems_;
    const RunnerOptions& options_;
    std::vector<std::size_t> waiting_;
    std::atomic<std::size_t> next_ = 0;
    std::stop_source halt_;
    const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

    std::mutex mutex_; ///< For the records and all that follows.
    std::size_t kept_ = 0;
    Progress progress_ = progressOf(study_, options_.shard);
    std::exception_ptr fault_;
};

} // namespace

Progress progressOf(const Study& study, Shard shard) {
    Progress progress;
    for (std::size_t run = study.plan.firstRunOf({}); run < study.plan.runCount(); ++run) {
        progress.total += shard.holds(run) ? 1 : 0;
        progress.done += shard.holds(run) && study.isFinished(run) ? 1 : 0;
    }
    return progress;
}

std::string describe(const Progress& progress) {
    std::string left = fmt::format("{:.0f} s", std::ceil(progress.secondsLeft));
    if (progress.secondsLeft > 5400) {
        left = inUsersNotation(fmt::format("{:.1f} h", progress.secondsLeft / 3600));
    } else if (progress.secondsLeft > 90) {
        left = fmt::format("{:.0f} min", progress.secondsLeft / 60);
    }
    return fmt::format("{} of {}, about {} left",
                       formatValue(static_cast<double>(progress.done), 0),
                       countOf(progress.total, "run"), left);
}

void runStudy(Study& study, std::span<const optimize::Problem> problems,
              const RunnerOptions& options) {
    Crew(study, problems, options).work();
}

} // namespace bidwright::lab
