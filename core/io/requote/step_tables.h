#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <span>
#include <string>
#include <vector>

// What asking for better prices brought.
namespace bidwright::io {

/// A row for each step, with what it saved.
ExportTable stepTable(std::span<const BiddingStep> steps);
/// A row for each price that changed.
ExportTable priceChangeTable(std::span<const BiddingStep> steps);

/// The analyses, and after them those two tables if the round has steps.
std::vector<Analysis> withSteps(const sourcing::Round& round, std::span<const Analysis> analyses);

/// With a last column that says so, if the round's prices are simulated.
ExportTable labelledIfSimulated(const sourcing::Round& round, ExportTable table);

/// For a summary: that the prices are simulated, and what real and simulated steps saved.
std::vector<Fact> stepFacts(const sourcing::Round& round);

/// "Step 2" or "Step 2 (simulated)", for the index 1.
std::string stepName(std::span<const BiddingStep> steps, std::size_t index);

} // namespace bidwright::io
