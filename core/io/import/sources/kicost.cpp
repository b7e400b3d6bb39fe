#include "core/io/import/layout/draft.h"
#include "core/io/import/records/quotes.h"
#include "core/io/import/sources/dialect.h"

// KiCost prices a circuit board's parts: a block of columns about the part, and then a block for
// each distributor, whose name stands over its first column.
namespace bidwright::io {
namespace {

std::string_view captionOver(const TableDraft& draft, std::size_t column) {
    return draft.sheet().at(draft.table.headerRow - 1, column).text;
}

void adaptKiCostColumns(TableDraft& draft) {
    assignByKey(draft, {"references", "refs"}, Role::Order);
    assignByKey(draft, {"value"}, Role::Description);
    assignByKey(draft, {"catno"}, Role::ItemCode);
    assignByKey(draft, {"purch"}, Role::Ignored, "the quantity that is to be ordered");
    std::string_view distributor;
    for (DraftColumn& column : draft.columns) {
        if (column.index > 0 && !captionOver(draft, column.index).empty()) {
            distributor = captionOver(draft, column.index);
        }
        if (distributor.empty() && isPrice(column.role)) {
            column.assign(Role::Ignored, "the lowest of the prices");
        } else if (!distributor.empty() && column.rank != DraftColumn::kNamedRank) {
            column.owner = distributor;
            column.ownerComesFirst = true;
            column.rank = column.role == Role::UnitPrice ? DraftColumn::kNamedRank : column.rank;
        }
    }
}

/// "NonStk" is no stock of 0: the part is ordered in for the buyer.
void adaptKiCostBid(ItemLine& line, QuotedBid& bid) {
    const TableReader& reader = *line.reader;
    const Column stock =
        reader.table().columnFor(Role::Available, reader.table().ownerOf(bid.column));
    if (bid.price && reader.cell(line.row, stock).text == "NonStk") {
        bid.terms.edit([](BidTerms& terms) { terms.available.reset(); });
        reader.notes().count(reader.place(line.row, stock), "price",
                             "read {} for parts that are not kept in stock");
    }
}

} // namespace

const Dialect kKiCost{
    .wrote = [](const TableDraft& draft) { return captionOver(draft, 0) == "Global Part Info"; },
    .adaptColumns = adaptKiCostColumns,
    .adaptBid = adaptKiCostBid};

} // namespace bidwright::io
