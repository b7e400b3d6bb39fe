#include "core/io/import/records/grid_checks.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace bidwright::io {
namespace {

constexpr std::size_t kRowsCompared = 200;
constexpr std::size_t kFewestRowsToJudge = 3;
constexpr double kFarFromTheOthers = 5;

struct ColumnLikeness {
    std::size_t rows = 0;
    std::size_t far = 0;
    std::size_t copies = 0; ///< Of the lowest of the others.
    std::set<std::size_t> copied;
};

void compareRow(std::vector<std::pair<double, std::size_t>> figures,
                std::vector<ColumnLikeness>& columns) {
    std::ranges::sort(figures);
    for (std::size_t rank = 0; figures.size() >= 3 && rank < figures.size(); ++rank) {
        const auto otherAt = [&](std::size_t index) {
            return figures[index + (index >= rank ? 1 : 0)];
        };
        const auto [value, column] = figures[rank];
        const std::size_t others = figures.size() - 1;
        ColumnLikeness& likeness = columns[column];
        ++likeness.rows;
        likeness.far += value * kFarFromTheOthers <= otherAt((others - 1) / 2).first ||
                        value >= otherAt(others / 2).first * kFarFromTheOthers;
        if (value == otherAt(0).first && value < otherAt(others - 1).first) {
            ++likeness.copies;
            likeness.copied.insert(otherAt(0).second);
        }
    }
}

} // namespace

void askAboutStrayColumns(const TableReader& reader) {
    const TableReading& table = reader.table();
    std::vector<ColumnLikeness> columns(table.columns.size());
    std::set<std::string_view> currencies;
    for (std::size_t row = table.headerRow + 1;
         row < std::min(table.endRow, table.headerRow + kRowsCompared); ++row) {
        std::vector<std::pair<double, std::size_t>> figures;
        for (const std::size_t column : table.sheet->filledColumns(row)) {
            const auto amount = table.columns[column].role == Role::UnitPrice
                                    ? reader.amount(row, column)
                                    : std::nullopt;
            if (amount && amount->value.isPositive()) {
                figures.emplace_back(amount->value.toDouble(), column);
                currencies.insert(amount->currency.empty() ? table.columns[column].currency
                                                           : amount->currency);
            }
        }
        compareRow(std::move(figures), columns);
    }
    currencies.erase("");
    for (std::size_t column = 0; column < columns.size(); ++column) {
        const ColumnLikeness& likeness = columns[column];
        const bool isFar = likeness.far * 5 >= likeness.rows * 4 && currencies.size() < 2;
        const bool isLowest = likeness.copies == likeness.rows && likeness.copied.size() > 1;
        if (likeness.rows >= kFewestRowsToJudge && (isFar || isLowest) &&
            !table.columns[column].isChosen) {
            throw ImportQuestion(reader.place(table.headerRow, column),
                                 fmt::format("its numbers are {}, so {} may not be a supplier",
                                             isFar ? "nothing like the other prices"
                                                   : "always the lowest of the other prices",
                                             inQuotes(table.bidderOf(column))),
                                 {columnAnswer("It is a supplier", table, column, "unit_price"),
                                  columnAnswer("Ignore the column", table, column, "ignore")});
        }
    }
}

} // namespace bidwright::io
