#include "core/io/import/records/table_reader.h"

#include "core/domain/text.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/reading.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace bidwright::io {
namespace {

/// Words after a number that would change its size if they were passed over.
bool isMultiplier(std::string_view suffix) {
    const std::vector<Word> words = wordsIn(suffix);
    return anyIs(words, Topic::Multiplier) || words.empty() || words.front().is(Topic::Number) ||
           suffix == "M";
}

bool isAmong(const std::vector<SheetRow>& rows, const Sheet& sheet, std::size_t row) {
    return std::ranges::any_of(rows, [&](const SheetRow& each) {
        return each.row == row + 1 && isSheetCalled(each.sheet, sheet);
    });
}

bool declinesToSay(Cell cell) {
    return cell.empty() || (cell.type == CellType::Text && meansNoValue(cell.text));
}

} // namespace

TableReader::TableReader(TableReading& table, ImportContext& context)
    : table_(table), context_(context) {
    for (const RowFilter& wanted : context.options.where) {
        if (const Column column = table.columnCalled(wanted.column)) {
            auto filter = std::ranges::find(filters_, *column, &Filter::column);
            if (filter == filters_.end()) {
                filter = filters_.insert(filter, {*column});
            }
            filter->keys.push_back(nameKey(wanted.value));
        }
    }
}

bool TableReader::isKeptByUser(std::size_t row) const {
    return isAmong(context_.options.keptRows, *table_.sheet, row);
}

bool TableReader::passesFilters(std::size_t row) const {
    return std::ranges::all_of(filters_, [&](const Filter& filter) {
        const std::string key = nameKey(cell(row, filter.column).text);
        return std::ranges::any_of(filter.keys,
                                   [&](const auto& each) { return each == key || each == "*"; });
    });
}

bool TableReader::admits(std::size_t row) {
    if (row % 4096 == 0) {
        context_.progress.reach(static_cast<double>(row) / static_cast<double>(table_.endRow));
    }
    if (table_.sheet->isBlank(row)) {
        return false;
    }
    if (isAmong(context_.options.skippedRows, *table_.sheet, row)) {
        skip(row, SkipReason::Chosen);
    } else if (repeatsHeader(row)) {
        skip(row, SkipReason::RepeatedHeader);
    } else if (table_.dialect->isSubtotal != nullptr && table_.dialect->isSubtotal(table_, row)) {
        skip(row, SkipReason::Heading);
    } else if (!passesFilters(row)) {
        skip(row, SkipReason::Filtered);
    } else {
        checkWidth(row);
        if (table_.sheet->isRowHidden(row)) {
            context_.notes.count(place(row), "hidden row", "read {}");
        }
        return true;
    }
    return false;
}

bool TableReader::repeatsHeader(std::size_t row) const {
    std::size_t same = 0;
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
        const std::string_view heading = table_.sheet->at(table_.headerRow, column).text;
        if (table_.columns[column].role != Role::Ignored && !heading.empty()) {
            if (table_.sheet->at(row, column).text != heading) {
                return false;
            }
            ++same;
        }
    }
    return same >= 2;
}

/// A separator in a cell without quotes, as in 1,250.00, moves every later cell to the right.
void TableReader::checkWidth(std::size_t row) const {
    const Sheet& sheet = *table_.sheet;
    const std::size_t width = sheet.fieldCount(table_.headerRow);
    const std::size_t fields = sheet.fieldCount(row);
    const bool hasNamesElsewhere = table_.kind == TableKind::Tabulation;
    if (fields <= width || sheet.separator() == '\t' || hasNamesElsewhere) {
        return;
    }
    if (std::ranges::none_of(
            sheet.filledColumns(row),
            [&](std::size_t column) { return isNumberCell(sheet.at(row, column)); }) &&
        holdsBids(table_.kind)) {
        return; // A footnote with commas in it.
    }
    const std::string cause =
        fmt::format("the row has {} cells and the header has {}", fields, width);
    if (sheet.filledColumns(row).back() >= width) {
        refuse(row, {},
               fmt::format("{}. Put quotation marks round any cell that holds a \"{}\"", cause,
                           sheet.separator()));
    }
    if (fields != sheet.fieldCount(row - 1) && fields != sheet.fieldCount(row + 1)) {
        context_.notes.addOneOf("rows with too many cells", place(row),
                                cause + ". Check that none has slipped into the next column");
    }
}

