#include "core/io/import/layout/tables.h"

#include "core/io/import/layout/table_kinds.h"

#include <algorithm>
#include <optional>
#include <ranges>
#include <tuple>

namespace bidwright::io {
namespace {

/// How many rows are tried as the first header, and how many cells as later ones.
constexpr std::size_t kRowsTried = 60;
constexpr std::size_t kCellsTriedLater = 100'000;

struct Candidate {
    TableReading table;
    std::size_t score = 0;
};

class TableFinder {
public:
    TableFinder(const Sheet& sheet, TableKind expected, const ImportOptions& options,
                const Progress& progress)
        : sheet_(sheet), expected_(expected), options_(options), progress_(progress) {}

    TableReading first() const {
        const bool mayHoldBids = expected_ == TableKind::Unknown || holdsBids(expected_);
        for (const SheetRow& chosen : options_.headerRows | std::views::reverse) {
            if (chosen.sheet.empty() ? mayHoldBids : isSheetCalled(chosen.sheet, sheet_)) {
                return at(0, std::min(chosen.row, std::max<std::size_t>(sheet_.rowCount(), 1)) - 1,
                          nullptr)
                    .table;
            }
        }
        std::optional<Candidate> best;
        std::size_t tried = 0;
        for (std::size_t row = 0; row < sheet_.rowCount() && tried < kRowsTried; ++row) {
            if (sheet_.isBlank(row)) {
                continue;
            }
            ++tried;
            // Once its rows have begun, a table of bids stands, whatever comes further down.
            if (best && holdsBids(best->table.kind) && best->score > 0 &&
                hasPrices(best->table, row)) {
                break;
            }
            if (!best || isMostlyWords(row)) {
                Candidate candidate = at(0, row, nullptr);
                if (!best || merit(candidate) > merit(*best)) {
                    best = std::move(candidate);
                }
            }
        }
        return best ? std::move(best->table) : TableReading{};
    }

    /// Ends the table where another begins below it, and returns that one.
    std::optional<TableReading> after(TableReading& table) {
        const std::vector<std::size_t> prices = priceColumns(table);
        std::size_t lastPriced = table.headerRow;
        for (std::size_t row = table.headerRow + 1; row < sheet_.rowCount(); ++row) {
            if (hasPrices(table, row, prices)) {
                lastPriced = row;
            } else if (lastPriced > table.headerRow && mayBeHeader(row)) {
                if (std::optional<TableReading> next = tableAt(lastPriced + 1, row, table)) {
                    table.endRow = next->titleRow;
                    return next;
                }
            }
        }
        return std::nullopt;
    }

private:
    Candidate at(std::size_t titleRow, std::size_t row, const TableReading* earlier) const {
        progress_.reach(0);
        HeaderRow header = readHeaderRow(sheet_, titleRow, row, options_.columns);
        const std::size_t score = header.score();
        Candidate candidate{recogniseTable(std::move(header), expected_, earlier), score};
        candidate.table.endRow = sheet_.rowCount();
        return candidate;
    }

    static std::tuple<bool, std::size_t, bool> merit(const Candidate& candidate) {
        const bool isRecognised = candidate.table.kind != TableKind::Unknown;
        return {isRecognised && candidate.score > 0, candidate.score, isRecognised};
    }

    static std::vector<std::size_t> priceColumns(const TableReading& table) {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (isPrice(table.columns[column].role) ||
                table.columns[column].role == Role::Estimate) {
                columns.push_back(column);
            }
        }
        return columns;
    }

    bool hasPrices(const TableReading& table, std::size_t row) const {
        return hasPrices(table, row, priceColumns(table));
    }

    /// Ranks and postcodes over the next table's columns have nothing to the left of them.
    bool hasPrices(const TableReading& table, std::size_t row,
                   const std::vector<std::size_t>& prices) const {
        const auto isNumberAt = [&](std::size_t column) {
            return isNumberCell(sheet_.at(row, column));
        };
        if (!std::ranges::any_of(prices, isNumberAt)) {
            return false;
        }
        return table.kind == TableKind::BidRows ||
               std::ranges::any_of(sheet_.filledColumns(row), [&](std::size_t column) {
                   return table.columns[column].bidder == ColumnReading::kShared &&
                          !isPrice(table.columns[column].role);
               });
    }

    bool isMostlyWords(std::size_t row) const {
        const std::vector<std::size_t> filled = sheet_.filledColumns(row);
        const auto numbers =
            static_cast<std::size_t>(std::ranges::count_if(filled, [&](std::size_t column) {
                const Cell cell = sheet_.at(row, column);
                return cell.type != CellType::Text || isNumberCell(cell) || meansNoValue(cell.text);
            }));
        return numbers * 3 < filled.size();
    }

    bool mayBeHeader(std::size_t row) const {
        return cellsTried_ < kCellsTriedLater && sheet_.filledColumns(row).size() >= 3 &&
               isMostlyWords(row) &&
               std::ranges::any_of(
                   sheet_.filledColumns(row),
                   [&](std::size_t column) {
                       const Heading heading = readHeading(sheet_.at(row, column).text);
                       return heading.rank < 100 && heading.role() != Role::Ignored;
                   });
    }

    std::optional<TableReading> tableAt(std::size_t titleRow, std::size_t row,
                                        const TableReading& earlier) {
        // A long list repeats its header on each page.
        const bool isRepeated =
            std::ranges::all_of(sheet_.filledColumns(row), [&](std::size_t column) {
                return sheet_.at(row, column).text == sheet_.at(earlier.headerRow, column).text;
            });
        if (isRepeated && (earlier.kind == TableKind::BidRows || earlier.kind == TableKind::Grid)) {
            return std::nullopt;
        }
        cellsTried_ += sheet_.columnCount();
        Candidate next = at(titleRow, row, &earlier);
        if (isMostlyWords(row + 1)) {
            if (Candidate lower = at(titleRow, row + 1, &earlier); merit(lower) > merit(next)) {
                next = std::move(lower);
            }
        }
        const bool isTable = next.table.kind != TableKind::Unknown &&
                             (next.score >= 2 || next.table.kind == earlier.kind);
        return isTable ? std::optional(std::move(next.table)) : std::nullopt;
    }

    const Sheet& sheet_;
    TableKind expected_;
    const ImportOptions& options_;
    const Progress& progress_;
    std::size_t cellsTried_ = 0;
};

} // namespace

std::vector<TableReading> findTables(const std::shared_ptr<const Sheet>& sheet, TableKind expected,
                                     const ImportOptions& options, const Progress& progress) {
    TableFinder finder(*sheet, expected, options, progress);
    std::vector<TableReading> tables;
    for (std::optional<TableReading> next = finder.first(); next;) {
        TableReading& table = tables.emplace_back(*std::move(next));
        table.sheet = sheet;
        next = holdsBids(table.kind) ? finder.after(table) : std::nullopt;
    }
    return tables;
}

} // namespace bidwright::io
