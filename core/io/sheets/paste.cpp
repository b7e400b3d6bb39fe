#include "core/io/sheets/paste.h"

#include "core/domain/text.h"
#include "core/io/sheets/delimited.h"
#include "core/io/sheets/sheet_limits.h"

#include <algorithm>

namespace bidwright::io {

std::vector<std::vector<std::string>> pastedCells(std::string_view text) {
    const Sheet sheet = readDelimited(text, "the pasted cells", '\t', StrayQuotes::AreText);

    // Empty cells at the edges count too: pasting them clears what is there.
    std::size_t height = 0;
    std::size_t width = 0;
    for (; sheet.fieldCount(height) > 0; ++height) {
        width = std::max(width, sheet.fieldCount(height));
    }
    if (height * width > sheet_limits::kPastedCells) {
        throw InputError(sheet.place(), "there are more than the limit of " +
                                            countOf(sheet_limits::kPastedCells, "cell"));
    }
    std::vector rows(height, std::vector<std::string>(width));
    for (std::size_t row = 0; row < height; ++row) {
        for (const std::size_t column : sheet.filledColumns(row)) {
            rows[row][column] = sheet.at(row, column).text;
        }
    }
    return rows;
}

} // namespace bidwright::io
