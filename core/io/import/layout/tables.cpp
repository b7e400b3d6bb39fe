#include "core/io/import/layout/tables.h"

#include <algorithm>
#include <cmath>

namespace bidwright::io {
namespace {

/// How many rows are tried as the first header, and how many cells as later ones.
constexpr std::size_t kRowsTried = 60;
constexpr std::size_t kCellsTriedLater = 200'000;

struct Candidate {
    TableReading table;
    std::size_t score = 0;

    /// A list of totals may stand above the table that it sums up.
    std::tuple<bool, std::size_t, bool> merit() const {
        const bool isRecognised =
            table.kind != TableKind::Unknown && table.kind != TableKind::Totals;
        return {isRecognised && score > 0, score, isRecognised};
    }
};

class TableFinder {
public:
    TableFinder(const std::shared_ptr<const Sheet>& sheet, const Expectation& expected,
                const ImportOptions& options, const Progress& progress)
        : shared_(sheet),
          sheet_(*sheet),
          expected_(expected),
          options_(options),
          progress_(progress) {}

    TableReading first() const {
        const bool mayHoldBids = expected_.kind == TableKind::Unknown || holdsBids(expected_.kind);
        for (const SheetRow& chosen : options_.headerRows | std::views::reverse) {
            if (chosen.sheet.empty() ? mayHoldBids : isSheetCalled(chosen.sheet, sheet_)) {
                return at(0, std::min(chosen.row, std::max<std::size_t>(sheet_.rowCount(), 1)) - 1,
                          nullptr)
                    .table;
            }
        }
        std::optional<Candidate> best;
        for (std::size_t row = 0, tried = 0; row < sheet_.rowCount() && tried < kRowsTried; ++row) {
            if (sheet_.isBlank(row)) {
                continue;
            }
            ++tried;
            // Once its rows have begun, a table of bids stands, whatever comes further down.
            if (best && holdsBids(best->table.kind) && best->score > 0 &&
                hasPrices(best->table, row, priceColumns(best->table))) {
                break;
            }
            const bool isWords = !best || isMostlyWords(sheet_, row);
            if (isWords || headingsIn(sheet_, row) >= std::max<std::size_t>(best->score, 1)) {
                Candidate candidate = at(0, row, nullptr);
                // Price breaks make a header that is mostly numbers.
                const bool isHeader =
                    isWords || candidate.score > std::max<std::size_t>(best->score, 1) ||
                    std::ranges::any_of(candidate.table.columns, [](const ColumnReading& each) {
                        return each.breakFrom.has_value();
                    });
                if (!best || (isHeader && candidate.merit() > best->merit())) {
                    best = std::move(candidate);
                }
            }
        }
        return best ? std::move(best->table) : at(0, 0, nullptr).table;
    }

    /// Ends the table where another begins below it, and returns that one.
    std::optional<TableReading> after(TableReading& table) {
        const std::vector<std::size_t> prices = priceColumns(table);
        std::size_t lastPriced = table.headerRow;
        for (std::size_t row = table.headerRow + 1; row < sheet_.rowCount(); ++row) {
            if (hasPrices(table, row, prices)) {
                lastPriced = row;
            } else if (lastPriced > table.headerRow && cellsTried_ < kCellsTriedLater &&
                       isMostlyWords(sheet_, row) &&
                       headingsIn(sheet_, row) +
                               std::min<std::size_t>(sheet_.filledColumns(row).size(), 3) >=
                           4) {
                if (std::optional<TableReading> next = tableAt(lastPriced + 1, row, table)) {
                    table.endRow = next->titleRow;
                    return next;
                }
            }
        }
        return std::nullopt;
    }

private:
    /// A row that the user skips is no evidence for or against a column.
    void forgetSkippedRows(TableDraft& draft) const {
        for (const SheetRow& skipped : options_.skippedRows) {
            const auto sampled = std::ranges::find(draft.sampledRows, skipped.row - 1);
            if (sampled == draft.sampledRows.end() ||
                !isSheetCalled(skipped.sheet, draft.sheet())) {
                continue;
            }
            for (DraftColumn& column : draft.columns) {
                if (!column.figures.empty()) {
                    column.figures[sampled - draft.sampledRows.begin()] = NAN;
                }
            }
        }
    }

    Candidate at(std::size_t titleRow, std::size_t row, const TableReading* earlier) const {
        progress_.reach(0);
        TableDraft draft = readDraft(shared_, titleRow, row, options_);
        forgetSkippedRows(draft);
        const std::size_t score = draft.score();
        return {settleRoles(std::move(draft), expected_, earlier), score};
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

    /// Ranks and postcodes over the next table's columns have nothing to the left of them.
    bool hasPrices(const TableReading& table, std::size_t row,
                   const std::vector<std::size_t>& prices) const {
        const auto isNumberAt = [&](std::size_t column) {
            return isNumberCell(sheet_.at(row, column));
        };
        const auto isShared = [&](std::size_t column) {
            return table.columns[column].bidder == ColumnReading::kShared &&
                   !isPrice(table.columns[column].role);
        };
        return std::ranges::any_of(prices, isNumberAt) &&
               (table.kind == TableKind::BidRows ||
                std::ranges::any_of(sheet_.filledColumns(row), isShared));
    }

    std::optional<TableReading> tableAt(std::size_t titleRow, std::size_t row,
                                        const TableReading& earlier) {
        // A long list repeats its header on each page.
        if (repeatsRow(sheet_, row, earlier.headerRow) &&
            (earlier.kind == TableKind::BidRows || earlier.kind == TableKind::Grid)) {
            return std::nullopt;
        }
        cellsTried_ += sheet_.columnCount() + 100;
        Candidate next = at(titleRow, row, &earlier);
        if (isMostlyWords(sheet_, row + 1)) {
            if (Candidate lower = at(titleRow, row + 1, &earlier); lower.merit() > next.merit()) {
                next = std::move(lower);
            }
        }
        const bool isTable =
            next.table.kind != TableKind::Unknown &&
            (next.score >= 2 ||
             (next.score > 0 && next.table.kind == earlier.kind &&
              next.table.columnFor(Role::Order) == earlier.columnFor(Role::Order)));
        return isTable ? std::optional(std::move(next.table)) : std::nullopt;
    }

    const std::shared_ptr<const Sheet>& shared_;
    const Sheet& sheet_;
    const Expectation& expected_;
    const ImportOptions& options_;
    const Progress& progress_;
    std::size_t cellsTried_ = 0;
};

} // namespace

std::vector<TableReading> findTables(const std::shared_ptr<const Sheet>& sheet,
                                     const Expectation& expected, const ImportOptions& options,
                                     const Progress& progress) {
    TableFinder finder(sheet, expected, options, progress);
    std::vector<TableReading> tables;
    for (std::optional<TableReading> next = finder.first(); next;) {
        TableReading& table = tables.emplace_back(*std::move(next));
        next = holdsBids(table.kind) || (table.kind == TableKind::Totals && tables.size() > 1)
                   ? finder.after(table)
                   : std::nullopt;
    }
    return tables;
}

} // namespace bidwright::io
