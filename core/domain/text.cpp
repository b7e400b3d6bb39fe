#include "core/domain/text.h"

#include "core/domain/decimal.h"

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <array>
#include <cstdint>

namespace bidwright {
namespace {

/// The code point at `offset`, which moves past it. Negative for a malformed sequence.
UChar32 nextCodePoint(std::string_view text, std::size_t& offset) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    UChar32 codePoint = 0;
    U8_NEXT(bytes, offset, text.size(), codePoint); // NOLINT(bugprone-inc-dec-in-conditions)
    return codePoint;
}

void append(std::string& text, UChar32 codePoint) {
    std::array<char, U8_MAX_LENGTH> bytes{};
    std::size_t length = 0;
    U8_APPEND_UNSAFE(bytes, length, codePoint);
    text.append(bytes.data(), length);
}

bool isSpace(UChar32 codePoint) {
    if (codePoint < 0x80) {
        return codePoint == ' ' || (codePoint >= '\t' && codePoint <= '\r');
    }
    return u_isUWhiteSpace(codePoint) != 0;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    std::size_t begin = text.size();
    std::size_t end = text.size();
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t start = offset;
        if (!isSpace(nextCodePoint(text, offset))) {
            begin = std::min(begin, start);
            end = offset;
        }
    }
    return text.substr(begin, end - begin);
}

std::string nameKey(std::string_view text) {
    std::string key;
    key.reserve(text.size());
    bool spacePending = false;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t start = offset;
        const UChar32 codePoint = nextCodePoint(text, offset);
        if (isSpace(codePoint)) {
            spacePending = !key.empty();
            continue;
        }
        if (spacePending) {
            key += ' ';
            spacePending = false;
        }
        if (codePoint < 0) {
            key += text.substr(start, offset - start);
        } else {
            append(key, u_foldCase(codePoint, U_FOLD_CASE_DEFAULT));
        }
    }
    return key;
}

bool sameName(std::string_view left, std::string_view right) {
    return left == right || nameKey(left) == nameKey(right);
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
    std::string joined;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (index != 0) {
            joined += separator;
        }
        joined += parts[index];
    }
    return joined;
}

std::string listInWords(std::span<const std::string> parts, std::string_view conjunction,
                        std::size_t most) {
    if (parts.size() < 2) {
        return join(parts, {});
    }
    if (parts.size() > most) {
        return fmt::format("{} {} {} more", join(parts.first(most), ", "), conjunction,
                           parts.size() - most);
    }
    return fmt::format("{} {} {}", join(parts.first(parts.size() - 1), ", "), conjunction,
                       parts.back());
}

std::string inQuotes(std::string_view text) {
    return fmt::format("\"{}\"", text);
}

std::string countOf(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", formatNumber(Decimal::whole(static_cast<std::int64_t>(count))),
                       noun, count == 1 ? "" : "s");
}

} // namespace bidwright
