#include "core/io/sheets/encoding.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>
#include <uchardet.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::string_view kWestern = "windows-1252";
constexpr std::size_t kSniffedBytes = 65'536;

bool isHighByte(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

bool isAsciiLetter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// Empty if the bytes are not valid in that encoding.
std::optional<std::string> convertedFrom(std::string_view encoding, std::string_view bytes) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(std::string(encoding).c_str(), &status));
    if (U_FAILURE(status) != 0) {
        return std::nullopt;
    }
    ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                        &status);
    const icu::UnicodeString wide(bytes.data(), static_cast<std::int32_t>(bytes.size()),
                                  converter.getAlias(), status);
    if (U_FAILURE(status) != 0) {
        return std::nullopt;
    }
    std::string text;
    return std::move(wide.toUTF8String(text));
}

std::string convertedOrRefused(std::string_view encoding, std::string_view bytes) {
    if (!convertedFrom(encoding, {})) {
        throw InputError(fmt::format("{} is not an encoding: use a name such as utf-8 or {}",
                                     inQuotes(encoding), kWestern));
    }
    if (std::optional<std::string> text = convertedFrom(encoding, bytes)) {
        return *std::move(text);
    }
    throw InputError(fmt::format("it is not valid {} text", encoding));
}

/// UTF-16 and UTF-32 show themselves by a mark, or by a zero in every other byte.
std::string_view wideEncodingOf(std::string_view bytes) {
    using std::string_view_literals::operator""sv;
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 4> marks{{
        {"\xFF\xFE\0\0"sv, "UTF-32"},
        {"\0\0\xFE\xFF"sv, "UTF-32"},
        {"\xFF\xFE", "UTF-16"},
        {"\xFE\xFF", "UTF-16"},
    }};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::string_view start = bytes.substr(0, kSniffedBytes);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t index = 0; index < start.size(); ++index) {
        zeros.at(index % 2) += start[index] == '\0' ? 1 : 0;
    }
    const auto [fewer, more] = std::ranges::minmax(zeros);
    if (more * 8 > start.size() && fewer * 8 < more) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return {};
}

bool looksBinary(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, kSniffedBytes);
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(
        start, [](char c) { return !isHighByte(c) && c < ' ' && (c < '\t' || c > '\r'); }));
    return controls > 8 && controls * 16 > start.size();
}

/// Calls `visit(sequence, isValid)` for each character beyond ASCII, reading the bytes as UTF-8.
template <typename Visit>
void forEachUtf8Sequence(std::string_view bytes, Visit visit) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    for (std::size_t offset = 0; offset < bytes.size();) {
        if (!isHighByte(bytes[offset])) {
            ++offset;
            continue;
        }
        const std::size_t start = offset;
        UChar32 codePoint = 0;
        U8_NEXT(data, offset, bytes.size(), codePoint); // NOLINT(bugprone-inc-dec-in-conditions)
        visit(bytes.substr(start, offset - start), codePoint >= 0);
    }
}

/// For a UTF-8 file that was then edited in a Windows code page.
std::string withStrayBytesMended(std::string_view bytes) {
    std::array<std::string, 256> western;
    for (std::size_t code = 0x80; code < western.size(); ++code) {
        western.at(code) = convertedOrRefused(kWestern, std::string(1, static_cast<char>(code)));
    }
    std::string text;
    const char* copied = bytes.data();
    forEachUtf8Sequence(bytes, [&](std::string_view sequence, bool isValid) {
        if (!isValid) {
            text += std::string_view(copied, sequence.begin());
            for (const char byte : sequence) {
                text += western.at(static_cast<unsigned char>(byte));
            }
            copied = sequence.data() + sequence.size();
        }
    });
    return text.append(copied, bytes.data() + bytes.size());
}

/// The lines that say something about the encoding. ASCII only dilutes the statistics.
std::string linesWithHighBytes(std::string_view bytes) {
    std::string lines;
    while (!bytes.empty() && lines.size() < kSniffedBytes) {
        const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
        if (std::ranges::any_of(line, isHighByte)) {
            lines.append(line.substr(0, kSniffedBytes)) += '\n';
        }
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    }
    return lines;
}

