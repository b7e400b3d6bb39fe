#pragma once

#include "core/domain/project.h"
#include "core/io/import/notes.h"
#include "core/io/import/reading.h"

#include <memory>
#include <optional>

// The table of the buyer's own criteria, and of weights. It is read before any other, since it
// says what their columns mean.
namespace bidwright::io {

/// The table on a sheet or in a file that is called "criteria". Tenders have sheets of that name
/// with other things on them, which give nothing. If the table `isExpected`, its headings are
/// enough.
std::optional<TableReading> findCriteriaTable(const std::shared_ptr<const Sheet>& sheet,
                                              bool isExpected);

/// Adds its criteria, or changes those of the same name and notes what that costs. The weights go
/// to the rule set of the contracted scenario.
void readCriteria(const TableReading& table, Project& project, Notes& notes);

} // namespace bidwright::io
