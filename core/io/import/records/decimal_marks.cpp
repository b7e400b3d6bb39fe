#include "core/io/import/records/decimal_marks.h"

#include "core/domain/text.h"
#include "core/io/import/question.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright::io {
namespace {

struct MarkEvidence {
    std::size_t forPoint = 0;
    std::size_t forComma = 0;

    void add(bool fitsPoint, bool fitsComma) {
        forPoint += fitsPoint && !fitsComma ? 1 : 0;
        forComma += fitsComma && !fitsPoint ? 1 : 0;
    }
    bool isEmpty() const { return forPoint + forComma == 0; }
    /// Nothing if the evidence is divided.
    std::optional<DecimalMark> verdict() const {
        if ((forPoint > 0) == (forComma > 0)) {
            return std::nullopt;
        }
        return forPoint > 0 ? DecimalMark::Point : DecimalMark::Comma;
    }
};

/// Not names and codes, among which "1.1" says nothing about numbers.
bool holdsAmounts(Role role) {
    using enum Role;
    for (const Role words :
         {Ignored, Order, Description, Detail, Unit, Supplier, Offer, ItemCode, ItemName, Project,
          Lot, Location, Variant, Code, PartNumber, Barcode, Incumbent, Bundle}) {
        if (role == words) {
            return false;
        }
    }
    return !qualifiesBids(role);
}

void weighColumn(const TableReading& table, std::size_t column, MarkEvidence& evidence) {
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const Cell cell = table.sheet->at(row, column);
        if (cell.type != CellType::Text ||
            cell.text.find_first_of(".,") == std::string_view::npos) {
            continue;
        }
        if (const std::optional<WrittenNumber> number = scanNumber(cell.text)) {
            // Where a dollar or a pound sign leads, a comma does not mark the decimals.
            const bool isEnglish = number->isAmbiguous() &&
                                   cell.text.find(',') != std::string_view::npos &&
                                   (cell.text.starts_with('$') || cell.text.starts_with("£"));
            evidence.add(number->withPoint.has_value(), number->withComma && !isEnglish);
        }
    }
}

/// In a file that commas part, a column such as "84,000" and "26,500" is in round thousands.
bool holdsRoundThousands(const TableReading& table, std::size_t column) {
    constexpr int kFewest = 5;
    int grouped = 0;
    int round = 0;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view text = table.sheet->at(row, column).text;
        if (text.size() > 4 && text[text.size() - 4] == ',') {
            ++grouped;
            round += text.ends_with("00") ? 1 : 0;
        }
    }
    return table.sheet->separator() == ',' && grouped >= kFewest && 2 * round >= grouped;
}

void weighTable(const TableReading& table, MarkEvidence& evidence) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (holdsAmounts(table.columns[column].role)) {
            weighColumn(table, column, evidence);
        }
    }
}

std::optional<Decimal> valueUnder(DecimalMark mark, Cell cell) {
    const std::optional<WrittenNumber> number = scanNumber(cell.text);
    return number ? number->with(cell.type == CellType::Number ? DecimalMark::Point : mark)
                  : std::nullopt;
}

void weighTotals(const TableReading& table, MarkEvidence& evidence) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].role != Role::LineTotal) {
            continue;
        }
        const auto prices = table.columnFor(Role::UnitPrice, table.columns[column].bidder);
        const auto quantities = table.columnFor(Role::Quantity, table.columns[column].bidder);
        for (std::size_t row = table.headerRow + 1; prices && quantities && row < table.endRow;
             ++row) {
            const auto addsUp = [&](DecimalMark mark) {
                const auto quantity = valueUnder(mark, table.sheet->at(row, *quantities));
                const auto price = valueUnder(mark, table.sheet->at(row, *prices));
                const auto total = valueUnder(mark, table.sheet->at(row, column));
                return quantity && price && total &&
                       agreesWithTotal(quantity->toDouble(), price->toDouble(), total->toDouble());
            };
            evidence.add(addsUp(DecimalMark::Point), addsUp(DecimalMark::Comma));
        }
    }
}

/// Tables of one workbook or of one folder of tables were written alike; suppliers' files were not.
bool areWrittenAlike(const TableReading& left, const TableReading& right) {
    return left.sheet->file() == right.sheet->file() ||
           (left.sheet->separator() == right.sheet->separator() && left.sheet->separator() != 0 &&
            !(holdsBids(left.kind) && holdsBids(right.kind)));
}

} // namespace

Decimal DecimalMarks::valueOf(const WrittenNumber& number, const TableReading& table,
                              std::size_t row, std::size_t column) {
    if (!number.isAmbiguous()) {
        return number.withPoint ? *number.withPoint : *number.withComma;
    }
    const auto [settled, isNew] = settled_.try_emplace({&table, column}, chosen_);
    if (isNew && !chosen_) {
        settled->second = markOf(table, column);
        if (!settled->second && holdsRoundThousands(table, column)) {
            settled->second = DecimalMark::Point;
        }
    }
    const std::string_view text = table.sheet->at(row, column).text;
    // Where commas part the cells, a point is the decimal mark unless something says otherwise.
    const bool isPlain = table.sheet->separator() == ',' && *number.withPoint < *number.withComma;
    if (settled->second || isPlain) {
        return *number.with(settled->second.value_or(DecimalMark::Point));
    }
    throw ImportQuestion(table.place(row, column),
                         fmt::format("{} can be {} or {}, and the other numbers do not tell which",
                                     inQuotes(text), number.withPoint->toString(),
                                     number.withComma->toString()),
                         {{"The decimal mark is a point: " + number.withPoint->toString(),
                           "decimal-mark",
                           {"point"}},
                          {"The decimal mark is a comma: " + number.withComma->toString(),
                           "decimal-mark",
                           {"comma"}}});
}

std::optional<DecimalMark> DecimalMarks::markOf(const TableReading& table, std::size_t column) {
    MarkEvidence evidence;
    weighColumn(table, column, evidence);
    if (!evidence.isEmpty()) {
        return evidence.verdict();
    }
    // The other columns that have nothing to go by share this verdict, so it is reached once.
    const auto [shared, isNew] = beyondColumn_.try_emplace(&table);
    if (!isNew) {
        return shared->second;
    }
    weighTable(table, evidence);
    if (!evidence.verdict()) {
        MarkEvidence totals;
        weighTotals(table, totals);
        evidence = totals.isEmpty() ? evidence : totals;
    }
    if (evidence.isEmpty() && isOwnExport_ && table.sheet->separator() != 0) {
        evidence.add(table.sheet->separator() != ';', table.sheet->separator() == ';');
    }
    if (evidence.isEmpty()) {
        for (const TableReading& other : tables_) {
            if (other.use == TableUse::Used && areWrittenAlike(table, other)) {
                weighTable(other, evidence);
            }
        }
    }
    return shared->second = evidence.verdict();
}

bool agreesWithTotal(double quantity, double unitPrice, double total) {
    const double priceRounding = std::min(0.005 * std::abs(quantity), 0.01 * std::abs(total));
    const double totalRounding =
        total == std::round(total) && std::abs(total) >= 100 ? 0.51 : 0.011;
    return std::abs(quantity * unitPrice - total) <= priceRounding + totalRounding;
}

} // namespace bidwright::io
