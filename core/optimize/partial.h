#pragma once

#include "core/optimize/model/problem.h"

namespace bidwright::optimize {

/// What a partial answer loses by the orders that it leaves out. solvePartially() finds the least.
Load lossOf(const Problem& problem, const Assignment& assignment);

/// The problem with one more supplier, last, that takes orders for nothing up to this loss.
Problem withStandIn(const Problem& problem, Load mostLoss);

} // namespace bidwright::optimize
