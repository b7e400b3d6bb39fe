
#include "core/domain/edits.h"
#include "core/io/import/merging/merging.h"
#include "core/io/import/merging/order_describer.h"
#include "core/io/import/merging/order_finder.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

std::vector<LineIndices> linesByName(const Quotes& quotes) {
    std::vector<LineIndices> groups;
    NameIndex names;
    std::unordered_map<std::string_view, std::size_t> spellings;
    for (std::uint32_t index = 0; index < quotes.lines.size(); ++index) {
        if (quotes.lines[index].isReplaced) {
            continue;
        }
        const std::string_view name = quotes.lines[index].name;
        const auto [spelling, isNew] = spellings.try_emplace(name);
        if (isNew) {
            if (names.add(name, groups.size())) {
                groups.emplace_back();
            }
            spelling->second = *names.find(name);
        }
        groups[spelling->second].push_back(index);
    }
    return groups;
}

class OrderMatcher {
public:
    OrderMatcher(Quotes& quotes, OrderBook& book, ImportContext& context)
        : quotes_(quotes),
          book_(book),
          context_(context),
          finder_(book),
          hasList_(std::ranges::count(book.isListed, true) > 0),
          hadOrders_(!book.orders.empty()),
          matched_(book.orders.size()) {}

    std::vector<LineIndices> run() && {
        const std::vector<LineIndices> names = linesByName(quotes_);
        std::vector<bool> isRepeated;
        std::ranges::transform(
            names, std::back_inserter(isRepeated),
            [&](const LineIndices& lines) { return hasRepeats(quotes_, lines); });
        const Repeats repeats = 2 * std::ranges::count(isRepeated, true) <= std::ssize(names)
                                    ? Repeats::Rare
                                    : Repeats::Common;
        for (const LineIndices& lines : names) {
            ++timesNamed_[nameKey(firstOf(lines).description)];
            ++timesNamed_[nameKey(firstOf(lines).name)];
        }
        for (std::size_t name = 0; name < names.size(); ++name) {
            context_.progress.reach(1);
            match(names[name], isRepeated[name] ? repeats : Repeats::None);
        }
        return std::move(matched_);
    }

private:
    const ItemLine& firstOf(const LineIndices& lines) const { return quotes_.lines[lines.front()]; }

    bool hasQuantity(const LineIndices& lines) const {
        return std::ranges::any_of(
            lines, [&](std::uint32_t line) { return quotes_.lines[line].quantity.has_value(); });
    }

    /// Its prices hold for any quantity, and it lists more than is wanted.
    static bool isPriceList(const ItemLine& line) {
        return line.reader->table().dialect->isPriceList ||
               ((line.reader->column(Role::MinQuantity) || line.reader->column(Role::MinOrder)) &&
                !line.reader->column(Role::Quantity));
    }

    void match(LineIndices lines, Repeats repeats) {
        std::map<std::size_t, LineIndices> known;
        std::erase_if(lines, [&](std::uint32_t index) {
            const std::optional<std::uint32_t> order = quotes_.lines[index].order;
            if (order) {
                known[*order].push_back(index);
            }
            return order.has_value();
        });
        const bool addsNoOrder = std::ranges::any_of(
            lines, [&](std::uint32_t index) { return quotes_.lines[index].addsNoOrder; });
        if (!lines.empty() && (hasList_ || addsNoOrder || (hadOrders_ && !hasQuantity(lines)))) {
            const ItemLine& first = firstOf(lines);
            std::map<std::string_view, std::optional<std::size_t>> byDetail;
            const bool isDescribedOnce = timesNamed_[nameKey(first.description)] == 1;
            std::erase_if(lines, [&](std::uint32_t index) {
                const ItemLine& line = quotes_.lines[index];
                const auto [order, isNew] = byDetail.try_emplace(line.detail);
                order->second =
                    isNew ? finder_.orderFor(line, !line.reader->table().dialect->isStrict(),
                                             isDescribedOnce)
                          : order->second;
                if (order->second) {
                    known[*order->second].push_back(index);
                }
                return order->second.has_value() || line.hasConfirmedCopy;
            });
        }
        for (const auto& [order, own] : known) {
            requireOneDetail(quotes_, own);
            addTo(own, order);
        }
        if (lines.empty()) {
            return;
        }
        if (addsNoOrder ||
            ((hasList_ || (hadOrders_ && isPriceList(firstOf(lines)))) && !isWantedAnyway(lines))) {
            skipAsUnwanted(lines);
        } else {
            for (const LineGroup& group : splitIntoOrders(quotes_, lines, repeats, context_)) {
                place(group);
            }
        }
    }

