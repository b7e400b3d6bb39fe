#pragma once

#include "core/optimize/run.h"
#include "core/optimize/shared/budget.h"
#include "core/optimize/shared/meter.h"

#include <cstdint>
#include <optional>

// The solver for capacities. The search needs a plain problem; the rest ignore other terms and
// limits.
namespace bidwright::optimize {

/// The hybrid search, on the run's threads and budget, reporting each iteration.
Solution solveHybrid(const Problem& problem, Run& run, const Stage& stage);

/// A small budget for a sub-problem or a warm start.
struct ShortSearch {
    std::uint64_t seed = 1;
    Work work = 0;    ///< With 0 the answer is only a greedy one, repaired.
    Assignment start; ///< It may be empty or overloaded. If it fits, the answer is no worse.
};

/// The same search on the calling thread, with a valid bound and status. It reports nothing, so
/// several threads may call it at once.
Solution solveCapacities(const Problem& problem, const ShortSearch& search, Deadline deadline);

/// The bound of the linear relaxation, found quickly. Empty if it proves that nothing fits.
std::optional<Cost> capacityBound(const Problem& problem, const Run& run);

} // namespace bidwright::optimize