/// Western text has its accents one or two at a time, and no signs in the middle of a word.
bool couldBeWestern(std::string_view sample) {
    std::size_t run = 0;
    for (std::size_t index = 0; index < sample.size(); ++index) {
        const auto byte = static_cast<unsigned char>(sample[index]);
        run = byte >= 0x80 && byte != 0xA0 ? run + 1 : 0;
        const bool isSign = byte >= 0xA1 && byte < 0xC0 && byte != 0xB4;
        const bool isInWord = index > 0 && index + 1 < sample.size() &&
                              isAsciiLetter(sample[index - 1]) && isAsciiLetter(sample[index + 1]);
        if (run > 2 || (isSign && isInWord)) {
            return false;
        }
    }
    return true;
}

std::string guessedCodePage(std::string_view sample) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                         uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string detected = nameKey(uchardet_get_charset(detector.get()));

    // The detector needs a good deal of text to tell one Latin code page from another.
    const bool isWellFounded = std::ranges::count_if(sample, isHighByte) >= 40 &&
                               (detected == "windows-1250" || detected == "windows-1257");
    if (detected.empty() || (couldBeWestern(sample) && !isWellFounded)) {
        return std::string(kWestern);
    }
    // Spreadsheets save in the Windows relatives of these.
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> relatives{{
        {"iso-8859-1", kWestern},
        {"iso-8859-15", kWestern},
        {"mac-cyrillic", "windows-1251"},
        {"euc-kr", "windows-949"},
        {"uhc", "windows-949"},
    }};
    const auto* relative =
        std::ranges::find(relatives, detected, [](const auto& pair) { return pair.first; });
    return relative != relatives.end() ? std::string(relative->second) : detected;
}

/// The first cell with a character beyond ASCII, by which a user can judge the guess.
std::string_view firstForeignWord(std::string_view text) {
    constexpr std::string_view ends = ",;\t\r\n\"";
    const auto at = static_cast<std::size_t>(std::ranges::find_if(text, isHighByte) - text.begin());
    const std::size_t start = text.find_last_of(ends, at) + 1;
    const std::string_view word = text.substr(start, text.find_first_of(ends, at) - start);
    return word.size() <= 80 ? word : std::string_view();
}

DecodedText fromCodePage(std::string_view bytes) {
    std::string encoding = guessedCodePage(linesWithHighBytes(bytes));
    std::optional<std::string> text = convertedFrom(encoding, bytes);
    if (!text) {
        encoding = kWestern;
        text = convertedOrRefused(encoding, bytes);
    }
    const std::string_view example = firstForeignWord(*text);
    std::string warning = fmt::format(
        "it is not UTF-8 and was read as {}{}. If letters look wrong, choose its encoding",
        encoding, example.empty() ? "" : ", which gives " + inQuotes(example));
    return {*std::move(text), std::move(warning)};
}

} // namespace

DecodedText decodeText(std::string bytes, std::string_view encoding) {
    if (const std::string_view wide = wideEncodingOf(bytes); !wide.empty()) {
        return {convertedOrRefused(wide, bytes)};
    }
    if (looksBinary(bytes)) {
        throw InputError("it is not a table: save it as CSV or .xlsx");
    }
    constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
    const bool isMarked = bytes.starts_with(utf8Mark);
    if (isMarked) {
        bytes.erase(0, utf8Mark.size());
    } else if (!encoding.empty()) {
        return {convertedOrRefused(encoding, bytes)};
    }

    std::size_t valid = 0;
    std::size_t stray = 0;
    forEachUtf8Sequence(bytes,
                        [&](std::string_view, bool isValid) { ++(isValid ? valid : stray); });
    if (stray == 0) {
        return {std::move(bytes)};
    }
    if (isMarked || (valid >= stray && (stray == 1 || valid > 4 * stray))) {
        return {withStrayBytesMended(bytes), fmt::format("it is UTF-8 but for {}, read as {}",
                                                         countOf(stray, "character"), kWestern)};
    }
    return fromCodePage(bytes);
}

} // namespace bidwright::io
