#include "core/io/export/table.h"

#include "core/domain/text.h"

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cmath>

namespace bidwright::io {
namespace {

constexpr std::size_t kWidestTerminalColumn = 44;

std::size_t terminalWidth(UChar32 character) {
    if (u_charType(character) == U_NON_SPACING_MARK) {
        return 0;
    }
    const int width = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
    return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

struct TerminalCell {
    std::string text;
    std::size_t width = 0;
};

TerminalCell terminalCell(std::string_view text, std::size_t widest) {
    icu::UnicodeString letters = icu::UnicodeString::fromUTF8(oneLine(text));
    TerminalCell cell;
    for (int at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
        if (cell.width + 1 >= widest && at + 1 < letters.length()) {
            letters.replace(at, letters.length() - at, u'…');
        }
        cell.width += terminalWidth(letters.char32At(at));
    }
    letters.toUTF8String(cell.text);
    return cell;
}

/// The headings, the rows and the totals. Only the last column may run on without limit.
std::vector<std::vector<TerminalCell>> terminalCells(const ExportTable& table) {
    TableRow headings;
    for (const TableColumn& column : table.columns) {
        headings.emplace_back(column.title);
    }
    std::vector<std::vector<TerminalCell>> lines;
    const auto addLine = [&](const TableRow& row) {
        std::vector<TerminalCell>& cells = lines.emplace_back();
        for (std::size_t index = 0; index < row.size(); ++index) {
            cells.push_back(
                terminalCell(shownText(row[index], table.columns[index].shown),
                             index + 1 == row.size() ? SIZE_MAX : kWidestTerminalColumn));
        }
    };
    addLine(headings);
    std::ranges::for_each(table.rows, addLine);
    if (!table.totals.empty()) {
        addLine(table.totals);
    }
    return lines;
}

template <typename Item>
void keepOnly(std::vector<Item>& items, std::span<const std::size_t> kept) {
    if (items.empty()) {
        return;
    }
    std::vector<Item> left;
    left.reserve(kept.size());
    for (const std::size_t index : kept) {
        left.push_back(std::move(items[index]));
    }
    items = std::move(left);
}

} // namespace

Datum::Datum(std::string text) {
    if (!text.empty()) {
        value_ = std::move(text);
    }
}

Datum unlessZero(Decimal number) {
    return number.isZero() ? Datum() : number;
}

std::string shownText(const Datum& datum, Shown shown) {
    if (const double* measured = datum.measured()) {
        if (shown == Shown::AsPercent) {
            return fmt::format("{:.1f} %", *measured);
        }
        return std::abs(*measured) < 1e12 ? shownText(Decimal::fromDouble(*measured), shown)
                                          : fmt::format("{}", *measured);
    }
    if (const bool* answer = datum.answer()) {
        return *answer ? "yes" : "no";
    }
    const Decimal* number = datum.exact();
    if (number == nullptr) {
        return datum.empty() ? std::string() : *datum.text();
    }
    switch (shown) {
    case Shown::AsMoney:
        return formatMoney(*number);
    case Shown::AsPrice:
        return formatPrice(*number);
    case Shown::AsPercent:
        return formatNumber(*number) + " %";
    case Shown::AsNumber:
    case Shown::AsText:
        break;
    }
    return formatNumber(*number);
}

std::string shownText(const Fact& fact) {
    const std::string value = shownText(fact.value, fact.shown);
    return fact.remark.empty() ? value : value + ' ' + fact.remark;
}

ExportTable forPeople(ExportTable table) {
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const auto filled = [&](const TableRow& row) { return !row[index].empty(); };
        if (!table.columns[index].title.empty() &&
            (table.rows.empty() || std::ranges::any_of(table.rows, filled))) {
            kept.push_back(index);
        }
    }
    keepOnly(table.columns, kept);
    keepOnly(table.totals, kept);
    for (TableRow& row : table.rows) {
        keepOnly(row, kept);
    }
    for (const auto& [row, column] : std::exchange(table.marked, {})) {
        if (const auto found = std::ranges::find(kept, column); found != kept.end()) {
            table.marked.emplace(row, found - kept.begin());
        }
    }
    return table;
}

std::string csvText(const ExportTable& table, Separator separator) {
    CsvWriter csv(separator);
    std::vector<std::size_t> keyed;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        if (!table.columns[index].key.empty()) {
            keyed.push_back(index);
            csv.text(table.columns[index].key);
        }
    }
    csv.endRow();
    for (const TableRow& row : table.rows) {
        for (const std::size_t index : keyed) {
            if (const Decimal* exact = row[index].exact()) {
                csv.number(*exact);
            } else if (const double* measured = row[index].measured()) {
                csv.number(*measured);
            } else {
                csv.text(shownText(row[index], Shown::AsText));
            }
        }
        csv.endRow();
    }
    return csv.finish();
}

void writeJson(JsonWriter& json, const Datum& datum) {
    if (const Decimal* exact = datum.exact()) {
        json.value(*exact);
    } else if (const double* measured = datum.measured()) {
        json.value(*measured);
    } else if (const bool* answer = datum.answer()) {
        json.value(*answer);
    } else if (const std::string* text = datum.text()) {
        json.value(*text);
    } else {
        json.null();
    }
}

void writeJson(JsonWriter& json, const ExportTable& table) {
    json.beginArray();
    for (const TableRow& row : table.rows) {
        json.beginObject(JsonWriter::Layout::OneLine);
        for (std::size_t index = 0; index < row.size(); ++index) {
            if (!table.columns[index].key.empty()) {
                writeJson(json.key(table.columns[index].key), row[index]);
            }
        }
        json.end();
    }
    json.end();
}

std::string oneLine(std::string_view text) {
    icu::UnicodeString letters = icu::UnicodeString::fromUTF8(text);
    for (int at = 0; at < letters.length(); ++at) {
        if (u_iscntrl(letters[at]) != 0 && u_charType(letters[at]) != U_FORMAT_CHAR) {
            letters.setCharAt(at, u' ');
        }
    }
    std::string line;
    return letters.toUTF8String(line);
}

std::string terminalText(ExportTable table, std::size_t mostRows) {
    table = forPeople(std::move(table));
    const std::size_t leftOut = table.rows.size() - std::min(table.rows.size(), mostRows);
    table.rows.resize(table.rows.size() - leftOut);
    const auto lines = terminalCells(table);
    std::vector<std::size_t> widths(table.columns.size());
    for (const auto& cells : lines) {
        std::ranges::transform(cells, widths, widths.begin(), [](const auto& cell, auto width) {
            return std::max(cell.width, width);
        });
    }

    std::string text = oneLine(table.title) + '\n';
    for (std::size_t line = 0; line < lines.size(); ++line) {
        for (std::size_t index = 0; index < widths.size(); ++index) {
            const TerminalCell& cell = lines[line][index];
            const std::string padding(widths[index] - cell.width, ' ');
            text += "  ";
            text += table.columns[index].shown == Shown::AsText ? cell.text + padding
                                                                : padding + cell.text;
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
        if (line == table.rows.size() && leftOut != 0) {
            text += fmt::format("  … and {}\n", countOf(leftOut, "more row"));
        }
    }
    return text;
}

std::string terminalText(std::span<const Fact> facts) {
    std::size_t width = 0;
    for (const Fact& fact : facts) {
        width = std::max(width, fact.label.size());
    }
    std::string text;
    for (const Fact& fact : facts) {
        text += fmt::format("  {:<{}}  {}\n", oneLine(fact.label), width, oneLine(shownText(fact)));
    }
    return text;
}

} // namespace bidwright::io
