#pragma once

#include "core/optimize/run.h"

#include <cstdint>
#include <optional>

// The solver for capacities. Everything here ignores a problem's other terms and limits.
namespace bidwright::optimize {

/// The hybrid search, on the run's threads and budget, reporting each iteration. `start` may be
/// empty or overloaded; if it fits, the answer is no worse.
Solution solveHybrid(const Problem& problem, Run& run, const Assignment& start = {});

/// A small budget for a sub-problem or a warm start.
struct Effort {
    std::uint64_t seed = 1;
    /// In steps of about a nanosecond. With 0 the answer is only a greedy one, repaired.
    std::int64_t work = 5'000'000;
    Assignment start; ///< As for solveHybrid().
};

/// The same search on the calling thread, with a valid bound and status. It reports nothing and
/// only asks the run whether it is interrupted, so several threads may call it at once.
Solution solveCapacities(const Problem& problem, const Effort& effort, const Run& run);

/// The bound of the linear relaxation, found quickly. Empty if it proves that nothing fits.
std::optional<Cost> capacityBound(const Problem& problem, const Run& run);

} // namespace bidwright::optimize
