#pragma once

#include "core/optimize/run.h"
#include "core/optimize/shared/budget.h"

namespace bidwright::optimize {

/// The hybrid and auto methods for a valid problem with any terms and limits. Only auto calls on an
/// external solver, and only if one is installed.
Solution solveWithLimits(const Problem& problem, Run& run, const Stage& stage);

/// Just the opening of that search, as a warm start for another method. It reports no iterations.
Solution startWithLimits(const Problem& problem, Run& run, const Stage& stage);

} // namespace bidwright::optimize
