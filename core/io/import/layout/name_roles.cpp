#include "core/io/import/layout/evidence.h"
#include "core/io/import/layout/roles.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace bidwright::io {
namespace {

/// How a column's texts are spread over the sampled rows that hold a price.
struct Spread {
    std::size_t rows = 0;
    std::size_t blanks = 0;
    std::size_t values = 0;
    std::size_t pairs = 0; ///< Of a value and the other columns'.
    std::size_t firms = 0; ///< The values that have a legal form.
};

Spread spreadOf(TableDraft& draft, const DraftColumn& column, const DraftColumn* other,
                const DraftColumn* detail = nullptr) {
    const auto price = std::ranges::find_if(draft.columns, isPrice, &DraftColumn::role);
    std::set<std::string_view> values;
    std::set<std::array<std::string_view, 3>> pairs;
    Spread spread;
    for (std::size_t row = draft.table.headerRow + 1; row < draft.sampleEnd; ++row) {
        const std::string_view text = draft.textAt(row, column);
        const std::string_view beside = other != nullptr ? draft.textAt(row, *other) : "";
        if (price != draft.columns.end() && !draft.textAt(row, *price).empty() &&
            text.size() + beside.size() > 0) {
            ++(text.empty() ? spread.blanks : spread.rows);
            spread.firms +=
                !text.empty() && values.insert(text).second && hasLegalForm(text) ? 1 : 0;
            if (!text.empty()) {
                pairs.insert({text, beside, detail != nullptr ? draft.textAt(row, *detail) : ""});
            }
        }
    }
    spread.values = values.size();
    spread.pairs = pairs.size();
    return spread;
}

/// A schedule's line numbers still tell apart two lines for the same item.
void setAside(DraftColumn& numbers) {
    numbers.assign(numbers.key.starts_with("line") ? Role::Location : Role::Ignored,
                   "a number or a code");
}

/// Whether the suppliers' texts for one order mostly have no word in common.
bool namesOtherGoods(const TableDraft& draft, const DraftColumn& order, const DraftColumn& column) {
    std::map<std::string_view, std::set<std::string_view>> texts;
    for (std::size_t row = draft.table.headerRow + 1; row < draft.sampleEnd; ++row) {
        texts[draft.textAt(row, order)].insert(draft.textAt(row, column));
    }
    int balance = 0;
    for (auto& [name, said] : texts) {
        said.erase("");
        if (!name.empty() && said.size() > 1) {
            balance += std::ranges::adjacent_find(said, shareAStem) == said.end() ? 1 : -1;
        }
    }
    return balance > 0;
}

/// A further column that could name the orders holds their codes, if its heading says which.
void settleCodes(TableDraft& draft) {
    const auto roleOf = [](const DraftColumn& column) {
        const auto says = [&](std::initializer_list<std::string_view> parts) {
            return std::ranges::any_of(parts, [&](std::string_view part) {
                return column.key.find(part) != std::string::npos;
            });
        };
        return column.role != Role::Order || column.isVague || says({"bid", "pay", "line"})
                   ? column.role
               : says({"partn", "pn"}) ? Role::PartNumber
               : says({"cod", "sku", "materialn", "articlen", "artikeln", "artnr", "internalref"})
                   ? Role::Code
                   : Role::Order;
    };
    // As orders.csv spells them, the codes never take the place of the name.
    const DraftColumn* name = draft.withKey("order");
    const bool isOwnTable = name != nullptr && name->heading == "order" &&
                            name->role == Role::Order &&
                            !std::ranges::any_of(draft.columns, isPrice, &DraftColumn::role);
    const DraftColumn* order = isOwnTable ? name : draft.best(Role::Order);
    const bool isDescribed = std::ranges::any_of(draft.columns, [&](const DraftColumn& column) {
        const Role role = roleOf(column);
        return (role == Role::Description || role == Role::Order) && !column.isVague &&
               column.shape.isText();
    });
    for (DraftColumn& column : draft.columns) {
        if (&column != order && column.role == Role::Order &&
            (isDescribed || isOwnTable || !column.shape.isText()) && !order->shape.isEmpty() &&
            roleOf(column) != Role::Order) {
            column.assign(roleOf(column));
        }
    }
}

/// Columns for where a load comes from and where it goes are details, if both are there.
bool settleLanes(TableDraft& draft) {
    const auto isEnd = [](const DraftColumn& column, Topic end) {
        return (column.role == Role::Detail || column.isUnknownText()) && anyIs(column.words, end);
    };
    const auto hasEnd = [&](Topic end) {
        return std::ranges::any_of(draft.columns,
                                   [&](const DraftColumn& each) { return isEnd(each, end); });
    };
    if (!hasEnd(Topic::Origin) || !hasEnd(Topic::Destination)) {
        return false;
    }
    for (const Topic end : {Topic::Origin, Topic::Destination}) {
        for (DraftColumn& column : draft.columns) {
            const auto implies = [&](const DraftColumn& other) {
                return isEnd(other, end) && draft.determines(other, column);
            };
            if (isEnd(column, end) && std::ranges::none_of(draft.withRole(Role::Detail), implies)) {
                column.assign(Role::Detail);
            }
        }
    }
    return true;
}

bool isRowNumber(TableDraft& draft, const DraftColumn& order) {
    const Spread spread = spreadOf(draft, order, nullptr);
    return order.isVague && !draft.has(Role::Description) && spread.values == spread.rows;
}

/// The columns that could name the orders, of which each supplier prices each once. Without
/// suppliers, only a lone column of words will do.
std::vector<DraftColumn*> likelyOrders(TableDraft& draft, const DraftColumn* supplier,
                                       const DraftColumn* detail) {
    const bool hasUnknown = std::ranges::any_of(draft.columns, &DraftColumn::isUnknownText);
    const bool hasUnitPrices = draft.has(Role::UnitPrice) || draft.has(Role::PackPrice);
    std::vector<DraftColumn*> likely;
    DraftColumn* names = nullptr; // Words that all differ may be the orders of a bill of materials.
    std::size_t texts = 0;
    for (DraftColumn& column : draft.columns) {
        const bool isSpare =
            supplier != nullptr && column.shape.isText() && !column.isChosen &&
            (column.role == Role::Project ? column.isVague
                                          : column.role == Role::Ignored && !hasUnknown);
        const Spread spread = column.isUnknownText() || isSpare
                                  ? spreadOf(draft, column, supplier, detail)
                                  : Spread();
        texts += spread.rows > 0 ? 1 : 0;
        if (spread.rows == 0 || spread.blanks > 0 || spread.pairs * 10 < spread.rows * 9) {
            continue;
        }
        if (supplier != nullptr ? spread.values < spread.rows : hasUnitPrices) {
            likely.push_back(&column);
        } else if (likely.empty() && !anyIs(column.words, Topic::Aside)) {
            names = &column;
        }
    }
    if (names != nullptr && !likely.empty()) {
        likely.push_back(names);
    }
    return supplier != nullptr || texts == 1 ? likely : std::vector<DraftColumn*>();
}

/// Where no two bids are for the same name, another column may tell which goods are the same.
void askIfRivalsNeverMeet(TableDraft& draft, const DraftColumn& supplier) {
    const DraftColumn& order = *draft.best(Role::Order);
    const Spread names = spreadOf(draft, order, nullptr);
    if (order.isChosen || names.values < names.rows || draft.table.dialect->holdsToHeadings ||
        2 * spreadOf(draft, supplier, nullptr).values > names.rows) {
        return;
    }
    for (const DraftColumn& column : draft.columns) {
        if (const Spread spread =
                column.isUnknownText() ? spreadOf(draft, column, &supplier) : Spread();
            spread.pairs == names.rows && 2 * spread.values <= names.rows && spread.values > 1) {
            draft.ask(order, "its names all differ, so no two bids would be compared",
                      {{"Each is an order of its own", {{order.index, "order"}}},
                       {"Match the bids by " + column.heading,
                        {{column.index, "order"}, {order.index, "supplier_item_name"}}}});
            return;
        }
    }
}

/// "500 g" beside one bid and "1 kg" beside another are not the same goods, under any heading.
void settleDetails(TableDraft& draft, const DraftColumn& order, const DraftColumn& supplier) {
    const Spread bids = spreadOf(draft, order, &supplier);
    for (DraftColumn& column : draft.columns) {
        const bool isSpare = column.role == Role::Lot
                                 ? column.isVague
                                 : column.role == Role::Ignored &&
                                       readHeading(column.heading).role == Role::Ignored &&
                                       !anyIs(column.words, Topic::Container, Topic::Limit);
        if (isSpare && column.shape.contents * 2 > column.shape.numbers &&
            !draft.determines(order, column)) {
            column.assign(Role::Detail);
        }
        // A supplier's own country is no detail of the goods.
        if (column.role == Role::Detail && anyIs(column.words, Topic::Origin) &&
            draft.determines(supplier, column) &&
            spreadOf(draft, supplier, nullptr).values < bids.rows) {
            column.assign(Role::Ignored);
        } else if (column.role == Role::Detail) {
            // A list in which one supplier has a name in several sizes tells its goods apart so.
            column.isConfirmed = !draft.has(Role::Quantity) &&
                                 spreadOf(draft, order, &supplier, &column).pairs > bids.pairs;
        }
    }
}

/// "Service" over marks out of 10 or 100 describes nothing.
void ignoreMarks(TableDraft& draft) {
    for (DraftColumn& column : draft.withRole(Role::Description)) {
        if (column.shape.isNumeric() && column.shape.texts == 0 &&
            std::ranges::none_of(column.figures, [](double each) { return each > 100; })) {
            column.assign(Role::Ignored);
        }
    }
}

} // namespace

