#pragma once

#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// Leaves each bidder one column of unit prices. A list price gives way to the price beside it; for
/// other pairs that differ, such as a quoted and a negotiated price, it throws ImportQuestion.
void settleRivalPrices(const TableReader& reader);

/// Whether the bidder's prices are net ones beside its list prices, so that a discount is off
/// already.
bool hasNetPrices(const TableReading& table, int bidder);

} // namespace bidwright::io
