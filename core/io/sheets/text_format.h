#pragma once

#include <optional>
#include <string>

namespace bidwright::io {

/// How a text file was saved. What is left empty is detected.
struct TextFormat {
    std::string encoding; ///< An IANA name, such as "windows-1252".
    std::optional<char> separator;

    bool operator==(const TextFormat&) const = default;
};

} // namespace bidwright::io
