#pragma once

#include "core/io/import/records/quotes.h"

namespace bidwright::io {

/// The columns that make up one bidder's offer in a row.
struct OfferColumns {
    OfferColumns(const TableReading& table, int bidder);

    std::size_t price() const { return unitPrice ? *unitPrice : *total; }

    int bidder;
    Column supplier, quantity, unit, unitPrice, total, currency, leadTime, minQuantity, capacityUse,
        discount, pricePer;
    /// What the column's heading or an earlier cell of it said.
    std::string_view columnCurrency;
};

/// Reads the price and the terms into `quote`. It has no price if the cells hold no bid.
void readOffer(const TableReader& reader, const ItemLine& line, OfferColumns& columns, Quote& quote,
               Quotes& quotes);

/// "Each" for "pcs" and "EA", and so on, by which units are compared.
std::string unitKey(std::string_view unit);

} // namespace bidwright::io
