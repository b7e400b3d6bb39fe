#include "core/io/files/csv_writer.h"

#include "core/domain/notation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwright::io {
namespace {

/// Apostrophes are looked through, so that text which looks guarded is guarded again and reads
/// back unchanged. Spreadsheets may trim white space before they look.
bool needsFormulaGuard(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos &&
           std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

} // namespace

CsvWriter& CsvWriter::text(std::string_view text) {
    std::string plain;
    if (hasTaggedNumbers(text)) {
        plain = fileText(text);
        text = plain;
    }
    startCell();
    // All three separators are quoted, since a spreadsheet may split at any of them.
    const bool quoted = text.find_first_of(",;\t\"\r\n") != std::string_view::npos ||
                        text.starts_with(' ') || text.ends_with(' ');
    if (quoted) {
        content_ += '"';
    }
    if (needsFormulaGuard(text)) {
        content_ += '\'';
    }
    for (const char character : text) {
        content_.append(character == '"' ? 2 : 1, character);
    }
    if (quoted) {
        content_ += '"';
    }
    return *this;
}

CsvWriter& CsvWriter::number(Decimal value) {
    return digits(value.toString());
}

CsvWriter& CsvWriter::number(double value) {
    return std::isfinite(value) ? digits(fmt::format("{}", value)) : text({});
}

void CsvWriter::endRow() {
    content_ += '\n';
    rowStarted_ = false;
}

void CsvWriter::row(std::initializer_list<std::string_view> texts) {
    for (const std::string_view cell : texts) {
        text(cell);
    }
    endRow();
}

std::string CsvWriter::finish() {
    if (std::ranges::any_of(content_, [](unsigned char byte) { return byte >= 0x80; })) {
        content_.insert(0, kByteOrderMark);
    }
    return std::exchange(content_, {});
}

CsvWriter& CsvWriter::digits(std::string number) {
    startCell();
    const std::size_t point = number.find('.');
    if (separator_ == Separator::Semicolon && point != std::string::npos) {
        number[point] = ',';
        // "1,125" could be read as a thousand and more; "1,1250" cannot.
        if (number.size() - point == 4 && number.find('e') == std::string::npos) {
            number += '0';
        }
    }
    content_ += number;
    return *this;
}

void CsvWriter::startCell() {
    if (std::exchange(rowStarted_, true)) {
        content_ += static_cast<char>(separator_);
    }
}

std::string_view withoutFormulaGuard(std::string_view cell) {
    return cell.starts_with('\'') && needsFormulaGuard(cell) ? cell.substr(1) : cell;
}

} // namespace bidwright::io
