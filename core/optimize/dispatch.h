#pragma once

#include "core/optimize/run.h"
#include "core/optimize/shared/budget.h"

namespace bidwright::optimize {

/// solve() for a problem and settings that are known to be valid.
Solution solveStage(const Problem& problem, Run& run, const Stage& stage);

} // namespace bidwright::optimize
