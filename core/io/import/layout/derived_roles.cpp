#include "core/io/import/layout/evidence.h"
#include "core/io/import/layout/roles.h"

#include <cmath>
#include <set>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::size_t kFurthestPrice = 8;
constexpr std::size_t kMostQuantitiesTried = 8;
constexpr std::size_t kMostParts = 8;

/// A grid may end in the winner of each row, who is one of its headings, and in the winning price.
void settleWinners(TableDraft& draft) {
    std::set<std::string> names;
    for (const DraftColumn& column : draft.columns) {
        if (column.shape.isNumeric() &&
            (isPrice(column.role) || !column.isKnown || column.role == Role::Estimate)) {
            names.insert(headingKey(isPrice(column.role) ? column.owner : column.name));
        }
    }
    names.erase("");
    for (DraftColumn& column : draft.columns) {
        const auto namesAHeading = [&](std::size_t row) {
            return names.contains(headingKey(draft.textAt(row, column)));
        };
        if (names.size() > 1 && (column.role == Role::Supplier || column.role == Role::Ignored) &&
            !column.isChosen &&
            2 * std::ranges::count_if(draft.sampledRows, namesAHeading) >=
                std::ranges::count_if(
                    draft.sampledRows,
                    [&](std::size_t row) { return !draft.textAt(row, column).empty(); }) &&
            column.shape.isText()) {
            if (DraftColumn* price = draft.best(Role::UnitPrice);
                column.role == Role::Supplier && price != nullptr && price->owner.empty()) {
                price->assign(Role::Ignored, "the winner's price");
            }
            column.assign(Role::Ignored);
            // A firm may be called Target, and an estimate wins nothing.
            for (const std::size_t row : draft.sampledRows) {
                if (DraftColumn* winner = draft.withKey(headingKey(draft.textAt(row, column)));
                    winner != nullptr && winner->role == Role::Estimate && !winner->isChosen) {
                    winner->assign(Role::Ignored);
                    winner->isKnown = false;
                    winner->isWinner = true;
                }
            }
        }
    }
}

/// "1", "100" and "500", or "Price 100" and "Price 500", over prices that never rise.
void settleBreaks(TableDraft& draft) {
    std::vector<std::pair<DraftColumn*, Decimal>> breaks;
    for (DraftColumn& column : draft.columns) {
        const std::optional<Decimal> from = readNumber(column.isKnown ? column.owner : column.name);
        if (from && (column.role == Role::UnitPrice || column.isUnknownNumbers()) &&
            !column.isChosen) {
            breaks.emplace_back(&column, *from);
        }
    }
    const auto isNoBreak = [](const auto& less, const auto& more) {
        const bool isRound = more.second.micros() % (5 * Decimal::kScale) == 0;
        return !isRound || more.second.toDouble() < 2 * less.second.toDouble() ||
               !std::ranges::equal(
                   less.first->figures, more.first->figures,
                   [](double left, double right) { return !(right > left); });
    };
    if (breaks.size() > 1 && std::ranges::adjacent_find(breaks, isNoBreak) == breaks.end()) {
        for (const auto& [column, from] : breaks) {
            column->assign(Role::UnitPrice);
            column->owner.clear();
            column->breakFrom = from;
        }
    }
}

void settleSummaries(TableDraft& draft) {
    std::vector<DraftColumn*> prices;
    for (DraftColumn& column : draft.columns) {
        if (column.isUnknownNumbers() || column.role == Role::UnitPrice) {
            const std::string_view summary = column.isChosen || column.breakFrom ||
                                                     hasLegalForm(column.name) ||
                                                     draft.countOf(column.key) > 1
                                                 ? ""
                                                 : summaryOf(column, prices);
            summary.empty() ? prices.push_back(&column) : column.assign(Role::Ignored, summary);
        }
    }
}

/// Material, labour and overhead beside their sum are parts of one price, and not three suppliers.
void settleParts(TableDraft& draft) {
    for (DraftColumn& sum : draft.columns) {
        std::vector<DraftColumn*> parts;
        for (std::size_t index = sum.index; (isPrice(sum.role) || sum.isUnknownNumbers()) &&
                                            index-- > 0 && parts.size() < kMostParts;) {
            DraftColumn& part = draft.columns[index];
            const bool isOwned =
                part.role == Role::UnitPrice && !part.owner.empty() && !part.isChosen;
            if ((part.role != Role::Ignored && !isOwned && part.fact != "shipping_fee") ||
                part.figures.empty()) {
                break;
            }
            parts.push_back(&part);
            const auto added = [&](std::size_t at) {
                double total = 0;
                for (const DraftColumn* each : parts) {
                    total += std::isnan(each->figures[at]) ? 0 : each->figures[at];
                }
                return total;
            };
            if (parts.size() > 1 && rowsThatFit(sum, added) >= (sum.isKnown ? 2 : 3)) {
                std::ranges::for_each(parts, [](DraftColumn* each) {
                    each->assign(Role::Ignored, "a part of a price");
                });
                sum.isConfirmed = true;
                break;
            }
        }
    }
}