    void skipAsUnwanted(const LineIndices& lines) {
        for (const std::uint32_t index : lines) {
            ItemLine& line = quotes_.lines[index];
            line.isUnwanted = true;
            if (!line.isCopy) {
                line.reader->skip(line.row, SkipReason::NotWanted);
                context_.notes.count(line.reader->place(line.row), "row",
                                     "skipped {} for items that are not among the orders",
                                     Notes::Kind::LeftOut);
            }
        }
    }

    bool isWantedAnyway(const LineIndices& lines) {
        const ItemLine& first = firstOf(lines);
        if (!context_.options.demand.empty() || !hasList_) {
            return false;
        }
        if (!hasQuantity(lines) && context_.options.otherItems != OtherItems::Add) {
            // A supplier's own list is left to be matched, but in bids.csv a new name is a slip.
            if (!first.reader->table().dialect->isStrict() ||
                (!first.detail.empty() && finder_.byName(first.name))) {
                return false;
            }
            throw ImportQuestion(
                first.place(),
                fmt::format("{} is not in the table of orders{}", inQuotes(first.name),
                            suggestionFor(first.name, book_.orders)),
                {{"Leave such items to be matched with the orders", "other-items", {"match"}}});
        }
        context_.notes.addOneOf(
            "orders that only the bids name", first.place(),
            fmt::format(
                "{} is not in the table of orders, and was added with the quantity given here",
                inQuotes(first.name)));
        return true;
    }

    std::string nameOf(const LineGroup& group) const {
        const ItemLine& first = firstOf(group.lines);
        const bool isExact = first.reader->table().dialect->holdsToHeadings;
        const std::string name = isExact ? std::string(first.name) : onOneLine(first.name);
        return group.distinctions.empty()
                   ? name
                   : fmt::format("{} ({})", name, join(group.distinctions, ", "));
    }

    void place(const LineGroup& group) {
        const std::string name = nameOf(group);
        if (const std::optional<std::size_t> known = finder_.byName(name)) {
            addTo(group.lines, *known);
            return;
        }
        const auto counted = std::ranges::find_if(group.lines, [&](std::uint32_t line) {
            return quotes_.lines[line].quantity && !quotes_.lines[line].unit.empty();
        });
        Order order{.name = unusedName(book_.names, name),
                    .unit = counted != group.lines.end() ? onOneLine(quotes_.lines[*counted].unit)
                                                         : ""};
        order.quantity = quantityOf(group.lines, order.unit);
        const std::size_t index = book_.add(std::move(order));
        matched_.push_back(group.lines);
        describer_.describe(group.lines, book_.orders[index]);
    }

