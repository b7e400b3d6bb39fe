#include "core/io/import/layout/roles.h"

#include "core/io/import/layout/evidence.h"
#include "core/io/import/sources/dialect.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <cmath>
#include <set>

namespace bidwright::io {
namespace {

/// Settles a heading that can mean two things by what stands below and beside it.
void settleByShape(TableDraft& draft, DraftColumn& column) {
    const Role role = column.role;
    const bool isNumeric = column.shape.isNumeric();
    const auto alike = std::ranges::count(draft.columns, role, &DraftColumn::role);
    const bool isOnlyWords = column.shape.isText() && column.shape.numbers == 0;
    if (role == Role::Unit && isNumeric && anyIs(column.words, Topic::Container)) {
        column.assign(Role::PackSize);
    } else if (role == Role::Unit && isNumeric &&
               (draft.has(Role::Quantity) ? !draft.has(Role::UnitPrice) : alike == 1)) {
        column.assign(draft.has(Role::Quantity) ? Role::UnitPrice : Role::Quantity);
    } else if (column.key == "priceunit" && role == Role::UnitPrice && alike > 1 &&
               draft.countOf(column.key) == 1) {
        column.assign(Role::PricePer);
    } else if (role == Role::Value && !draft.has(Role::Field)) {
        column.assign(isOnlyWords ? Role::Ignored : Role::LineTotal);
        column.rank = column.isChosen ? column.rank : 2 * Heading::kInexactRank;
        column.isVague = true;
    } else if (role == Role::Supplier && isNumeric && !column.owner.empty() && !column.isChosen) {
        column.assign(Role::Ignored); // "Supplier 1" over prices is a name like any other.
        column.isKnown = false;
        column.owner.clear();
    } else if (isOnlyWords && column.key == "offer") {
        column.assign(Role::Offer);
    } else if ((column.key == "delivery" && isNumeric && column.currency.empty()) ||
               (role == Role::Supplier && column.isVague && isNumeric) ||
               (isOnlyWords && (column.isVague || !column.isExact()) &&
                (isPrice(role) || role == Role::Quantity))) {
        column.assign(Role::Ignored);
    }
}

/// 1, 2, 3 or 1.1, 1.2, 2.1, ahead of a column of words.
bool numbersTheRows(const TableDraft& draft) {
    std::vector<double> figures = draft.columns.front().figures;
    std::erase_if(figures, [](double each) { return std::isnan(each); });
    const auto skips = [whole = isWhole(draft.columns.front())](double above, double below) {
        return whole ? below != above + 1 : below <= above || below > above + 1;
    };
    return figures.size() > 2 && figures.front() >= 1 && figures.front() < 2 &&
           std::ranges::adjacent_find(figures, skips) == figures.end() &&
           draft.columns.size() > 1 && draft.columns[1].shape.isText();
}

/// Currencies, units and line numbers are known by their cells, whatever stands over them.
void settleByCells(TableDraft& draft) {
    const auto settleLone = [&](Role role, std::size_t ColumnShape::* count) {
        const auto isMadeOf = [&](const DraftColumn& column) {
            return column.isUnknownText() && !column.key.empty() &&
                   column.shape.*count == column.shape.texts;
        };
        if (!draft.has(role) && std::ranges::count_if(draft.columns, isMadeOf) == 1) {
            std::ranges::find_if(draft.columns, isMadeOf)->assign(role);
        }
    };
    settleLone(Role::Currency, &ColumnShape::signs);
    if (draft.has(Role::Order) || draft.has(Role::Description)) {
        settleLone(Role::Unit, &ColumnShape::units);
    }
    if (DraftColumn* first = draft.columns.empty() ? nullptr : &draft.columns.front();
        first != nullptr && !first->isChosen && (!first->isKnown || !first->owner.empty()) &&
        numbersTheRows(draft)) {
        first->assign(Role::Ignored, "a number or a code");
        first->owner.clear();
    }
}

/// In a grid, "Supplier 1" heads prices, and "Supplier" beside repeated prices names the winner.
bool hasPlainSupplier(TableDraft& draft) {
    const DraftColumn* supplier = draft.best(Role::Supplier);
    std::set<std::string_view> owners;
    for (const DraftColumn& column : draft.columns) {
        if (isPrice(column.role) && column.rank == DraftColumn::kNamedRank) {
            return false; // The user has named the supplier of these prices.
        }
        owners.insert(column.role == Role::UnitPrice ? std::string_view(column.owner) : "");
    }
    if (supplier == nullptr || supplier->isChosen) {
        return supplier != nullptr;
    }
    const DraftColumn* price = draft.best(Role::UnitPrice);
    const auto owned =
        std::ranges::count_if(draft.withRole(Role::Supplier),
                              [](const DraftColumn& column) { return !column.owner.empty(); });
    const bool hasNamedPrices =
        owners.size() - owners.count("") > 1 && (price == nullptr || !price->owner.empty());
    return (supplier->owner.empty() ||
            (owned == 1 && supplier->shape.isText() && !hasNamedPrices)) &&
           draft.countOf(supplier->key) == 1 && (price == nullptr || draft.countOf(price->key) < 3);
}

/// With no heading that says price: the column that a total confirms, or the only one of money.
void findPrice(TableDraft& draft) {
    std::vector<DraftColumn*> confirmed;
    std::vector<DraftColumn*> charges;
    for (DraftColumn& column : draft.columns) {
        const bool isFree = column.role == Role::Ignored || column.fact == "shipping_fee";
        if (isFree && !column.isChosen && column.derivation.empty() && column.shape.isNumeric()) {
            const bool isMoney = anyIs(column.words, Topic::Charge, Topic::Price) ||
                                 !column.currency.empty() || !column.shape.currency.empty();
            if (column.isConfirmed || (isMoney && !anyIs(column.words, Topic::Working,
                                                         Topic::Summary, Topic::Extended))) {
                (column.isConfirmed ? confirmed : charges).push_back(&column);
            }
        }
    }
    const bool hasSupplier =
        draft.has(Role::Supplier) && draft.has(Role::Order) && !draft.has(Role::LineTotal);
    const std::vector<DraftColumn*>& found = confirmed.empty() && hasSupplier ? charges : confirmed;
    if (!draft.has(Role::UnitPrice) && !draft.has(Role::PackPrice) && found.size() == 1) {
        found.front()->assign(Role::UnitPrice);
        draft.ask(*found.front(), "the column was taken for the unit prices");
    }
}

bool hasPrices(const TableDraft& draft) {
    return std::ranges::any_of(draft.columns,
                               [](const DraftColumn& column) { return isPrice(column.role); });
}

TableKind kindWithSuppliers(TableDraft& draft, const Expectation& expected) {
    findPrice(draft);
    settleNamesByShape(draft);
    if (draft.has(Role::Order)) {
        return draft.has(Role::Failed) ? TableKind::Deliveries
               : hasPrices(draft)      ? TableKind::BidRows
                                       : TableKind::Unknown;
    }
    if (expected.isOneOrder && draft.has(Role::UnitPrice) && pricesOneThing(draft)) {
        draft.table.bidders = {std::filesystem::path(draft.sheet().file()).stem().string()};
        draft.table.queries.push_back(
            {{}, "no column names an order, so all the rows were taken to price the same thing"});
        return TableKind::SupplierGrid;
    }
    if (hasPrices(draft)) {
        return draft.has(Role::Quantity) ? TableKind::Unknown : TableKind::Totals;
    }
    if (!draft.has(Role::SupplierFact) && settleOrdersAcross(draft)) {
        return TableKind::SupplierGrid;
    }
    return draft.has(Role::FromSpend)                                   ? TableKind::Discounts
           : draft.has(Role::SupplierFact) || draft.has(Role::LeadTime) ? TableKind::Suppliers
                                                                        : TableKind::Unknown;
}

TableKind kindByColumns(TableDraft& draft, const Expectation& expected,
                        const TableReading* earlier) {
    if (draft.has(Role::Field) && draft.has(Role::Value)) {
        return draft.has(Role::RuleTest) ? TableKind::Rules : TableKind::Answers;
    }
    if (draft.has(Role::Order) && draft.has(Role::Forecast) && !hasPrices(draft)) {
        return TableKind::Orders;
    }
    if (DraftColumn* forecast = draft.best(Role::Forecast);
        forecast != nullptr && !draft.has(Role::Quantity)) {
        forecast->assign(Role::Quantity);
    }
    settleDerivedColumns(draft);
    if (DraftColumn* supplier = draft.best(Role::Supplier);
        supplier != nullptr && expected.isOneSuppliers && !supplier->isChosen) {
        draft.ask(*supplier, "the column was ignored, since you have named the supplier");
        std::ranges::for_each(draft.withRole(Role::Supplier),
                              [](DraftColumn& each) { each.assign(Role::Ignored); });
    }
    if (hasPlainSupplier(draft)) {
        return kindWithSuppliers(draft, expected);
    }
    const bool hasNamedColumns =
        std::ranges::count(draft.columns, DraftColumn::kNamedRank, &DraftColumn::rank) > 0;
    if ((!expected.isOneSuppliers || hasNamedColumns) && settleSideBySide(draft, earlier)) {
        weighOuterBidders(draft);
        return draft.table.kind;
    }
    findPrice(draft);
    if (!expected.isOneSuppliers || !draft.has(Role::Order)) {
        settleNamesByShape(draft);
    }
    if (!draft.has(Role::Order) || (draft.has(Role::Supplier) && hasPlainSupplier(draft))) {
        return draft.has(Role::Order) && hasPrices(draft) ? TableKind::BidRows : TableKind::Unknown;
    }
    const bool isPriced = std::ranges::any_of(draft.columns, [](const DraftColumn& column) {
        return isPrice(column.role) && column.shape.numbers > 0;
    });
    if (!isPriced && !draft.table.dialect->isBidForm) {
        return draft.has(Role::Quantity) || draft.has(Role::Stock) ? TableKind::Orders
                                                                   : TableKind::Unknown;
    }
    const std::string name = onOneLine(draft.factAbove(Role::Supplier));
    if (name.empty() && !expected.isOneSuppliers && !draft.table.dialect->isBidForm &&
        settleLoneRun(draft, earlier)) {
        return TableKind::Tabulation;
    }
    draft.table.bidders = {name};
    return TableKind::OneSupplier;
}

TableKind kindAsExpected(TableDraft& draft, TableKind expected) {
    if (DraftColumn* name = draft.withKey("name");
        expected == TableKind::Suppliers && name != nullptr && !draft.has(Role::Supplier)) {
        name->assign(Role::Supplier);
    }
    if (DraftColumn* discount = draft.best(Role::Discount);
        expected == TableKind::Discounts && discount != nullptr) {
        discount->assign(Role::Percent);
    }
    return std::ranges::all_of(rolesNeededBy(expected), [&](Role role) { return draft.has(role); })
               ? expected
               : TableKind::Unknown;
}

/// Whether a table has any use for the role, and for a second column of it.
bool keeps(const TableReading& table, const DraftColumn& column, bool isFirst) {
    const Role role = column.role;
    if (holdsBids(table.kind) ? role >= Role::Forecast && role < Role::SupplierFact
                              : qualifiesBids(role) &&
                                    (table.kind != TableKind::Suppliers || role != Role::Remarks)) {
        return column.isChosen;
    }
    const bool addsUp = role == Role::Freight || role == Role::LineFee || role == Role::Discount ||
                        role == Role::Order;
    return isFirst || role == Role::Remarks || role == Role::Detail || column.breakFrom ||
           (addsUp && (column.isChosen || column.isExact() || spells(column.owner, Topic::Number)));
}

void keepOneForEachRole(TableDraft& draft) {
    std::vector<DraftColumn*> ranked;
    std::ranges::transform(draft.columns, std::back_inserter(ranked),
                           [](DraftColumn& each) { return &each; });
    std::ranges::stable_sort(ranked, {}, [](const DraftColumn* each) {
        return std::pair(each->shape.isEmpty() && !each->isChosen, each->rank);
    });
    std::set<std::tuple<int, Role, std::string_view>> taken;
    for (DraftColumn* column : ranked) {
        if (column->role != Role::Ignored &&
            !keeps(draft.table, *column,
                   taken.emplace(column->bidder, column->role, column->fact).second)) {
            if (column->isChosen) {
                draft.ask(*column,
                          fmt::format("two columns were chosen for the {}",
                                      columnRole(column->role).label),
                          {{"Ignore this one", {{column->index, "ignore"}}}});
            }
            column->assign(Role::Ignored);
        }
    }
}

/// A price's currency may stand above the table, or in a cell beside it.
void settleCurrencies(TableDraft& draft) {
    for (DraftColumn& sign : draft.columns) {
        if (sign.signOf && !sign.isChosen) {
            DraftColumn& price = draft.columns[*sign.signOf];
            // Accounts show the sign on the first row only.
            price.currency = price.currency.empty() ? sign.shape.currency : price.currency;
            if (isPrice(price.role) && draft.best(Role::Currency) == nullptr &&
                draft.best(Role::Currency, price.bidder) == nullptr) {
                sign.assign(Role::Currency);
                sign.bidder = price.bidder;
            }
        }
    }
    const std::string_view currency = currencyNamed(draft.factAbove(Role::Currency));
    for (DraftColumn& column : draft.columns) {
        column.currency =
            column.currency.empty() && isPrice(column.role) ? currency : column.currency;
    }
}

} // namespace

std::vector<Role> rolesNeededBy(TableKind kind) {
    using enum Role;
    switch (kind) {
    case TableKind::Orders:
        return {Order};
    case TableKind::Suppliers:
        return {Supplier};
    case TableKind::Rules:
        return {Field, RuleTest, Value};
    case TableKind::Deliveries:
        return {Order, Supplier};
    case TableKind::Discounts:
        return {Supplier, FromSpend, Percent};
    case TableKind::Bundles:
        return {Bundle, UnitPrice, Order};
    default:
        return {Order, UnitPrice, Supplier};
    }
}

TableReading settleRoles(TableDraft draft, const Expectation& expected,
                         const TableReading* earlier) {
    TableReading& table = draft.table;
    const bool isFree = expected.kind == TableKind::Unknown || holdsBids(expected.kind);
    table.dialect = &dialectOf(draft);
    if (table.dialect->adaptColumns != nullptr) {
        table.dialect->adaptColumns(draft);
    }
    if (!table.dialect->holdsToHeadings && isFree) {
        settleByCells(draft);
    }
    for (DraftColumn& column : draft.columns) {
        settleByShape(draft, column);
        if (!column.isChosen) {
            column.priceHeading =
                isPrice(column.role) && column.owner.empty() ? column.role : Role::Ignored;
        }
    }
    if (expected.kind != TableKind::Suppliers) {
        settleOrderNames(draft);
    }

    table.kind =
        isFree ? kindByColumns(draft, expected, earlier) : kindAsExpected(draft, expected.kind);

    if (holdsBids(table.kind)) {
        settlePackPrices(draft);
        const bool hasOwnColumns =
            isSideBySide(table.kind) || table.kind == TableKind::SupplierGrid;
        for (int bidder = ColumnReading::kShared;
             bidder < (hasOwnColumns ? std::ssize(table.bidders) : 0); ++bidder) {
            settleTerms(draft, bidder, settlePrices(draft, bidder, expected));
        }
    }
    if (table.kind == TableKind::BidRows) {
        settleIdentity(draft);
    } else if (table.kind == TableKind::Suppliers) {
        preferCriteria(draft);
    }
    keepOneForEachRole(draft);
    settleCurrencies(draft);
    table.columns.assign(draft.columns.begin(), draft.columns.end());
    return std::move(table);
}

} // namespace bidwright::io
