#include "core/io/import/merging/doubts.h"

#include "core/domain/text.h"
#include "core/io/import/layout/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

/// A slipped decimal mark gives a factor of ten. Honest bids on one line often differ by five.
constexpr double kFarFromUsual = 7;
constexpr double kFarFromNearest = 4;

template <typename Range>
void flagSimilar(const Range& named, std::string_view noun, Notes& notes) {
    std::unordered_map<std::string, const std::string*> seen;
    for (const auto& each : named) {
        // Between digits, punctuation counts: 1.1 is not 11, and 1/2 is not 1-2.
        std::string key;
        const Word* previous = nullptr;
        for (const std::vector<Word> words = wordsIn(each.name); const Word& word : words) {
            if (previous != nullptr && previous->isNumber() && word.isNumber()) {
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

} // namespace

void flagLikelyTypos(std::vector<ComparedPrice> prices, const Order& order, const Quotes& quotes,
                     std::vector<LikelyTypo>& typos) {
    std::erase_if(prices, [](const ComparedPrice& each) { return each.price.isZero(); });
    if (prices.size() < 2) {
        return;
    }
    std::ranges::sort(prices, {}, &ComparedPrice::price);
    const std::size_t last = prices.size() - 1;
    const auto check = [&](const ComparedPrice& odd, Money nearest, Money usual) {
        const auto times = [&](Money other) {
            return std::max(odd.price, other).toDouble() / std::min(odd.price, other).toDouble();
        };
        if (times(usual) >= kFarFromUsual && times(nearest) >= kFarFromNearest) {
            typos.push_back({odd.quote, odd.price.toDouble() / usual.toDouble(),
                             fmt::format("a likely typo: {} bids {} on {}, and {} {}",
                                         inQuotes(quotes.suppliers[odd.quote->supplier].name),
                                         formatPrice(odd.price), inQuotes(order.name),
                                         last == 1 ? "the only other bid is" : "the others about",
                                         formatPrice(usual))});
        }
    };
    check(prices.front(), prices[1].price, prices[1 + (last - 1) / 2].price);
    if (last > 1) {
        check(prices.back(), prices[last - 1].price, prices[last / 2].price);
    }
}

void reportLikelyTypos(std::vector<LikelyTypo> typos, const Quotes& quotes, Notes& notes) {
    std::ranges::stable_sort(typos, {}, [](const LikelyTypo& typo) {
        return std::pair(typo.ratio > 1, std::min(typo.ratio, 1 / typo.ratio));
    });
    for (LikelyTypo& typo : typos) {
        const ItemLine& line = quotes.lines[typo.quote->line];
        notes.addOneOf("likely typos", quotes.placeOf(*typo.quote), typo.text);
        line.reader->table().doubts.push_back({line.row, typo.quote->column, std::move(typo.text)});
    }
}

void flagSimilarNames(const Project& project, Notes& notes) {
    flagSimilar(project.suppliers, "suppliers", notes);
    flagSimilar(project.orders, "orders", notes);
}

} // namespace bidwright::io
