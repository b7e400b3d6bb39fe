#include "core/domain/text.h"
#include "core/io/export/table.h"

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

namespace bidwright::io {
namespace {

// The last column takes what is left of the line, but no less than any other may.
constexpr std::size_t kTerminalLine = 118;
constexpr std::size_t kWidestTerminalColumn = 40;

std::size_t terminalWidth(std::string_view text) {
    const icu::UnicodeString letters = icu::UnicodeString::fromUTF8(text);
    std::size_t width = 0;
    for (int at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
        const UChar32 letter = letters.char32At(at);
        const int form = u_getIntPropertyValue(letter, UCHAR_EAST_ASIAN_WIDTH);
        if (u_charType(letter) != U_NON_SPACING_MARK) {
            width += form == U_EA_WIDE || form == U_EA_FULLWIDTH ? 2 : 1;
        }
    }
    return width;
}

/// Breaks at spaces only, so a longer word has a line to itself.
std::vector<std::string> wrappedAt(std::size_t width, std::string_view text) {
    std::vector<std::string> lines(1);
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' ', 1));
        text.remove_prefix(word.size());
        if (lines.back().empty() || terminalWidth(lines.back()) + terminalWidth(word) <= width) {
            lines.back() += word;
        } else {
            lines.emplace_back(trimmed(word));
        }
    }
    return lines;
}

class TerminalTable {
public:
    explicit TerminalTable(const ExportTable& table) : table_(table) {
        TableRow headings;
        for (const TableColumn& column : table.columns) {
            headings.emplace_back(column.title);
        }
        std::vector<const TableRow*> rows{&headings};
        for (const TableRow& row : table.rows) {
            rows.push_back(&row);
        }
        if (!table.totals.empty()) {
            rows.push_back(&table.totals);
        }
        cells_.resize(rows.size());
        std::size_t used = 0;
        for (std::size_t column = 0; column < headings.size(); ++column) {
            const bool isLast = column + 1 == headings.size();
            const std::size_t left = kTerminalLine - std::min(used + 2, kTerminalLine);
            addColumn(rows, column, std::max(isLast ? left : 0, kWidestTerminalColumn));
            used += widths_.back() + 2;
        }
    }

    /// Row 0 is the headings, and the one after the table's rows is the totals.
    std::string textOf(std::size_t row) const {
        std::size_t height = 0;
        for (const Lines& lines : cells_[row]) {
            height = std::max(height, lines.size());
        }
        std::string text;
        for (std::size_t line = 0; line < height; ++line) {
            for (std::size_t column = 0; column < widths_.size(); ++column) {
                const Lines& lines = cells_[row][column];
                const std::string part = line < lines.size() ? lines[line] : std::string();
                const std::string padding(widths_[column] - terminalWidth(part), ' ');
                text += "  ";
                text +=
                    table_.columns[column].shown == Shown::AsText ? part + padding : padding + part;
            }
            text.erase(text.find_last_not_of(' ') + 1);
            text += '\n';
        }
        return text;
    }

private:
    using Lines = std::vector<std::string>;

    void addColumn(std::span<const TableRow* const> rows, std::size_t column, std::size_t widest) {
        std::size_t& width = widths_.emplace_back();
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const std::string text = shownText((*rows[row])[column], table_.columns[column].shown);
            for (const auto& line : cells_[row].emplace_back(wrappedAt(widest, oneLine(text)))) {
                width = std::max(width, terminalWidth(line));
            }
        }
    }

    const ExportTable& table_;
    std::vector<std::vector<Lines>> cells_;
    std::vector<std::size_t> widths_;
};

} // namespace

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
    const std::size_t shown = std::min(table.rows.size(), mostRows);
    const std::size_t leftOut = table.rows.size() - shown;
    table.rows.resize(shown);

    const TerminalTable layout(table);
    std::string text = oneLine(table.title) + '\n';
    for (std::size_t row = 0; row <= shown; ++row) {
        text += layout.textOf(row);
    }
    if (leftOut != 0) {
        text += fmt::format("  … and {}\n", countOf(leftOut, "more row"));
    }
    return table.totals.empty() ? text : text + layout.textOf(shown + 1);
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
