#pragma once

#include "core/domain/project.h"
#include "core/io/import/records/table_reader.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Bids as the tables state them, whatever their layout, before they are matched with orders.
namespace bidwright::io {

/// What a row says of the thing that is wanted. The text belongs to the sheet.
struct ItemLine {
    TableReader* reader;
    std::uint32_t row;
    std::uint32_t firstQuote = 0;
    std::uint32_t endQuote = 0;
    std::string_view name;
    std::string_view description;
    std::string_view unit;
    std::string_view project;
    std::string_view section;
    std::optional<Quantity> quantity;
    bool isReplaced = false; ///< Other lines stand in for it, so it is matched with no order.
    bool isCopy = false;     ///< Of a line that is for several orders.
    bool isUnwanted = false; ///< It is for none of the orders.

    Place place(Role role = Role::Order) const { return reader->place(row, reader->column(role)); }
};

struct Quote {
    std::uint32_t line;
    std::uint32_t supplier; ///< An index into Quotes::suppliers.
    std::uint32_t column;
    bool isForWholeLine = false; ///< The price is a total, and the line gives no quantity.
    std::optional<Money> price;  ///< Empty for no bid.
    Quantity minQuantity;
    std::optional<Days> leadTime;
    std::optional<Quantity> capacityUse;
    std::string_view currency;
};

struct QuotingSupplier {
    std::string name;
    Place place;
    std::optional<Role> reference; ///< Set for an estimate or the like among the bidders.
    bool hasExactName = false;     ///< It is a supplier, whatever it is called.
    FieldValues facts;
};

struct Quotes {
    std::deque<ItemLine> lines;
    std::deque<Quote> quotes;
    std::vector<QuotingSupplier> suppliers;
    std::deque<std::string> keptText; ///< For the lines' text that no sheet holds.
    std::deque<std::string> keptCurrencies;

    /// The supplier of that name, added if it is new.
    std::uint32_t supplierCalled(std::string_view name, const TableReader& reader, std::size_t row,
                                 Column column);
    Place placeOf(const Quote& quote) const {
        return lines[quote.line].reader->place(lines[quote.line].row, quote.column);
    }

private:
    NameIndex supplierIndex_;
};

/// Adds a table's lines. `project` names the schedule to which they belong, if there are several.
/// With `keepsBlanks`, an empty cell counts as a refusal, which can withdraw an earlier bid.
void readBids(TableReader& reader, std::string_view project, bool keepsBlanks, Quotes& quotes);

} // namespace bidwright::io
