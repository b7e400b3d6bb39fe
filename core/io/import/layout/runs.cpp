#include "core/domain/text.h"
#include "core/io/import/layout/evidence.h"
#include "core/io/import/lexicon/rulings.h"
#include "core/io/sheets/currencies.h"

#include <numeric>
#include <set>

namespace bidwright::io {
namespace {

constexpr std::size_t kRowsSearchedForNames = 20;

bool isAddress(std::string_view text) {
    const std::vector<Word> words = wordsIn(text);
    const bool hasPostcode = std::ranges::any_of(
        words, [](const Word& word) { return word.is(Topic::Number) && word.key.size() >= 4; });
    const bool endsInState = text.size() > 4 && text.substr(text.size() - 4, 2) == ", " &&
                             words.size() > 1 && !words.back().is(Topic::LegalForm);
    return (anyIs(words, Topic::Number) && anyIs(words, Topic::Street)) ||
           (hasPostcode && words.size() > 1) || endsInState ||
           text.find('@') != std::string_view::npos;
}

/// A cell may hold a rank above the name and an address below it.
std::string nameIn(std::string_view text) {
    std::string name;
    for (const auto part : text | std::views::split('\n')) {
        const std::string_view line(part.begin(), part.end());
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

std::string nameOver(const Sheet& sheet, std::size_t row, const Block& block) {
    std::string found;
    for (const std::size_t column : block.columns) {
        const Cell cell = sheet.at(row, column);
        const std::optional<WrittenNumber> number = scanNumber(cell.text);
        if (cell.type != CellType::Text || (number && number->suffix.empty()) ||
            scanDate(cell.text) || meansNoValue(cell.text) || !currencyNamed(cell.text).empty() ||
            isOnlyARuling(cell.text)) {
            continue;
        }
        const Heading heading = readHeading(cell.text);
        const bool isHeading =
            heading.isExact() && canBeBiddersOwn(heading.role) && !isTerm(heading.role);
        if (!isHeading && isPlaceholderName(found)) {
            found = nameIn(cell.text);
        }
    }
    return found;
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

/// The price heading that repeats most, once for each bidder. Of "List price", "Net price", "List
/// price", "Net price", these are the first and the third.
std::vector<std::size_t> anchorColumns(const TableDraft& draft) {
    const auto keyOf = [&](std::size_t column) -> std::string_view {
        return draft.columns[column].key;
    };
    std::vector<std::size_t> best;
    for (const Role role : {Role::UnitPrice, Role::PackPrice, Role::LineTotal}) {
        for (const bool vague : {false, true}) {
            std::vector<std::size_t> found;
            for (const DraftColumn& column : draft.columns) {
                if (column.priceHeading == role &&
                    (column.isChosen ? readHeading(column.heading).isVague : column.isVague) ==
                        vague) {
                    found.push_back(column.index);
                }
            }
            const std::string_view first = found.empty() ? "" : keyOf(found.front());
            const auto runs = static_cast<std::size_t>(std::ranges::count(found, first, keyOf));
            if (runs > 1 &&
                std::ranges::equal(std::span(found).subspan(found.size() / runs),
                                   std::span(found).first(found.size() - found.size() / runs), {},
                                   keyOf, keyOf)) {
                std::erase_if(found, [&](std::size_t column) { return keyOf(column) != first; });
            }
            best = found.size() > best.size() ? std::move(found) : best;
        }
    }
    return best;
}

/// How many columns before the price belong to its bidder: those that every bidder has.
std::size_t leadOf(const TableDraft& draft, std::span<const std::size_t> anchors) {
    const auto leadsEverywhere = [&](std::size_t by) {
        return by <= anchors[0] && by < anchors[1] - anchors[0] &&
               !draft.columns[anchors[0] - by].key.empty() &&
               std::ranges::all_of(
                   anchors,
                   [&](std::size_t anchor) {
                       return draft.columns[anchor - by].key == draft.columns[anchors[0] - by].key;
                   });
    };
    std::size_t lead = 0;
    while (leadsEverywhere(lead + 1)) {
        ++lead;
    }
    return lead;
}

std::vector<Block> blocksAround(const TableDraft& draft, std::span<const std::size_t> anchors) {
    std::vector<std::size_t> bounds(anchors.begin(), anchors.end());
    const std::size_t last = anchors.back();
    if (anchors.size() == 1) {
        const auto isPriceAt = [&](std::size_t column) {
            return column < draft.columns.size() && isPrice(draft.columns[column].role);
        };
        const bool hasSign = last > 0 && draft.columns[last - 1].signOf == last;
        bounds = {last - (isPriceAt(last - 1) || hasSign ? 1 : 0),
                  last + (isPriceAt(last + 1) ? 2 : 1)};
    } else {
        // A first run that is unlike the others is the buyer's own.
        const std::size_t width = last - anchors[anchors.size() - 2];
        const auto keysFrom = [&](std::size_t run) {
            return std::span(draft.columns).subspan(anchors[run], anchors[run + 1] - anchors[run]);
        };
        const bool isFirstApart =
            anchors.size() > 2 &&
            !std::ranges::equal(keysFrom(0), keysFrom(1), {}, &DraftColumn::key, &DraftColumn::key);
        std::size_t lead = leadOf(draft, anchors);
        const auto isOwnTotal = [&](std::size_t by) {
            return draft.columns[anchors[1] - by].role == Role::LineTotal;
        };
        for (std::size_t most = isFirstApart ? leadOf(draft, anchors.subspan(1)) : 0;
             lead < most && anchors[1] - lead > anchors[0] + 1 && !isOwnTotal(lead + 1);) {
            ++lead;
        }
        bounds.push_back(last + width);
        for (std::size_t& bound : bounds) {
            bound = std::min(bound - (bound == anchors[0] ? leadOf(draft, anchors) : lead),
                             draft.columns.size());
        }
    }
    std::vector<Block> blocks;
    for (std::size_t index = 0; index < anchors.size(); ++index) {
        Block& block = blocks.emplace_back(Block{.price = anchors[index]});
        block.columns.resize(std::max(bounds[index + 1], bounds[index]) - bounds[index]);
        std::iota(block.columns.begin(), block.columns.end(), bounds[index]);
    }
    return blocks;
}

std::string earlierName(const TableReading* earlier, std::size_t column) {
    if (earlier == nullptr || column >= earlier->columns.size()) {
        return {};
    }
    const Role role = earlier->columns[column].role;
    const bool isReference = role == Role::Estimate || role == Role::LastPrice;
    return std::string(isReference                   ? columnRole(role).label
                       : isSideBySide(earlier->kind) ? earlier->bidderOf(column)
                                                     : "");
}

} // namespace

std::vector<std::string> namesOver(const TableDraft& draft, std::span<const Block> blocks) {
    const Sheet& sheet = draft.sheet();
    const std::size_t header = draft.table.headerRow;
    const bool mayStandBelow =
        blocks.size() > 1 &&
        std::ranges::none_of(sheet.filledColumns(header + 1), [&](std::size_t column) {
            return isNumberCell(sheet.at(header + 1, column));
        });
    std::vector<std::vector<std::string>> rows;
    std::size_t best = 0;
    int bestScore = -1;
    for (std::size_t row =
             std::max(draft.table.titleRow, header - std::min(header, kRowsSearchedForNames));
         row <= header + (mayStandBelow ? 1 : 0); ++row) {
        std::vector<std::string>& names = rows.emplace_back(blocks.size());
        if (row != header) {
            std::ranges::transform(blocks, names.begin(),
                                   [&](const Block& block) { return nameOver(sheet, row, block); });
        }
        const bool isLabelled =
            std::ranges::any_of(sheet.filledColumns(row), [&](std::size_t column) {
                const Heading label = readHeading(
                    column < blocks.front().columns.front() ? sheet.at(row, column).text : "");
                return label.role == Role::Supplier && label.owner.empty();
            });
        if (const int score = likenessToNames(names) * (isLabelled ? 3 : 1); score > bestScore) {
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

std::vector<Block> findRuns(const TableDraft& draft, const TableReading* earlier) {
    const std::vector<std::size_t> anchors = anchorColumns(draft);
    // Acme, Total, Borg, Total has its names in the header itself.
    const bool followNames = std::ranges::all_of(anchors, [&](std::size_t anchor) {
        return anchor > 0 && draft.columns[anchor].role == Role::LineTotal &&
               !draft.columns[anchor - 1].name.empty() &&
               draft.columns[anchor - 1].isUnknownNumbers();
    });
    if (followNames) {
        return {};
    }
    std::vector<Block> blocks = blocksAround(draft, anchors);
    const std::vector<std::string> names = namesOver(draft, blocks);
    const bool hasNoNames = std::ranges::all_of(names, &std::string::empty);
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        blocks[index].name = hasNoNames ? earlierName(earlier, anchors[index]) : names[index];
    }
    return blocks;
}

} // namespace bidwright::io
