#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <span>

namespace bidwright::io {

/// A row for each order, or for each share of a split order.
ExportTable awardTable(const sourcing::Round& round);
ExportTable winnerTable(const sourcing::Round& round);
ExportTable unawardedTable(const sourcing::Round& round);

/// Every price on every announced order, by the bidders' totals, also from those that were not
/// accepted. The winning prices are marked. Where terms make unit prices misleading, it has the
/// cost of each whole need.
ExportTable comparisonTable(const sourcing::Round& round);
/// What the imports checked, left out and doubted. No rows for a project that was typed in.
ExportTable sourceTable(const Project& project);

enum class Scores { Shown, LeftOut };

/// How far each supplier got, and why.
ExportTable verdictTable(const sourcing::Round& round, Scores scores = Scores::Shown);
ExportTable deliveryTable(const sourcing::Round& round);
ExportTable messageTable(const sourcing::Round& round);
ExportTable historyTable(std::span<const optimize::Iteration> history);

/// "accept" or "reject", for a supplier that was judged on its deliveries.
std::optional<std::string_view> cooperationOf(const agents::Outcome& outcome);

} // namespace bidwright::io
