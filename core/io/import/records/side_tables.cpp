#include "core/io/import/records/side_tables.h"

#include "core/io/import/lexicon/headings.h"
#include "core/io/import/reading.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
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
    const std::vector<std::size_t> names = reader.table().columnsFor(role);
    const std::vector<std::size_t> details = reader.table().columnsFor(Role::Detail);
    std::multiset<std::string_view> all;
    for (std::size_t row = reader.table().headerRow + 1;
         row < reader.table().endRow && !details.empty(); ++row) {
        all.insert(reader.cell(row, column).text);
    }
    // One name with several sizes stands for several orders.
    const auto nameIn = [&](std::size_t row) {
        const std::string_view name = reader.joinedText(row, names);
        const std::string_view detail =
            role == Role::Order && all.count(name) > 1 ? reader.joinedText(row, details) : "";
        return detail.empty() ? name : reader.keep(fmt::format("{} ({})", name, detail));
    };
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
            reader.notes().count(reader.place(row), "row",
                                 "skipped {} with a spreadsheet error such as #REF!");
            reader.skip(row, SkipReason::SpreadsheetError);
        } else if (!reader.isKeptByUser(row) && rowsRead > 0 && hasNumbers &&
                   (cell.empty() ? std::ranges::any_of(sheet.filledColumns(row), saysTotal)
                                 : isLast && saysTotal(*column) && holdsASum(reader, row))) {
            reader.notes().add(reader.place(row), "skipped the row as a total");
            reader.skip(row, SkipReason::Total);
        } else if (cell.empty() && !hasNumbers && rowsRead == 0) {
            reader.skip(row, SkipReason::Heading);
        } else if (cell.empty()) {
            reader.refuse(row, column,
                          fmt::format("the {}'s name is missing", columnRole(role).label));
        } else if (const std::string_view name = nameIn(row); !seen.add(name, row)) {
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
    std::optional<Figure> quantity = reader.quantity(row, column);
    const bool hasForecast = !reader.cell(row, reader.column(Role::Forecast)).empty();
    order.plan = quantity && !hasForecast ? std::nullopt : readPlan(reader, row, order);
    if (order.plan && quantity && quantity->value != order.need()) {
        reader.notes().addOneOf(
            "quantities that differ from their forecast", reader.place(row, column),
            fmt::format("the forecast and stock call for {}, but this quantity was used",
                        formatNumber(order.need())));
        order.plan.reset();
    }
    if (quantity && !order.plan) {
        order.quantity = quantity->value;
        const std::string& unit =
            quantity->suffix.empty() ? reader.table().columns[*column].unit : quantity->suffix;
        order.unit = order.unit.empty() ? unit : order.unit;
    } else if (!order.plan && isNew) {
        const std::optional<Quantity> given = reader.options().quantity;
        if (!given) {
            throw ImportQuestion(
                reader.place(row, column),
                fmt::format("the order {} has no quantity", inQuotes(order.name)),
                {{"Give such orders this quantity", "quantity", {""}, Answer::Needs::Number}});
        }
        order.quantity = *given;
    }
}

void readFact(const TableReader& reader, std::size_t row, Column column, const Field& fact,
              Supplier& supplier) {
    try {
        setSupplierFact(supplier, fact.key, reader.fieldValue(row, column, fact));
    } catch (const InputError& error) {
        reader.refuse(row, column, error.cause());
    }
}

const Field* factIn(const ColumnReading& column, const Catalogue& catalogue) {
    if (column.role == Role::Discount) {
        return findSupplierFact(fields::kDiscountPercent, catalogue);
    }
    return findSupplierFact(column.role == Role::LeadTime ? fields::kLeadTime : column.fact,
                            catalogue);
}

} // namespace

OrderBook::OrderBook(const Project& project)
    : orders(project.orders.items()),
      names(orders),
      details(orders.size()),
      isListed(orders.size()) {}

std::size_t OrderBook::add(Order order) {
    names.add(order.name, orders.size());
    orders.push_back(std::move(order));
    details.emplace_back();
    isListed.push_back(false);
    return orders.size() - 1;
}

