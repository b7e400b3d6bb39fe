#pragma once

#include <string>
#include <string_view>

namespace bidwright::io {

struct DecodedText {
    std::string text;    ///< UTF-8, without a byte-order mark.
    std::string warning; ///< Set when the encoding had to be guessed.
};

/// A byte-order mark decides, then `encoding` if it is given, then the bytes themselves. Throws
/// InputError, without a place, for an unknown encoding or for bytes that are not text.
DecodedText decodeText(std::string bytes, std::string_view encoding = {});

} // namespace bidwright::io