void settleOrderNames(TableDraft& draft) {
    ignoreMarks(draft);
    const bool hasLanes = settleLanes(draft);
    settleCodes(draft);
    DraftColumn* order = draft.best(Role::Order);
    for (DraftColumn& column : draft.columns) {
        if (&column != order && column.role == Role::Order) {
            column.shape.isText() && !column.isVague ? column.assign(Role::Description)
                                                     : setAside(column);
            column.rank += column.isChosen ? 0 : Heading::kInexactRank;
        }
    }
    const bool isUseless = order == nullptr || (!order->isChosen && order->shape.isEmpty()) ||
                           (order->isVague && (!order->shape.isText() || hasLanes));
    DraftColumn* name = draft.best(Role::Description);
    name = name == nullptr && isUseless &&
                   (hasLanes || !std::ranges::any_of(draft.columns, &DraftColumn::isUnknownText))
               ? draft.best(Role::Detail)
               : name;
    if (isUseless && name != nullptr && !name->shape.isEmpty() && !name->isChosen) {
        if (order != nullptr) {
            setAside(*order);
        }
        // A lane is named by both of its ends.
        const bool isLane = name->role == Role::Detail;
        for (DraftColumn& column : draft.columns) {
            if (&column == name || (isLane && column.role == Role::Detail)) {
                column.assign(Role::Order);
                column.isVague = false;
                column.rank = 0;
            }
        }
    }
}

