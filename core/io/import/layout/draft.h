#pragma once

#include "core/io/import/lexicon/headings.h"
#include "core/io/import/options.h"

#include <ranges>

namespace bidwright::io {

/// What the first cells below a heading hold.
struct ColumnShape {
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t dates = 0;
    std::size_t refusals = 0; ///< "No bid" and the like.
    std::size_t signs = 0;    ///< The texts that are only a currency.
    std::size_t units = 0;    ///< Those that are only a unit.
    std::size_t contents = 0; ///< The numbers that are a mass or a volume: "500 g".
    std::string_view currency;
    bool hasPercent = false;

    bool isNumeric() const { return numbers > 0 && numbers >= texts + dates; }
    bool isText() const { return texts > numbers; }
    bool isEmpty() const { return numbers + texts + dates + refusals == 0; }
};

/// All the evidence about one column.
struct DraftColumn : Heading {
    /// The ranks of a column whose role the user has chosen, and whose supplier too.
    static constexpr int kChosenRank = -1;
    static constexpr int kNamedRank = -2;

    std::size_t index = 0;
    ColumnShape shape;
    std::vector<double>
        figures; ///< For each of TableDraft::sampledRows, or NaN. Empty if it has none.
    /// What a heading such as "Unit price" or "Total" meant before anything overruled it.
    Role priceHeading = Role::Ignored;
    Column signOf;             ///< The column whose currency signs it holds.
    Column totalOf;            ///< The price that gives it, times the quantity.
    bool isWinner = false;     ///< Another column names it as one.
    bool hasListPrice = false; ///< It is net of the discount off another column.
    bool hasBases = false;     ///< Some cells say what they are for, as in "4.00/100".

    /// The one way in which a role changes. It never overrules the user.
    void assign(Role settled, std::string_view why = {});
    bool isShared() const { return bidder == kShared; }
    bool isUnknownNumbers() const { return !isKnown && role == Role::Ignored && shape.isNumeric(); }
    bool isUnknownText() const { return !isKnown && role == Role::Ignored && shape.isText(); }
};

/// A row that is being tried as a table's header, and what its columns are taken for so far.
struct TableDraft {
    TableReading table; ///< Its columns are filled in last.
    std::vector<DraftColumn> columns;
    std::vector<std::size_t> sampledRows;
    std::size_t sampleEnd = 0; ///< The table reaches at least this far.

    const Sheet& sheet() const { return *table.sheet; }
    /// How many headings have a role. "Rejected" does not count, being as likely a cell of a row.
    std::size_t score() const;
    auto withRole(Role role) {
        return columns |
               std::views::filter([role](const DraftColumn& each) { return each.role == role; });
    }
    bool has(Role role) const { return std::ranges::count(columns, role, &DraftColumn::role) > 0; }
    std::ptrdiff_t countOf(std::string_view key) const {
        return std::ranges::count(columns, key, &DraftColumn::key);
    }
    DraftColumn* withKey(std::string_view key);
    /// Of the bidder's own columns the one with the best claim to the role, or null.
    DraftColumn* best(Role role, int bidder = ColumnReading::kShared);
    /// The same, or else of those that all share.
    DraftColumn* bestFor(Role role, int bidder) {
        DraftColumn* own = best(role, bidder);
        return own != nullptr ? own : best(role);
    }
    std::vector<DraftColumn*> columnsOf(int bidder);
    std::string_view textAt(std::size_t row, const DraftColumn& column) const {
        return sheet().shownAt(row, column.index).text;
    }
    /// Whether rows that agree in `keys` always agree in `column`, as far as the sample shows.
    bool determines(const DraftColumn& keys, const DraftColumn& column) const;
    /// The value beside a label above the header, as in "Currency: EUR".
    std::string_view factAbove(Role label) const;
    void ask(const DraftColumn& column, std::string cause, std::vector<Reading> readings = {});
};

/// Picks the rows below the header, as far as the next table.
void sampleRows(TableDraft& draft);
ColumnShape shapeOf(const TableDraft& draft, std::size_t column);
/// They only serve as evidence, so the commoner decimal mark will do.
void readFigures(TableDraft& draft);

/// Headings may be split over the rows above, or stand there in merged cells. The user's choices
/// replace what they say.
TableDraft readDraft(const std::shared_ptr<const Sheet>& sheet, std::size_t titleRow,
                     std::size_t row, const ImportOptions& options);
/// In a table of suppliers the name of one of the buyer's criteria means that criterion, whatever
/// it would mean beside bids.
void preferCriteria(TableDraft& draft);

/// The value beside a label in this row, as in "Supplier: Acme".
std::string_view factInRow(const Sheet& sheet, std::size_t row, Role label);
bool isMostlyWords(const Sheet& sheet, std::size_t row);
/// How many different roles the row's cells name word for word.
std::size_t headingsIn(const Sheet& sheet, std::size_t row);
bool repeatsRow(const Sheet& sheet, std::size_t row, std::size_t earlier);

} // namespace bidwright::io
