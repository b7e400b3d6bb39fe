#pragma once

#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// In a grid, any column of numbers under an unknown heading passes for a supplier. Throws
/// ImportQuestion for one whose numbers are nothing like the others', or are just their lowest,
/// and for one that is headed unlike them.
void askAboutStrayColumns(const TableReader& reader);

} // namespace bidwright::io
