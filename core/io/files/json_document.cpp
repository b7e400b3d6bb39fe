#include "core/io/files/json_document.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/files/classic_locale.h"

#include <QStringDecoder>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <vector>

namespace bidwright::io {
namespace {

/// Walks the source and tells how far the parser has come, which its events do not.
struct SourceCursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    std::size_t* consumed;

    reference operator*() const { return *at; }
    SourceCursor& operator++() {
        ++at;
        ++*consumed;
        return *this;
    }
    bool operator==(const SourceCursor&) const = default;
};

std::string_view kindInWords(JsonValue::Kind kind) {
    static constexpr auto words =
        std::to_array<std::string_view>({"null", "true or false", "a number", "text in quotes",
                                         "a list in [ ]", "an object in { }"});
    return words.at(static_cast<std::size_t>(kind));
}

/// The parser's message without its error code, its position and the bytes that it quotes.
std::string syntaxFault(std::string_view message) {
    if (message.find("ill-formed UTF-8") != std::string_view::npos) {
        return "it must be saved as UTF-8";
    }
    if (message.find("invalid literal") != std::string_view::npos) {
        return "text needs double quotes, and comments, NaN and Infinity are not allowed";
    }
    const std::size_t dash = message.find(" - ");
    message.remove_prefix(dash != std::string_view::npos ? dash + 3 : message.find(' ') + 1);
    return std::string(message.substr(0, message.find("; last read")).substr(0, 160));
}

} // namespace

class JsonDocument::Builder final : public nlohmann::json_sax<nlohmann::json> {
public:
    explicit Builder(JsonDocument& document) : document_(document) {}

    void parse() {
        const ClassicLocale classic;
        const char* source = document_.source_.data();
        nlohmann::json::sax_parse(SourceCursor{source, &consumed_},
                                  SourceCursor{source + document_.source_.size(), &consumed_},
                                  this);
    }

    bool null() override { return add(Kind::Null); }
    bool boolean(bool value) override { return add(Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override {
        return add(Kind::Number, std::to_string(value));
    }
    bool number_unsigned(number_unsigned_t value) override {
        return add(Kind::Number, std::to_string(value));
    }
    bool number_float(number_float_t /*rounded*/, const string_t& written) override {
        return add(Kind::Number, written);
    }
    bool string(string_t& value) override { return add(Kind::String, value); }
    bool binary(binary_t& /*notInText*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Kind::Object); }
    bool start_array(std::size_t /*size*/) override { return open(Kind::Array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool key(string_t& name) override {
        document_.characters_ += name;
        return true;
    }
    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::detail::exception& error) override {
        refuse("the file is damaged, or is not valid JSON: " + syntaxFault(error.what()));
    }

private:
    using Kind = JsonValue::Kind;

    /// The parser reads one character past a number, which may be the line's end.
    std::size_t offset() const { return std::max<std::size_t>(consumed_, 1) - 1; }

    [[noreturn]] void refuse(std::string_view cause) const {
        document_.refuseAt(offset(), {}, cause);
    }

    bool add(Kind kind, std::string_view text = {}) {
        std::deque<Node>& nodes = document_.nodes_;
        if (nodes.size() == kMostValues) {
            refuse("the file is over the limit of " + countOf(kMostValues, "value"));
        }
        const auto textBegin = static_cast<std::uint32_t>(document_.characters_.size());
        document_.characters_ += text;
        nodes.push_back({.kind = kind,
                         .offset = static_cast<std::uint32_t>(offset()),
                         .end = static_cast<std::uint32_t>(nodes.size() + 1),
                         .keyBegin = nodes.empty() ? 0 : nodes.back().textEnd,
                         .textBegin = textBegin,
                         .textEnd = static_cast<std::uint32_t>(document_.characters_.size())});
        return true;
    }

    bool open(Kind kind) {
        if (unclosed_.size() == kDeepestNesting) {
            refuse(fmt::format("the nesting is over the limit of {} levels", kDeepestNesting));
        }
        unclosed_.push_back(document_.nodes_.size());
        return add(kind);
    }

    bool close() {
        document_.nodes_[unclosed_.back()].end =
            static_cast<std::uint32_t>(document_.nodes_.size());
        unclosed_.pop_back();
        return true;
    }

    JsonDocument& document_;
    std::size_t consumed_ = 0;
    std::vector<std::size_t> unclosed_;
};

JsonDocument::JsonDocument(std::string_view text, std::string fileName)
    : source_(text), fileName_(std::move(fileName)) {
    // Windows PowerShell writes UTF-16 unless it is told otherwise.
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        QStringDecoder decode(QStringConverter::Utf16);
        converted_ = QString(decode(QByteArrayView(text))).toStdString();
        source_ = converted_;
    }
    Builder(*this).parse();
}

void JsonDocument::refuseAt(std::size_t offset, std::string_view path,
                            std::string_view cause) const {
    const auto line = 1 + std::ranges::count(source_.substr(0, offset), '\n');
    throw InputError({.file = fileName_},
                     fmt::format("line {}{}{}: {}", line, path.empty() ? "" : ", ", path, cause));
}

JsonValue::Kind JsonValue::kind() const {
    return document_->nodes_[index_].kind;
}

std::string_view JsonValue::key() const {
    const JsonDocument::Node& node = document_->nodes_[index_];
    return {document_->characters_.data() + node.keyBegin, node.textBegin - node.keyBegin};
}

std::string_view JsonValue::text() const {
    const JsonDocument::Node& node = document_->nodes_[index_];
    return {document_->characters_.data() + node.textBegin, node.textEnd - node.textBegin};
}

JsonValue JsonValue::end() const {
    return {*document_, document_->nodes_[index_].end};
}

std::optional<JsonValue> JsonValue::find(std::string_view name) const {
    for (const JsonValue entry : *this) {
        if (entry.key() == name) {
            return entry;
        }
    }
    return std::nullopt;
}

JsonValue JsonValue::at(std::string_view name) const {
    const std::optional<JsonValue> entry = expect(Kind::Object).find(name);
    if (!entry) {
        refuse(inQuotes(name) + " is missing");
    }
    return *entry;
}

JsonValue JsonValue::expect(Kind wanted) const {
    if (kind() != wanted) {
        refuse(fmt::format("this must be {}, not {}", kindInWords(wanted), kindInWords(kind())));
    }
    return *this;
}

JsonValue JsonValue::expectDistinctKeys() const {
    std::set<std::string_view> keys;
    for (const JsonValue entry : expect(Kind::Object)) {
        if (!keys.insert(entry.key()).second) {
            entry.refuse("this key is given twice");
        }
    }
    return *this;
}

void JsonValue::refuse(std::string_view cause) const {
    document_->refuseAt(document_->nodes_[index_].offset, path(), cause);
}

bool JsonValue::isZeroFraction(std::string_view rest) {
    return rest.find_first_not_of(".0") == std::string_view::npos;
}

std::string JsonValue::path() const {
    std::string steps;
    for (JsonValue outer = document_->root(); outer != *this;) {
        JsonValue inner = outer.begin();
        std::size_t position = 0;
        for (; inner.end().index_ <= index_; ++inner) {
            ++position;
        }
        steps += outer.kind() == Kind::Array
                     ? fmt::format("[{}]", position)
                     : fmt::format("{}{}", steps.empty() ? "" : ".", inner.key());
        outer = inner;
    }
    return steps;
}

} // namespace bidwright::io
