#pragma once

#include "core/domain/project.h"
#include "core/io/import/records/table_reader.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <ranges>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// Bids as the tables state them, whatever their layout, before they are matched with
// orders.

namespace bidwright::io {

/// What a row says of the thing that is wanted. The text belongs to the sheet.
struct ItemLine {
    TableReader* reader;
    std::uint32_t row;
    std::uint32_t firstQuote = 0;
    std::uint32_t endQuote = 0;
    std::string_view name;
    std::string_view description;
    std::string_view detail; ///< Its size or the like.
    std::string_view unit;
    std::string_view project;
    std::string_view lot;
    std::string_view location;
    std::optional<Quantity> quantity;
    std::optional<std::uint32_t> order; ///< By a code or a confirmed match, whatever its name.
    bool isSecondOffer = false;         ///< It goes on with the order of the row above.
    bool isReplaced = false;  ///< Other lines stand in for it, so it is matched with no order.
    bool isCopy = false;      ///< Of a line that is for several orders.
    bool isUnwanted = false;  ///< It is for none of the orders.
    bool addsNoOrder = false; ///< Its supplier has names of its own, so a new name is no new order.
    bool isConfirmed = false; ///< It is the copy that stands for a confirmed match.
    bool hasConfirmedCopy = false;

    Place place(Role role = Role::Order) const { return reader->place(row, reader->column(role)); }
};

struct QuotedBid {
    std::uint32_t line;
    std::uint32_t supplier; ///< An index into Quotes::suppliers.
    std::uint32_t column;
    bool isForWholeLine = false; ///< The price is a total, and the line gives no quantity.
    std::optional<Money> price;  ///< Empty for no bid.
    Quantity minQuantity;
    std::optional<Days> leadTime;
    std::optional<Quantity> capacityUse;
    std::string_view currency;
    SharedValue<BidTerms> terms; ///< With no unit, they are in the line's.
    bool isConfirmed = false;    ///< By the line's total.
    double statedTotal = 0;      ///< That total, if it disagrees.

    /// For one of its units, after its discounts.
    double netPrice() const;
};

struct QuotingSupplier {
    std::string name;
    Place place;
    std::optional<Role> reference; ///< Set for an estimate or the like among the bidders.
    bool isUnproven = false;       ///< Only a sheet's name speaks for it.
    bool hasExactName = false;     ///< It is a supplier, whatever it is called.
    FieldValues facts;
};

struct Quotes {
    std::deque<ItemLine> lines;
    std::deque<QuotedBid> quotes;
    std::vector<QuotingSupplier> suppliers;
    std::set<std::string, std::less<>> otherCurrencies;
    bool hasMarkedNames = false; ///< Such as "Borg (withdrawn)".

    /// The supplier of that name, added if it is new.
    std::uint32_t supplierCalled(std::string_view name, const TableReader& reader, std::size_t row,
                                 Column column);

    auto of(const ItemLine& line) {
        return std::ranges::subrange(quotes.begin() + line.firstQuote,
                                     quotes.begin() + line.endQuote);
    }
    auto of(const ItemLine& line) const {
        return std::ranges::subrange(quotes.begin() + line.firstQuote,
                                     quotes.begin() + line.endQuote);
    }
    Place placeOf(const QuotedBid& quote) const {
        return lines[quote.line].reader->place(lines[quote.line].row, quote.column);
    }

private:
    NameIndex supplierIndex_;
};

/// Adds a table's lines. With `keepsBlanks`, an empty cell counts as a refusal, which can withdraw
/// an earlier bid.
void readBids(TableReader& reader, bool keepsBlanks, Quotes& quotes);

/// A report that is grouped by a column names each group once.
void fillDownGroups(TableReader& reader);

} // namespace bidwright::io
