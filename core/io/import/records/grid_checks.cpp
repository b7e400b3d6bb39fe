#include "core/io/import/records/grid_checks.h"

#include "core/domain/text.h"
#include "core/io/import/layout/bidder_names.h"
#include "core/io/import/layout/headings.h"
#include "core/io/import/layout/phrases.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace bidwright::io {
namespace {

constexpr std::size_t kRowsCompared = 200;
constexpr std::size_t kFewestRowsToJudge = 3;
constexpr std::size_t kMostNamesListed = 50;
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

[[noreturn]] void askIfSupplier(const TableReader& reader, std::size_t column,
                                std::string_view doubt) {
    const TableReading& table = reader.table();
    throw ImportQuestion(
        reader.place(table.headerRow, column),
        fmt::format("{}, so {} may not be a supplier", doubt, inQuotes(table.bidderOf(column))),
        {columnAnswer("It is a supplier", table, column, "unit_price"),
         columnAnswer("Ignore the column", table, column, "ignore")});
}

/// "Contract price" beside "Acme" and "Borg", or "Shelf" beside "Acme price" and "Borg price".
void askAboutOddHeadings(const TableReader& reader) {
    const TableReading& table = reader.table();
    std::array<std::vector<std::size_t>, 2> styles;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].role == Role::UnitPrice) {
            const Heading heading = readHeading(table.columns[column].heading);
            const bool saysPrice =
                isPrice(heading.role()) && heading.name != table.bidderOf(column);
            styles[saysPrice ? 0 : 1].push_back(column);
        }
    }
    for (std::size_t style = 0; style < styles.size(); ++style) {
        const std::size_t others = styles[1 - style].size();
        for (const std::size_t column : styles[style]) {
            if (others >= 2 && others >= styles[style].size() && !table.columns[column].isChosen) {
                askIfSupplier(reader, column, "it is not headed like the other prices");
            }
        }
    }
}

void askAboutStrayNumbers(const TableReader& reader) {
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
            askIfSupplier(reader, column,
                          isFar ? "its numbers are nothing like the other prices"
                                : "its numbers are always the lowest of the other prices");
        }
    }
}

} // namespace

void reviewGridSuppliers(const TableReader& reader, const NameIndex& knownSuppliers) {
    askAboutStrayNumbers(reader);
    askAboutOddHeadings(reader);
    const TableReading& table = reader.table();
    std::vector<std::string> guessed;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        const std::string_view name = table.bidderOf(column);
        // A firm may be called Target or Budget.
        if (reading.role == Role::Estimate && !reading.isChosen &&
            wordsIn(reading.heading).size() == 1 && !sameName(reading.heading, "estimate")) {
            reader.context().notes.add(reader.place(table.headerRow, column),
                                       "the column was taken as a reference, not as a bidder");
        }
        if (reading.role != Role::UnitPrice || reading.isChosen || knownSuppliers.find(name) ||
            table.columnFor(Role::Supplier, reading.bidder)) {
            continue;
        }
        if (namesAKindOfPrice(name)) {
            askIfSupplier(reader, column, "it is headed like a kind of price");
        }
        if (!hasLegalForm(name) && !isPlaceholderName(name)) {
            guessed.emplace_back(name);
        }
    }
    if (!guessed.empty()) {
        reader.context().notes.add(
            reader.place(table.headerRow),
            fmt::format("took {} for {}. Ignore any column that holds something else",
                        listInWords(guessed, "and", kMostNamesListed),
                        guessed.size() > 1 ? "suppliers" : "a supplier"));
    }
}

} // namespace bidwright::io
