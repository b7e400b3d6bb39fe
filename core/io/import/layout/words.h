#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace bidwright::io {

struct Word {
    std::string key;   ///< In lower case. "#" is "no", and "%" is "percent".
    std::size_t begin; ///< Where it stands in the text.
    std::size_t end;
    bool inBrackets;

    bool isNumber() const { return key.find_first_not_of("0123456789") == std::string::npos; }
};

/// Splits at punctuation and within "unitPrice" or "Bidder2". A currency sign is a word.
std::vector<Word> wordsIn(std::string_view text);

/// The keys with nothing between them, so that "Unit Price" and "unit_price" are the same.
std::string runTogether(std::span<const Word> words);
std::string headingKey(std::string_view text);

/// With single spaces in place of line breaks and runs of spaces.
std::string onOneLine(std::string_view text);

class WordSet {
public:
    explicit WordSet(std::string_view spaced);

    bool has(const Word& word) const { return keys_.contains(word.key); }
    bool hasAnyOf(std::span<const Word> words) const;

private:
    std::unordered_set<std::string> keys_;
};

/// Whether two keys differ by no more than a slip or two of the fingers.
bool isNearMiss(std::string_view typed, std::string_view meant);

} // namespace bidwright::io
