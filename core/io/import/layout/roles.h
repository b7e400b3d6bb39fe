#pragma once

#include "core/io/import/layout/evidence.h"

// Columns get their roles here and nowhere else. settleRoles() runs the other steps in turn.
namespace bidwright::io {

/// What is known of a table before it is looked at.
struct Expectation {
    TableKind kind = TableKind::Unknown; ///< By its name. BidRows stands for bids in any layout.
    bool isOneSuppliers = false;         ///< The user has said whose prices it holds.
    bool isOneOrder = false;             ///< It may price one thing, having no column of orders.
    bool prefersGross = false;           ///< Tax is a cost.
};

/// What the table under this header is, and the role of each column. `earlier` is the table above
/// it on the sheet, if any.
TableReading settleRoles(TableDraft draft, const Expectation& expected,
                         const TableReading* earlier);

/// The roles without which a table cannot be of this kind.
std::vector<Role> rolesNeededBy(TableKind kind);

/// Finds the columns that are worked out from others: totals, sums of parts, the lowest price and
/// the name of the winner. A total shows which columns are the quantity and the price.
void settleDerivedColumns(TableDraft& draft);
/// Gives the columns to the bidders that stand side by side, if there is evidence of any.
bool settleSideBySide(TableDraft& draft, const TableReading* earlier);
/// Makes a bidder of the block, or a reference if it is called like one.
void enrol(TableDraft& draft, const Block& block);
/// Takes the first column of words for the names, as in a grid whose corner is empty.
bool nameByFirstText(TableDraft& draft);
/// For suppliers that the headings name. It leaves the draft in disorder if there are none.
bool settleGrid(TableDraft& draft);
/// An estimate under an unknown heading stands first or last, and is not called like a firm.
void weighOuterBidders(TableDraft& draft);
/// A supplier needs evidence. One that has little is asked about, or named in a warning.
void weighGridSuppliers(TableDraft& draft, std::span<const Block> blocks);
/// As settleSideBySide(), for one name over the prices, as on the last sheet of a tabulation.
bool settleLoneRun(TableDraft& draft, const TableReading* earlier);
/// The same for a row for each supplier, where the headings are orders.
bool settleOrdersAcross(TableDraft& draft);
/// Whether a plain "Price" is for a pack or for a unit, if rivals agree under only one reading.
void settlePackPrices(TableDraft& draft);
/// Leaves the bidder one column of prices, which it returns, or one for each break.
DraftColumn* settlePrices(TableDraft& draft, int bidder, const Expectation& expected);
/// Settles the discounts, charges and limits that go with that price, which may be null.
void settleTerms(TableDraft& draft, int bidder, DraftColumn* price);

/// A line number names an order only if nothing else does; a second name describes it.
void settleOrderNames(TableDraft& draft);
/// Takes a column under an unknown heading for the orders or the suppliers, if its shape tells.
void settleNamesByShape(TableDraft& draft);
/// Whether each row has a supplier of its own, and no column is left that could name an order.
bool pricesOneThing(TableDraft& draft);
/// With a row for each bid: which of the columns tell the goods apart.
void settleIdentity(TableDraft& draft);

} // namespace bidwright::io
