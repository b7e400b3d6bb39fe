#pragma once

#include <charconv>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace bidwright::io {

class JsonDocument;

/// One value of a JsonDocument, which must outlive it.
class JsonValue {
public:
    enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

    JsonValue(const JsonDocument& document, std::uint32_t index)
        : document_(&document), index_(index) {}

    Kind kind() const;
    /// Its name in the object that holds it.
    std::string_view key() const;
    /// A string's content, a number's digits as written, "true" or "false".
    std::string_view text() const;

    /// These visit the entries of an array or an object.
    JsonValue begin() const { return {*document_, index_ + 1}; }
    JsonValue end() const;
    JsonValue operator*() const { return *this; }
    JsonValue& operator++() { return *this = end(); }
    bool operator==(const JsonValue&) const = default;

    std::optional<JsonValue> find(std::string_view name) const;
    /// Refuses anything but an object that has this key.
    JsonValue at(std::string_view name) const;

    /// Refuses anything but a number that the type can hold. A whole number may be written as 3.0.
    template <typename Number>
    Number number() const {
        const std::string_view digits = expect(Kind::Number).text();
        Number number{};
        const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), number);
        if (error != std::errc() || !isZeroFraction({stop, digits.end()})) {
            refuse(std::is_integral_v<Number> ? "this must be a whole number, and within range"
                                              : "this number is out of range");
        }
        return number;
    }

    /// Returns this value if it is of that kind, and otherwise refuses it.
    JsonValue expect(Kind wanted) const;
    /// The same for an object in which no key is given twice.
    JsonValue expectDistinctKeys() const;
    /// Throws InputError with the file, the line and the path, such as suppliers[2].capacity.
    [[noreturn]] void refuse(std::string_view cause) const;

private:
    static bool isZeroFraction(std::string_view rest);
    std::string path() const;

    const JsonDocument* document_;
    std::uint32_t index_;
};

/// Parsed JSON that, unlike a library's tree, keeps numbers as written and knows the line of each
/// value. It takes 24 bytes for a value.
class JsonDocument {
public:
    static constexpr std::size_t kDeepestNesting = 16;
    static constexpr std::size_t kMostValues = 12'000'000;

    /// `text` is UTF-8, or UTF-16 with a byte order mark, and must outlive the document. Throws
    /// InputError for bad syntax and beyond the limits.
    JsonDocument(std::string_view text, std::string fileName);
    JsonDocument(const JsonDocument&) = delete;
    JsonDocument& operator=(const JsonDocument&) = delete;
    ~JsonDocument() = default;

    JsonValue root() const { return {*this, 0}; }

private:
    friend class JsonValue;
    class Builder;

    /// Values are held in the order of the text, so each is followed by all that it contains.
    struct Node {
        JsonValue::Kind kind;
        std::uint32_t offset; ///< In the source.
        std::uint32_t end;    ///< The first node that it does not contain.
        // In characters_, the key runs up to the text.
        std::uint32_t keyBegin;
        std::uint32_t textBegin;
        std::uint32_t textEnd;
    };

    [[noreturn]] void refuseAt(std::size_t offset, std::string_view path,
                               std::string_view cause) const;

    std::string converted_; ///< The source, if the text was not UTF-8.
    std::string_view source_;
    std::string fileName_;
    std::deque<Node> nodes_;
    std::string characters_;
};

} // namespace bidwright::io
