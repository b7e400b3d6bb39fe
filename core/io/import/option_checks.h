#pragma once

#include "core/io/import/options.h"
#include "core/io/import/reading.h"

#include <span>

namespace bidwright::io {

/// Throws if an option names a sheet, a column or a value that no table has.
void checkChoices(std::span<const TableReading> tables, const ImportOptions& options);

} // namespace bidwright::io
