#pragma once

#include "core/io/import/records/quotes.h"
#include "core/io/import/records/side_tables.h"

// From the lines of all tables to orders and bids, in the sequence of these steps.
namespace bidwright::io {

using LineIndices = std::vector<std::uint32_t>;

bool mayHaveVariants(const TableReading& table);
/// In a price list, a line that names a variant, such as "Chair (Red)", is for that one alone, and
/// a line that names none is for each variant that its supplier has not priced. Gives every variant
/// its own lines, unless the orders ask only for the product as such.
void spreadOverVariants(Quotes& quotes, const OrderBook& book);

/// Gives the project its currency and the rates that the quotes need, and clears the currency of
/// the quotes that are in it. Throws ImportQuestion for a rate that nobody has given.
void settleCurrencies(Quotes& quotes, Project& project, ImportContext& context);

/// For each order of the book, the lines that are for it. Orders that only the lines know are added
/// to the book, unless a table of orders has said what is wanted.
std::vector<LineIndices> matchOrders(Quotes& quotes, OrderBook& book, ImportContext& context);

/// Gives the order a unit, and each of its bids the unit that it is in if that is another. Throws
/// ImportQuestion for one that does not convert.
void settleUnits(Quotes& quotes, const LineIndices& lines, Order& order,
                 const ImportContext& context);

/// Gives each quote to its supplier as a bid, adding the suppliers that are new, and returns for
/// each order the quotes that count. What a supplier says about an order replaces its earlier bids
/// on it. `listed` names the suppliers of this import's table of them, if it has one.
std::vector<std::vector<const QuotedBid*>> placeBids(Quotes& quotes,
                                                     const std::vector<LineIndices>& linesOf,
                                                     const std::vector<std::string>& listed,
                                                     OrderBook& book, Project& project,
                                                     ImportContext& context);

/// For an order that gets the quantity 1 for want of any other. Asks whether a column that was not
/// understood holds it, and otherwise has the order's prices compared by the unit, without packs.
void standInForQuantity(Quotes& quotes, const LineIndices& lines);

/// The line's quantity in another unit. Empty if it has none, or if that does not convert.
std::optional<Quantity> quantityIn(std::string_view unit, const ItemLine& line,
                                   const Quotes& quotes);
[[noreturn]] void askAboutUnit(const Place& place, const UnitPair& units,
                               std::vector<Answer> others = {});

/// Lines that are for one and the same order.
struct LineGroup {
    LineIndices lines;
    std::vector<std::string> distinctions; ///< What sets it apart from others of its name.
};

/// Whether a supplier answers twice for a name, and if so whether that holds for few of the names.
enum class Repeats { None, Rare, Common };

/// Whether a supplier answers twice, or a table of suppliers side by side has two of the lines.
bool hasRepeats(const Quotes& quotes, const LineIndices& lines);
/// The first line whose size or the like is not that of `first`, the first that has one.
const ItemLine* otherDetail(const Quotes& quotes, const LineIndices& lines, const ItemLine*& first);
/// Throws ImportQuestion if the lines give different sizes or the like.
void requireOneDetail(const Quotes& quotes, const LineIndices& lines);
/// Parts the lines of one name into orders: by project and detail, and where a supplier answers
/// twice by description, section or quantity. Throws
/// ImportQuestion where the lines may as well be price breaks, or disagree on the quantity.
std::vector<LineGroup> splitIntoOrders(const Quotes& quotes, LineIndices lines, Repeats repeats,
                                       ImportContext& context);

} // namespace bidwright::io
