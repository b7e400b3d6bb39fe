#include "core/agents/syntax.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

namespace bidwright::agents {
namespace {

bool isBlank(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

bool endsWord(char byte) {
    return static_cast<unsigned char>(byte) <= ' ' || byte == '(' || byte == ')';
}

/// Negative for bytes that are no UTF-8.
UChar32 takeCodePoint(std::string_view& bytes) {
    const auto* units = reinterpret_cast<const std::uint8_t*>(bytes.data());
    std::size_t length = 0;
    UChar32 point = 0;
    U8_NEXT(units, length, bytes.size(), point);
    bytes.remove_prefix(length);
    return point;
}

void requireUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (takeCodePoint(bytes) < 0) {
            throw InputError("the text is not UTF-8");
        }
    }
}

void requireRoomFor(std::size_t bytes) {
    if (bytes > kMostBytes) {
        throw InputError(fmt::format("a message may have at most {} MiB", kMostBytes >> 20));
    }
}

std::string startOf(std::string_view bytes) {
    return inQuotes(legible(bytes.substr(0, bytes.find('\n')), 40));
}

} // namespace

void TermReader::feed(std::string_view bytes) {
    buffer_.erase(0, std::exchange(at_, 0));
    buffer_ += bytes;
}

std::optional<Term> TermReader::next() {
    while (at_ < buffer_.size()) {
        const char first = buffer_[at_];
        if (isBlank(first)) {
            consume(1);
            continue;
        }
        if (first == '(') {
            if (open_.size() == kDeepestNesting) {
                throw InputError(fmt::format("lists may be at most {} deep", kDeepestNesting));
            }
            open_.emplace_back();
            consume(1);
        } else if (open_.empty()) {
            throw InputError("expected an opening bracket, but found " +
                             startOf(std::string_view(buffer_).substr(at_)));
        } else if (first == ')') {
            if (std::optional<Term> whole = closeList()) {
                return whole;
            }
            continue;
        } else if (std::optional<Term> atom = readAtom()) {
            requireUtf8(atom->text);
            open_.back().items.push_back(std::move(*atom));
        } else {
            requireRoomFor(bytes_ + buffer_.size() - at_);
            break;
        }
        if (++terms_ > kMostTerms) {
            throw InputError("a message may have at most " + countOf(kMostTerms, "term"));
        }
    }
    return std::nullopt;
}

std::optional<Term> TermReader::closeList() {
    consume(1);
    Term list = std::move(open_.back());
    open_.pop_back();
    if (open_.empty()) {
        bytes_ = 0;
        terms_ = 0;
        return list;
    }
    open_.back().items.push_back(std::move(list));
    return std::nullopt;
}

std::optional<Term> TermReader::readAtom() {
    if (buffer_[at_] == '"') {
        return readQuoted();
    }
    return buffer_[at_] == '#' ? readCounted() : readWord();
}

std::optional<Term> TermReader::readWord() {
    const std::string_view rest = std::string_view(buffer_).substr(at_);
    scanned_ = std::ranges::find_if(rest.begin() + scanned_, rest.end(), endsWord) - rest.begin();
    if (scanned_ == 0) {
        throw InputError("a control character stands outside a string");
    }
    if (scanned_ == rest.size()) {
        return std::nullopt;
    }
    Term word{Term::Kind::Word, std::string(rest.substr(0, scanned_))};
    consume(scanned_);
    return word;
}

// The only escape is \". Any other backslash stands for itself.
std::optional<Term> TermReader::readQuoted() {
    const std::string_view rest = std::string_view(buffer_).substr(at_);
    std::size_t end = rest.find('"', std::max<std::size_t>(scanned_, 1));
    while (end != std::string_view::npos && rest[end - 1] == '\\') {
        end = rest.find('"', end + 1);
    }
    if (end == std::string_view::npos) {
        scanned_ = rest.size();
        return std::nullopt;
    }
    Term quoted{Term::Kind::String};
    quoted.text.reserve(end - 1);
    for (std::size_t index = 1; index < end; ++index) {
        if (rest[index] != '\\' || rest[index + 1] != '"') {
            quoted.text += rest[index];
        }
    }
    consume(end + 1);
    return quoted;
}

// #5"hello
std::optional<Term> TermReader::readCounted() {
    constexpr std::size_t kLongestHeading = 16;
    const std::string_view rest = std::string_view(buffer_).substr(at_);
    const std::size_t quote = rest.substr(0, kLongestHeading).find_first_not_of("0123456789", 1);
    if (quote == std::string_view::npos && rest.size() < kLongestHeading) {
        return std::nullopt;
    }
    if (quote == std::string_view::npos || quote == 1 || rest[quote] != '"') {
        throw InputError("a # must be followed by a number of bytes and a quotation mark");
    }
    std::size_t length = 0;
    std::from_chars(&rest[1], &rest[quote], length);
    requireRoomFor(length);
    if (rest.size() - quote - 1 < length) {
        return std::nullopt;
    }
    Term counted{Term::Kind::String, std::string(rest.substr(quote + 1, length))};
    consume(quote + 1 + length);
    return counted;
}

void TermReader::consume(std::size_t count) {
    at_ += count;
    scanned_ = 0;
    bytes_ += open_.empty() ? 0 : count;
    requireRoomFor(bytes_);
}

Term parseList(std::string_view text) {
    TermReader reader;
    reader.feed(text);
    std::optional<Term> list = reader.next();
    if (!list) {
        throw InputError(reader.isMidway() ? "a bracket or a string is not closed"
                                           : "expected an opening bracket, but found nothing");
    }
    if (reader.next() || reader.isMidway()) {
        throw InputError("more follows the closing bracket");
    }
    return std::move(*list);
}

std::string legible(std::string_view bytes, std::size_t most) {
    std::string text;
    while (!bytes.empty() && text.size() < most) {
        const std::string_view before = bytes;
        const UChar32 point = takeCodePoint(bytes);
        if (point < 0) {
            text += "\uFFFD";
        } else if ((point < ' ' && point != '\n') || (point >= 0x7F && point <= 0x9F)) {
            text += ' ';
        } else {
            text += before.substr(0, before.size() - bytes.size());
        }
    }
    return bytes.empty() ? text : text + "…";
}

} // namespace bidwright::agents
