#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

// All text in the project is UTF-8.
namespace bidwright {

/// Without white space, including no-break spaces, at either end.
std::string_view trimmed(std::string_view text);

/// The key by which names are compared: trimmed, case-folded, and with single spaces.
std::string nameKey(std::string_view text);
bool sameName(std::string_view left, std::string_view right);

std::string join(std::span<const std::string> parts, std::string_view separator);

/// "a, b and c". Beyond `most` entries: "a, b and 5 more".
std::string listInWords(std::span<const std::string> parts, std::string_view conjunction = "and",
                        std::size_t most = 8);

std::string inQuotes(std::string_view text);

/// "1 order", "1,200 orders"
std::string countOf(std::size_t count, std::string_view noun);

} // namespace bidwright
