#include "core/io/benchmarks/number_text.h"

#include "core/domain/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <utility>

namespace bidwright::io {
namespace {

/// Numbers are ASCII, so every other UTF-16 character may as well be a question mark.
std::string asciiOfUtf16(std::string_view bytes) {
    const std::size_t low = bytes.front() == '\xFF' ? 0 : 1;
    std::string text;
    for (std::size_t at = 2; at + 1 < bytes.size(); at += 2) {
        text += bytes[at + 1 - low] == '\0' ? bytes[at + low] : '?';
    }
    return text;
}

/// Short and printable, whatever the file holds.
std::string excerptOf(std::string_view word) {
    constexpr std::size_t kLongest = 24;
    std::string shown(word.substr(0, kLongest));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' ' || byte > '~'; }, '?');
    return word.size() > kLongest ? shown + "…" : shown;
}

bool separatesNumbers(char byte) {
    constexpr char kDosEndOfFile = '\x1A';
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == kDosEndOfFile;
}

} // namespace

NumberText::NumberText(std::string_view text, std::string file) : file_(std::move(file)) {
    std::string converted;
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        converted = asciiOfUtf16(text);
        text = converted;
    } else if (text.starts_with("\xEF\xBB\xBF")) {
        text.remove_prefix(3);
    }
    std::size_t line = 1;
    while (!text.empty()) {
        const std::size_t length = std::ranges::find_if(text, separatesNumbers) - text.begin();
        if (length > 0) {
            addWord(text.substr(0, length), line);
        } else if (text.front() == '\n' || (text.front() == '\r' && !text.starts_with("\r\n"))) {
            ++line;
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
}

void NumberText::addWord(std::string_view word, std::size_t line) {
    if (lines_.empty() || lines_.back().number != line) {
        lines_.push_back({line, numbers_.size()});
    }
    const char* const end = word.data() + word.size();
    const bool plus = word.starts_with('+') && !word.starts_with("+-");
    double number = 0;
    const auto [stop, error] = std::from_chars(word.data() + (plus ? 1 : 0), end, number);
    if (error != std::errc() || stop != end || !std::isfinite(number)) {
        refuse(numbers_.size(), fmt::format("\"{}\" is not a number", excerptOf(word)));
    }
    numbers_.push_back(number);
}

std::size_t NumberText::countOnLine(std::size_t line) const {
    const auto startOf = [&](std::size_t at) {
        return at < lines_.size() ? lines_[at].first : numbers_.size();
    };
    return startOf(line + 1) - startOf(line);
}

void NumberText::refuse(std::size_t number, std::string_view cause) const {
    const auto next = std::ranges::upper_bound(lines_, number, {}, &Line::first);
    const std::size_t line = next == lines_.begin() ? 0 : std::prev(next)->number;
    throw InputError({.file = file_, .row = line}, std::string(cause));
}

} // namespace bidwright::io
