#include "core/io/import/layout/table_kinds.h"

#include "core/domain/text.h"
#include "core/io/import/layout/bidder_names.h"
#include "core/io/import/layout/column_roles.h"
#include "core/io/import/layout/grids.h"
#include "core/io/import/layout/origins.h"
#include "core/io/import/layout/sign_columns.h"
#include "core/io/import/layout/tabulations.h"
#include "core/io/import/layout/words.h"
#include "core/io/sheets/currencies.h"

#include <algorithm>
#include <set>

namespace bidwright::io {
namespace {

/// Takes the first column of words for the names, as in a grid whose corner is empty.
void nameByFirstText(HeaderRow& header, Role role) {
    const auto text = std::ranges::find_if(header.columns, [](const HeaderColumn& column) {
        return !column.isKnown && column.sample.isText();
    });
    if (!header.has(role) && text != header.columns.end()) {
        reassign(&*text, role);
    }
}

/// Names that come round again mean a row for each bid, under headings that are not known.
bool hasRecurringOrders(HeaderRow& header) {
    const auto column =
        static_cast<std::size_t>(bestFor(header, Role::Order) - header.columns.data());
    std::set<std::string_view> names;
    std::size_t rows = 0;
    for (std::size_t row = header.row + 1;
         row < std::min(header.sheet->rowCount(), header.row + 5000); ++row) {
        if (const Cell cell = header.sheet->at(row, column); !cell.empty()) {
            names.insert(cell.text);
            ++rows;
        }
    }
    const bool hasUnknownText = std::ranges::any_of(header.columns, [](const HeaderColumn& each) {
        return each.role() == Role::Ignored && !each.isKnown && each.sample.isText();
    });
    return hasUnknownText && names.size() * 4 <= rows * 3;
}

/// "Vendor 1" and "Vendor 2" may have their real names above or below them.
void nameByNeighbouringRow(const HeaderRow& header, std::vector<std::string>& bidders) {
    std::vector<ColumnSpan> spans;
    for (std::size_t column = 0; column < header.columns.size(); ++column) {
        if (header.columns[column].column.bidder == std::ssize(spans) &&
            !header.columns[column].column.isChosen) {
            spans.push_back({column, column + 1});
        }
    }
    if (spans.size() == bidders.size() && std::ranges::all_of(bidders, isPlaceholderName)) {
        std::vector<std::string> names = bidderNames(header, spans);
        if (std::ranges::none_of(names, isPlaceholderName) &&
            std::set(names.begin(), names.end()).size() == names.size()) {
            bidders = std::move(names);
        }
    }
}

/// A grid may end in the winner of each row and its price. The winner is one of the headings.
void dropWinnerColumns(HeaderRow& header) {
    HeaderColumn* supplier = bestFor(header, Role::Supplier);
    if (supplier == nullptr) {
        return;
    }
    const auto column = static_cast<std::size_t>(supplier - header.columns.data());
    const std::string winner = headingKey(header.sheet->at(header.row + 1, column).text);
    if (const HeaderColumn* named = withKey(header, winner);
        named != nullptr && !named->isKnown && !winner.empty() && named->sample.isNumeric()) {
        reassign(supplier, Role::Ignored);
        reassign(bestFor(header, Role::UnitPrice), Role::Ignored);
    }
}

void dropSharedPrices(HeaderRow& header) {
    for (HeaderColumn& column : header.columns) {
        const bool isBiddersRole = isPrice(column.role()) || column.role() == Role::Supplier;
        if (isBiddersRole && column.column.bidder == ColumnReading::kShared) {
            column.column.role = Role::Ignored;
        }
    }
}

bool readSideBySide(HeaderRow& header, TableReading& table, const TableReading* earlier) {
    HeaderRow above = header;
    std::vector<std::string> bidders = findBiddersAbove(above, earlier);
    const auto runs = std::ranges::count_if(header.columns, [](const HeaderColumn& column) {
        return (isPrice(column.role()) && column.owner.empty()) || isPrice(column.priceHeading);
    });
    const bool hasRuns =
        bidders.size() > 1 || (bidders.size() == 1 && runs > 2 && !bidders[0].empty());
    if (hasRuns) {
        // A column to which the user gave a supplier stands by itself.
        for (HeaderColumn& column : above.columns) {
            if (column.column.isChosen && isPrice(column.role()) && !column.owner.empty() &&
                column.column.bidder == ColumnReading::kShared) {
                column.column.bidder = static_cast<int>(bidders.size());
                bidders.push_back(column.owner);
            }
        }
        nameByFirstText(above, Role::Order);
        header = std::move(above);
        table.kind = TableKind::Tabulation;
    } else {
        HeaderRow inHeadings = header;
        bidders = findBiddersInHeadings(inHeadings);
        nameByFirstText(inHeadings, Role::Order);
        const bool isChosen = std::ranges::any_of(header.columns, [](const HeaderColumn& column) {
            return column.column.isChosen && isPrice(column.role()) && !column.owner.empty();
        });
        const bool hasPlainPrice = bestFor(inHeadings, Role::UnitPrice) != nullptr;
        if (bidders.size() < (isChosen ? 1U : 2U) || (hasPlainPrice && !isChosen) ||
            !inHeadings.has(Role::Order) || hasRecurringOrders(inHeadings)) {
            return false;
        }
        nameByNeighbouringRow(inHeadings, bidders);
        header = std::move(inHeadings);
        table.kind = TableKind::Grid;
    }
    dropSharedPrices(header);
    table.bidders = std::move(bidders);
    return true;
}

/// A quotation, or the last sheet of a tabulation with one name over its prices.
bool readOneSupplier(HeaderRow& header, TableReading& table, const TableReading* earlier) {
    const bool hasPrices = std::ranges::any_of(header.columns, [](const HeaderColumn& column) {
        return isPrice(column.role()) && column.sample.numbers > 0;
    });
    if (!hasPrices && table.origin != Origin::BidForm) {
        return false;
    }
    table.kind = TableKind::OneSupplier;
    table.bidders = {onOneLine(header.factAbove(Role::Supplier))};
    if (table.bidders[0].empty() && table.origin != Origin::BidForm) {
        HeaderRow named = header;
        std::vector<std::string> above = findBiddersAbove(named, earlier);
        const bool isReference = !named.has(Role::UnitPrice) && !named.has(Role::LineTotal);
        if (isReference || (above.size() == 1 && !above[0].empty())) {
            header = std::move(named);
            dropSharedPrices(header);
            table.kind = TableKind::Tabulation;
            table.bidders = std::move(above);
        }
    }
    return true;
}

bool readSupplierGrid(HeaderRow& header, TableReading& table) {
    HeaderRow grid = header;
    std::vector<std::string> orders = findBiddersInHeadings(grid);
    if (orders.size() < 2 || header.columns.empty() ||
        std::ranges::count(header.columns, Role::SupplierFact, &HeaderColumn::role) > 0) {
        return false;
    }
    header = std::move(grid);
    table.kind = TableKind::SupplierGrid;
    table.bidders = std::move(orders);
    return true;
}

bool hasPlainSupplier(HeaderRow& header) {
    const HeaderColumn* supplier = bestFor(header, Role::Supplier);
    if (supplier == nullptr || supplier->column.isChosen) {
        return supplier != nullptr;
    }
    // In a grid, "Supplier 1" heads prices, and "Supplier" beside repeated prices names the winner.
    const auto count = [&](std::string_view key) {
        return std::ranges::count(header.columns, key, &HeaderColumn::key);
    };
    const HeaderColumn* price = bestFor(header, Role::UnitPrice);
    const auto owned = std::ranges::count_if(header.columns, [](const HeaderColumn& column) {
        return column.role() == Role::Supplier && !column.owner.empty();
    });
    return (supplier->owner.empty() || (owned == 1 && supplier->sample.isText())) &&
           count(supplier->key) == 1 && (price == nullptr || count(price->key) < 3);
}

void recogniseByColumns(HeaderRow& header, TableReading& table, const TableReading* earlier) {
    dropWinnerColumns(header);
    const bool hasSupplier = hasPlainSupplier(header);
    const bool hasOrder = header.has(Role::Order);
    const bool hasPrice = header.has(Role::UnitPrice) || header.has(Role::LineTotal);
    if (header.has(Role::Field) && header.has(Role::Value)) {
        table.kind = header.has(Role::RuleTest) ? TableKind::Rules : TableKind::Answers;
    } else if (hasSupplier && hasOrder) {
        if (header.has(Role::Failed) || hasPrice) {
            table.kind = header.has(Role::Failed) ? TableKind::Deliveries : TableKind::BidRows;
        }
    } else if (hasSupplier) {
        if (!hasPrice && !readSupplierGrid(header, table) &&
            (header.has(Role::SupplierFact) || header.has(Role::LeadTime))) {
            table.kind = TableKind::Suppliers;
        }
    } else if ((hasOrder && header.has(Role::Forecast)) ||
               (!readSideBySide(header, table, earlier) && hasOrder &&
                !readOneSupplier(header, table, earlier) &&
                (header.has(Role::Quantity) || header.has(Role::Stock)))) {
        table.kind = TableKind::Orders;
    }
}

void recogniseAsExpected(HeaderRow& header, TableReading& table, TableKind expected) {
    if (expected == TableKind::Suppliers && !header.has(Role::Supplier)) {
        reassign(withKey(header, "name"), Role::Supplier);
    }
    const bool isComplete =
        expected == TableKind::Rules
            ? header.has(Role::Field) && header.has(Role::RuleTest) && header.has(Role::Value)
            : (expected == TableKind::Orders || header.has(Role::Supplier)) &&
                  (expected == TableKind::Suppliers || header.has(Role::Order));
    table.kind = isComplete ? expected : TableKind::Unknown;
}

} // namespace

TableReading recogniseTable(HeaderRow header, TableKind expected, const TableReading* earlier) {
    TableReading table{
        .origin = originOf(header), .titleRow = header.titleRow, .headerRow = header.row};
    applyConventions(header, table.origin);
    resolveVagueHeadings(header);
    if (expected != TableKind::Suppliers) {
        settleOrderColumns(header);
    }
    if (expected == TableKind::Unknown || holdsBids(expected)) {
        recogniseByColumns(header, table, earlier);
    } else {
        recogniseAsExpected(header, table, expected);
    }
    settleSharedColumns(header);
    attachSignColumns(header);
    if (holdsBids(table.kind) && table.kind != TableKind::SupplierGrid &&
        !header.has(Role::Order)) {
        table.kind = TableKind::Unknown;
    }

    const std::string_view currency = currencyNamed(header.factAbove(Role::Currency));
    for (HeaderColumn& column : header.columns) {
        if (column.column.currency.empty() && isPrice(column.role())) {
            column.column.currency = currency;
        }
        const bool isOfSuppliers =
            table.kind == TableKind::Suppliers && column.role() == Role::Remarks;
        if (qualifiesBids(column.role()) && !holdsBids(table.kind) && !isOfSuppliers) {
            reassign(&column, Role::Ignored);
        }
        table.columns.push_back(std::move(column.column));
    }
    return table;
}

} // namespace bidwright::io
