#include "core/io/import/records/side_tables.h"

#include "core/io/export/bid_form_layout.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/records/heading_checks.h"
#include "core/io/import/records/totals.h"
#include "core/io/import/supplier_facts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::array<std::pair<Role, std::optional<Money> Order::*>, 4> kOrderPrices{{
    {Role::SellingPrice, &Order::sellingPrice},
    {Role::MaxPrice, &Order::maxPrice},
    {Role::LastPrice, &Order::lastPrice},
    {Role::Estimate, &Order::estimate},
}};

constexpr std::array<std::pair<Role, Quantity StockPlan::*>, 4> kPlanParts{{
    {Role::Forecast, &StockPlan::forecast},
    {Role::SafetyStock, &StockPlan::safetyStock},
    {Role::Stock, &StockPlan::stock},
    {Role::OnOrder, &StockPlan::onOrder},
}};

bool holdsASum(const TableReader& reader, std::size_t row) {
    const TableReading& table = reader.table();
    return std::ranges::any_of(table.sheet->filledColumns(row), [&](std::size_t column) {
        const auto valueAt = [&](std::size_t at) {
            return readNumber(table.sheet->at(at, column).text).value_or(Decimal()).toDouble();
        };
        double sum = 0;
        int terms = 0;
        for (std::size_t above = table.headerRow + 1; above < row; ++above) {
            sum += valueAt(above);
            terms += valueAt(above) != 0 ? 1 : 0;
        }
        return terms > 1 && std::abs(sum - valueAt(row)) < 0.01;
    });
}

/// Calls `read(row, name)` for each row that names something for the first time.
template <typename Read>
void forEachNamedRow(TableReader& reader, Role role, Read read) {
    const Column column = reader.column(role);
    const Sheet& sheet = *reader.table().sheet;
    NameIndex seen;
    std::size_t rowsRead = 0;
    reader.forEachRow([&](std::size_t row) {
        const Cell cell = reader.cell(row, column);
        const bool hasNumbers =
            std::ranges::any_of(sheet.filledColumns(row), [&](std::size_t each) {
                return isNumberCell(sheet.at(row, each));
            });
        const bool isLast = row + 1 == reader.table().endRow;
        const auto saysTotal = [&](std::size_t each) {
            return totalLabelIn(sheet.at(row, each).text) == TotalLabel::Plain;
        };
        if (cell.type == CellType::Error) {
            reader.context().notes.count(reader.place(row), "row",
                                         "skipped {} with a spreadsheet error such as #REF!");
            reader.skip(row, SkipReason::SpreadsheetError);
        } else if (!reader.isKeptByUser(row) && rowsRead > 0 && hasNumbers &&
                   (cell.empty() ? std::ranges::any_of(sheet.filledColumns(row), saysTotal)
                                 : isLast && saysTotal(*column) && holdsASum(reader, row))) {
            reader.context().notes.add(reader.place(row), "skipped the row as a total");
            reader.skip(row, SkipReason::Total);
        } else if (cell.empty() && !hasNumbers && rowsRead == 0) {
            reader.skip(row, SkipReason::Heading);
        } else if (cell.empty()) {
            reader.refuse(row, column,
                          fmt::format("the {}'s name is missing", columnRole(role).label));
        } else if (const std::string_view name = reader.text(row, column); !seen.add(name, row)) {
            reader.refuse(row, column,
                          fmt::format("{} is listed in row {} already", inQuotes(name),
                                      *seen.find(name) + 1));
        } else {
            ++rowsRead;
            read(row, name);
        }
    });
}

std::optional<StockPlan> readPlan(const TableReader& reader, std::size_t row, const Order& order) {
    StockPlan plan = order.plan.value_or(StockPlan{});
    bool isPlanned = order.plan.has_value();
    for (const auto& [role, part] : kPlanParts) {
        if (const auto amount = reader.quantity(row, reader.column(role), role == Role::Stock)) {
            plan.*part = amount->value;
            // Stock alone, beside a quantity to buy, is only for information.
            isPlanned = isPlanned || role == Role::Forecast || role == Role::SafetyStock;
        }
    }
    return isPlanned ? std::optional(plan) : std::nullopt;
}

void readNeed(const TableReader& reader, std::size_t row, Order& order, bool isNew) {
    const Column column = reader.column(Role::Quantity);
    std::optional<Amount> quantity = reader.quantity(row, column);
    const bool hasForecast = !reader.cell(row, reader.column(Role::Forecast)).empty();
    order.plan = quantity && !hasForecast ? std::nullopt : readPlan(reader, row, order);
    if (order.plan && quantity && quantity->value != order.need()) {
        reader.context().notes.addOneOf(
            "quantities that differ from their forecast", reader.place(row, column),
            fmt::format("the forecast and stock call for {}, but this quantity was used",
                        formatNumber(order.need())));
        order.plan.reset();
    }
    if (quantity && !order.plan) {
        order.quantity = quantity->value;
        order.unit = order.unit.empty() ? quantity->suffix : order.unit;
    } else if (!order.plan && isNew) {
        const std::optional<Quantity> given = reader.context().options.quantity;
        if (!given) {
            throw ImportQuestion(
                reader.place(row, column),
                fmt::format("the order {} has no quantity", inQuotes(order.name)),
                {{"Give such orders this quantity", "quantity", {""}, Answer::Needs::Number}});
        }
        order.quantity = *given;
    }
}

const Field* factIn(const ColumnReading& column) {
    if (column.role == Role::Discount) {
        return findSupplierFact(fields::kDiscountPercent);
    }
    return findSupplierFact(column.role == Role::LeadTime ? fields::kLeadTime : column.fact);
}

