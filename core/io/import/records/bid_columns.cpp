#include "core/io/import/records/bid_columns.h"

#include "core/domain/text.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/layout/phrases.h"
#include "core/io/import/layout/words.h"
#include "core/io/import/records/grid_checks.h"
#include "core/io/import/records/grouped_rows.h"
#include "core/io/import/records/heading_checks.h"
#include "core/io/import/records/rival_prices.h"
#include "core/io/import/supplier_facts.h"

#include <fmt/core.h>

#include <unordered_map>

namespace bidwright::io {
namespace {

/// "Grade" or "Capacity" may be about the goods. A fact is the same on all of a supplier's rows.
void checkSupplierFact(const TableReader& reader, std::size_t column) {
    TableReading& table = reader.table();
    const Field& fact = *findSupplierFact(table.columns[column].fact);
    std::unordered_map<std::string_view, std::string_view> said;
    try {
        for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
            const std::string_view text = reader.cell(row, column).text;
            const std::string_view supplier = reader.cell(row, reader.column(Role::Supplier)).text;
            if (text.empty() || supplier.empty() || text == table.columns[column].heading) {
                continue;
            }
            const auto [first, isNew] = said.emplace(supplier, text);
            if (isNew) {
                reader.fieldValue(row, column, fact);
            } else if (first->second != text) {
                reader.refuse(row, column,
                              fmt::format("the {} of {} is {} here and {} above", fact.label,
                                          inQuotes(supplier), inQuotes(text),
                                          inQuotes(first->second)));
            }
        }
    } catch (const InputError& error) {
        if (table.columns[column].isChosen || table.origin == Origin::Bidwright) {
            throw;
        }
        table.columns[column] = {table.columns[column].heading};
        reader.context().notes.add(error.place(), error.cause() + ", so the column was ignored");
    }
}

/// A total that never changes for a supplier is that of its whole bid, and not of the line.
bool isWholeBidTotal(const TableReader& reader, std::size_t column) {
    const TableReading& table = reader.table();
    std::unordered_map<std::string_view, std::string_view> totals;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view total = reader.cell(row, column).text;
        const std::string_view supplier = reader.cell(row, reader.column(Role::Supplier)).text;
        if (!total.empty() && totals.emplace(supplier, total).first->second != total) {
            return false;
        }
    }
    return table.endRow - table.headerRow > 3 * totals.size();
}

void reviewUsedColumn(const TableReader& reader, std::size_t column) {
    TableReading& table = reader.table();
    ColumnReading& reading = table.columns[column];
    const Place place = reader.place(table.headerRow, column);
    if (table.sheet->isColumnHidden(column) && isPrice(reading.role)) {
        reader.context().notes.add(place, "the column is hidden, and its prices were read");
    }
    if (reading.role == Role::Discount && table.origin == Origin::Bidwright && !reading.isChosen &&
        reading.heading == fields::kDiscountPercent) {
        reading = {reading.heading, Role::SupplierFact, fields::kDiscountPercent};
    }
    if (reading.role == Role::SupplierFact) {
        if (table.kind == TableKind::BidRows) {
            checkSupplierFact(reader, column);
        } else {
            reading = {reading.heading};
        }
    } else if (reading.isChosen) {
        return;
    } else if (reading.role == Role::Discount && hasNetPrices(table, reading.bidder)) {
        reading.role = Role::Ignored;
    } else if (reading.role == Role::Discount && table.origin != Origin::OdooPrices &&
               table.origin != Origin::OdooPurchases && holdsFigures(table, column)) {
        throw ImportQuestion(
            place, "the prices may be before or after this discount",
            {columnAnswer("Take this percentage off each price", table, column, "line_discount"),
             columnAnswer("The prices are net already", table, column, "ignore")});
    } else if (reading.role == Role::LineTotal && table.kind == TableKind::BidRows &&
               !reader.column(Role::UnitPrice) && isWholeBidTotal(reader, column)) {
        askForMissingColumn(table, table.kind);
    } else if (reading.role == Role::LineTotal && sameName(reading.heading, "amount") &&
               reading.bidder == ColumnReading::kShared && reader.column(Role::UnitPrice) &&
               !reader.column(Role::Quantity)) {
        throw ImportQuestion(place, "this can be the quantity or the line's total",
                             {columnAnswer("It is the quantity", table, column, "quantity"),
                              columnAnswer("It is the total", table, column, "line_total")});
    }
}

void reviewIgnoredColumn(const TableReader& reader, std::size_t column,
                         std::vector<std::string>& unused) {
    const TableReading& table = reader.table();
    const ColumnReading& reading = table.columns[column];
    const bool isSettled =
        reading.isChosen || reading.headsGroup || reading.bidder != ColumnReading::kShared;
    if (isSettled || reading.heading.empty() || !holdsFigures(table, column)) {
        return;
    }
    static const WordSet packs("pack packs packing case box");
    const Heading heading = readHeading(reading.heading);
    const Column price = reader.column(Role::UnitPrice);
    const Place place = reader.place(table.headerRow, column);
    if (namesAnExtraCost(reading.heading)) {
        reader.context().notes.add(place, "the column was ignored, and is not added to the prices");
    } else if (packs.hasAnyOf(wordsIn(reading.heading))) {
        reader.context().notes.add(
            place, "the column was ignored, so each price is for one unit of the quantity");
    } else if (table.kind == TableKind::Grid && !heading.isVague) {
        unused.push_back(inQuotes(reading.heading));
    } else if (heading.role() == Role::UnitPrice && price && table.origin != Origin::ErpNext) {
        const Heading taken = readHeading(table.columns[*price].heading);
        if (heading.rank == taken.rank && !table.columns[*price].isChosen) {
            throw ImportQuestion(
                place, "two columns hold unit prices",
                {columnAnswer("Use " + table.columnName(*price), table, *price, "unit_price"),
                 columnAnswer("Use " + table.columnName(column), table, column, "unit_price")});
        }
        reader.context().notes.add(place, "the column was ignored in favour of " +
                                              table.columnName(*price));
    }
}

} // namespace

void reviewBidColumns(TableReader& reader, const NameIndex& knownSuppliers) {
    TableReading& table = reader.table();
    if (table.origin == Origin::Bidwright) {
        reviewUnknownHeadings(reader);
    } else if (table.kind == TableKind::BidRows) {
        preferSharedNames(reader);
        fillDownGroups(reader);
    }
    if (isSideBySide(table.kind)) {
        settleRivalPrices(reader);
    }
    if (table.kind == TableKind::Grid) {
        reviewGridSuppliers(reader, knownSuppliers);
    }
    std::vector<std::string> unused;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].role == Role::Ignored) {
            reviewIgnoredColumn(reader, column, unused);
        } else if (const ColumnReading& reading = table.columns[column];
                   table.kind == TableKind::Grid && reading.role == Role::Remarks &&
                   !reading.isChosen && reading.bidder == ColumnReading::kShared &&
                   holdsFigures(table, column)) {
            unused.push_back(inQuotes(reading.heading));
        } else {
            reviewUsedColumn(reader, column);
        }
    }
    if (!unused.empty()) {
        reader.context().notes.add(
            reader.place(table.headerRow),
            fmt::format("did not take {} for a supplier", listInWords(unused, "or")));
    }
    if (table.kind == TableKind::SupplierGrid || table.kind == TableKind::SupplierSections) {
        reader.context().notes.add(
            reader.place(table.headerRow),
            fmt::format("took {} for the {}", listInWords(table.bidders),
                        table.kind == TableKind::SupplierGrid ? "orders" : "suppliers"));
    }
}

} // namespace bidwright::io
