#pragma once

#include "core/optimize/run.h"

namespace bidwright::optimize {

/// solve() for a problem and settings that are known to be valid. `start` is empty, or a feasible
/// assignment that the answer will not be worse than.
Solution solveFrom(const Problem& problem, Run& run, const Assignment& start);

} // namespace bidwright::optimize
