#pragma once

#include "core/domain/project.h"
#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// In a grid, any column of numbers under an unknown heading passes for a supplier. Throws
/// ImportQuestion for one whose numbers are nothing like the others', or are just their lowest,
/// and for one that is headed unlike them or like a kind of price. Warns of the others, unless
/// their headings leave no doubt.
void reviewGridSuppliers(const TableReader& reader, const NameIndex& knownSuppliers);

} // namespace bidwright::io
