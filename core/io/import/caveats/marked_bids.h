#pragma once

#include "core/io/import/caveats/caveats.h"

#include <span>

namespace bidwright::io {

/// Objects to the quotes that are marked as withdrawn, non-responsive or the like: in their own
/// row, above or below their supplier's prices, or wherever the supplier is named.
void findMarkedBids(std::span<TableReading> tables, const Quotes& quotes, ImportContext& context,
                    Caveats& caveats);

} // namespace bidwright::io