void settleNamesByShape(TableDraft& draft) {
    DraftColumn* supplier = draft.best(Role::Supplier);
    DraftColumn* order = draft.best(Role::Order);
    for (DraftColumn& column : draft.columns) {
        const Spread spread = supplier == nullptr && column.isUnknownText()
                                  ? spreadOf(draft, column, order)
                                  : Spread();
        if (spread.firms * 2 > spread.values && spread.values > 1 && spread.pairs == spread.rows &&
            (order == nullptr || spreadOf(draft, *order, nullptr).values < spread.rows)) {
            supplier = &column;
            column.assign(Role::Supplier);
            draft.ask(column, "the column was taken for the suppliers");
        }
    }
    if (order != nullptr && (supplier == nullptr || !isRowNumber(draft, *order))) {
        return;
    }
    std::vector<DraftColumn*> likely = likelyOrders(draft, supplier, nullptr);
    likely = likely.empty() ? likelyOrders(draft, supplier, draft.best(Role::Detail)) : likely;
    if (order != nullptr && !likely.empty()) {
        order->assign(Role::Ignored, "a number or a code");
    }
    const auto agrees = [&](const DraftColumn* other) {
        return draft.determines(*other, *likely[0]) && draft.determines(*likely[0], *other);
    };
    if (!likely.empty() && std::ranges::all_of(likely, agrees)) {
        likely[0]->assign(Role::Order);
        draft.ask(*likely[0], "the column was taken for the orders' names");
    }
}

