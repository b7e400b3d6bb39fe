#include "core/io/import/records/rival_prices.h"

#include "core/io/import/layout/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

bool isListPrice(const ColumnReading& column) {
    static const WordSet list("list catalog catalogue");
    return list.hasAnyOf(wordsIn(column.heading));
}

/// Whether `list` is a list price, and every one has a price in `other` that is no higher.
bool givesWayTo(const TableReader& reader, std::size_t list, std::size_t other) {
    const TableReading& table = reader.table();
    if (!isListPrice(table.columns[list]) || isListPrice(table.columns[other])) {
        return false;
    }
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::optional<Amount> listed = reader.amount(row, list);
        const std::optional<Amount> price = reader.amount(row, other);
        if (listed && (!price || price->value > listed->value)) {
            return false;
        }
    }
    return true;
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

/// Of one bidder's two columns, the one to pass over, if that is clear.
Column lesserOf(const TableReader& reader, std::size_t first, std::size_t second) {
    const TableReading& table = reader.table();
    if (table.columns[first].isChosen || table.columns[second].isChosen) {
        return table.columns[second].isChosen ? first : second;
    }
    for (const auto& [list, other] : {std::pair(first, second), std::pair(second, first)}) {
        if (givesWayTo(reader, list, other)) {
            reader.context().notes.count(
                reader.place(table.headerRow, list), "column",
                "ignored {} of list prices in favour of the prices beside them");
            return list;
        }
    }
    return givesOtherPrices(reader, first, second) ? Column() : second;
}

} // namespace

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
        if (const Column lesser = lesserOf(reader, first, column)) {
            first = *lesser == first ? column : first;
            table.columns[*lesser].role = Role::Ignored;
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

bool hasNetPrices(const TableReading& table, int bidder) {
    static const WordSet net("net discounted final");
    const Column price = table.columnFor(Role::UnitPrice, bidder);
    return price && net.hasAnyOf(wordsIn(table.columns[*price].heading)) &&
           std::ranges::any_of(table.columns, [&](const ColumnReading& column) {
               return column.role == Role::Ignored && column.bidder == bidder &&
                      isListPrice(column);
           });
}

} // namespace bidwright::io
