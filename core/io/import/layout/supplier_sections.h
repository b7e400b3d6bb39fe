#pragma once

#include "core/io/import/reading.h"

namespace bidwright::io {

/// Turns what seemed one supplier's quotation into SupplierSections if rows within it name the
/// suppliers: "Supplier: Borg". With `acceptsBareNames` a row that only says "Borg" does too,
/// provided that each section prices items of the one before it, in the same quantities.
bool findSupplierSections(TableReading& table, bool acceptsBareNames);

} // namespace bidwright::io
