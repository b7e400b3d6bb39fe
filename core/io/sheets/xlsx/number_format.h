#pragma once

#include "core/io/sheets/sheet.h"

#include <cstddef>
#include <string>
#include <string_view>

namespace bidwright::io {

/// The parts of a workbook's number format that change what a stored number means.
struct NumberFormat {
    bool isDate = false;
    bool isPercentage = false;
    std::string_view currency;
    std::size_t paddedDigits = 0; ///< 4 for "0000", which shows item 7 as 0007.

    static NumberFormat builtIn(std::size_t id);
    static NumberFormat fromCode(std::string_view code);

    /// Turns a stored number into the text of its cell.
    CellType apply(std::string& number, bool datesFrom1904) const;
};

} // namespace bidwright::io
