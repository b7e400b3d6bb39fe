#include "core/io/import/records/heading_checks.h"

#include "core/domain/text.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/layout/words.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

std::string withExample(const TableReading& table, std::size_t column) {
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        if (const Cell cell = table.sheet->at(row, column);
            !cell.empty() && cell.text.size() < 60) {
            return fmt::format("{}, which holds {}", table.columnName(column), inQuotes(cell.text));
        }
    }
    return table.columnName(column);
}

} // namespace

bool holdsFigures(const TableReading& table, std::size_t column) {
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const Cell cell = table.sheet->at(row, column);
        if (cell.text.find_first_of("123456789") != std::string_view::npos && isNumberCell(cell)) {
            return true;
        }
    }
    return false;
}

void reviewUnknownHeadings(const TableReader& reader) {
    const TableReading& table = reader.table();
    std::vector<std::string> unknown;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        if (reading.role != Role::Ignored || reading.isChosen || reading.heading.empty()) {
            continue;
        }
        const Place place = reader.place(table.headerRow, column);
        const std::string key = headingKey(reading.heading);
        for (const ColumnRole& role : columnRoles()) {
            const bool isTaken =
                std::ranges::count(table.columns, role.key, &ColumnReading::roleKey) > 0;
            if (role.role != Role::Ignored && key == headingKey(role.key) && isTaken &&
                std::ranges::count(table.columns, reading.heading, &ColumnReading::heading) > 1) {
                throw InputError(place, fmt::format("two columns are headed {}", role.key));
            }
            const bool isOfTheTables = role.role != Role::Variant && !qualifiesBids(role.role);
            if (!isTaken && isOfTheTables && role.key.size() > 5 &&
                !readHeading(reading.heading).isKnown && isNearMiss(key, headingKey(role.key))) {
                throw ImportQuestion(
                    place, fmt::format("the heading is not known, and looks like {}", role.key),
                    {columnAnswer(fmt::format("Read it as {}", role.key), table, column, role.key),
                     columnAnswer("Ignore it", table, column, "ignore")});
            }
        }
        unknown.push_back(inQuotes(reading.heading));
    }
    if (!unknown.empty()) {
        reader.context().notes.add(reader.place(table.headerRow),
                                   fmt::format("ignored the column{} {}",
                                               unknown.size() > 1 ? "s" : "",
                                               listInWords(unknown)));
    }
}

void askForMissingColumn(const TableReading& table, TableKind expected) {
    std::vector<Role> needed{Role::Order, Role::UnitPrice, Role::Supplier};
    if (expected == TableKind::Rules) {
        needed = {Role::Field, Role::RuleTest, Role::Value};
    } else if (expected == TableKind::Suppliers) {
        needed = {Role::Supplier};
    }
    const auto missing = std::ranges::find_if(needed, [&](Role role) {
        return std::ranges::count(table.columns, role, &ColumnReading::role) == 0;
    });
    if (missing == needed.end() || table.headerRow + 1 >= table.endRow) {
        throw InputError(table.sheet->place(), "there are no bids below its headings");
    }
    const ColumnRole& role = columnRole(*missing);
    std::vector<Answer> answers;
    for (std::size_t column = 0; column < table.columns.size() && answers.size() < 40; ++column) {
        const Role taken = table.columns[column].role;
        const bool isFree =
            std::ranges::find(needed, taken) == needed.end() && taken != Role::Quantity;
        if (isFree && !table.columns[column].heading.empty() &&
            (role.role != Role::UnitPrice || holdsFigures(table, column))) {
            answers.push_back(columnAnswer(withExample(table, column), table, column, role.key));
        }
    }
    const Place place = table.sheet->place(table.headerRow);
    const std::string cause = fmt::format("no column is headed {} or the like", role.key);
    if (answers.empty()) {
        throw InputError(place, cause);
    }
    throw ImportQuestion(
        place, fmt::format("{}, so it is not clear which holds the {}", cause, role.label),
        std::move(answers));
}

} // namespace bidwright::io
