#pragma once

#include "core/lab/study.h"

#include <functional>
#include <span>
#include <stop_token>

namespace bidwright::lab {

struct Progress {
    std::size_t done = 0; ///< With the runs that were finished before.
    std::size_t total = 0;
    double secondsLeft = 0;
};

/// Counts the shard's finished runs, without the reference runs.
Progress progressOf(const Study& study, Shard shard = {});

/// "120 of 180 runs, about 2 min left"
std::string describe(const Progress& progress);

struct RunnerOptions {
    int threads = 0; ///< 0 for every core.
    Shard shard;
    std::stop_token stop; ///< Runs that it cuts short are dropped.
    /// Called after each run, on any thread but never on two at once. If it throws, the experiment
    /// stops and runStudy() throws the same.
    std::function<void(std::size_t run, const RunRecord&, const Progress&)> onRun;
};

/// Carries out the shard's runs that are not finished. `problems` are the plan's instances. A run
/// that throws is recorded as failed, and the others go on.
void runStudy(Study& study, std::span<const optimize::Problem> problems,
              const RunnerOptions& options = {});

} // namespace bidwright::lab