void TableReader::fillDown(const std::vector<std::size_t>& columns) {
    std::vector<std::uint32_t> sources(table_.endRow - table_.headerRow);
    std::optional<std::size_t> source;
    for (std::size_t row = table_.headerRow + 1; row < table_.endRow; ++row) {
        const bool isEmpty = std::ranges::all_of(
            columns, [&](std::size_t column) { return table_.sheet->at(row, column).empty(); });
        source = isEmpty ? source : row;
        sources[row - table_.headerRow] = static_cast<std::uint32_t>(source.value_or(row));
    }
    for (const std::size_t column : columns) {
        sourceRows_[column] = sources;
    }
}

Cell TableReader::cell(std::size_t row, Column column) const {
    if (!column) {
        return {};
    }
    if (const auto filled = sourceRows_.find(*column); filled != sourceRows_.end()) {
        row = filled->second[row - table_.headerRow];
    }
    // A price in a merged cell is for all its rows together, not for each.
    return isPrice(table_.columns[*column].role) ? table_.sheet->at(row, *column)
                                                 : table_.sheet->shownAt(row, *column);
}

std::string_view TableReader::text(std::size_t row, Column column) const {
    const Cell found = cell(row, column);
    if (found.type == CellType::Error || found.type == CellType::Uncalculated) {
        refuse(row, column, whyNoNumber(row, *column));
    }
    return found.type == CellType::Number ? found.text.substr(0, found.text.find(' ')) : found.text;
}

std::string_view TableReader::joinedText(std::size_t row,
                                         std::span<const std::size_t> columns) const {
    if (columns.size() < 2) {
        return columns.empty() ? "" : text(row, columns.front());
    }
    std::string joined;
    for (const std::size_t column : columns) {
        const std::string_view part = text(row, column);
        joined.append(joined.empty() || part.empty() ? "" : " / ").append(part);
    }
    return keep(std::move(joined));
}

std::optional<Figure> TableReader::figure(std::size_t row, Column column) const {
    const Cell found = cell(row, column);
    if (found.type != CellType::Text && found.type != CellType::Number) {
        return std::nullopt;
    }
    const bool mayBeThousands = found.text.size() > 4 && found.text[found.text.size() - 4] == '.';
    if (found.type == CellType::Number || !mayBeThousands) {
        if (const std::optional<Decimal> plain = Decimal::parse(found.text)) {
            return Figure{*plain};
        }
    }
    std::optional<WrittenNumber> number = scanNumber(found.text);
    if (!number || (found.type == CellType::Number && !number->withPoint)) {
        return std::nullopt;
    }
    return Figure{found.type == CellType::Number
                      ? *number->withPoint
                      : context_.marks.valueOf(*number, table_, row, *column),
                  number->currency, std::move(number->suffix)};
}

std::optional<Figure> TableReader::requiredFigure(std::size_t row, Column column,
                                                  bool mayBeNegative) const {
    std::optional<Figure> found = figure(row, column);
    if (!found && !declinesToSay(cell(row, column))) {
        refuse(row, column, whyNoNumber(row, *column));
    }
    if (found && found->value.isNegative() && !mayBeNegative) {
        refuse(row, column, fmt::format("{} is negative", inQuotes(cell(row, column).text)));
    }
    return found;
}

std::optional<Figure> TableReader::quantity(std::size_t row, Column column,
                                            bool mayBeNegative) const {
    std::optional<Figure> found = requiredFigure(row, column, mayBeNegative);
    if (found && !found->suffix.empty() && isMultiplier(found->suffix)) {
        refuse(row, column, whyNoNumber(row, *column));
    }
    return found;
}

std::optional<Money> TableReader::money(std::size_t row, Column column) const {
    const std::optional<Figure> found = quantity(row, column);
    if (!found) {
        return std::nullopt;
    }
    const ColumnReading& heading = table_.columns[*column];
    const std::string_view currency = found->currency.empty() ? heading.currency : found->currency;
    if (!currency.empty() && !context_.sideCurrencies.contains(currency)) {
        context_.sideCurrencies.emplace(currency, place(row, column));
    }
    return found->value / heading.factor;
}