template <typename Range>
std::string knownName(const TableReader& reader, std::size_t row, Role role, const Range& named,
                      const NameIndex& index) {
    const std::string_view name = reader.text(row, reader.column(role));
    const std::optional<std::size_t> found = index.find(name);
    if (!found) {
        reader.refuse(row, reader.column(role),
                      fmt::format("the {} {} is not in the project{}", columnRole(role).label,
                                  inQuotes(name), suggestionFor(name, named)));
    }
    return named[*found].name;
}

} // namespace

OrderBook::OrderBook(const Project& project)
    : orders(project.orders.items()), names(orders), isListed(orders.size()) {}

std::size_t OrderBook::add(Order order) {
    names.add(order.name, orders.size());
    orders.push_back(std::move(order));
    isListed.push_back(false);
    return orders.size() - 1;
}

void readOrders(TableReader& reader, OrderBook& book) {
    reviewUnknownHeadings(reader);
    forEachNamedRow(reader, Role::Order, [&](std::size_t row, std::string_view name) {
        const std::optional<std::size_t> known = book.names.find(name);
        const std::size_t index = known ? *known : book.add({.name = std::string(name)});
        Order& order = book.orders[index];
        book.isListed[index] = true;
        for (const auto& [role, text] :
             {std::pair(Role::Description, &order.description), {Role::Unit, &order.unit}}) {
            if (const std::string_view written = reader.text(row, reader.column(role));
                !written.empty()) {
                *text = written;
            }
        }
        readNeed(reader, row, order, !known);
        readOrderDetails(reader, row, order);
    });
}

bool hasOrderDetails(const TableReading& table) {
    return std::ranges::any_of(table.columns, [](const ColumnReading& column) {
        return column.role >= Role::Estimate && column.role <= Role::Incumbent;
    });
}

void readOrderDetails(const TableReader& reader, std::size_t row, Order& order) {
    const bool isBesideBids =
        holdsBids(reader.table().kind) && reader.table().origin != Origin::Bidwright;
    for (const auto& [role, member] : kOrderPrices) {
        const Column column = reader.column(role);
        // Beside bids a reference is no reason to refuse a file, and its zeros stand for nothing.
        const std::optional<Amount> figure =
            isBesideBids ? reader.amount(row, column) : std::nullopt;
        const bool isUsable =
            !isBesideBids || (figure && figure->value.isPositive() && figure->suffix.empty());
        if (const std::optional<Money> price =
                isUsable ? reader.money(row, column) : std::nullopt) {
            order.*member = price;
        }
    }
    if (const std::optional<Days> days = reader.days(row, reader.column(Role::MaxLeadTime));
        days && reader.table().origin != Origin::BidForm) {
        order.maxLeadTime = days;
    }
    if (const std::string_view name = reader.text(row, reader.column(Role::Incumbent));
        !name.empty()) {
        order.incumbent = name;
    }
}

std::vector<std::string> readSuppliers(TableReader& reader, Project& project) {
    reviewUnknownHeadings(reader);
    NameIndex known(project.suppliers);
    std::vector<std::string> names;
    forEachNamedRow(reader, Role::Supplier, [&](std::size_t row, std::string_view name) {
        if (known.add(name, project.suppliers.size())) {
            project.suppliers.push_back({.name = std::string(name)});
        }
        names.emplace_back(name);
        Supplier& supplier = project.suppliers[*known.find(name)];
        for (std::size_t column = 0; column < reader.table().columns.size(); ++column) {
            if (const Field* fact = factIn(reader.table().columns[column])) {
                setSupplierFact(supplier, fact->key, reader.fieldValue(row, column, *fact));
            }
        }
    });
    return names;
}

void readAnswers(TableReader& reader, Supplier& supplier) {
    const Column field = reader.column(Role::Field);
    const Column answer = reader.column(Role::Value);
    reader.forEachRow([&](std::size_t row) {
        const std::string_view key = reader.text(row, field);
        if (key.empty() || reader.cell(row, answer).empty()) {
            return;
        }
        // A supplier answers for itself, but does not set its own standing.
        const Field* fact = findSupplierFact(key);
        if (fact == nullptr || (findField(key) == nullptr && key != bid_form::kCapacityField &&
                                key != bid_form::kFixedCostField)) {
            reader.refuse(row, field, inQuotes(key) + " is not one of the form's questions");
        }
        setSupplierFact(supplier, key, reader.fieldValue(row, answer, *fact));
    });
}

void readDeliveries(TableReader& reader, Project& project) {
    reviewUnknownHeadings(reader);
    const NameIndex orders(project.orders);
    const NameIndex suppliers(project.suppliers);
    std::vector<Delivery> read;
    reader.forEachRow([&](std::size_t row) {
        read.push_back(
            {.order = knownName(reader, row, Role::Order, project.orders, orders),
             .supplier = knownName(reader, row, Role::Supplier, project.suppliers, suppliers),
             .unitPrice = reader.money(row, reader.column(Role::UnitPrice)),
             .leadTime = reader.days(row, reader.column(Role::LeadTime)),
             .failed = reader.yesNo(row, reader.column(Role::Failed)),
             .simulated = reader.yesNo(row, reader.column(Role::Simulated))});
    });
    const auto pairOf = [](const Delivery& each) { return each.order + '\0' + each.supplier; };
    NameIndex replaced;
    for (const Delivery& delivery : read) {
        replaced.add(pairOf(delivery), 0);
    }
    project.deliveries.edit([&](std::vector<Delivery>& all) {
        std::erase_if(all, [&](const Delivery& each) { return replaced.find(pairOf(each)); });
        all.insert(all.end(), read.begin(), read.end());
    });
}

} // namespace bidwright::io
