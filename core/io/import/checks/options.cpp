
#include "core/domain/project.h"
#include "core/domain/text.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/records/supplier_facts.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

std::vector<std::string> quotedDistinct(const std::vector<std::string>& names) {
    std::vector<std::string> quoted;
    NameIndex seen;
    for (const std::string& name : names) {
        if (!name.empty() && seen.add(name, 0)) {
            quoted.push_back(inQuotes(name));
        }
    }
    return quoted;
}

void checkSheetNames(std::span<const TableReading> tables, const ImportOptions& options) {
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const TableReading& table : tables) {
        names.push_back(table.sheet->name());
    }
    const std::vector<std::string> known = quotedDistinct(names);
    for (const std::string& wanted : options.sheets) {
        if (std::ranges::none_of(names,
                                 [&](const std::string& name) { return sameName(name, wanted); })) {
            throw InputError({tables.front().sheet->file()},
                             fmt::format("there is no sheet {}: {}", inQuotes(wanted),
                                         known.empty()
                                             ? "only a workbook has sheets"
                                             : "it has " + listInWords(known, "and", 30)));
        }
    }
}

[[noreturn]] void refuseUnknownColumn(std::span<const TableReading> tables, std::string_view name) {
    const auto used = std::ranges::find(tables, TableUse::Used, &TableReading::use);
    const TableReading& table = used != tables.end() ? *used : tables.front();
    std::vector<std::string> headings;
    headings.reserve(table.columns.size());
    for (const ColumnReading& column : table.columns) {
        headings.push_back(column.heading);
    }
    throw InputError(table.sheet->place(),
                     fmt::format("there is no column {}: it has {}", inQuotes(name),
                                 listInWords(quotedDistinct(headings), "and", 30)));
}

void checkFilter(std::span<const TableReading> tables, const RowFilter& filter) {
    std::vector<std::string> values;
    std::optional<Place> place;
    const std::string wanted = nameKey(filter.value);
    for (const TableReading& table : tables) {
        const Column column =
            table.use == TableUse::Used ? table.columnCalled(filter.column) : Column();
        for (std::size_t row = table.headerRow + 1; column && row < table.endRow; ++row) {
            const std::string_view text = table.sheet->at(row, *column).text;
            if (wanted == "*" || nameKey(text) == wanted) {
                return;
            }
            if (values.size() < 100'000 && (values.empty() || values.back() != text)) {
                values.emplace_back(text);
            }
            if (!place) {
                place = {table.sheet->file(), table.sheet->name(), 0, table.columnName(*column)};
            }
        }
    }
    if (!place) {
        refuseUnknownColumn(tables, filter.column);
    }
    throw InputError(*place, fmt::format("no row has {}. There are {}", inQuotes(filter.value),
                                         listInWords(quotedDistinct(values), "and", 12)));
}

} // namespace

void checkChoices(std::span<const TableReading> tables, const ImportOptions& options) {
    checkSheetNames(tables, options);
    for (const RowChoice& choice : options.rows) {
        if (choice.fact != "ignore" &&
            findSupplierFact(choice.fact, options.catalogue) == nullptr) {
            throw InputError(inQuotes(choice.fact) +
                             " is neither ignore nor a column of suppliers.csv");
        }
    }
    for (const ColumnChoice& choice : options.columns) {
        if (std::ranges::none_of(tables, [&](const TableReading& table) {
                return isSheetCalled(choice.sheet, *table.sheet) &&
                       table.columnCalled(choice.column);
            })) {
            refuseUnknownColumn(tables, choice.column);
        }
    }
    for (const RowFilter& filter : options.where) {
        checkFilter(tables, filter);
    }
}

} // namespace bidwright::io
