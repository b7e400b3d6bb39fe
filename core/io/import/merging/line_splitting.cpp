
#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/merging/merging.h"
#include "core/io/import/merging/voices.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace bidwright::io {
namespace {

using LineTrait = std::function<std::string(std::uint32_t line)>;

std::vector<LineGroup> partedBy(const LineGroup& group, const LineTrait& trait) {
    std::vector<LineGroup> parts;
    std::unordered_map<std::string, std::size_t> indices;
    for (const std::uint32_t line : group.lines) {
        std::string value = trait(line);
        std::string key = nameKey(value);
        std::erase(key, ' ');
        const auto [part, isNew] = indices.try_emplace(std::move(key), parts.size());
        if (isNew) {
            parts.push_back({{}, group.distinctions});
            if (!value.empty()) {
                parts.back().distinctions.push_back(std::move(value));
            }
        }
        parts[part->second].lines.push_back(line);
    }
    return parts.size() > 1 ? parts : std::vector{group};
}

class LineSplitter {
public:
    LineSplitter(const Quotes& quotes, bool repeatsAreRare, ImportContext& context)
        : quotes_(quotes), repeatsAreRare_(repeatsAreRare), context_(context) {}

    std::vector<LineGroup> byProject(const LineGroup& group) const {
        const bool isOne = std::ranges::all_of(group.lines, [&](std::uint32_t index) {
            return line(index).project == line(group.lines.front()).project;
        });
        return isOne ? std::vector{group} : partedBy(group, textOf(&ItemLine::project));
    }
    /// Sizes that differ are different orders, unless each may be one supplier's own wording.
    std::vector<LineGroup> byDetail(const LineGroup& group) const {
        const ItemLine* first = nullptr;
        if (otherDetail(quotes_, group.lines, first) == nullptr) {
            return {group};
        }
        const TableReading& table = first->reader->table();
        std::vector<LineGroup> parts = partedBy(group, textOf(&ItemLine::detail));
        const bool isShared = std::ranges::count_if(parts, [](const LineGroup& part) {
                                  return part.lines.size() > 1;
                              }) > 1;
        const ColumnReading& details = table.columns[*table.columnFor(Role::Detail)];
        if (!details.isChosen && !details.isConfirmed && !isShared &&
            !hasRepeats(quotes_, group.lines)) {
            requireOneDetail(quotes_, group.lines);
        }
        return parts;
    }

    std::vector<LineGroup> bySection(const LineGroup& group) const {
        return byRepeated(group, textOf(&ItemLine::lot));
    }
    std::vector<LineGroup> byLocation(const LineGroup& group) const {
        return byRepeated(group, textOf(&ItemLine::location));
    }

    std::vector<LineGroup> byDescription(const LineGroup& group) const {
        return byRepeated(group, textOf(&ItemLine::description));
    }

    std::vector<LineGroup> byQuantity(const LineGroup& group) const {
        std::vector<LineGroup> parts = byRepeated(group, quantityText());
        if (parts.size() > 1) {
            askIfPriceBreaks(group);
        }
        return parts;
    }

    /// Lines that nothing tells apart are separate orders if every bidder has as many of them.
    std::vector<LineGroup> byTurn(const LineGroup& group) const {
        const auto turns = repeatedLines(quotes_, group.lines, true);
        const RepeatedLines wanted = context_.options.repeats;
        if (turns.empty() || (wanted != RepeatedLines::Ask && wanted != RepeatedLines::Separate)) {
            return {group};
        }
        std::size_t rowTurn = 0;
        const ItemLine* previous = nullptr;
        std::vector<LineGroup> parts = partedBy(group, [&](std::uint32_t index) {
            const bool isSameRow = previous != nullptr && previous->reader == line(index).reader &&
                                   previous->row == line(index).row;
            rowTurn = isSameRow ? rowTurn : turns.contains(index) ? turns.at(index) : 0;
            previous = &line(index);
            return std::to_string(rowTurn + 1);
        });
        const bool isInOneTable = std::ranges::all_of(turns, [&](const auto& turn) {
            return line(turn.first).reader == line(turns.begin()->first).reader;
        });
        const bool isEven = parts.front().lines.size() >= 2 &&
                            parts.front().lines.size() == parts.back().lines.size();
        const bool isListedTwice = isRowPerOrder(line(turns.begin()->first)) &&
                                   (isInOneTable || turns.size() == group.lines.size()) &&
                                   hasTwoRowsInATable(group);
        const bool isClear = isListedTwice || (isEven && isInOneTable && repeatsAreRare_);
        return wanted == RepeatedLines::Separate || isClear ? bySpareColumn(group, std::move(parts))
                                                            : std::vector{group};
    }

