#pragma once

#include "core/io/project/json_document.h"

#include <charconv>
#include <type_traits>

namespace bidwright::io {

/// Refuses a value that is not a number, or that the type cannot hold.
template <typename Number>
Number numberIn(const JsonValue& value) {
    const std::string_view text = value.expect(JsonValue::Kind::Number).text();
    Number number{};
    if (const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        error != std::errc() || stop != text.data() + text.size()) {
        value.refuse(std::is_integral_v<Number> ? "this must be a whole number, and within range"
                                                : "this number is out of range");
    }
    return number;
}

} // namespace bidwright::io
