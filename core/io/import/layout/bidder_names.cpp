#include "core/io/import/layout/bidder_names.h"

#include "core/domain/text.h"
#include "core/io/import/layout/phrases.h"
#include "core/io/import/layout/rulings.h"
#include "core/io/import/layout/words.h"
#include "core/io/sheets/currencies.h"

#include <algorithm>
#include <set>

namespace bidwright::io {
namespace {

constexpr std::size_t kRowsSearched = 20;

bool isAddress(std::string_view text) {
    static const WordSet street("street st road rd avenue ave drive dr lane ln way blvd boulevard "
                                "highway hwy box suite parkway court place str straße");
    const std::vector<Word> words = wordsIn(text);
    const bool hasNumber = std::ranges::any_of(words, &Word::isNumber);
    const bool hasPostcode = std::ranges::any_of(
        words, [](const Word& word) { return word.isNumber() && word.key.size() >= 4; });
    const bool endsInState = text.size() > 4 && text.substr(text.size() - 4, 2) == ", " &&
                             words.size() > 1 && words.back().key != "lp" &&
                             words.back().key != "co";
    return (hasNumber && street.hasAnyOf(words)) || (hasPostcode && words.size() > 1) ||
           endsInState || text.find('@') != std::string_view::npos;
}

/// A cell may hold a rank above the name and an address below it.
std::string nameIn(std::string_view text) {
    std::string name;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (!name.empty() && isAddress(trimmed(line))) {
            break;
        }
        if (!isPlaceholderName(line)) {
            name.append(line) += ' ';
        }
    }
    name = onOneLine(name.empty() ? text : name);
    if (const std::size_t colon = name.find(": ");
        colon != std::string::npos && isPlaceholderName(name.substr(0, colon))) {
        name.erase(0, colon + 2);
    }
    return std::string(trimmed(name.substr(0, name.find_last_not_of("*^") + 1)));
}

std::string nameOver(const HeaderRow& header, std::size_t row, ColumnSpan span) {
    std::string found;
    for (std::size_t column = span.first; column < span.end; ++column) {
        const Cell cell = header.sheet->at(row, column);
        const std::optional<WrittenNumber> number = scanNumber(cell.text);
        if (cell.type != CellType::Text || (number && number->suffix.empty()) ||
            meansNoValue(cell.text) || !currencyNamed(cell.text).empty() ||
            isOnlyARuling(cell.text)) {
            continue;
        }
        const Heading heading = readHeading(cell.text);
        const bool isHeading = heading.rank < 100 && heading.owner.empty() &&
                               (isPrice(heading.role()) || heading.role() == Role::Unit ||
                                heading.role() == Role::Supplier || qualifiesBids(heading.role()));
        if (!isHeading && (found.empty() || isPlaceholderName(found))) {
            found = nameIn(cell.text);
        }
    }
    return found;
}

bool isLabelledAsNames(const HeaderRow& header, std::size_t row, std::size_t firstColumn) {
    for (std::size_t column = 0; column < firstColumn; ++column) {
        const Heading label = readHeading(header.sheet->at(row, column).text);
        if (label.role() == Role::Supplier && label.owner.empty()) {
            return true;
        }
    }
    return false;
}

int likenessToNames(const std::vector<std::string>& names) {
    int score = 0;
    for (const std::string& name : std::set(names.begin(), names.end())) {
        if (roleOfNonBidder(name)) {
            score += 2;
        } else if (hasLegalForm(name)) {
            score += 6;
        } else if (!name.empty()) {
            score += isAddress(name) ? 1 : isPlaceholderName(name) ? 2 : 4;
        }
    }
    return score;
}

bool holdsNumbers(const Sheet& sheet, std::size_t row) {
    return std::ranges::any_of(sheet.filledColumns(row), [&](std::size_t column) {
        return isNumberCell(sheet.at(row, column));
    });
}

} // namespace

bool hasLegalForm(std::string_view text) {
    static const WordSet forms("inc llc ltd limited co corp corporation company gmbh ag sa srl bv "
                               "plc lp llp pty sons bros brothers group estimate");
    return forms.hasAnyOf(wordsIn(text));
}

bool isPlaceholderName(std::string_view text) {
    static const WordSet common(
        "bidder bid vendor supplier contractor tenderer quote offer name no "
        "low lowest apparent rank st nd rd th first second third a b c d e");
    const std::vector<Word> words = wordsIn(text);
    return std::ranges::all_of(
        words, [](const Word& word) { return common.has(word) || word.isNumber(); });
}

std::vector<std::string> bidderNames(const HeaderRow& header, std::span<const ColumnSpan> spans) {
    const std::size_t top =
        std::max(header.titleRow, header.row - std::min(header.row, kRowsSearched));
    const bool mayStandBelow = spans.size() > 1 && !holdsNumbers(*header.sheet, header.row + 1);
    std::vector<std::vector<std::string>> rows;
    std::size_t best = 0;
    int bestScore = -1;
    for (std::size_t row = top; row <= header.row + (mayStandBelow ? 1 : 0); ++row) {
        std::vector<std::string>& names = rows.emplace_back(spans.size());
        if (row != header.row) {
            std::ranges::transform(spans, names.begin(),
                                   [&](ColumnSpan span) { return nameOver(header, row, span); });
        }
        const int score =
            likenessToNames(names) * (isLabelledAsNames(header, row, spans.front().first) ? 3 : 1);
        if (score > bestScore) {
            best = rows.size() - 1;
            bestScore = score;
        }
    }
    // An estimate's caption often stands in another row than the names.
    std::vector<std::string> names = rows[best];
    for (std::size_t index = 0; index < names.size(); ++index) {
        for (const std::vector<std::string>& row : rows) {
            const std::optional<Role> role = roleOfNonBidder(row[index]);
            if (role &&
                (names[index].empty() || (role == Role::Estimate && !hasLegalForm(names[index])))) {
                names[index] = row[index];
            }
        }
    }
    return names;
}

} // namespace bidwright::io
