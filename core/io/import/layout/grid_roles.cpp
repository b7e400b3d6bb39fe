#include "core/domain/text.h"
#include "core/io/import/layout/roles.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace bidwright::io {
namespace {

constexpr std::size_t kMostNamesListed = 50;

/// "Supplier 2", "Price 2" and "Supplier 2 total" have the same.
std::string ownerKey(std::string_view owner) {
    std::vector<Word> words = wordsIn(owner);
    std::erase_if(words, [](const Word& word) { return word.is(Topic::Party); });
    return runTogether(words);
}

/// "Total Tools" and "Price Brothers" are names, unless other headings follow the same pattern.
void dropFalseOwners(TableDraft& draft) {
    std::map<std::string, std::size_t> columnsOf;
    std::map<std::pair<Role, bool>, std::size_t> patterns;
    for (const DraftColumn& column : draft.columns) {
        ++columnsOf[ownerKey(column.isKnown ? column.owner : column.name)];
        patterns[{column.role, column.ownerComesFirst}] += column.owner.empty() ? 0 : 1;
    }
    for (DraftColumn& column : draft.columns) {
        const bool hasCompany = columnsOf[ownerKey(column.owner)] > 1;
        const bool isUsual = patterns[{column.role, column.ownerComesFirst}] > 1;
        const bool isReal = column.role == Role::Supplier ? column.shape.isText()
                            : column.role == Role::LineTotal
                                ? hasCompany || (column.ownerComesFirst && isUsual)
                            : isPrice(column.role) ? hasCompany || column.ownerComesFirst || isUsual
                                                   : hasCompany || column.role == Role::LeadTime;
        if (!isReal && !column.owner.empty() && !column.isChosen) {
            column.assign(Role::Ignored);
            column.isKnown = false;
            column.owner.clear();
        }
    }
}

/// Beside Acme's prices, "Acme warranty" and "Freight (Acme)" are Acme's and not more suppliers.
void claimForOwners(TableDraft& draft) {
    std::set<std::string> names;
    for (const DraftColumn& column : draft.columns) {
        names.insert(isPrice(column.role) || !column.isKnown
                         ? ownerKey(column.isKnown ? column.owner : column.name)
                         : "");
    }
    names.erase("");
    const auto claim = [&](DraftColumn& column, std::string_view owner, std::string_view topic) {
        const Heading term = readHeading(
            names.contains(ownerKey(owner)) && ownerKey(owner) != ownerKey(column.name) ? topic
                                                                                        : "");
        const bool isTerm = (term.isKnown && term.owner.empty() && term.role != Role::Order) ||
                            anyIs(term.words, Topic::Charge, Topic::Limit);
        if (isTerm) {
            column.assign(term.owner.empty() &&
                                  (canBeBiddersOwn(term.role) || term.role == Role::Stock) &&
                                  !(qualifiesBids(term.role) && term.isVague)
                              ? term.role
                              : Role::Ignored);
            column.owner = owner;
        }
        return isTerm;
    };
    for (DraftColumn& column : draft.columns) {
        const std::string_view text = column.name;
        const std::vector<Word> words =
            wordsIn(column.owner.empty() || !isPrice(column.role) ? text : "");
        for (std::size_t split = 1; split < words.size() && column.derivation.empty() &&
                                    column.rank != DraftColumn::kNamedRank;
             ++split) {
            const std::string_view left = text.substr(0, words[split - 1].end);
            const std::string_view right = text.substr(words[split].begin);
            if (claim(column, left, right) || claim(column, right, left)) {
                break;
            }
        }
    }
}

/// Gives each block the columns that name its owner, or that follow its prices.
void gatherColumns(const TableDraft& draft, const std::map<std::string, std::size_t>& byOwner,
                   std::vector<Block>& blocks) {
    const auto totals = std::ranges::count_if(draft.columns, [](const DraftColumn& column) {
        return column.role == Role::LineTotal && column.totalOf;
    });
    Block* previous = nullptr;
    for (const DraftColumn& column : draft.columns) {
        const auto owner = byOwner.find(ownerKey(column.owner));
        // Each "Total" in Acme, Total, Borg, Total is that of the name before it.
        const bool follows =
            previous != nullptr && column.owner.empty() && canBeBiddersOwn(column.role) &&
            column.role != Role::UnitPrice &&
            (draft.countOf(column.key) > 1 || (totals > 1 && column.totalOf == previous->price));
        if (const auto bare = std::ranges::find(blocks, column.index, &Block::price);
            bare != blocks.end() && std::ranges::count(bare->columns, column.index) > 0) {
            previous = &*bare;
        } else if ((!column.owner.empty() && owner != byOwner.end()) || follows) {
            previous = follows ? previous : &blocks[owner->second];
            previous->columns.push_back(column.index);
        } else {
            previous = nullptr;
        }
    }
}

/// The headings that are names, or that hold them: "Acme", or "Acme price" and "Acme total".
std::vector<Block> blocksInHeadings(TableDraft& draft, bool takesBareNames) {
    std::vector<Block> blocks;
    std::map<std::string, std::size_t> byOwner;
    for (DraftColumn& column : draft.columns) {
        if (takesBareNames && !column.isKnown && !column.name.empty() && !column.shape.isText() &&
            (column.shape.isNumeric() || column.shape.refusals > 0)) {
            column.role = Role::UnitPrice;
            column.owner = column.name;
        }
        const bool isAnother = !column.isKnown && !column.breakFrom;
        if (isPrice(column.role) && !column.owner.empty() &&
            (byOwner.emplace(ownerKey(column.owner), blocks.size()).second || isAnother)) {
            // "Quote 2" names its supplier no better than "2" does.
            const bool isMereNumber =
                column.owner.size() <= 2 && !column.ownerComesFirst && column.name.back() != ')';
            blocks.push_back({isMereNumber ? column.name : column.owner,
                              isAnother ? std::vector{column.index} : std::vector<std::size_t>(),
                              column.index});
        }
    }
    gatherColumns(draft, byOwner, blocks);
    return blocks;
}

/// Names that come round again mean a row for each bid, under headings that are not known.
bool namesRecur(TableDraft& draft, Role role) {
    std::multiset<std::string_view> names;
    for (std::size_t row = draft.table.headerRow + 1; row < draft.sampleEnd; ++row) {
        names.insert(draft.sheet().at(row, draft.best(role)->index).text);
    }
    names.erase("");
    return std::ranges::any_of(draft.columns, &DraftColumn::isUnknownText) &&
           std::set(names.begin(), names.end()).size() * 4 <= names.size() * 3;
}

} // namespace

