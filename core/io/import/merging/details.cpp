#include "core/domain/text.h"
#include "core/domain/unit_names.h"
#include "core/io/import/merging/merging.h"
#include "core/io/import/records/bid_cells.h"

#include <fmt/core.h>

namespace bidwright::io {

const ItemLine* otherDetail(const Quotes& quotes, const LineIndices& lines,
                            const ItemLine*& first) {
    for (const std::uint32_t index : lines) {
        const ItemLine& line = quotes.lines[index];
        first = first == nullptr && !line.detail.empty() ? &line : first;
        if (!line.detail.empty() && line.detail != first->detail &&
            headingKey(line.detail) != headingKey(first->detail)) {
            return &line;
        }
    }
    return nullptr;
}

void requireOneDetail(const Quotes& quotes, const LineIndices& lines) {
    const ItemLine* first = nullptr;
    if (const ItemLine* other = otherDetail(quotes, lines, first)) {
        Answer apart{"They are different orders", "column"};
        Answer same{"They are the same goods", "column"};
        for (const ItemLine* line : {first, other}) {
            for (const std::size_t column : line->reader->table().columnsFor(Role::Detail)) {
                apart.values.push_back(
                    columnAnswer("", line->reader->table(), column, "detail").values.front());
                same.values.push_back(
                    columnAnswer("", line->reader->table(), column, "ignore").values.front());
            }
            if (first->reader == other->reader) {
                break;
            }
        }
        std::vector answers{apart, same};
        const TableReading& table = first->reader->table();
        const std::size_t sizes = *table.columnFor(Role::Detail);
        const std::optional<Figure> pack = packIn(*first->reader, first->row, sizes);
        if (const Column price = table.columnFor(Role::UnitPrice);
            price && first->reader == other->reader && pack && readUnit(pack->suffix).base != "m") {
            answers.push_back(columnAnswer(
                table, {"They are packs of the same goods, and the price is for the pack",
                        {{sizes, "pack_size"}, {*price, "pack_price"}}}));
        }
        throw ImportQuestion(
            other->place(Role::Detail),
            fmt::format("{} is {} here and {} in row {}, so these may be different goods",
                        inQuotes(other->name), inQuotes(other->detail), inQuotes(first->detail),
                        first->row + 1),
            std::move(answers));
    }
}

} // namespace bidwright::io
