#include "core/domain/text.h"
#include "core/io/import/layout/evidence.h"
#include "core/io/import/layout/roles.h"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <set>

namespace bidwright::io {
namespace {

/// Whether the last column only ever repeats a price of the others, as the chosen one does.
bool picksAmong(const DraftColumn& column, std::span<DraftColumn* const> all) {
    const auto isPicked = [&](std::size_t at) {
        return std::isnan(column.figures[at]) ||
               std::ranges::any_of(all.first(all.size() - 1), [&](const DraftColumn* other) {
                   return figureAt(other, at) == column.figures[at];
               });
    };
    return &column == all.back() && all.size() > 2 && column.shape.numbers > 3 &&
           std::ranges::all_of(std::views::iota(std::size_t{0}, column.figures.size()), isPicked);
}

/// Why a column whose heading merely passes for a name may be something else, if there is a reason.
std::string_view doubtAbout(const DraftColumn& column, std::span<DraftColumn* const> all,
                            const std::set<const DraftColumn*>& rivals) {
    const std::vector<Word> words = wordsIn(column.owner);
    const auto alike = std::ranges::count(all, column.isKnown, &DraftColumn::isKnown);
    const auto isCharge = [](const DraftColumn* each) {
        return anyIs(each->words, Topic::Charge, Topic::Limit);
    };
    if (!rivals.contains(&column) && !isPlaceholderName(column.owner)) {
        return "its numbers are nothing like the other prices";
    }
    if (picksAmong(column, all)) {
        return "it only repeats the others' prices";
    }
    if (std::ssize(all) - alike >= std::max<std::ptrdiff_t>(alike, 2)) {
        return "it is not headed like the other prices";
    }
    if (isPhraseOf(words, Topic::KindOfPrice, Topic::Selling, Topic::MonthName) ||
        (isCharge(&column) && !std::ranges::all_of(all, isCharge))) {
        return "it is headed like a kind of price";
    }
    return {};
}

/// Whole numbers ahead of prices with cents, one of which lies well outside all of those.
bool mayBeQuantities(const DraftColumn& column, std::span<DraftColumn* const> all) {
    constexpr double kUsualSpread = 1.3;
    const auto others = all.subspan(1);
    const auto liesOutside = [&](std::size_t at) {
        const auto isAbove = [&](const DraftColumn* other) {
            return !(figureAt(other, at) <= column.figures[at] * kUsualSpread);
        };
        const auto isBelow = [&](const DraftColumn* other) {
            return !(figureAt(other, at) * kUsualSpread >= column.figures[at]);
        };
        return column.figures[at] > 0 &&
               std::ranges::all_of(others, isAbove) != std::ranges::all_of(others, isBelow);
    };
    return &column == all.front() && !others.empty() && column.shape.numbers > 2 &&
           isWhole(column) && !column.isKnown &&
           std::ranges::none_of(others, [](const DraftColumn* other) { return isWhole(*other); }) &&
           std::ranges::any_of(std::views::iota(std::size_t{0}, column.figures.size()),
                               liesOutside);
}

/// The largest set of columns that are linked by looking like each other's rivals.
std::set<const DraftColumn*> largestGroupOfRivals(std::vector<DraftColumn*> columns) {
    std::vector<DraftColumn*> largest;
    while (columns.size() > largest.size()) {
        auto end = columns.begin() + 1;
        for (auto member = columns.begin(); member != end; ++member) {
            end = std::stable_partition(end, columns.end(), [&](const DraftColumn* other) {
                return lookLikeRivals(**member, *other);
            });
        }
        largest = end - columns.begin() > std::ssize(largest) ? std::vector(columns.begin(), end)
                                                              : largest;
        columns.erase(columns.begin(), end);
    }
    return {largest.begin(), largest.end()};
}

/// A scorecard, or the terms of one purchase, has down its side what other tables have as headings.
void askIfRowsAreCriteria(TableDraft& draft) {
    const DraftColumn& names = *draft.best(Role::Order);
    std::size_t headings = 0;
    bool namesPrice = false;
    for (const std::size_t row : draft.sampledRows) {
        const Heading label = readHeading(draft.textAt(row, names));
        headings += label.isKnown && label.role != Role::Order ? 1 : 0;
        namesPrice = namesPrice || (label.role == Role::UnitPrice && label.owner.empty());
    }
    if (namesPrice && headings * 2 > draft.sampledRows.size() && !names.isChosen) {
        draft.ask(names,
                  "the rows are called like criteria, and not like goods. To compare the prices of "
                  "one thing, give each supplier a row",
                  {{"They are goods", {{names.index, "order"}}}});
    }
}

/// "Target" is a reference at the edge of a tender, but as likely a shop among shops.
void askAboutNamesakes(TableDraft& draft, std::span<const Block> blocks) {
    for (const DraftColumn& column : draft.withRole(Role::Estimate)) {
        const bool isAmong =
            column.index > blocks.front().price && column.index < blocks.back().price;
        if (!column.isChosen && !column.words.empty() && column.words.front().is(Topic::Namesake) &&
            (isAmong || !draft.has(Role::Quantity))) {
            const std::string name = column.heading.substr(0, column.words.front().end);
            draft.ask(column, "this may be a supplier's price or the one that you aim at",
                      {{"It is a supplier", {{column.index, "unit_price:" + name}}},
                       {"It is a reference", {{column.index, "estimate"}}}});
        }
    }
}

/// "Acme small", "Acme large", "Borg small" and "Borg large" are two suppliers, and not four.
void askAboutEndings(TableDraft& draft, std::span<DraftColumn* const> prices) {
    std::map<std::string, std::map<std::string, std::size_t>> byEnding;
    for (const DraftColumn* column : prices) {
        if (const std::vector<Word> words = wordsIn(column->owner);
            words.size() > 1 && !column->isChosen) {
            byEnding[words.back().key][column->owner.substr(0, words[words.size() - 2].end)] =
                column->index;
        }
    }
    std::erase_if(byEnding, [](const auto& ending) { return ending.second.size() < 2; });
    const auto differ = [](const auto& left, const auto& right) {
        return !std::ranges::equal(left.second | std::views::keys, right.second | std::views::keys);
    };
    if (byEnding.size() < 2 || std::ranges::adjacent_find(byEnding, differ) != byEnding.end()) {
        return;
    }
    std::vector<Reading> readings;
    Reading apart{"Each column is a supplier of its own"};
    for (const auto& [wanted, columns] : byEnding) {
        Reading& reading =
            readings.emplace_back(Reading{"Compare those that end in " + inQuotes(wanted)});
        for (const auto& [ending, others] : byEnding) {
            for (const auto& [name, index] : others) {
                reading.roles.emplace_back(index,
                                           ending == wanted ? "unit_price:" + name : "ignore");
            }
        }
        for (const auto& [name, index] : columns) {
            apart.roles.emplace_back(index, "unit_price");
        }
    }
    readings.push_back(apart);
    draft.ask(draft.columns[apart.roles.front().first],
              "each supplier seems to have several columns of prices", std::move(readings));
}

/// On how many sampled rows no other price is as low.
std::ptrdiff_t timesLowest(TableDraft& draft, const DraftColumn& prices) {
    return std::ranges::count_if(
        std::views::iota(std::size_t{0}, prices.figures.size()), [&](std::size_t at) {
            return prices.figures[at] > 0 &&
                   std::ranges::none_of(draft.withRole(Role::UnitPrice),
                                        [&](const DraftColumn& other) {
                                            return &other != &prices && figureAt(&other, at) > 0 &&
                                                   other.figures[at] <= prices.figures[at];
                                        });
        });
}

/// A "Low bid" that often lies below all the others is not the lowest of them, but one more.
void askAboutLowBidders(TableDraft& draft) {
    for (const DraftColumn& column : draft.withRole(Role::Ignored)) {
        if (!column.isChosen && column.derivation.empty() && anyIs(column.words, Topic::Summary) &&
            isPlaceholderName(column.heading) &&
            3 * timesLowest(draft, column) > std::ssize(column.figures)) {
            draft.ask(column,
                      "these prices are lower than all the others, so they may be another bidder's",
                      {{"It is a supplier", {{column.index, "unit_price:" + column.name}}},
                       {"Ignore the column", {{column.index, "ignore"}}}});
        }
    }
}

} // namespace

void weighOuterBidders(TableDraft& draft) {
    const std::vector<std::string>& names = draft.table.bidders;
    const auto isOneWord = [](const std::string& name) {
        return name.find(' ') == std::string::npos;
    };
    const auto firms = std::ranges::count_if(names, hasLegalForm);
    if (draft.has(Role::Estimate) || firms < 2 || 3 * firms < 2 * (std::ssize(names) - 1) ||
        std::ranges::count_if(names, isOneWord) != 1) {
        return;
    }
    for (const std::size_t bidder : {std::size_t{0}, names.size() - 1}) {
        const std::string& name = names[bidder];
        DraftColumn* prices = draft.best(Role::UnitPrice, static_cast<int>(bidder));
        if (prices == nullptr || prices->isChosen || prices->isWinner || !isOneWord(name) ||
            hasLegalForm(name) || isPlaceholderName(name)) {
            continue;
        }
        prices->isGuess = true;
        if (timesLowest(draft, *prices) > 0) {
            draft.ask(*prices,
                      fmt::format("the others are called like firms, so {} may be an estimate",
                                  inQuotes(name)),
                      {{"It is a supplier", {{prices->index, "unit_price"}}},
                       {"It is an estimate", {{prices->index, "estimate"}}}});
        }
    }
}

void weighGridSuppliers(TableDraft& draft, std::span<const Block> blocks) {
    if (!draft.has(Role::Quantity)) {
        askIfRowsAreCriteria(draft);
    }
    std::vector<DraftColumn*> prices;
    for (const Block& block : blocks) {
        if (DraftColumn& column = draft.columns[block.price];
            column.role == Role::UnitPrice &&
            draft.best(Role::Supplier, column.bidder) == nullptr) {
            prices.push_back(&column);
        }
    }
    if (!blocks.empty()) {
        askAboutNamesakes(draft, blocks);
    }
    askAboutLowBidders(draft);
    askAboutEndings(draft, prices);
    std::set<const DraftColumn*> rivals = largestGroupOfRivals(prices);
    if (!prices.empty() && !draft.has(Role::Quantity) && mayBeQuantities(*prices.front(), prices)) {
        rivals.erase(prices.front());
    }
    for (const DraftColumn* column : prices) {
        const std::string_view doubt =
            column->isChosen || column->isWinner || hasLegalForm(column->owner)
                ? ""
                : doubtAbout(*column, prices, rivals);
        if (!doubt.empty()) {
            draft.ask(
                *column,
                fmt::format("{}, so {} may not be a supplier", doubt, inQuotes(column->owner)),
                {{"It is a supplier", {{column->index, "unit_price"}}},
                 {"Ignore the column", {{column->index, "ignore"}}}});
            if (!draft.has(Role::Quantity) && isWhole(*column) && prices.size() > 1) {
                draft.table.queries.back().readings.push_back(
                    {"It is the quantity", {{column->index, "quantity"}}});
            }
        }
        draft.columns[column->index].isGuess =
            column->rank != DraftColumn::kNamedRank && (!column->isChosen || prices.size() == 1) &&
            !hasLegalForm(column->owner) && !isPlaceholderName(column->owner);
    }
}

} // namespace bidwright::io