bool settleGrid(TableDraft& draft) {
    dropFalseOwners(draft);
    claimForOwners(draft);
    const DraftColumn* plain = draft.best(Role::UnitPrice);
    const bool isChosen = std::ranges::any_of(draft.columns, [](const DraftColumn& column) {
        return column.isChosen && isPrice(column.role) && !column.owner.empty();
    });
    const bool hasPlainPrice = std::ranges::any_of(draft.columns, [](const DraftColumn& column) {
        return isPrice(column.role) && column.role != Role::LineTotal && column.owner.empty();
    });
    const bool namesInRows =
        std::ranges::count_if(draft.withRole(Role::Supplier),
                              [](const DraftColumn& column) { return !column.owner.empty(); }) > 1;
    std::vector<Block> blocks = blocksInHeadings(
        draft, !namesInRows &&
                   (!hasPlainPrice || (isChosen && plain != nullptr && !plain->owner.empty())));
    // Beside a price that names nobody, it takes more than a heading to make a supplier.
    const bool isProved = std::ranges::all_of(blocks, [&](const Block& block) {
        return block.columns.size() > 1 || hasLegalForm(block.name);
    });
    const auto confirmed = std::ranges::count_if(
        blocks, [&](const Block& block) { return draft.columns[block.price].isConfirmed; });
    const bool isOneConfirmed =
        confirmed == 1 && blocks.size() == 2 &&
        !lookLikeRivals(draft.columns[blocks[0].price], draft.columns[blocks[1].price]);
    const bool isNamed =
        std::ranges::count(draft.columns, DraftColumn::kNamedRank, &DraftColumn::rank) > 0;
    if (!isNamed &&
        (isChosen
             ? blocks.size() == 1 && draft.columns[blocks[0].price].priceHeading != Role::Ignored
             : blocks.size() < 2 || (hasPlainPrice && !isProved) || isOneConfirmed)) {
        return false;
    }
    if (!nameByFirstText(draft) || (!isNamed && !isProved && namesRecur(draft, Role::Order))) {
        return false;
    }
    // "Vendor 1" and "Vendor 2" may have their real names above or below them.
    if (std::ranges::all_of(blocks, isPlaceholderName, &Block::name) && !isChosen) {
        const std::vector<std::string> names = namesOver(draft, blocks);
        const bool areNames = std::ranges::none_of(names, isPlaceholderName) &&
                              std::set(names.begin(), names.end()).size() == names.size();
        for (std::size_t index = 0; areNames && index < blocks.size(); ++index) {
            blocks[index].name = names[index];
        }
    }
    draft.table.kind = TableKind::Grid;
    std::ranges::for_each(blocks, [&](const Block& block) { enrol(draft, block); });
    weighGridSuppliers(draft, blocks);
    return true;
}

bool settleOrdersAcross(TableDraft& draft) {
    TableDraft trial = draft;
    dropFalseOwners(trial);
    const std::vector<Block> blocks = blocksInHeadings(trial, true);
    // Beside "Quality" and "Risk", other headings are further criteria.
    const auto criteria =
        std::ranges::count_if(trial.withRole(Role::Ignored), [](const DraftColumn& column) {
            return column.shape.isNumeric() && column.derivation.empty() && column.owner.empty() &&
                   anyIs(column.words, Topic::Aside) &&
                   !anyIs(column.words, Topic::Summary, Topic::Working);
        });
    if (blocks.size() < 2 || criteria >= std::ssize(blocks) || namesRecur(draft, Role::Supplier)) {
        return false;
    }
    for (const Block& block : blocks) {
        for (const std::size_t column : block.columns) {
            trial.columns[column].bidder = static_cast<int>(trial.table.bidders.size());
        }
        trial.table.bidders.push_back(block.name);
    }
    trial.table.queries.push_back(
        {{},
         fmt::format("took {} for the orders",
                     listInWords(trial.table.bidders, "and", kMostNamesListed))});
    draft = std::move(trial);
    return true;
}

} // namespace bidwright::io