    Quantity quantityOf(const LineIndices& lines, std::string_view unit) {
        std::optional<Quantity> chosen;
        for (const std::uint32_t index : lines) {
            const std::optional<Quantity> quantity =
                quantityIn(unit, quotes_.lines[index], quotes_);
            const bool wantsSmallest = context_.options.quantities == DifferingQuantities::Smallest;
            if (quantity &&
                (!chosen || (wantsSmallest ? *quantity < *chosen : *quantity > *chosen))) {
                chosen = quantity;
            }
        }
        if (chosen || context_.options.quantity) {
            return chosen ? *chosen : *context_.options.quantity;
        }
        const ItemLine& first = firstOf(lines);
        const TableReading& table = first.reader->table();
        const bool hasBreaks = std::ranges::any_of(lines, [&](std::uint32_t index) {
            return std::ranges::any_of(
                quotes_.of(quotes_.lines[index]), [](const QuotedBid& quote) {
                    return std::max(quote.minQuantity, quote.terms->minOrderQuantity) > 1_d;
                });
        });
        const Answer each{"Order this quantity of each", "quantity", {""}, Answer::Needs::Number};
        if (table.dialect->isPriceList || hasBreaks) {
            throw ImportQuestion(
                table.sheet->place(),
                "this is a price list, which does not say how much of each item is needed",
                {demandAnswer(), each});
        }
        if (first.reader->column(Role::Quantity)) {
            throw ImportQuestion(first.place(Role::Quantity),
                                 fmt::format("{} has no quantity", inQuotes(first.name)),
                                 {{"Give such orders this quantity; 0 leaves them out",
                                   "quantity",
                                   {""},
                                   Answer::Needs::Number}});
        }
        standInForQuantity(quotes_, lines);
        context_.notes.count(table.sheet->place(), "order",
                             "there is no column of quantities, so {} got the quantity 1");
        return Decimal::whole(1);
    }

    /// The order's own quantity stands.
    void addTo(const LineIndices& lines, std::size_t index) {
        Order& order = book_.orders[index];
        matched_[index].insert(matched_[index].end(), lines.begin(), lines.end());

        const auto differing = std::ranges::find_if(lines, [&](std::uint32_t line) {
            return quantityIn(order.unit, quotes_.lines[line], quotes_)
                       .value_or(order.need())
                       .rounded(3) != order.need().rounded(3);
        });
        if (differing != lines.end() && !takeQuantitiesAsBreaks(lines)) {
            const ItemLine& line = quotes_.lines[*differing];
            context_.notes.addOneOf(
                "orders quoted in another quantity", line.place(Role::Quantity),
                fmt::format("{} is quoted for {}, and the order's quantity of {} stands",
                            inQuotes(order.name), formatNumber(*line.quantity),
                            formatNumber(order.need())));
        }
        describer_.describe(lines, order);
    }

    /// With the demand known, a supplier's prices for several quantities are its price breaks.
    bool takeQuantitiesAsBreaks(const LineIndices& lines) {
        std::map<std::tuple<std::uint32_t, std::string_view, std::string>, std::vector<QuotedBid*>>
            bySupplier;
        for (const std::uint32_t index : lines) {
            const ItemLine& line = quotes_.lines[index];
            for (QuotedBid& quote : quotes_.of(line)) {
                if (line.quantity && quote.minQuantity.isZero()) {
                    bySupplier[{quote.supplier, line.unit, quote.terms->offer}].push_back(&quote);
                }
            }
        }
        const auto quantityOf = [&](const QuotedBid* quote) {
            return *quotes_.lines[quote->line].quantity;
        };
        const bool hasBreaks = std::ranges::any_of(bySupplier, [&](const auto& entry) {
            const auto [least, most] = std::ranges::minmax(entry.second, {}, quantityOf);
            return quantityOf(least) != quantityOf(most);
        });
        if (hasBreaks) {
            for (const auto& [supplier, offers] : bySupplier) {
                for (QuotedBid* quote : offers) {
                    quote->minQuantity = quantityOf(quote);
                }
            }
            context_.notes.count(firstOf(lines).place(Role::Quantity), "order",
                                 "took the quantities for {} as price breaks");
        }
        return hasBreaks;
    }

    Quotes& quotes_;
    OrderBook& book_;
    ImportContext& context_;
    OrderFinder finder_;
    bool hasList_;
    bool hadOrders_;
    OrderDescriber describer_{quotes_};
    std::unordered_map<std::string, std::size_t> timesNamed_; ///< As a name or a description.
    std::vector<LineIndices> matched_;
};

} // namespace

std::vector<LineIndices> matchOrders(Quotes& quotes, OrderBook& book, ImportContext& context) {
    return OrderMatcher(quotes, book, context).run();
}

} // namespace bidwright::io
