#include "core/io/import/records/bid_columns.h"

#include "core/domain/text.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/layout/words.h"
#include "core/io/import/records/grid_checks.h"
#include "core/io/import/records/heading_checks.h"
#include "core/io/import/supplier_facts.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace bidwright::io {
namespace {

/// How a column's names are spread over the rows that hold a price.
struct NamePattern {
    std::size_t rows = 0;
    std::size_t blanks = 0;
    bool recurs = false;
    bool recursAtOnce = false;
};

NamePattern patternOf(const TableReader& reader, std::size_t column) {
    const TableReading& table = reader.table();
    const Column price = reader.column(Role::UnitPrice) ? reader.column(Role::UnitPrice)
                                                        : reader.column(Role::LineTotal);
    NamePattern pattern;
    std::unordered_set<std::string_view> seen;
    std::string_view previous;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view name = reader.cell(row, column).text;
        const bool hasOtherName = !reader.cell(row, reader.column(Role::Order)).empty() ||
                                  !reader.cell(row, reader.column(Role::Supplier)).empty();
        if (!reader.cell(row, price).empty() && hasOtherName) {
            ++pattern.rows;
            pattern.blanks += name.empty() ? 1 : 0;
        }
        if (!name.empty() && !pattern.recursAtOnce) {
            pattern.recurs = pattern.recurs || !seen.insert(name).second;
            pattern.recursAtOnce = name == previous;
        }
        previous = name;
    }
    return pattern;
}

/// A report that is grouped by a column names each group once.
void fillDownGroups(TableReader& reader) {
    const TableReading& table = reader.table();
    for (const Role role : {Role::Order, Role::Supplier, Role::Project}) {
        const Column column = reader.column(role);
        if (!column) {
            continue;
        }
        const NamePattern names = patternOf(reader, *column);
        const bool isGrouped = names.blanks >= 2 && !names.recursAtOnce &&
                               (!names.recurs || names.blanks * 3 >= names.rows);
        if (table.origin == Origin::ErpNext ? names.blanks > 0 : isGrouped) {
            reader.fillDown(*column);
            if (table.origin != Origin::ErpNext) {
                reader.context().notes.add(
                    reader.place(table.headerRow, column),
                    fmt::format("{} took the name above", countOf(names.blanks, "empty cell")));
            }
        }
    }
}

/// A row number, or each supplier's own code, would make every bid an order of its own.
void preferSharedNames(const TableReader& reader) {
    TableReading& table = reader.table();
    const Column code = reader.column(Role::Order);
    const Column description = reader.column(Role::Description);
    if (!description || table.columns[*code].isChosen || table.columns[*description].isChosen) {
        return;
    }
    const NamePattern codes = patternOf(reader, *code);
    if (codes.recurs || codes.blanks > 0) {
        return;
    }
    std::unordered_map<std::string_view, std::string_view> supplierOf;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view name = reader.cell(row, description).text;
        const std::string_view supplier = reader.cell(row, reader.column(Role::Supplier)).text;
        if (!name.empty() && supplierOf.emplace(name, supplier).first->second != supplier) {
            table.columns[*code].role = Role::Ignored;
            table.columns[*description].role = Role::Order;
            reader.context().notes.add(reader.place(table.headerRow, code),
                                       "it differs on every row, so bids were matched by " +
                                           table.columnName(*description));
            return;
        }
    }
}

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

/// Whether `second` says more than `first` does, or than its total for the line.
bool givesOtherPrices(const TableReader& reader, std::size_t first, std::size_t second) {
    const TableReading& table = reader.table();
    const Column quantities = table.columnFor(Role::Quantity, table.columns[first].bidder);
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::optional<Amount> other = reader.amount(row, second);
        const std::optional<Amount> quantity = reader.amount(row, quantities);
        if (!other || (quantities && !quantity)) {
            continue;
        }
        const std::optional<Amount> price = reader.amount(row, first);
        if (!price ||
            (price->value != other->value &&
             !(quantity && agreesWithTotal(quantity->value, price->value, other->value)))) {
            return true;
        }
    }
    return false;
}

/// A bidder may have a list and a net price, or a quoted and a negotiated one.
void settleRivalPrices(const TableReader& reader) {
    TableReading& table = reader.table();
    std::unordered_map<int, std::size_t> taken;
    std::vector<Answer> answers;
    Column firstRival;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        if (reading.role != Role::UnitPrice || taken.emplace(reading.bidder, column).second) {
            continue;
        }
        std::size_t& first = taken[reading.bidder];
        const bool isChosen = reading.isChosen || table.columns[first].isChosen;
        if (isChosen || !givesOtherPrices(reader, first, column)) {
            ColumnReading& loser =
                table.columns[reading.isChosen ? std::exchange(first, column) : column];
            loser = {.heading = loser.heading, .isChosen = isChosen};
            continue;
        }
        if (!firstRival) {
            firstRival = column;
            answers = {{fmt::format("Use {} and the like", table.columns[first].heading), "column"},
                       {fmt::format("Use {} and the like", reading.heading), "column"}};
        }
        const std::string role = fmt::format("unit_price:{}", table.bidderOf(column));
        answers[0].values.push_back(columnAnswer({}, table, first, role).values.front());
        answers[1].values.push_back(columnAnswer({}, table, column, role).values.front());
    }
    if (firstRival) {
        throw ImportQuestion(reader.place(table.headerRow, firstRival),
                             "a supplier has two columns of unit prices", std::move(answers));
    }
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
        const bool hasSupplierRows = table.kind == TableKind::BidRows;
        hasSupplierRows ? checkSupplierFact(reader, column) : void(reading = {reading.heading});
    } else if (reading.isChosen) {
        return;
    } else if (reading.role == Role::Discount && table.origin != Origin::Odoo &&
               holdsFigures(table, column)) {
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
    if (reading.isChosen || reading.heading.empty() || !holdsFigures(table, column)) {
        return;
    }
    const Heading heading = readHeading(reading.heading);
    const Column price = reader.column(Role::UnitPrice);
    const Place place = reader.place(table.headerRow, column);
    if (namesAnExtraCost(reading.heading)) {
        reader.context().notes.add(place, "the column was ignored, and is not added to the prices");
    } else if (static const WordSet packs("pack packs packing case box");
               packs.hasAnyOf(wordsIn(reading.heading))) {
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

void reviewBidColumns(TableReader& reader) {
    TableReading& table = reader.table();
    if (table.origin == Origin::Bidwright) {
        reviewUnknownHeadings(reader);
    } else if (table.kind == TableKind::BidRows) {
        preferSharedNames(reader);
        fillDownGroups(reader);
    }
    if (table.kind == TableKind::Grid || table.kind == TableKind::Tabulation) {
        settleRivalPrices(reader);
    }
    if (table.kind == TableKind::Grid) {
        askAboutStrayColumns(reader);
    }
    std::vector<std::string> unused;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].role == Role::Ignored) {
            reviewIgnoredColumn(reader, column, unused);
        } else {
            reviewUsedColumn(reader, column);
        }
    }
    if (!unused.empty()) {
        reader.context().notes.add(
            reader.place(table.headerRow),
            fmt::format("did not take {} for a supplier", listInWords(unused, "or")));
    }
    if (table.kind == TableKind::SupplierGrid ||
        (table.kind == TableKind::Grid && !reader.column(Role::Quantity))) {
        reader.context().notes.add(
            reader.place(table.headerRow),
            fmt::format("took {} for the {}", listInWords(table.bidders),
                        table.kind == TableKind::Grid ? "suppliers" : "orders"));
    }
}

} // namespace bidwright::io
