#pragma once

#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// Throws ImportQuestion if the rows that the options let through are bids for several projects,
/// and the user has not asked for that.
void requireOneProject(TableReader& reader);

} // namespace bidwright::io
