#pragma once

#include "core/io/import/layout/headings.h"
#include "core/io/import/options.h"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// What the first cells below a heading hold.
struct ColumnSample {
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t dates = 0;
    std::size_t refusals = 0; ///< "No bid" and the like.
    std::size_t signs = 0;    ///< The texts that are only a currency.
    std::string_view firstSign;

    bool isNumeric() const { return numbers > 0 && numbers >= texts + dates; }
    bool isText() const { return texts > numbers; }
    bool isEmpty() const { return numbers + texts + dates + refusals == 0; }
};

struct HeaderColumn : Heading {
    ColumnSample sample;
    /// What a heading such as "Unit price" or "Total" meant before the user chose otherwise.
    Role priceHeading = Role::Ignored;
    bool isVaguePrice = false;
    std::optional<std::size_t> signOf; ///< The column whose currency signs it holds.
};

/// A row that is being tried as a table's header.
struct HeaderRow {
    const Sheet* sheet;
    std::size_t titleRow; ///< Nothing above this belongs to the table.
    std::size_t row;
    std::vector<HeaderColumn> columns;

    /// How many headings have a role. "Rejected" does not count, being as likely a cell of a row.
    std::size_t score() const;
    bool has(Role role) const;
    bool hasKey(std::string_view key) const;
    /// The value beside a label above the header, as in "Currency: EUR".
    std::string_view factAbove(Role label) const;
};

/// Headings may be split over the rows above, or stand there in merged cells. The user's choices
/// replace what they say.
HeaderRow readHeaderRow(const Sheet& sheet, std::size_t titleRow, std::size_t row,
                        const std::vector<ColumnChoice>& choices);

/// The value beside a label in this row, as in "Supplier: Acme".
std::string_view factInRow(const Sheet& sheet, std::size_t row, Role label);

bool isNumberCell(Cell cell);

/// By its heading, or failing that by its letter. "$B" is a letter even if a heading is B.
std::optional<std::size_t> columnCalled(std::string_view name,
                                        const std::vector<std::string_view>& headings);

/// An empty name stands for every sheet.
bool isSheetCalled(std::string_view name, const Sheet& sheet);

} // namespace bidwright::io
