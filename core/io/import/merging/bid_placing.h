#pragma once

#include "core/io/import/records/quotes.h"
#include "core/io/import/records/side_tables.h"

#include <cstdint>
#include <string>
#include <vector>

namespace bidwright::io {

/// Gives each quote to its supplier as a bid, adding the suppliers that are new. What a supplier
/// says about an order replaces its earlier bids on it. `linesOf` comes from matchOrders(), and
/// `listed` names the suppliers of this import's table of them, if it has one.
void placeBids(Quotes& quotes, const std::vector<std::vector<std::uint32_t>>& linesOf,
               const std::vector<std::string>& listed, OrderBook& book, Project& project,
               ImportContext& context);

} // namespace bidwright::io