bool pricesOneThing(TableDraft& draft) {
    const DraftColumn& supplier = *draft.best(Role::Supplier);
    const Spread spread = spreadOf(draft, supplier, nullptr);
    return !supplier.isVague && spread.rows > 1 && spread.values == spread.rows &&
           std::ranges::none_of(draft.columns, &DraftColumn::isUnknownText);
}

void settleIdentity(TableDraft& draft) {
    DraftColumn* order = draft.best(Role::Order);
    const DraftColumn& supplier = *draft.best(Role::Supplier);
    DraftColumn* description = draft.best(Role::Description);
    const Spread names = spreadOf(draft, *order, &supplier);
    const bool isFree = description != nullptr && !order->isChosen && !description->isChosen &&
                        !order->headsGroup && !draft.table.dialect->holdsToHeadings;
    const bool isCode = readHeading(order->heading).role == Role::Order && description != nullptr &&
                        description->rank < Heading::kInexactRank + 100;

    // A row number, or each supplier's own code, would make every bid an order of its own.
    if (isFree && isCode && names.values == names.rows && names.blanks == 0 &&
        !draft.determines(*description, supplier)) {
        const Spread described = spreadOf(draft, *description, &supplier);
        const bool isCodeWordy = !anyIs(order->words, Topic::Aside, Topic::Placeholder) &&
                                 order->key != "sku" && order->shape.isText() && !order->isVague;
        if (isCodeWordy || described.pairs * 2 <= described.rows) {
            draft.ask(*order,
                      "its names all differ, and the descriptions recur, so either may tell which "
                      "goods are the same",
                      {{"Each is an order of its own", {{order->index, "order"}}},
                       {"Match the bids by " + description->heading,
                        {{description->index, "order"}, {order->index, "supplier_item_code"}}}});
        }
        order->assign(order->isVague || order->shape.isNumeric() ? Role::Ignored : Role::ItemCode,
                      "a number or a code");
        description->assign(Role::Order);
        draft.ask(*order,
                  "it differs on every row, so bids were matched by " + description->heading);
    } else if (isFree && names.pairs == names.rows &&
               namesOtherGoods(draft, *order, *description)) {
        draft.ask(*description,
                  fmt::format("the suppliers describe the same {} quite differently, so these may "
                              "be different goods",
                              order->heading),
                  {{"They are the same goods", {{description->index, "description"}}},
                   {"They are different orders",
                    {{order->index, "order"}, {description->index, "order"}}}});
    }
    askIfRivalsNeverMeet(draft, supplier);
    // A contract number that each supplier has for itself names no project.
    if (DraftColumn* project = draft.best(Role::Project);
        project != nullptr && draft.determines(*project, supplier) &&
        spreadOf(draft, *project, nullptr).values > 1) {
        project->assign(Role::Ignored, "a number or a code");
    }
    settleDetails(draft, *draft.best(Role::Order), supplier);
}

} // namespace bidwright::io
