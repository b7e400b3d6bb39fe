#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <string>

// The tables that the report and the workbook share. They are for people only: amounts are in whole
// cents, and each total is the sum of what stands above it.
namespace bidwright::io {

/// Rounds the amounts of each column that has a total. Where they then miss the rounded total, a
/// last row, "Rounding", makes up the difference.
ExportTable addingUp(ExportTable table);

/// The award by order, and then each winner's fees, which together come to the total cost.
ExportTable awardWithFeesTable(const sourcing::Round& round);

struct ExplainedTable {
    ExportTable table;
    std::string explanation;
};

/// Every bidder by its total, with the winners marked.
ExplainedTable bidderTable(const sourcing::Round& round);

/// Those that the buyer excluded, and those that were not accepted, with the reasons.
ExportTable exclusionTable(const sourcing::Round& round);

/// The others. No rows if there is nothing to say of any of them.
ExportTable acceptedTable(const sourcing::Round& round);

/// Every supplier, with the buyer's exclusions, and without a score that nothing depended on.
ExportTable finalVerdictTable(const sourcing::Round& round);

} // namespace bidwright::io
