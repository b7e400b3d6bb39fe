#pragma once

#include "core/io/sheets/progress.h"
#include "core/io/sheets/sheet.h"

#include <optional>
#include <string>
#include <string_view>

namespace bidwright::io {

/// What a quotation mark that opens a cell and is not properly closed means.
enum class StrayQuotes {
    Refuse, ///< In a file it would swallow the rows that follow.
    AreText ///< A spreadsheet copies such a cell as it stands.
};

/// Reads CSV or TSV from UTF-8. The separator is detected unless it is given or the first line
/// declares it. `file` names the text in errors.
Sheet readDelimited(std::string_view text, std::string file, std::optional<char> separator = {},
                    StrayQuotes strayQuotes = StrayQuotes::Refuse, const Progress& progress = {});

} // namespace bidwright::io
