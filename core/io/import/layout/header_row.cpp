#include "core/io/import/layout/header_row.h"

#include "core/domain/text.h"
#include "core/io/import/layout/sign_columns.h"
#include "core/io/import/layout/words.h"
#include "core/io/sheets/currencies.h"

#include <algorithm>

namespace bidwright::io {
namespace {

constexpr std::size_t kSampledCells = 30;
constexpr std::size_t kSampledRows = 5000;
constexpr std::size_t kHeaderDepth = 3;

/// Words in a row such as "Status" or "Payment terms" do not make a column of prices one of text.
bool isRowOfTerms(const Sheet& sheet, std::size_t row) {
    const Heading label = readHeading(sheet.at(row, sheet.filledColumns(row).front()).text);
    return label.isKnown && label.role() != Role::Order;
}

ColumnSample sampleBelow(const Sheet& sheet, std::size_t headerRow, std::size_t column) {
    ColumnSample sample;
    const std::size_t end = std::min(sheet.rowCount(), headerRow + kSampledRows);
    for (std::size_t row = headerRow + 1;
         row < end && sample.numbers + sample.texts + sample.dates < kSampledCells; ++row) {
        const Cell cell = sheet.at(row, column);
        if (cell.empty()) {
            continue;
        }
        if (cell.type == CellType::Uncalculated || isNumberCell(cell)) {
            ++sample.numbers;
        } else if (cell.type == CellType::Date) {
            ++sample.dates;
        } else if (cell.type == CellType::Error || meansNoValue(cell.text)) {
            ++sample.refusals;
        } else if (sample.numbers <= sample.texts || !isRowOfTerms(sheet, row)) {
            ++sample.texts;
            // "Pen" and "Bob" are words, though PEN and BOB are currencies.
            const bool isWord =
                cell.text.size() == 3 && cell.text.back() >= 'a' && cell.text.back() <= 'z';
            if (const std::string_view sign = currencyNamed(cell.text); !sign.empty() && !isWord) {
                sample.firstSign = sample.signs++ == 0 ? sign : sample.firstSign;
            }
        }
    }
    return sample;
}

bool isExact(const Heading& heading) {
    return heading.role() != Role::Ignored && heading.owner.empty();
}

/// "Unit" above "Price", or "Description" in a cell that is merged down to the header.
void completeFromAbove(HeaderRow& header, std::size_t column) {
    Heading& heading = header.columns[column];
    const Sheet& sheet = *header.sheet;
    if (heading.key.empty()) {
        std::string text(sheet.shownAt(header.row, column).text);
        for (std::size_t up = 1;
             text.empty() && up <= kHeaderDepth && header.titleRow + up <= header.row; ++up) {
            const std::string_view above = sheet.at(header.row - up, column).text;
            text = isExact(readHeading(above)) ? above : "";
        }
        heading = readHeading(text);
    } else if (header.row > header.titleRow) {
        const std::string_view above = sheet.at(header.row - 1, column).text;
        Heading joined = readHeading(std::string(above) + ' ' + heading.column.heading);
        const bool isReference =
            joined.role() == Role::Estimate || joined.role() == Role::LastPrice;
        const bool isRemark = qualifiesBids(joined.role()) && isPrice(heading.role());
        if (!above.empty() && isExact(joined) && joined.rank < 100 && !isReference && !isRemark) {
            heading = std::move(joined);
        }
    }
}

void applyChoice(HeaderColumn& heading, const ColumnChoice& choice) {
    const ColumnRole* role = findColumnRole(choice.role);
    if (role == nullptr) {
        throw InputError(inQuotes(choice.role) + " is not a role for a column");
    }
    if (isPrice(heading.role()) && heading.owner.empty()) {
        heading.priceHeading = heading.role();
        heading.isVaguePrice = heading.isVague;
    }
    const bool keepsOwner = isPrice(role->role) && isPrice(heading.role());
    if (!choice.supplier.empty()) {
        heading.owner = choice.supplier;
    } else if (!keepsOwner) {
        heading.owner = isPrice(role->role) && heading.role() != Role::Unit ? heading.name : "";
    }
    heading.column.role = role->role;
    heading.column.fact = role->role == Role::SupplierFact ? role->key : "";
    heading.column.isChosen = true;
    heading.isKnown = true;
    heading.isVague = false;
    heading.rank = -1;
}

void applyChoices(HeaderRow& header, const std::vector<ColumnChoice>& choices) {
    std::vector<std::string_view> headings;
    headings.reserve(header.columns.size());
    for (const HeaderColumn& column : header.columns) {
        headings.emplace_back(column.column.heading);
    }
    // Of two choices for one column the later stands, and it starts from the plain heading.
    std::vector<const ColumnChoice*> chosen(headings.size());
    for (const ColumnChoice& choice : choices) {
        const std::optional<std::size_t> column = columnCalled(choice.column, headings);
        if (column && isSheetCalled(choice.sheet, *header.sheet)) {
            chosen[*column] = &choice;
        }
    }
    for (std::size_t column = 0; column < chosen.size(); ++column) {
        if (chosen[column] != nullptr) {
            applyChoice(header.columns[column], *chosen[column]);
        }
    }
}

} // namespace

std::size_t HeaderRow::score() const {
    return static_cast<std::size_t>(std::ranges::count_if(columns, [](const HeaderColumn& each) {
        return each.role() != Role::Ignored && !qualifiesBids(each.role()) && !each.key.empty();
    }));
}

bool HeaderRow::has(Role role) const {
    return std::ranges::find(columns, role, &HeaderColumn::role) != columns.end();
}

bool HeaderRow::hasKey(std::string_view key) const {
    return std::ranges::find(columns, key, &HeaderColumn::key) != columns.end();
}

std::string_view HeaderRow::factAbove(Role label) const {
    for (std::size_t above = titleRow; above < row; ++above) {
        if (const std::string_view value = factInRow(*sheet, above, label); !value.empty()) {
            return value;
        }
    }
    return {};
}

std::string_view factInRow(const Sheet& sheet, std::size_t row, Role label) {
    for (const std::size_t column : sheet.filledColumns(row)) {
        const std::string_view text = sheet.at(row, column).text;
        const std::size_t colon = std::min(text.find(':'), text.size());
        const Heading heading = readHeading(text.substr(0, colon));
        if (heading.role() != label || !heading.owner.empty() || heading.isVague) {
            continue;
        }
        std::string_view value = trimmed(text.substr(std::min(colon + 1, text.size())));
        for (std::size_t next = column + 1; value.empty() && next <= column + 2; ++next) {
            value = sheet.at(row, next).text;
        }
        return value;
    }
    return {};
}

HeaderRow readHeaderRow(const Sheet& sheet, std::size_t titleRow, std::size_t row,
                        const std::vector<ColumnChoice>& choices) {
    HeaderRow header{&sheet, titleRow, row, std::vector<HeaderColumn>(sheet.columnCount())};
    for (const std::size_t column : sheet.filledColumns(row)) {
        header.columns[column] = {readHeading(sheet.at(row, column).text)};
    }
    const bool looksLikeHeader = header.score() >= 2;
    for (std::size_t column = 0; column < header.columns.size(); ++column) {
        if (looksLikeHeader) {
            completeFromAbove(header, column);
        }
        if (column < 64 || !header.columns[column].key.empty() ||
            !sheet.at(row + 1, column).empty()) {
            header.columns[column].sample = sampleBelow(sheet, row, column);
        }
    }
    findSignColumns(header);
    applyChoices(header, choices);
    return header;
}

bool isNumberCell(Cell cell) {
    if (cell.type != CellType::Text) {
        return cell.type == CellType::Number;
    }
    // "3 weeks" is a number with its unit, and "3 Rivers Supply" is not.
    const std::optional<WrittenNumber> number = scanNumber(cell.text);
    return number && (number->suffix.find(' ') == std::string::npos ||
                      number->suffix.starts_with("per ") || number->suffix.starts_with('/'));
}

std::optional<std::size_t> columnCalled(std::string_view name,
                                        const std::vector<std::string_view>& headings) {
    const bool isOnlyLetters = name.starts_with('$');
    name.remove_prefix(isOnlyLetters ? 1 : 0);
    const std::string key = isOnlyLetters ? "" : headingKey(name);
    std::optional<std::size_t> lettered;
    for (std::size_t column = 0; column < headings.size(); ++column) {
        if (!key.empty() && headingKey(headings[column]) == key) {
            return column;
        }
        if (name.size() <= 3 && sameName(columnLetters(column), name)) {
            lettered = column;
        }
    }
    return lettered;
}

bool isSheetCalled(std::string_view name, const Sheet& sheet) {
    return name.empty() || sameName(name, titleOf(sheet));
}

} // namespace bidwright::io
