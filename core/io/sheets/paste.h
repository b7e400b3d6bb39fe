#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// Splits text copied from a spreadsheet into rows of trimmed cells, all of the same length. Tabs
/// separate the cells, and quotes hold those with line breaks. Throws InputError beyond the limits.
std::vector<std::vector<std::string>> pastedCells(std::string_view text);

} // namespace bidwright::io