    std::vector<LineGroup> byDisagreement(const LineGroup& group) const {
        const DifferingQuantities wanted = context_.options.quantities;
        const ItemLine* counted = nullptr;
        for (const std::uint32_t index : group.lines) {
            const ItemLine& each = line(index);
            counted = each.quantity && (counted == nullptr || (counted->unit.empty() &&
                                                               each.quantity == counted->quantity))
                          ? &each
                          : counted;
            const std::optional<Quantity> quantity =
                each.quantity ? quantityIn(counted->unit, each, quotes_) : std::nullopt;
            if (!each.quantity ||
                (quantity && quantity->rounded(3) == counted->quantity->rounded(3))) {
                continue;
            }
            if (wanted == DifferingQuantities::Separate) {
                return partedBy(group, quantityText());
            }
            if (!quantity) {
                const std::string_view supplier =
                    each.endQuote > each.firstQuote
                        ? std::string_view(
                              quotes_.suppliers[quotes_.quotes[each.firstQuote].supplier].name)
                        : "";
                askAboutUnit(each.place(Role::Unit),
                             {each.unit, counted->unit, each.name, supplier}, {separateAnswer()});
            }
            if (wanted == DifferingQuantities::Ask) {
                askAboutQuantities(each, *counted);
            }
        }
        return {group};
    }

private:
    const ItemLine& line(std::uint32_t index) const { return quotes_.lines[index]; }

    LineTrait textOf(std::string_view ItemLine::* member) const {
        return [this, member](std::uint32_t index) { return onOneLine(line(index).*member); };
    }

    LineTrait quantityText() const {
        return [this](std::uint32_t index) {
            const ItemLine& each = line(index);
            return each.quantity ? onOneLine(fmt::format(
                                       "{} {}", fileText(formatNumber(*each.quantity)), each.unit))
                                 : "";
        };
    }

    /// A column of words that parts the lines as finely is surer than the sequence they stand in.
    std::vector<LineGroup> bySpareColumn(const LineGroup& group,
                                         std::vector<LineGroup> inTurn) const {
        const ItemLine& first = line(group.lines.front());
        const TableReading& table = first.reader->table();
        for (std::size_t column = 0;
             column < table.columns.size() && table.kind == TableKind::BidRows; ++column) {
            if (table.columns[column].role != Role::Ignored ||
                isNumberCell(first.reader->cell(first.row, column))) {
                continue;
            }
            std::vector<LineGroup> parts = partedBy(group, [&](std::uint32_t index) {
                return onOneLine(line(index).reader == first.reader
                                     ? first.reader->cell(line(index).row, column).text
                                     : "");
            });
            if (parts.size() == inTurn.size() &&
                std::ranges::none_of(parts, [&](const LineGroup& part) {
                    return hasRepeats(quotes_, part.lines);
                })) {
                return parts;
            }
        }
        return inTurn;
    }

    bool hasTwoRowsInATable(const LineGroup& group) const {
        return std::ranges::adjacent_find(group.lines,
                                          [&](std::uint32_t left, std::uint32_t right) {
                                              return line(left).reader == line(right).reader &&
                                                     line(left).row != line(right).row;
                                          }) != group.lines.end();
    }

    /// Only if every part has a line of someone who answers twice. Otherwise the trait is each
    /// supplier's own wording, and parting by it would order the same thing several times.
    std::vector<LineGroup> byRepeated(const LineGroup& group, const LineTrait& trait) const {
        const auto turns = repeatedLines(quotes_, group.lines);
        if (turns.empty()) {
            return {group};
        }
        std::vector<LineGroup> parts = partedBy(group, trait);
        const auto voices = voicesIn(quotes_, group.lines);
        std::map<Voice, std::set<std::string>> values;
        for (const auto& [voice, index] : voices) {
            values[voice].insert(nameKey(trait(index)));
        }
        const bool isShared =
            std::ranges::any_of(
                values, [&](const auto& entry) { return entry.second.size() == parts.size(); }) ||
            (parts.size() > 2 &&
             std::ranges::all_of(parts,
                                 [&](const LineGroup& part) { return part.lines.size() > 1; }) &&
             std::ranges::any_of(values,
                                 [](const auto& entry) { return entry.second.size() > 1; }));
        return isShared ? parts : std::vector{group};
    }

