#include "core/domain/unit_names.h"
#include "core/io/import/layout/draft.h"
#include "core/io/sheets/currencies.h"

#include <cmath>

namespace bidwright::io {
namespace {

constexpr std::size_t kCellsForShape = 30;
constexpr std::size_t kRowsForShape = 5000;
constexpr std::size_t kRowsForFigures = 100;

/// Words in a row such as "Status" or "Payment terms" do not make a column of prices one of text.
bool isRowOfTerms(const Sheet& sheet, std::size_t row) {
    const Heading label = readHeading(sheet.at(row, sheet.filledColumns(row).front()).text);
    return label.isKnown && label.role != Role::Order;
}

/// With its year in full, since 1.2.10 may as well number an item.
bool isDateText(std::string_view text) {
    return text.size() >= 8 && std::ranges::any_of(wordsIn(text), isYear) && scanDate(text);
}

void countText(std::string_view text, ColumnShape& shape) {
    ++shape.texts;
    // "Pen" and "Bob" are words, though PEN and BOB are currencies.
    const bool isWord = text.size() == 3 && text.back() >= 'a' && text.back() <= 'z';
    if (const std::string_view sign = currencyNamed(text); !sign.empty() && !isWord) {
        shape.currency = shape.signs++ == 0 ? sign : shape.currency;
    }
    shape.units += isKnownUnit(text) && !spells(text, Topic::No) ? 1 : 0;
}

void noteSuffix(const std::string& suffix, DraftColumn& column) {
    if (suffix.starts_with('/') || suffix.starts_with("per ")) {
        column.hasBases = true;
    } else if (!suffix.empty()) {
        const std::string base = readUnit(suffix).base;
        column.shape.contents += base == "kg" || base == "l" ? 1 : 0;
    }
}

} // namespace

void sampleRows(TableDraft& draft) {
    const Sheet& sheet = draft.sheet();
    const std::size_t header = draft.table.headerRow;
    draft.sampleEnd = std::min(sheet.rowCount(), header + kRowsForShape);
    bool hasBegun = false;
    for (std::size_t row = header + 1;
         row < draft.sampleEnd && draft.sampledRows.size() < kRowsForFigures; ++row) {
        const bool isWords = isMostlyWords(sheet, row);
        if (hasBegun && isWords && headingsIn(sheet, row) >= 2 && !repeatsRow(sheet, row, header) &&
            std::ranges::none_of(sheet.filledColumns(row), [&](std::size_t column) {
                return isNumberCell(sheet.at(row, column));
            })) {
            draft.sampleEnd = row;
        } else if (!sheet.isBlank(row)) {
            draft.sampledRows.push_back(row);
            hasBegun = hasBegun || !isWords;
        }
    }
}

ColumnShape shapeOf(const TableDraft& draft, std::size_t column) {
    ColumnShape shape;
    for (std::size_t row = draft.table.headerRow + 1;
         row < draft.sampleEnd && shape.numbers + shape.texts + shape.dates < kCellsForShape;
         ++row) {
        const Cell cell = draft.sheet().at(row, column);
        shape.hasPercent = shape.hasPercent || cell.text.find('%') != std::string_view::npos;
        if (cell.type == CellType::Uncalculated || isNumberCell(cell)) {
            ++shape.numbers;
        } else if (cell.type == CellType::Date || isDateText(cell.text)) {
            ++shape.dates;
        } else if (cell.empty() || cell.type == CellType::Error || meansNoValue(cell.text)) {
            shape.refusals += cell.empty() ? 0 : 1;
        } else if (shape.numbers <= shape.texts || !isRowOfTerms(draft.sheet(), row)) {
            countText(cell.text, shape);
        }
    }
    return shape;
}

void readFigures(TableDraft& draft) {
    std::vector<std::tuple<DraftColumn*, std::size_t, WrittenNumber>> ambiguous;
    int forComma = 0;
    for (std::size_t at = 0; at < draft.sampledRows.size(); ++at) {
        for (const std::size_t index : draft.sheet().filledColumns(draft.sampledRows[at])) {
            DraftColumn& column = draft.columns[index];
            const Cell cell = draft.sheet().at(draft.sampledRows[at], index);
            std::optional<WrittenNumber> number =
                column.shape.numbers > 0 ? scanNumber(cell.text) : std::nullopt;
            if (!number) {
                continue;
            }
            noteSuffix(number->suffix, column);
            column.figures.resize(draft.sampledRows.size(), NAN);
            column.figures[at] =
                (number->withPoint ? *number->withPoint : *number->withComma).toDouble();
            column.shape.currency =
                column.shape.currency.empty() ? number->currency : column.shape.currency;
            forComma += cell.type == CellType::Text ? static_cast<int>(!number->withPoint) -
                                                          static_cast<int>(!number->withComma)
                                                    : 0;
            if (cell.type == CellType::Text && number->isAmbiguous()) {
                ambiguous.emplace_back(&column, at, *std::move(number));
            }
        }
    }
    for (const auto& [column, at, number] : ambiguous) {
        column->figures[at] =
            number.with(forComma > 0 ? DecimalMark::Comma : DecimalMark::Point)->toDouble();
    }
}

} // namespace bidwright::io
