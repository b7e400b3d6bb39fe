#pragma once

#include "core/io/import/records/quotes.h"
#include "core/io/import/records/side_tables.h"

namespace bidwright::io {

/// In a price list, a line that names a variant, such as "Chair (Red)", is for that one alone, and
/// a line that names none is for each variant that its supplier has not priced. Gives every variant
/// its own lines, unless the orders ask only for the product as such.
void spreadOverVariants(Quotes& quotes, const OrderBook& book);

} // namespace bidwright::io
