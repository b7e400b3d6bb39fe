#include "core/domain/text.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/lexicon/labels.h"
#include "core/io/import/records/bid_cells.h"

#include <fmt/core.h>

// What can be read, but is probably not what was meant.

namespace bidwright::io {
namespace {

/// A slipped decimal mark gives a factor of ten. Honest bids on one line often differ by five.
constexpr double kFarFromUsual = 7;
constexpr double kFarFromNearest = 4;

struct LikelyTypo {
    const QuotedBid* quote;
    const Order* order;
    double ratio; ///< Of its price to the usual one.
    std::string text;
};

/// Each supplier's price at the order's need, in the project's currency and the order's unit.
std::vector<std::pair<double, const QuotedBid*>>
comparedPrices(const std::vector<const QuotedBid*>& placed, const Order& order,
               const Quotes& quotes, const Project& project) {
    std::vector<std::pair<double, const QuotedBid*>> prices;
    for (const QuotedBid* quote : placed) {
        const auto conversion = quote->terms->unit.empty()
                                    ? Conversion()
                                    : convertUnit({quote->terms->unit, order.unit, order.name,
                                                   quotes.suppliers[quote->supplier].name},
                                                  project.units);
        const double units = static_cast<double>(conversion->ratio.numerator) /
                             static_cast<double>(conversion->ratio.denominator);
        const double rate = quote->currency.empty()
                                ? 1
                                : project.exchangeRates.at(std::string(quote->currency)).toDouble();
        if (quote->minQuantity.toDouble() * units <= order.need().toDouble() &&
            quote->netPrice() > 0) {
            prices.resize(
                prices.size() -
                (!prices.empty() && prices.back().second->supplier == quote->supplier ? 1 : 0));
            prices.emplace_back(quote->netPrice() * rate / units, quote);
        }
    }
    std::ranges::stable_sort(prices, {}, [](const auto& each) { return each.first; });
    return prices;
}

void flagTypos(const Quotes& quotes, PlacedQuotes placed, const Project& project, Notes& notes) {
    std::vector<LikelyTypo> typos;
    for (std::size_t index = 0; index < placed.size(); ++index) {
        const Order& order = project.orders[index];
        const auto prices = comparedPrices(placed[index], order, quotes, project);
        const std::size_t last = prices.size() - 1;
        const auto check = [&](std::size_t odd, std::size_t nearest, std::size_t usual) {
            const auto [price, quote] = prices[odd];
            const auto times = [&, price = price](std::size_t other) {
                return std::max(price / prices[other].first, prices[other].first / price);
            };
            const auto shown = [](double amount) {
                return formatPrice(Decimal::fromDouble(std::min(amount, 9e12)));
            };
            if (times(usual) >= kFarFromUsual && times(nearest) >= kFarFromNearest) {
                typos.push_back(
                    {quote, &order, price / prices[usual].first,
                     fmt::format("a likely typo: {} bids {} on {}, and {} {}",
                                 inQuotes(quotes.suppliers[quote->supplier].name), shown(price),
                                 inQuotes(order.name),
                                 last == 1 ? "the only other bid is" : "the others about",
                                 shown(prices[usual].first))});
            }
        };
        if (prices.size() > 1) {
            check(0, 1, 1 + (last - 1) / 2);
        }
        if (prices.size() > 2) {
            check(last, last - 1, last / 2);
        }
    }
    // The low ones come first, since they would win.
    std::ranges::stable_sort(typos, {}, [](const LikelyTypo& typo) {
        return std::pair(typo.ratio > 1, std::min(typo.ratio, 1 / typo.ratio));
    });
    for (LikelyTypo& typo : typos) {
        const ItemLine& line = quotes.lines[typo.quote->line];
        // A price that its own total confirms is what the supplier meant.
        notes.addOneOf(
            "likely typos", quotes.placeOf(*typo.quote), typo.text,
            {typo.quote->isConfirmed || typo.ratio > 1 ? Notes::Kind::Warning : Notes::Kind::Doubt,
             quotes.suppliers[typo.quote->supplier].name, typo.order->name});
        line.reader->table().doubts.push_back({line.row, typo.quote->column, std::move(typo.text)});
    }
}

/// Names that differ only in their punctuation, such as "Acme Inc" and "Acme, Inc.".
template <typename Range>
void flagSimilar(const Range& named, std::string_view noun, Notes& notes) {
    std::unordered_map<std::string, const std::string*> seen;
    for (const auto& each : named) {
        // Between digits, punctuation counts: 1.1 is not 11, and 1/2 is not 1-2.
        std::string key;
        const Word* previous = nullptr;
        for (const std::vector<Word> words = wordsIn(each.name); const Word& word : words) {
            if (previous != nullptr && previous->is(Topic::Number) && word.is(Topic::Number)) {
                key += each.name.substr(previous->end, word.begin - previous->end);
            }
            key += word.key;
            previous = &word;
        }
        if (const auto [first, isNew] = seen.emplace(key, &each.name); !isNew && !key.empty()) {
            notes.addOneOf("names that look alike", {},
                           fmt::format("the {} {} and {} look like one, but were kept apart", noun,
                                       inQuotes(*first->second), inQuotes(each.name)));
        }
    }
}

/// On how many orders a supplier's price is the estimate, and on how many it is not.
struct Likeness {
    std::size_t same = 0;
    std::size_t different = 0;
    bool isBareHeading = false; ///< Its name is all that a column of numbers is headed with.
    const TableReader* reader = nullptr;
};

std::vector<Likeness> likenessToEstimate(const Quotes& quotes,
                                         std::span<const std::vector<std::uint32_t>> linesOf,
                                         const OrderBook& book) {
    std::vector<Likeness> likenesses(quotes.suppliers.size());
    for (std::size_t order = 0; order < linesOf.size(); ++order) {
        std::optional<Money> estimate = book.orders[order].estimate;
        const auto all = linesOf[order] | std::views::transform([&](std::uint32_t line) {
                             return quotes.of(quotes.lines[line]);
                         }) |
                         std::views::join;
        for (auto each = all; const QuotedBid& quote : each) {
            estimate = quote.price && quotes.suppliers[quote.supplier].reference == Role::Estimate
                           ? quote.price
                           : estimate;
        }
        for (auto each = all; const QuotedBid& quote : each) {
            Likeness& likeness = likenesses[quote.supplier];
            const TableReading& table = quotes.lines[quote.line].reader->table();
            if (likeness.reader == nullptr) {
                likeness.isBareHeading = table.kind == TableKind::Grid &&
                                         sameName(table.columns[quote.column].heading,
                                                  quotes.suppliers[quote.supplier].name);
            }
            likeness.reader = &*quotes.lines[quote.line].reader;
            if (quote.price && estimate) {
                ++(quote.price == estimate && !table.columns[quote.column].isChosen
                       ? likeness.same
                       : likeness.different);
            }
        }
    }
    return likenesses;
}

void flagAlternates(const Quotes& quotes, const Project& project, Notes& notes) {
    const auto isAlternate = [](const std::string& lot) {
        return anyIs(wordsIn(lot), Topic::Alternate);
    };
    std::vector<std::string> alternates;
    std::ranges::copy_if(lotNames(project), std::back_inserter(alternates), isAlternate);
    if (!alternates.empty() && !quotes.lines.empty() &&
        !std::ranges::all_of(project.orders, isAlternate, &Order::lot)) {
        std::ranges::transform(alternates, alternates.begin(), inQuotes);
        notes.add(
            {quotes.lines.front().reader->table().sheet->file()},
            fmt::format(
                "{} {} added to the base bid. Skip the lot of any alternate that is not wanted",
                listInWords(alternates), alternates.size() > 1 ? "were" : "was"));
    }
}

} // namespace

void flagOddities(const Quotes& quotes, PlacedQuotes placed, const Project& project, Notes& notes) {
    flagTypos(quotes, placed, project, notes);
    flagSimilar(project.suppliers, "suppliers", notes);
    flagSimilar(project.orders, "orders", notes);
    flagAlternates(quotes, project, notes);
    for (std::size_t index = 0; index < placed.size(); ++index) {
        if (const Order& order = project.orders[index];
            order.need().isZero() && !order.plan && !placed[index].empty()) {
            notes.addOneOf("orders with a quantity of 0",
                           quotes.lines[placed[index].front()->line].place(Role::Quantity),
                           inQuotes(order.name) + " has a quantity of 0, so it is not awarded",
                           {Notes::Kind::LeftOut});
        }
    }
}

void findDisguisedEstimates(Quotes& quotes, std::span<const std::vector<std::uint32_t>> linesOf,
                            const OrderBook& book, std::span<const TableReading> tables) {
    const auto isSuspect = [](const QuotingSupplier& each) {
        return each.isUnproven || each.reference;
    };
    if (std::ranges::none_of(quotes.suppliers, isSuspect) &&
        std::ranges::none_of(book.orders,
                             [](const Order& order) { return order.estimate.has_value(); })) {
        return;
    }
    const std::vector<Likeness> likenesses = likenessToEstimate(quotes, linesOf, book);
    for (std::size_t index = 0; index < likenesses.size(); ++index) {
        QuotingSupplier& supplier = quotes.suppliers[index];
        const auto& [same, different, isBareHeading, reader] = likenesses[index];
        if (supplier.reference || supplier.hasExactName || reader == nullptr) {
            continue;
        }
        const TableReading* table = &reader->table();
        // A buyer may have made the estimate from last year's winner, so any other sign of a
        // supplier outweighs the likeness.
        const bool isAlike = different == 0 && same >= (supplier.isUnproven ? 1 : 3) &&
                             !hasLegalForm(supplier.name) && quotes.suppliers.size() > 1;
        if (isAlike && (supplier.isUnproven || isBareHeading)) {
            supplier.reference = Role::Estimate;
        } else if (isAlike) {
            reader->notes().add(
                table->sheet->place(),
                fmt::format("took {} for a supplier, although all its prices equal the estimate",
                            inQuotes(supplier.name)));
        } else if (supplier.isUnproven) {
            Answer without{"It holds no supplier's prices: leave it out", "sheet"};
            for (const TableReading& other : tables) {
                without.values.resize(
                    without.values.size() +
                        (other.use == TableUse::Used && other.sheet != table->sheet ? 1 : 0),
                    titleOf(*other.sheet));
            }
            throw ImportQuestion(
                table->sheet->place(), "nothing but its name says whose prices the sheet holds",
                {without,
                 {"They are this supplier's",
                  "column",
                  {columnAnswer("", *table, OfferColumns(*table, ColumnReading::kShared).price(),
                                "unit_price:")
                       .values},
                  Answer::Needs::Text}});
        }
    }
}

} // namespace bidwright::io
