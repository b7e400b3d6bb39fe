#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// The project's title, or words that stand in for it.
std::string titleOf(const Project& project);

/// Cost, distance from the optimum, coverage and savings; or why there is no award.
std::vector<Fact> resultFacts(const sourcing::Round& round);

/// The same for the report and the workbook: with who was excluded and the warnings, and without
/// what goes without saying.
std::vector<Fact> reportFacts(const sourcing::Round& round);

/// Against the best single supplier, unless that one is excluded or costs the same.
std::optional<sourcing::Saving> savingAgainstOne(const sourcing::Round& round);

/// The version, the seed and the options that repeat a run, and whether they do so exactly.
std::vector<Fact> repeatFacts(const optimize::Settings& settings,
                              const optimize::Solution& solution);

/// A fact for each line, the first of which carries the label.
void addFacts(std::vector<Fact>& facts, std::string label, std::span<const std::string> lines);

} // namespace bidwright::io
