#pragma once

#include "core/io/import/records/quotes.h"
#include "core/io/import/records/side_tables.h"

#include <cstdint>
#include <vector>

namespace bidwright::io {

/// For each order of the book, the lines that are for it. Orders that only the lines know are added
/// to the book, unless a table of orders has said what is wanted.
std::vector<std::vector<std::uint32_t>> matchOrders(Quotes& quotes, OrderBook& book,
                                                    ImportContext& context);

} // namespace bidwright::io
