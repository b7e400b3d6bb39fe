#include "core/domain/text.h"
#include "core/io/import/checks/standings.h"
#include "core/io/import/lexicon/rulings.h"

#include <fmt/core.h>

#include <unordered_map>

namespace bidwright::io {

void showUnreadRemarks(const TableReader& reader, const Quotes& quotes, Standings& standings,
                       const Project& project) {
    const TableReading& table = reader.table();
    std::unordered_map<std::string_view, bool> isUnread;
    const auto show = [&](std::size_t column, std::size_t order, const Contender& bid) {
        const ItemLine& line = quotes.lines[bid.quote->line];
        const bool wins = &bid == standings.orders()[order].data();
        const int owner = table.ownerOf(column);
        if (line.reader != &reader || (owner != table.ownerOf(bid.quote->column) &&
                                       (owner != ColumnReading::kShared || !wins))) {
            return;
        }
        const Statement said = statementAt(reader, line.row, column);
        const auto [known, isNew] = isUnread.try_emplace(said.value);
        if (isNew) {
            known->second = !raisesNothing(said.value) && rulingIn(said.value) == Ruling::Stands;
        }
        if (known->second) {
            const std::string& supplier = project.suppliers[bid.supplier].name;
            const std::string& name = project.orders[order].name;
            reader.notes().addOneOf(
                wins ? "unread remarks on the lowest bids" : "unread remarks on other bids",
                said.place(),
                fmt::format("the bid of {} on {} has a remark that was not understood: {}",
                            inQuotes(supplier), inQuotes(name), said.quoted()),
                {wins ? Notes::Kind::Doubt : Notes::Kind::Dormant, supplier, name});
        }
    };
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        for (std::size_t order = 0;
             table.columns[column].role == Role::Remarks && order < project.orders.size();
             ++order) {
            for (const Contender& bid : standings.orders()[order]) {
                if (bid.quote != nullptr) {
                    show(column, order, bid);
                }
            }
        }
    }
}

} // namespace bidwright::io
