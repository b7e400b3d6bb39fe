#pragma once

#include "core/io/import/checks/caveats.h"
#include "core/io/import/import.h"
#include "core/io/import/records/side_tables.h"

// What is put to the test once a table has been understood. These warn, or throw ImportQuestion.
namespace bidwright::io {

// Before the rows are read.

/// Throws InputError if no sheet has anything that could be a price.
void requirePrices(std::span<const TableReading> tables, const ImportOptions& options);
/// Throws if an option names a sheet, a column or a value that no table has.
void checkChoices(std::span<const TableReading> tables, const ImportOptions& options);
/// For a table that was not recognised: asks which column holds what is missing.
[[noreturn]] void askForMissingColumn(const TableReading& table, TableKind expected);
/// Puts the table's queries, and asks which project is meant if its rows are for several.
void reviewTable(TableReader& reader, const NameIndex& knownSuppliers);

// Once the prices are read.

/// Sets what each supplier's prices add up to beside what the tables say that they do.
std::vector<SupplierTotal> checkTotals(std::span<TableReader> readers, Quotes& quotes);
/// Objects to the quotes that are marked as withdrawn, non-responsive or the like: in their own
/// row, above or below their supplier's prices, or wherever the supplier is named.
void findMarkedBids(std::span<TableReading> tables, std::span<const TableReader> readers,
                    const Quotes& quotes, ImportContext& context, Caveats& caveats);
/// Objects to the prices that are not valid on the chosen date, and to those that a later one from
/// the same supplier supersedes. With no date chosen, today's date leaves nothing out and only
/// brings warnings, so that a file gives the same bids on every day.
void checkValidity(std::span<const TableReader> readers, const Quotes& quotes, Caveats& caveats);
/// A series of prices that equals the estimate is the estimate. Asks about any other that has only
/// a sheet's name to show that it is a supplier's.
void findDisguisedEstimates(Quotes& quotes, std::span<const std::vector<std::uint32_t>> linesOf,
                            const OrderBook& book, std::span<const TableReading> tables);

// Once the project is made. `placed` has for each order the quotes that became bids.

using PlacedQuotes = std::span<const std::vector<const QuotedBid*>>;

/// Lists every column, row and sheet of numbers that was not used, and asks about one that could be
/// a cost or a limit and would then change a winner. Shows the remarks on the winning bids.
void accountForTheRest(std::span<TableReader> readers, const Quotes& quotes, PlacedQuotes placed,
                       const Project& project);
/// Warns of likely typos, of names that look alike, of orders that need nothing and of alternates.
void flagOddities(const Quotes& quotes, PlacedQuotes placed, const Project& project, Notes& notes);

} // namespace bidwright::io
