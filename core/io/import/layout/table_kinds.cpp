#include "core/io/import/layout/table_kinds.h"

#include "core/domain/text.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/import/layout/side_by_side.h"
#include "core/io/import/layout/words.h"
#include "core/io/sheets/currencies.h"

#include <algorithm>
#include <map>
#include <set>

namespace bidwright::io {
namespace {

HeaderColumn* bestFor(HeaderRow& header, Role role) {
    HeaderColumn* best = nullptr;
    for (HeaderColumn& column : header.columns) {
        // An empty column gives way to one that is filled in.
        const auto order = [](const HeaderColumn& each) {
            return std::pair(each.sample.isEmpty() && !each.column.isChosen, each.rank);
        };
        if (column.role() == role && column.column.bidder == ColumnReading::kShared &&
            (best == nullptr || order(column) < order(*best))) {
            best = &column;
        }
    }
    return best;
}

HeaderColumn* withKey(HeaderRow& header, std::string_view key) {
    const auto found = std::ranges::find(header.columns, key, &HeaderColumn::key);
    return found != header.columns.end() && !found->column.isChosen ? &*found : nullptr;
}

void reassign(HeaderColumn* column, Role role) {
    if (column != nullptr && !column->column.isChosen) {
        column->column.role = role;
        column->column.fact = {};
    }
}

Origin originOf(const HeaderRow& header) {
    const auto hasHeading = [&](std::string_view heading) {
        return std::ranges::any_of(header.columns, [&](const HeaderColumn& column) {
            return sameName(column.column.heading, heading);
        });
    };
    if (header.sheet->at(0, 0).text == bid_form::kTitle && hasHeading(bid_form::kOrderHeading) &&
        hasHeading(bid_form::kPriceHeading)) {
        return Origin::BidForm;
    }
    if (header.hasKey("priceperunitstockuom") ||
        (header.hasKey("supplierquotation") && header.hasKey("validtill"))) {
        return Origin::ErpNext;
    }
    const bool hasOdooLabel = header.hasKey("producttemplate") || header.hasKey("productvariant") ||
                              header.hasKey("deliveryleadtime") ||
                              header.hasKey("vendorproductcode");
    if (header.hasKey("partnerid") || header.hasKey("producttmplid") ||
        (header.hasKey("vendor") && hasOdooLabel)) {
        return Origin::Odoo;
    }
    return hasHeading("order") && hasHeading("supplier") && hasHeading("unit_price")
               ? Origin::Bidwright
               : Origin::Other;
}

void applyConventions(HeaderRow& header, Origin origin) {
    if (origin == Origin::Odoo) {
        reassign(withKey(header, "quantity"), Role::MinQuantity);
        for (const char* key : {"id", "company", "productcode", "productname", "productid"}) {
            if (header.hasKey("producttmplid") || std::string_view(key).size() < 8) {
                reassign(withKey(header, key), Role::Ignored);
            }
        }
        if (!header.hasKey("partnerid") && header.hasKey("producttmplid")) {
            reassign(withKey(header, "name"), Role::Supplier); // Before version 16.
        }
        if (HeaderColumn* product = withKey(header, "producttemplate")) {
            product->rank = 0;
        }
    } else if (origin == Origin::ErpNext) {
        reassign(withKey(header, "price"), Role::LineTotal);
    } else if (HeaderColumn* order = withKey(header, "order");
               order != nullptr && origin != Origin::Other) {
        order->rank = 0;
    }
}

/// Settles the headings that can mean two things by what stands below and beside them.
void resolveVagueHeadings(HeaderRow& header) {
    const bool hasQuantity = header.has(Role::Quantity);
    const bool hasPrice = header.has(Role::UnitPrice);
    const auto units = std::ranges::count(header.columns, Role::Unit, &HeaderColumn::role);
    for (HeaderColumn& column : header.columns) {
        const Role role = column.role();
        const bool isNumeric = column.sample.isNumeric();
        if (role == Role::Unit && isNumeric && (hasQuantity ? !hasPrice : units == 1)) {
            reassign(&column, hasQuantity ? Role::UnitPrice : Role::Quantity);
        } else if (column.key == "priceunit" &&
                   std::ranges::count(header.columns, role, &HeaderColumn::role) > 1 &&
                   std::ranges::count(header.columns, column.key, &HeaderColumn::key) == 1) {
            reassign(&column, isNumeric ? Role::PricePer : Role::Unit);
        } else if (role == Role::PricePer && !isNumeric) {
            reassign(&column, Role::Unit);
        } else if (column.key == "delivery" && isNumeric && column.column.currency.empty()) {
            reassign(&column, Role::Ignored); // Days or a charge.
        } else if (role == Role::Value && !header.has(Role::Field)) {
            reassign(&column, Role::LineTotal);
            column.isVague = true;
        } else if (column.sample.isText() && (column.isVague || !column.owner.empty()) &&
                   column.sample.numbers == 0 && (isPrice(role) || role == Role::Quantity)) {
            reassign(&column, Role::Ignored);
        }
    }
}

/// A line number names an order only if nothing else does; a second name describes it.
void settleOrderColumns(HeaderRow& header) {
    HeaderColumn* order = bestFor(header, Role::Order);
    for (HeaderColumn& column : header.columns) {
        if (&column != order && column.role() == Role::Order) {
            const bool describes = column.sample.isText() && !column.isVague;
            column.column.role = describes ? Role::Description : Role::Ignored;
            column.rank += Heading::kInexactRank;
        }
    }
    HeaderColumn* description = bestFor(header, Role::Description);
    const bool isUseless = order == nullptr ||
                           (!order->column.isChosen && order->sample.isEmpty()) ||
                           (order->isVague && !order->sample.isText());
    if (isUseless && description != nullptr && !description->sample.isEmpty() &&
        !description->column.isChosen) {
        reassign(order, Role::Ignored);
        reassign(description, Role::Order);
    }
}

/// Leaves one shared column for each role.
void settleSharedColumns(HeaderRow& header) {
    const HeaderColumn* unitPrice = bestFor(header, Role::UnitPrice);
    if (HeaderColumn* price = withKey(header, "price");
        price != nullptr && unitPrice != nullptr && price != unitPrice && !unitPrice->isVague &&
        price->column.bidder == ColumnReading::kShared && header.has(Role::Quantity)) {
        reassign(price, Role::LineTotal);
        price->rank = Heading::kInexactRank;
    }
    std::map<Role, const HeaderColumn*> best;
    std::set<std::string_view> facts;
    for (HeaderColumn& column : header.columns) {
        if (!best.contains(column.role())) {
            best[column.role()] = bestFor(header, column.role());
        }
    }
    for (HeaderColumn& column : header.columns) {
        const bool isFirst = column.role() == Role::SupplierFact
                                 ? facts.insert(column.column.fact).second
                                 : best[column.role()] == &column;
        if (!isFirst && column.column.bidder == ColumnReading::kShared) {
            column.column.role = Role::Ignored;
            column.column.fact = {};
        }
    }
}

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
    } else if (hasOrder && header.has(Role::Forecast)) {
        table.kind = TableKind::Orders;
    } else if (!readSideBySide(header, table, earlier) && hasOrder &&
               !readOneSupplier(header, table, earlier) &&
               (header.has(Role::Quantity) || header.has(Role::Stock))) {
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
    if (holdsBids(table.kind) && table.kind != TableKind::SupplierGrid &&
        !header.has(Role::Order)) {
        table.kind = TableKind::Unknown;
    }

    const std::string_view currency = currencyNamed(header.factAbove(Role::Currency));
    for (HeaderColumn& column : header.columns) {
        if (column.column.currency.empty() && isPrice(column.role())) {
            column.column.currency = currency;
        }
        table.columns.push_back(std::move(column.column));
    }
    return table;
}

} // namespace bidwright::io