/// The nearest price that gives the total, looking to the left first.
DraftColumn* priceBehind(TableDraft& draft, const DraftColumn& quantity, const DraftColumn& total) {
    for (std::size_t step = 2; step <= 2 * kFurthestPrice + 1; ++step) {
        const std::size_t index = step % 2 == 0 ? total.index - step / 2 : total.index + step / 2;
        if (index >= draft.columns.size() || index == quantity.index) {
            continue;
        }
        DraftColumn& price = draft.columns[index];
        const bool mayBePrice = isPrice(price.role) || price.role == Role::Ignored ||
                                price.role == Role::Estimate || price.role == Role::LastPrice;
        // One row is enough only to bear out what the headings suggest.
        const bool isSuggested =
            isPrice(total.role) && price.isKnown && quantity.isKnown && price.owner == total.owner;
        if (mayBePrice && !price.totalOf &&
            rowsThatMultiply(quantity, price, total) >= (isSuggested ? 1 : 2)) {
            return &price;
        }
    }
    return nullptr;
}

/// Returns whether it found any.
bool settleTotals(TableDraft& draft, const DraftColumn& quantity) {
    const bool hasHeadedPrice = draft.has(Role::UnitPrice);
    bool isFound = false;
    for (DraftColumn& total : draft.columns) {
        const bool mayBeTotal =
            (isPrice(total.role) && (!total.isChosen || total.role == Role::LineTotal)) ||
            total.role == Role::Ignored;
        DraftColumn* price = mayBeTotal && !total.totalOf && total.index != quantity.index
                                 ? priceBehind(draft, quantity, total)
                                 : nullptr;
        if (price == nullptr) {
            continue;
        }
        if (!price->isKnown && !total.owner.empty() &&
            price->name.find(total.owner) != std::string::npos) {
            price->assign(Role::UnitPrice);
            price->owner = total.owner;
        } else if (price->role == Role::LineTotal) {
            price->assign(Role::UnitPrice);
        }
        // Beside a headed price, a product of other columns is a weight or the like.
        const bool isAside = !isPrice(price->role) && !isPrice(total.role) && hasHeadedPrice;
        const bool isOfABid = !isAside && (isPrice(price->role) || !price->isKnown) &&
                              (isPrice(total.role) || !total.isKnown);
        total.assign(isOfABid ? Role::LineTotal : Role::Ignored, "a quantity times a price");
        total.totalOf = price->index;
        total.rank = std::min(total.rank, isPrice(price->role) ? 0 : total.rank);
        total.priceHeading =
            total.priceHeading == Role::Ignored || total.isChosen ? total.priceHeading : total.role;
        price->isConfirmed = price->isConfirmed || !isAside;
        isFound = isFound || !isAside;
    }
    return isFound;
}

/// Whole numbers without a currency are tried first.
std::vector<DraftColumn*> likelyQuantities(TableDraft& draft) {
    std::vector<DraftColumn*> columns;
    for (DraftColumn& column : draft.columns) {
        if (column.isUnknownNumbers() && column.shape.currency.empty() &&
            columns.size() < kMostQuantitiesTried) {
            columns.push_back(&column);
        }
    }
    std::ranges::stable_partition(columns,
                                  [](const DraftColumn* column) { return isWhole(*column); });
    return columns;
}

} // namespace

void settleDerivedColumns(TableDraft& draft) {
    settleWinners(draft);
    settleBreaks(draft);
    settleParts(draft);
    bool isFound = false;
    for (DraftColumn& quantity : draft.withRole(Role::Quantity)) {
        if (settleTotals(draft, quantity) && !std::exchange(isFound, true)) {
            quantity.rank = std::min(quantity.rank, 0);
        }
    }
    const DraftColumn* headed = draft.best(Role::Quantity);
    if (!isFound && (headed == nullptr || headed->isVague)) {
        for (DraftColumn* quantity : likelyQuantities(draft)) {
            if (settleTotals(draft, *quantity)) {
                quantity->assign(Role::Quantity);
                quantity->rank = 0;
                draft.ask(*quantity,
                          "the column was taken for the quantities, since it gives the totals");
                break;
            }
        }
    }
    settleSummaries(draft);
}

} // namespace bidwright::io
