#include "core/io/import/lexicon/words.h"

#include "core/domain/text.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace bidwright::io {
namespace {

enum class Glyph { Gap, Apostrophe, Lower, Upper, Digit, Sign };

Glyph glyphOf(UChar32 codePoint) {
    if (u_isdigit(codePoint) != 0) {
        return Glyph::Digit;
    }
    if (codePoint > 0x2E80 && u_hasBinaryProperty(codePoint, UCHAR_IDEOGRAPHIC) != 0) {
        return Glyph::Sign;
    }
    if (u_isalpha(codePoint) != 0 || (U_GET_GC_MASK(codePoint) & U_GC_M_MASK) != 0) {
        return u_isupper(codePoint) != 0 ? Glyph::Upper : Glyph::Lower;
    }
    if (codePoint == '#' || codePoint == U'№' || codePoint == '%' ||
        u_charType(codePoint) == U_CURRENCY_SYMBOL) {
        return Glyph::Sign;
    }
    return codePoint == '\'' || codePoint == U'’' ? Glyph::Apostrophe : Glyph::Gap;
}

bool continuesWord(Glyph previous, Glyph next) {
    return (next == Glyph::Digit && previous == Glyph::Digit) ||
           (next == Glyph::Upper && previous == Glyph::Upper) ||
           (next == Glyph::Lower && (previous == Glyph::Lower || previous == Glyph::Upper));
}

UChar32 takeCodePoint(std::string_view text, std::size_t& offset) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    UChar32 codePoint = 0;
    // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions)
    U8_NEXT_OR_FFFD(bytes, offset, text.size(), codePoint);
    const bool isFullWidth = codePoint >= u'！' && codePoint <= u'～';
    return isFullWidth ? codePoint - (u'！' - u'!') : codePoint;
}

UChar32 withoutAccent(UChar32 codePoint) {
    UErrorCode error = U_ZERO_ERROR;
    icu::UnicodeString parts;
    const bool isSplit =
        codePoint >= 0x80 &&
        icu::Normalizer2::getNFDInstance(error)->getDecomposition(codePoint, parts) != 0;
    return isSplit && parts[0] < 0x80 ? parts[0] : codePoint;
}

void appendFolded(std::string& key, UChar32 codePoint) {
    if (codePoint == '#' || codePoint == U'№' || codePoint == '%') {
        key += codePoint == '%' ? "percent" : "no";
    } else if (const UChar32 folded = u_foldCase(withoutAccent(codePoint), U_FOLD_CASE_DEFAULT);
               folded < 0x80) {
        key += static_cast<char>(folded);
    } else {
        icu::UnicodeString(folded).toUTF8String(key);
    }
}

std::vector<Word> splitIntoWords(std::string_view text) {
    std::vector<Word> words;
    Glyph previous = Glyph::Gap;
    bool inBrackets = false;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t start = offset;
        const UChar32 codePoint = takeCodePoint(text, offset);
        const Glyph glyph = glyphOf(codePoint);
        if (glyph == Glyph::Apostrophe) {
            continue;
        }
        if (glyph == Glyph::Gap) {
            inBrackets = codePoint == '(' || codePoint == '[' ||
                         (inBrackets && codePoint != ')' && codePoint != ']');
        } else {
            if (!continuesWord(previous, glyph)) {
                words.push_back({{}, start, start, inBrackets});
            }
            appendFolded(words.back().key, codePoint);
            words.back().end = offset;
        }
        previous = glyph;
    }
    return words;
}

} // namespace

std::vector<Word> wordsIn(std::string_view text) {
    std::vector<Word> words = splitIntoWords(text);
    for (Word& word : words) {
        word.topics = topicsOf(word.key);
    }
    return words;
}

std::string runTogether(Words words) {
    std::string key;
    for (const Word& word : words) {
        key += word.key;
    }
    return key;
}

std::string headingKey(std::string_view text) {
    return runTogether(splitIntoWords(text));
}

bool shareAStem(std::string_view left, std::string_view right) {
    const std::vector<Word> ours = wordsIn(left);
    const auto stemOf = [](const Word& word) { return std::string_view(word.key).substr(0, 3); };
    return std::ranges::find_first_of(ours, wordsIn(right), {}, stemOf, stemOf) != ours.end();
}

std::string onOneLine(std::string_view text) {
    std::string line;
    text = trimmed(text);
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool isNoBreakSpace = text.substr(at, 2) == "\u00A0";
        at += isNoBreakSpace ? 1 : 0;
        if (!isNoBreakSpace && static_cast<unsigned char>(text[at]) > ' ') {
            line += text[at];
        } else if (!line.ends_with(' ')) {
            line += ' ';
        }
    }
    return line;
}

bool isNearMiss(std::string_view typed, std::string_view meant) {
    const std::size_t allowed = meant.size() < 4 ? 0 : meant.size() < 8 ? 1 : 2;
    if (typed.size() > meant.size() + allowed || meant.size() > typed.size() + allowed ||
        meant.size() > 100) {
        return false;
    }
    // Edit distance, in which swapping two neighbours counts once.
    std::vector<std::size_t> before(meant.size() + 1);
    std::vector<std::size_t> last(meant.size() + 1);
    std::iota(last.begin(), last.end(), 0);
    for (std::size_t row = 1; row <= typed.size(); ++row) {
        std::vector<std::size_t> next(meant.size() + 1, row);
        for (std::size_t at = 1; at <= meant.size(); ++at) {
            next[at] = std::min({last[at] + 1, next[at - 1] + 1,
                                 last[at - 1] + (typed[row - 1] == meant[at - 1] ? 0 : 1)});
            if (row > 1 && at > 1 && typed[row - 1] == meant[at - 2] &&
                typed[row - 2] == meant[at - 1]) {
                next[at] = std::min(next[at], before[at - 2] + 1);
            }
        }
        before = std::exchange(last, std::move(next));
    }
    return last.back() <= allowed;
}

} // namespace bidwright::io
