#pragma once

#include "core/io/import/lexicon/lexicon.h"

#include <algorithm>
#include <vector>

namespace bidwright::io {

struct Word {
    std::string key;   ///< In lower case and without accents. "#" is "no", and "%" is "percent".
    std::size_t begin; ///< Where it stands in the text.
    std::size_t end;
    bool inBrackets;
    Topics topics;

    bool is(std::same_as<Topic> auto... any) const {
        return (topics.test(static_cast<std::size_t>(any)) || ...);
    }
};

using Words = std::span<const Word>;

/// Splits at punctuation and within "unitPrice" or "Bidder2". A currency sign is a word.
std::vector<Word> wordsIn(std::string_view text);
/// The keys with nothing between them, so that "Unit Price" and "unit_price" are the same.
std::string runTogether(Words words);
std::string headingKey(std::string_view text);

bool anyIs(Words words, std::same_as<Topic> auto... topics) {
    return std::ranges::any_of(words, [=](const Word& word) { return word.is(topics...); });
}
bool allAre(Words words, std::same_as<Topic> auto... topics) {
    return std::ranges::all_of(words, [=](const Word& word) { return word.is(topics...); });
}
/// Whether it has a word of the topic, and besides only qualifiers and numbers. "Budget price 2025"
/// does, and "Budget Office Supply" does not.
bool isPhraseOf(Words words, std::same_as<Topic> auto... topics) {
    return anyIs(words, topics...) && allAre(words, Topic::Qualifier, Topic::Number, topics...);
}
/// Whether the whole text, run together, is a word of the topic: "L.S." or "No charge".
inline bool spells(std::string_view text, Topic topic) {
    return text.size() < 32 && topicsOf(headingKey(text)).test(static_cast<std::size_t>(topic));
}

/// Whether two texts have a word in common, as far as its first three letters go.
bool shareAStem(std::string_view left, std::string_view right);

/// With single spaces in place of line breaks and runs of spaces.
std::string onOneLine(std::string_view text);
/// Whether two keys differ by no more than a slip or two of the fingers.
bool isNearMiss(std::string_view typed, std::string_view meant);

} // namespace bidwright::io
