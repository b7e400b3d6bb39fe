#pragma once

#include "core/io/import/layout/draft.h"

#include <functional>

// What a draft's headings, figures and neighbouring rows show. None of this changes a role.
namespace bidwright::io {

/// NaN where the column has none.
double figureAt(const DraftColumn* column, std::size_t at);

bool isWhole(const DraftColumn& column);

/// On how many sampled rows a column is what a formula gives, provided that it nearly always is,
/// and otherwise 0. The formula gives NaN for a row that can tell nothing.
std::size_t rowsThatFit(const DraftColumn& result,
                        const std::function<double(std::size_t at)>& formula);
/// For quantity × price = total, which a quantity or a price of 1 does not put to the test.
std::size_t rowsThatMultiply(const DraftColumn& quantity, const DraftColumn& price,
                             const DraftColumn& total);
/// "the lowest of the prices" or the like, if the column is that of these others.
std::string_view summaryOf(const DraftColumn& column, std::span<DraftColumn* const> others);
/// Rivals' prices rise and fall together from item to item, and are of one size.
bool lookLikeRivals(const DraftColumn& left, const DraftColumn& right);

/// The columns that belong to one name.
struct Block {
    std::string name;
    std::vector<std::size_t> columns;
    std::size_t price = 0;
};

/// The same headings again and again, with a name over each run. A run without a name takes the one
/// that `earlier`, the table above, has in that column.
std::vector<Block> findRuns(const TableDraft& draft, const TableReading* earlier);

/// The name that stands over each block, in whichever of the rows around the header holds names
/// and not addresses, ranks or totals. Empty where there is none.
std::vector<std::string> namesOver(const TableDraft& draft, std::span<const Block> blocks);

} // namespace bidwright::io