std::optional<Days> TableReader::days(std::size_t row, Column column) const {
    const std::optional<Figure> found = requiredFigure(row, column, false);
    if (!found) {
        return std::nullopt;
    }
    const std::optional<Decimal> unit =
        found->suffix.empty() ? table_.columns[*column].factor : daysIn(found->suffix);
    if (!unit) {
        refuse(row, column, inQuotes(cell(row, column).text) + " is not a number of days");
    }
    return found->value * *unit;
}

bool TableReader::yesNo(std::size_t row, Column column) const {
    const FieldValue value = fieldValue(
        row, column,
        {.type = FieldType::YesNo, .label = column ? table_.columns[*column].heading : ""});
    return value == FieldValue(true);
}

std::optional<Decimal> TableReader::measure(std::size_t row, Column column,
                                            const Field& field) const {
    const std::optional<Figure> found = requiredFigure(row, column, field.isAdded());
    if (!found) {
        return std::nullopt;
    }
    const std::string unit = headingKey(found->suffix);
    const bool isOwnUnit = unit == headingKey(field.unit) || unit + 's' == field.unit ||
                           (field.key == "capacity" && !isMultiplier(found->suffix));
    if (!found->suffix.empty() && !isOwnUnit) {
        refuse(row, column,
               fmt::format("{} is not a number{}{}", inQuotes(text(row, column)),
                           field.unit.empty() ? "" : " of ", field.unit));
    }
    if (found->currency.empty() || (holdsBids(table_.kind) && isAmountOfTerms(field.key))) {
        return found->value;
    }
    return *money(row, column);
}

FieldValue TableReader::fieldValue(std::size_t row, Column column, const Field& field) const {
    std::string written(text(row, column));
    if (field.type == FieldType::Number) {
        const std::optional<Decimal> number = field.unit == "days"
                                                  ? std::optional<Decimal>(days(row, column))
                                                  : measure(row, column, field);
        written = number ? number->toString() : "";
    } else if (written.ends_with('.') &&
               (field.type != FieldType::List || !field.choices.empty())) {
        written.pop_back();
    }
    try {
        const bool isFreeText = field.type == FieldType::List && field.choices.empty();
        return isFreeText && written == "-" ? FieldValue() : parseFieldValue(field, written);
    } catch (const InputError& error) {
        if (meansNoValue(written) && field.type != FieldType::Number) {
            return field.type == FieldType::YesNo && sameName(written, "none") ? FieldValue(false)
                                                                               : FieldValue();
        }
        refuse(row, column, error.cause());
    }
}

void TableReader::refuse(std::size_t row, Column column, std::string cause) const {
    throw InputError(place(row, column), std::move(cause));
}

std::string TableReader::whyNoNumber(std::size_t row, std::size_t column) const {
    const Cell found = cell(row, column);
    if (found.type == CellType::Uncalculated) {
        return "the formula here was saved without its result. Open the workbook in a spreadsheet "
               "program and save it again";
    }
    if (found.type == CellType::Date) {
        return fmt::format("the cell holds a date, {}, where a number belongs", found.text);
    }
    if (found.type == CellType::Error) {
        return fmt::format("the cell holds the error {}", found.text);
    }
    const std::optional<WrittenNumber> number = scanNumber(found.text);
    if (number && number->suffix == "%") {
        return inQuotes(found.text) + " is a percentage, where an amount belongs";
    }
    const bool isAllDigits = found.text.find_first_not_of("0123456789") == std::string_view::npos;
    return inQuotes(found.text) + (isAllDigits || found.type == CellType::Number
                                       ? " is too large: the largest number is about 9.2 trillion"
                                       : " is not a number");
}

std::optional<Decimal> daysIn(std::string_view unit) {
    const std::vector<Word> words = wordsIn(unit);
    if (anyIs(words, Topic::Day)) {
        return 1_d;
    }
    if (anyIs(words, Topic::Week)) {
        return 7_d;
    }
    return anyIs(words, Topic::Month) ? std::optional(30_d) : std::nullopt;
}

} // namespace bidwright::io
