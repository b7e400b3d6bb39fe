#include "core/io/import/layout/roles.h"

namespace bidwright::io {
namespace {

/// What is left of the prices and the suppliers' names belongs to nobody.
void dropSharedPrices(TableDraft& draft) {
    for (DraftColumn& column : draft.columns) {
        if (isPrice(column.role) && column.isShared() && column.isChosen) {
            enrol(draft, {column.owner, {column.index}, column.index});
        } else if ((isPrice(column.role) || column.role == Role::Supplier) && column.isShared()) {
            column.assign(Role::Ignored, column.totalOf ? "a quantity times a price" : "");
        }
    }
}

/// An unknown heading that comes again and again over numbers is that of each bidder's prices.
void takeRepeatsForPrices(TableDraft& draft) {
    const auto isRepeated = [&](const DraftColumn& column) {
        return column.isUnknownNumbers() && !column.key.empty() && draft.countOf(column.key) > 1;
    };
    auto first = std::ranges::find_if(draft.columns, [&](const DraftColumn& column) {
        return column.isConfirmed && isRepeated(column);
    });
    first = first != draft.columns.end() ? first : std::ranges::find_if(draft.columns, isRepeated);
    if (first == draft.columns.end() ||
        std::ranges::count(draft.columns, Role::UnitPrice, &DraftColumn::priceHeading) > 1) {
        return;
    }
    for (DraftColumn& column : draft.columns) {
        if (column.key == first->key) {
            column.assign(Role::UnitPrice);
            column.priceHeading = Role::UnitPrice;
        }
    }
    if (!first->isConfirmed) {
        draft.ask(*first, "the columns with this heading were taken for the unit prices");
    }
}

/// A lone name may as well be a title, or part of a letterhead with its dates and numbers.
bool isOverRun(TableDraft& draft, const Block& run) {
    const auto isFigure = [&](std::size_t row, std::size_t column) {
        const Cell cell = draft.sheet().at(row, column);
        return cell.type == CellType::Date || isNumberCell(cell) || scanDate(cell.text);
    };
    bool hasFigures = false;
    for (std::size_t row = draft.table.titleRow; row < draft.table.headerRow; ++row) {
        hasFigures = hasFigures || std::ranges::any_of(run.columns, [&](std::size_t column) {
                         return isFigure(row, column);
                     });
    }
    const bool touchesHeadings =
        draft.table.headerRow > 0 && std::ranges::any_of(run.columns, [&](std::size_t column) {
            return !draft.sheet().at(draft.table.headerRow - 1, column).text.empty();
        });
    // What stands apart from the headings, or is centred on a page, is over a column by chance.
    const bool isApart = draft.sheet().isInferred() || !touchesHeadings ||
                         allAre(wordsIn(run.name), Topic::SheetName, Topic::Number);
    return hasLegalForm(run.name) || roleOfNonBidder(run.name) ||
           (!hasFigures && !isApart && run.price > draft.best(Role::Order)->index);
}

bool settleRuns(TableDraft& draft, const TableReading* earlier) {
    takeRepeatsForPrices(draft);
    const std::vector<Block> runs = findRuns(draft, earlier);
    std::ranges::for_each(runs, [&](const Block& run) { enrol(draft, run); });
    draft.table.kind = TableKind::Tabulation;
    // Different headings with no names over them are one supplier's several prices.
    const bool isEvident =
        runs.size() > 1 &&
        (draft.countOf(draft.columns[runs.back().price].key) > 1 ||
         std::ranges::count_if(runs, [](const Block& run) { return !run.name.empty(); }) > 1);
    const std::vector<std::string>& bidders = draft.table.bidders;
    return isEvident && (bidders.size() > 1 || (bidders.size() == 1 && !bidders[0].empty())) &&
           nameByFirstText(draft);
}

/// Tries a reading on a copy, and keeps it if it holds.
template <typename Try>
bool attemptOn(TableDraft& draft, Try settle) {
    TableDraft trial = draft;
    const bool holds = settle(trial);
    if (holds) {
        dropSharedPrices(trial);
        draft = std::move(trial);
    }
    return holds;
}

} // namespace

void enrol(TableDraft& draft, const Block& block) {
    Heading name = readHeading(block.name);
    const DraftColumn* chosen = nullptr;
    bool isPriced = false;
    for (const std::size_t index : block.columns) {
        const DraftColumn& column = draft.columns[index];
        chosen = column.isChosen && isPrice(column.role) &&
                         (chosen == nullptr || column.rank < chosen->rank)
                     ? &column
                     : chosen;
        isPriced = isPriced || (isPrice(column.role) && column.shape.numbers > 0);
    }
    if (chosen != nullptr && chosen->rank == DraftColumn::kNamedRank) {
        name.name = chosen->owner;
    }
    const std::optional<Role> reference = chosen != nullptr || draft.columns[block.price].isWinner
                                              ? std::nullopt
                                              : roleOfNonBidder(name.name);
    const bool isDeclined = chosen == nullptr && !isPrice(draft.columns[block.price].role);
    const bool bids = !reference && !isDeclined && (isPriced || !name.name.empty());
    for (const std::size_t index : block.columns) {
        DraftColumn& column = draft.columns[index];
        if (bids && (canBeBiddersOwn(column.role) || column.role == Role::Ignored ||
                     column.role >= Role::Stock)) {
            column.bidder = static_cast<int>(draft.table.bidders.size());
            column.currency = column.currency.empty() ? name.currency : column.currency;
        } else if (!bids && canBeBiddersOwn(column.role)) {
            column.assign(column.role == Role::UnitPrice ? reference.value_or(Role::Ignored)
                                                         : Role::Ignored,
                          "no bidder's");
        }
    }
    if (bids) {
        draft.table.bidders.push_back(name.name);
    }
}

bool nameByFirstText(TableDraft& draft) {
    const auto text = std::ranges::find_if(draft.columns, [](const DraftColumn& each) {
        return each.isShared() && each.isUnknownText();
    });
    if (!draft.has(Role::Order) && text != draft.columns.end()) {
        text->assign(Role::Order);
    }
    return draft.has(Role::Order);
}

bool settleSideBySide(TableDraft& draft, const TableReading* earlier) {
    return attemptOn(draft, [&](TableDraft& trial) { return settleRuns(trial, earlier); }) ||
           attemptOn(draft, settleGrid);
}

bool settleLoneRun(TableDraft& draft, const TableReading* earlier) {
    return attemptOn(draft, [&](TableDraft& trial) {
        const std::vector<Block> runs = findRuns(trial, earlier);
        std::ranges::for_each(runs, [&](const Block& run) { enrol(trial, run); });
        const bool isAllNamed = std::ranges::none_of(runs, &std::string::empty, &Block::name);
        return !runs.empty() && isAllNamed && trial.table.bidders.size() <= 1 &&
               std::ranges::all_of(runs, [&](const Block& run) { return isOverRun(trial, run); });
    });
}

} // namespace bidwright::io
