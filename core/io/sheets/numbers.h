#pragma once

#include "core/domain/decimal.h"

#include <optional>
#include <string>
#include <string_view>

// Numbers as people and spreadsheets write them: "1,234.50", "1.234,50 €", "$ 12", "(3.50)", "5 %".
namespace bidwright::io {

enum class DecimalMark : char { Point = '.', Comma = ',' };

struct WrittenNumber {
    std::optional<Decimal> withPoint; ///< Its value if the decimal mark is a point.
    std::optional<Decimal> withComma; ///< At least one of the two is there.
    std::string_view currency;        ///< An ISO code, or a sign that several share, such as "$".
    std::string suffix;               ///< What else follows it: "%", "days", "/kg".

    std::optional<Decimal> with(DecimalMark mark) const {
        return mark == DecimalMark::Point ? withPoint : withComma;
    }
    /// As "1,250" is.
    bool isAmbiguous() const { return withPoint && withComma && *withPoint != *withComma; }
};

/// Empty if the text is no number, as a date or a range is not.
std::optional<WrittenNumber> scanNumber(std::string_view text);

/// Reads a number that was typed or pasted, with either decimal mark. `usual` decides only where
/// the text does not, as in "1,250". A currency sign or a per cent sign is passed over.
std::optional<Decimal> readNumber(std::string_view text, DecimalMark usual = DecimalMark::Point);

/// Whether a cell declines to give a value: empty, a dash, "No Bid", "N/A" and the like.
bool meansNoValue(std::string_view text);

} // namespace bidwright::io
