#include "core/io/sheets/xlsx/number_format.h"

#include "core/domain/text.h"
#include "core/io/sheets/currencies.h"
#include "core/io/sheets/dates.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bidwright::io {
namespace {

/// A format code's first section, parted into what it prints as it stands and what it interprets.
struct FormatParts {
    std::string literal;
    std::string symbols;
};

FormatParts partsOfFormat(std::string_view code) {
    FormatParts parts;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const char c = code[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
            const std::string_view inside = code.substr(at + 1, end - at - 1);
            if (c == '"') {
                parts.literal += inside;
            } else if (inside.starts_with('$')) { // [$€-407]
                parts.literal += inside.substr(1, inside.find('-') - 1);
            }
            at = end;
        } else if (c == '\\') {
            parts.literal += code.substr(++at, 1);
        } else if (c == '_' || c == '*') { // Padding as wide as the next character.
            for (++at; at + 1 < code.size() && (code[at + 1] & 0xC0) == 0x80;) {
                ++at;
            }
        } else {
            (c == '$' || static_cast<unsigned char>(c) >= 0x80 ? parts.literal : parts.symbols) +=
                c;
        }
    }
    return parts;
}

} // namespace

NumberFormat NumberFormat::builtIn(std::size_t id) {
    // The built-in currency formats show the reader's own currency, so they name none.
    return {.isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                      (id >= 50 && id <= 58),
            .isPercentage = id == 9 || id == 10};
}

NumberFormat NumberFormat::fromCode(std::string_view code) {
    const auto [literal, symbols] = partsOfFormat(code);
    const bool showsDigits = symbols.find_first_of("#?") != std::string::npos ||
                             nameKey(symbols).find("general") != std::string::npos;
    const bool onlyZeros = symbols.find_first_not_of('0') == std::string::npos;
    return {.isDate = !showsDigits && symbols.find_first_of("dmyhsDMYHS") != std::string::npos,
            .isPercentage = symbols.find('%') != std::string::npos,
            .currency =
                currencyNamed(trimmed(std::string_view(literal).substr(0, literal.find('/')))),
            .paddedDigits = onlyZeros ? std::min<std::size_t>(symbols.size(), 32) : 0};
}

CellType NumberFormat::apply(std::string& number, bool datesFrom1904) const {
    double value = 0;
    const char* end = number.data() + number.size();
    const auto [stop, fault] = std::from_chars(number.data(), end, value);
    if (stop != end || fault != std::errc() || !std::isfinite(value)) {
        return CellType::Text;
    }
    if (const auto date = isDate ? dateOfSerial(value, datesFrom1904) : std::nullopt) {
        number = isoDate(*date);
        return CellType::Date;
    }
    const bool isWhole = number.find_first_not_of("0123456789") == std::string::npos;
    if (isPercentage) {
        number = fmt::format("{:.15g}%", value * 100);
    } else if (!isWhole && (number.size() > 15 || number.ends_with('0'))) {
        number = fmt::format("{:.15g}", value); // What a spreadsheet shows for 0.30000000000000004.
    } else if (isWhole && number.size() < paddedDigits) {
        number.insert(0, paddedDigits - number.size(), '0');
    }
    if (!currency.empty()) {
        number.append(" ").append(currency);
    }
    return CellType::Number;
}

} // namespace bidwright::io