    void askIfPriceBreaks(const LineGroup& group) const {
        const ItemLine& first = line(group.lines.front());
        const Column column = first.reader->column(Role::Quantity);
        if (context_.options.repeats != RepeatedLines::Ask || !column ||
            first.reader->table().columns[*column].isChosen ||
            first.reader->table().kind == TableKind::Tabulation) {
            return;
        }
        std::vector<std::tuple<std::uint32_t, std::optional<Quantity>, Money>> offers;
        for (const std::uint32_t index : group.lines) {
            for (const QuotedBid& quote : quotes_.of(line(index))) {
                if (quote.price) {
                    offers.emplace_back(quote.supplier, line(index).quantity, *quote.price);
                }
            }
        }
        std::ranges::sort(offers);
        const auto notCheaper = std::ranges::adjacent_find(offers, [](const auto& less,
                                                                      const auto& more) {
            return std::get<0>(less) == std::get<0>(more) && std::get<2>(more) >= std::get<2>(less);
        });
        if (notCheaper == offers.end()) {
            throw ImportQuestion(
                first.place(Role::Quantity),
                fmt::format("{} is priced for several quantities, and is cheaper for more. These "
                            "may be price breaks or separate orders",
                            inQuotes(first.name)),
                {columnAnswer("Each price applies from its quantity", first.reader->table(),
                              *column, "min_quantity"),
                 {"Each line is an order of its own", "repeats", {"separate"}}});
        }
    }

    static Answer separateAnswer() {
        return {"They are different orders", "quantities", {"separate"}};
    }

    [[noreturn]] static void askAboutQuantities(const ItemLine& later, const ItemLine& earlier) {
        const auto shown = [&](const ItemLine& each) {
            return formatNumber(*each.quantity) +
                   (later.unit == earlier.unit ? "" : ' ' + std::string(each.unit));
        };
        const std::string elsewhere =
            later.reader == earlier.reader ? "" : " of " + titleOf(*earlier.reader->table().sheet);
        throw ImportQuestion(later.place(Role::Quantity),
                             fmt::format("the quantity of {} is {} here and {} in row {}{}",
                                         inQuotes(later.name), shown(later), shown(earlier),
                                         earlier.row + 1, elsewhere),
                             {{"Order the largest quantity", "quantities", {"largest"}},
                              {"Order the smallest quantity", "quantities", {"smallest"}},
                              separateAnswer(),
                              demandAnswer()});
    }

    const Quotes& quotes_;
    bool repeatsAreRare_;
    ImportContext& context_;
};

} // namespace

std::vector<LineGroup> splitIntoOrders(const Quotes& quotes, LineIndices lines, Repeats repeats,
                                       ImportContext& context) {
    const LineSplitter splitter(quotes, repeats == Repeats::Rare, context);
    const auto apply = [&](std::vector<LineGroup>& groups, auto step) {
        std::vector<LineGroup> parts;
        for (const LineGroup& group : groups) {
            std::ranges::move((splitter.*step)(group), std::back_inserter(parts));
        }
        groups = std::move(parts);
    };
    std::vector<LineGroup> groups{{std::move(lines)}};
    apply(groups, &LineSplitter::byProject);
    apply(groups, &LineSplitter::byDetail);
    const std::size_t projects = groups.size();
    if (repeats != Repeats::None) {
        for (const auto step :
             {&LineSplitter::byDescription, &LineSplitter::bySection, &LineSplitter::byLocation,
              &LineSplitter::byQuantity, &LineSplitter::byTurn}) {
            apply(groups, step);
        }
    }
    apply(groups, &LineSplitter::byDisagreement);
    if (groups.size() > projects) {
        const ItemLine& second = quotes.lines[groups[1].lines.front()];
        context.notes.addOneOf("names that stand for several orders", second.place(),
                               fmt::format("{} is repeated, and was read as {} separate orders",
                                           inQuotes(second.name), groups.size()));
    }
    return groups;
}

} // namespace bidwright::io
