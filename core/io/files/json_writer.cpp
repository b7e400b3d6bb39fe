#include "core/io/files/json_writer.h"

#include "core/domain/notation.h"

#include <QString>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwright::io {

void JsonWriter::end() {
    const Level level = levels_.back();
    levels_.pop_back();
    if (!level.empty && level.layout == Layout::Indented) {
        breakLine();
    }
    content_ += level.closer;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    value(name);
    content_ += ": ";
    afterKey_ = true;
    return *this;
}

void JsonWriter::value(std::string_view text) {
    std::string repaired;
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) {
        // The space stops Qt from dropping a leading U+FEFF.
        repaired = QString::fromStdString(' ' + fileText(text)).toStdString().substr(1);
        text = repaired;
    }
    literal("\"");
    for (const char character : text) {
        if (character == '"' || character == '\\') {
            content_ += '\\';
            content_ += character;
        } else if (character == '\n') {
            content_ += "\\n";
        } else if (static_cast<unsigned char>(character) < ' ') {
            content_ += fmt::format("\\u{:04x}", static_cast<int>(character));
        } else {
            content_ += character;
        }
    }
    content_ += '"';
}

void JsonWriter::value(double number) {
    literal(std::isfinite(number) ? fmt::format("{}", number) : "null");
}

std::string JsonWriter::finish() {
    content_ += '\n';
    return std::exchange(content_, {});
}

void JsonWriter::begin(char opener, char closer, Layout layout) {
    literal({&opener, 1});
    const bool insideLine = !levels_.empty() && levels_.back().layout == Layout::OneLine;
    levels_.push_back({closer, insideLine ? Layout::OneLine : layout});
}

void JsonWriter::literal(std::string_view text) {
    startValue();
    content_ += text;
}

void JsonWriter::startValue() {
    if (std::exchange(afterKey_, false) || levels_.empty()) {
        return;
    }
    const bool first = std::exchange(levels_.back().empty, false);
    if (!first) {
        content_ += ',';
    }
    if (levels_.back().layout == Layout::Indented) {
        breakLine();
    } else if (!first) {
        content_ += ' ';
    }
}

void JsonWriter::breakLine() {
    content_ += '\n';
    content_.append(2 * levels_.size(), ' ');
}

} // namespace bidwright::io
