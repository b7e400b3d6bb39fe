#pragma once

#include "core/domain/project.h"
#include "core/io/import/records/table_reader.h"

// What a column of a table of bids holds can hang on all of its cells. These checks come between
// finding a table and reading it; they correct a role, warn, or throw ImportQuestion.
namespace bidwright::io {

void reviewBidColumns(TableReader& reader, const NameIndex& knownSuppliers);

} // namespace bidwright::io
