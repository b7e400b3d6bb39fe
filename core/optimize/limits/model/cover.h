#pragma once

#include "core/optimize/limits/model/presolve.h"

namespace bidwright::optimize::limits {

/// False if no allowed number of winners have bid on everything between them. Relaxations are slow
/// to see that. The search is short, and the answer is true if it gives up.
bool winnersMayCover(const Problem& problem, const Presolved& presolved);

} // namespace bidwright::optimize::limits