void readOrders(TableReader& reader, OrderBook& book) {

    forEachNamedRow(reader, Role::Order, [&](std::size_t row, std::string_view name) {
        const std::optional<std::size_t> known = book.names.find(name);
        const std::size_t index = known ? *known : book.add({.name = std::string(name)});
        Order& order = book.orders[index];
        book.isListed[index] = true;
        for (const auto& [role, text] : {std::pair(Role::Description, &order.description),
                                         {Role::Unit, &order.unit},
                                         {Role::Code, &order.code},
                                         {Role::PartNumber, &order.partNumber},
                                         {Role::Barcode, &order.barcode}}) {
            if (const std::string_view written = reader.text(row, reader.column(role));
                !written.empty()) {
                *text = written;
            }
        }
        book.details[index] =
            headingKey(reader.joinedText(row, reader.table().columnsFor(Role::Detail)));
        if (const std::string_view lot = reader.text(row, reader.column(Role::Lot)); !lot.empty()) {
            order.lot = lot;
        }
        readNeed(reader, row, order, !known);
        readOrderDetails(reader, row, order);
    });
}

bool hasOrderDetails(const TableReading& table) {
    return std::ranges::any_of(table.columns, [](const ColumnReading& column) {
        return column.role >= Role::Estimate && column.role <= Role::Divisible;
    });
}

void readOrderDetails(const TableReader& reader, std::size_t row, Order& order) {
    const bool isBesideBids = holdsBids(reader.table().kind) && !reader.table().dialect->isStrict();
    for (const auto& [role, member] : kOrderPrices) {
        const Column column = reader.column(role);
        // Beside bids a reference is no reason to refuse a file, and its zeros stand for nothing.
        const std::optional<Figure> figure =
            isBesideBids ? reader.figure(row, column) : std::nullopt;
        const bool isUsable =
            !isBesideBids || (figure && figure->value.isPositive() && figure->suffix.empty());
        if (const std::optional<Money> price =
                isUsable ? reader.money(row, column) : std::nullopt) {
            order.*member = price;
        }
    }
    if (const std::optional<Days> days = reader.days(row, reader.column(Role::MaxLeadTime));
        days && !reader.table().dialect->isBidForm) {
        order.maxLeadTime = days;
    }
    if (const std::string_view name = reader.text(row, reader.column(Role::Incumbent));
        !name.empty()) {
        order.incumbent = name;
    }
    if (const std::optional<Decimal> most = reader.percent(row, reader.column(Role::MaxSurplus))) {
        order.maxSurplus = *most;
    }
    if (const Column column = reader.column(Role::Divisible); !reader.cell(row, column).empty()) {
        order.divisible = reader.yesNo(row, column);
    }
}

std::vector<std::string> readSuppliers(TableReader& reader, Project& project) {

    NameIndex known(project.suppliers);
    std::vector<std::string> names;
    forEachNamedRow(reader, Role::Supplier, [&](std::size_t row, std::string_view name) {
        if (known.add(name, project.suppliers.size())) {
            project.suppliers.push_back({.name = std::string(name)});
        }
        names.emplace_back(name);
        Supplier& supplier = project.suppliers[*known.find(name)];
        for (std::size_t column = 0; column < reader.table().columns.size(); ++column) {
            if (const Field* fact = factIn(reader.table().columns[column], project.catalogue)) {
                readFact(reader, row, column, *fact, supplier);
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
        const Catalogue& catalogue = reader.options().catalogue;
        const Field* fact = findSupplierFact(key, catalogue);
        if (fact == nullptr && catalogue.find(key) == nullptr) {
            // The criterion may have been renamed or removed since the form was sent.
            reader.notes().add(
                reader.place(row, answer),
                fmt::format("left out the answer {}, since the project has no criterion {}",
                            inQuotes(reader.cell(row, answer).text), inQuotes(key)),
                {Notes::Kind::LeftOut});
            return;
        }
        // A supplier answers for itself, but sets neither its standing nor its record.
        if (fact == nullptr || !isSuppliersToSay(*fact)) {
            reader.refuse(row, field, inQuotes(key) + " is not one of the form's questions");
        }
        readFact(reader, row, answer, *fact, supplier);
    });
}

} // namespace bidwright::io
