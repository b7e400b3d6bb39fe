#include "core/io/import/checks/caveats.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace bidwright::io {
namespace {

bool leavesOut(Objection objection) {
    return objection < Objection::Remark;
}

std::string objectionInWords(Objection objection, std::string_view supplier, std::size_t count,
                             const Statement& said) {
    const std::string bids = countOf(count, "bid");
    const std::string name = inQuotes(supplier);
    switch (objection) {
    case Objection::Marked:
        return fmt::format("left out {} of {}, marked {}", bids, name, said.quoted());
    case Objection::OutOfDate:
        return fmt::format("left out {} of {}, not valid on the chosen date", bids, name);
    case Objection::Superseded:
        return fmt::format("left out {} of {} in favour of its latest price for the same item",
                           bids, name);
    case Objection::Remark:
        return fmt::format("{} can win with {} despite the remark {}", name, bids, said.quoted());
    case Objection::Expired:
        return fmt::format("{} can win with {} whose validity has ended ({})", name, bids,
                           said.quoted());
    case Objection::NotYetValid:
        break;
    }
    return fmt::format("{} can win with {} whose validity has not begun ({})", name, bids,
                       said.quoted());
}

} // namespace

void Caveats::add(std::size_t quote, Objection objection, const Statement& said) {
    if (isLeftOut_[quote]) {
        return;
    }
    caveats_.push_back({quote, objection, said});
    if (leavesOut(objection)) {
        isLeftOut_[quote] = true;
        quotes_.quotes[quote].price.reset();
    }
}

std::vector<std::vector<std::size_t>> Caveats::repeatedQuotes() const {
    const auto itemOf = [&](std::size_t quote) {
        const ItemLine& line = quotes_.lines[quotes_.quotes[quote].line];
        return std::tie(line.name, line.description, line.detail, line.lot, line.location,
                        line.project, quotes_.quotes[quote].terms->offer);
    };
    // Sorting by text is slow, so the few that share a supplier and a name's hash are found first.
    std::vector<std::tuple<std::uint32_t, std::size_t, std::size_t>> sorted;
    sorted.reserve(quotes_.quotes.size());
    for (const QuotedBid& quote : quotes_.quotes) {
        sorted.emplace_back(quote.supplier,
                            std::hash<std::string_view>()(quotes_.lines[quote.line].name),
                            sorted.size());
    }
    std::ranges::sort(sorted);
    std::vector<std::vector<std::size_t>> groups;
    for (auto first = sorted.begin(); first != sorted.end();) {
        const auto end = std::find_if(first, sorted.end(), [&](const auto& each) {
            return std::get<0>(each) != std::get<0>(*first) ||
                   std::get<1>(each) != std::get<1>(*first);
        });
        std::map<decltype(itemOf(0)), std::vector<std::size_t>> byItem;
        for (auto each = first; end - first > 1 && each != end; ++each) {
            byItem[itemOf(std::get<2>(*each))].push_back(std::get<2>(*each));
        }
        for (auto& [item, group] : byItem) {
            if (group.size() > 1) {
                groups.push_back(std::move(group));
            }
        }
        first = end;
    }
    return groups;
}

void Caveats::dropReplacedLines() {
    if (std::ranges::count(isLeftOut_, true) == 0) {
        return;
    }
    const auto hasPrice = [&](std::size_t quote) {
        return quotes_.quotes[quote].price.has_value();
    };
    std::map<std::uint32_t, std::uint32_t> replacedIn;
    for (const std::vector<std::size_t>& group : repeatedQuotes()) {
        const bool hasOther = std::ranges::any_of(group, hasPrice);
        for (const std::size_t quote : group) {
            if (hasOther && isLeftOut_[quote]) {
                ++replacedIn[quotes_.quotes[quote].line];
            }
        }
    }
    for (const auto& [index, replaced] : replacedIn) {
        ItemLine& line = quotes_.lines[index];
        line.isReplaced = replaced == line.endQuote - line.firstQuote;
    }
}

void Caveats::markInTable(const Caveat& caveat) const {
    const QuotedBid& quote = quotes_.quotes[caveat.quote];
    const ItemLine& line = quotes_.lines[quote.line];
    TableReading& table = line.reader->table();
    if (leavesOut(caveat.objection) && !isSideBySide(table.kind) &&
        table.kind != TableKind::SupplierGrid) {
        line.reader->skip(line.row, caveat.objection == Objection::Marked ? SkipReason::Marked
                                    : caveat.objection == Objection::OutOfDate
                                        ? SkipReason::OutOfDate
                                        : SkipReason::Repeat);
    } else {
        table.doubts.push_back(
            {line.row, quote.column,
             objectionInWords(caveat.objection, quotes_.suppliers[quote.supplier].name, 1,
                              caveat.said)});
    }
}

void Caveats::report(Notes& notes) const {
    if (caveats_.empty()) {
        return;
    }
    struct Tally {
        const Statement* first;
        std::size_t count = 0;
    };
    std::map<std::pair<Objection, std::uint32_t>, Tally> tallies;
    for (const Caveat& caveat : caveats_) {
        const QuotedBid& quote = quotes_.quotes[caveat.quote];
        if (!quotes_.lines[quote.line].isUnwanted && (quote.price || leavesOut(caveat.objection))) {
            markInTable(caveat);
            ++tallies.try_emplace({caveat.objection, quote.supplier}, Tally{&caveat.said})
                  .first->second.count;
        }
    }
    std::vector<std::size_t> standing(quotes_.suppliers.size());
    for (const QuotedBid& quote : quotes_.quotes) {
        standing[quote.supplier] += quote.price && !quotes_.lines[quote.line].isUnwanted ? 1 : 0;
    }
    for (const auto& [key, tally] : tallies) {
        const auto [objection, supplier] = key;
        std::string text = objectionInWords(objection, quotes_.suppliers[supplier].name,
                                            tally.count, *tally.first);
        if (objection == Objection::Marked && standing[supplier] > 0) {
            text += ". It can still win with " + countOf(standing[supplier], "other bid");
        } else if (objection > Objection::Remark) {
            text += ". To leave out such bids, give a valid-on date";
        }
        notes.add(tally.first->place(), text,
                  {leavesOut(objection) ? Notes::Kind::LeftOut : Notes::Kind::Doubt,
                   leavesOut(objection) ? "" : quotes_.suppliers[supplier].name});
    }
}

} // namespace bidwright::io
