#pragma once

#include "core/io/import/records/quotes.h"

namespace bidwright::io {

/// The columns that make up one bidder's price in a row, with its terms.
struct OfferColumns {
    OfferColumns(const TableReading& table, int bidder);

    std::size_t price() const { return unitPrice ? *unitPrice : packPrice ? *packPrice : *total; }

    int bidder;
    Column supplier, quantity, unit, unitPrice, packPrice, total, currency, leadTime, minQuantity,
        capacityUse, packSize;
    std::vector<std::size_t> terms; ///< In the sequence of their roles.
    /// What the column's heading or an earlier cell of it said.
    std::string_view columnCurrency;
};

/// One for each bidder, or for each of its price breaks.
std::vector<OfferColumns> offersIn(const TableReading& table);

/// Reads the price and the terms into `quote`. It has no price if the cells hold no bid. A quantity
/// that counts packs is turned into one of their units.
void readOffer(ItemLine& line, OfferColumns& columns, QuotedBid& quote, Quotes& quotes);

/// A row such as "Lead time" or "Shipping" among a grid's orders.
struct FactRow {
    const Field* fact = nullptr;    ///< Null for one that the user does not want.
    std::vector<FieldValue> values; ///< For each of the offers.
};

std::optional<FactRow> factRowAt(TableReader& reader, std::span<const OfferColumns> offers,
                                 std::size_t row, std::string_view label);
/// Reads a fact about a supplier from one of its rows of bids. False if the column turns out to be
/// about something else, as "Grade" may be about the goods.
bool readFactColumn(const TableReader& reader, std::size_t row, std::size_t column, Quotes& quotes,
                    std::uint32_t index);

/// The terms in the row's cells.
BidTerms readTerms(const ItemLine& line, const OfferColumns& columns);
/// Takes in "/100", "per kg" or "incl. VAT" after a price. False if it is nothing of the kind.
bool readPriceSuffix(std::string_view suffix, std::string_view lineUnit, BidTerms& terms);
/// "25", "25 kg", "box of 100" or "6 x 1 l", with the measure as its suffix.
std::optional<Figure> packIn(const TableReader& reader, std::size_t row, std::size_t column);
/// Whether two spellings are of one unit: "EA" and "pcs", or "hr" and "Hours".
bool isSameUnit(std::string_view left, std::string_view right);

} // namespace bidwright::io
