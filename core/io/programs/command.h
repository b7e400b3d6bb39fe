#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// All of this throws InputError.
namespace bidwright::io {

/// Splits at blanks. Quotes of either kind keep a word together, and a backslash protects a quote,
/// a blank or a backslash. Nothing is expanded. There is at least one word.
std::vector<std::string> wordsOfCommand(std::string_view command);

/// The file that a command runs. A first word with a slash is a path from `folder`, and any other
/// is looked for on the PATH.
std::filesystem::path programOf(std::string_view command, const std::filesystem::path& folder);

} // namespace bidwright::io
