#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <vector>

namespace bidwright::io {

/// The rules, limits and settings that had a part in the round, and no others.
std::vector<Fact> ruleFacts(const sourcing::Round& round);

/// Whether the score could tell one supplier from another.
bool scoreWasUsed(const sourcing::Round& round);

/// The limit by which the buyer keeps the supplier out of the award, or null.
const Exclusion* exclusionOf(const sourcing::Round& round, std::size_t supplier);

/// It was accepted, and is not excluded.
bool isInTheRunning(const sourcing::Round& round, std::size_t supplier);

} // namespace bidwright::io
