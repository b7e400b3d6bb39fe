#include "core/io/import/merging/order_matching.h"

#include "core/domain/edits.h"
#include "core/io/import/merging/line_splitting.h"
#include "core/io/import/merging/order_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

using MatchedLines = std::vector<std::uint32_t>;

std::vector<MatchedLines> linesByName(const Quotes& quotes) {
    std::vector<MatchedLines> groups;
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

    std::vector<MatchedLines> run() && {
        const std::vector<MatchedLines> names = linesByName(quotes_);
        const auto repeated = static_cast<std::size_t>(std::ranges::count_if(
            names, [&](const MatchedLines& lines) { return hasRepeats(quotes_, lines); }));
        repeatsAreRare_ = repeated * 2 <= names.size();
        for (const MatchedLines& lines : names) {
            ++timesNamed_[nameKey(firstOf(lines).description)];
            ++timesNamed_[nameKey(firstOf(lines).name)];
        }
        for (const MatchedLines& lines : names) {
            context_.progress.reach(1);
            match(lines);
        }
        return std::move(matched_);
    }

private:
    const ItemLine& firstOf(const MatchedLines& lines) const {
        return quotes_.lines[lines.front()];
    }

    bool hasQuantity(const MatchedLines& lines) const {
        return std::ranges::any_of(
            lines, [&](std::uint32_t line) { return quotes_.lines[line].quantity.has_value(); });
    }

    /// Its prices hold for any quantity, and it lists more than is wanted.
    static bool isPriceList(const ItemLine& line) {
        return line.reader->table().origin == Origin::OdooPrices ||
               (line.reader->column(Role::MinQuantity) && !line.reader->column(Role::Quantity));
    }

    void match(const MatchedLines& lines) {
        const ItemLine& first = firstOf(lines);
        const bool leansOnOthers = hasList_ || !hasQuantity(lines);
        std::optional<std::size_t> known = finder_.byName(first.name);
        if (!known && leansOnOthers && first.reader->table().origin != Origin::Bidwright) {
            known = finder_.byNameOrAlias(first.name);
            // The orders may go by the names of products that the bids give by their codes.
            if (!known && timesNamed_[nameKey(first.description)] == 1) {
                known = finder_.byName(first.description);
            }
        }
        if (known && leansOnOthers) {
            addTo(lines, *known);
        } else if ((hasList_ || (hadOrders_ && isPriceList(first))) && !isWantedAnyway(lines)) {
            skipAsUnwanted(lines);
        } else {
            for (const LineGroup& group :
                 splitIntoOrders(quotes_, lines, repeatsAreRare_, context_)) {
                place(group);
            }
        }
    }

    void skipAsUnwanted(const MatchedLines& lines) {
        for (const std::uint32_t index : lines) {
            ItemLine& line = quotes_.lines[index];
            line.isUnwanted = true;
            if (!line.isCopy) {
                line.reader->skip(line.row, SkipReason::NotWanted);
                context_.notes.count(line.reader->place(line.row), "row",
                                     "skipped {} for items that are not among the orders");
            }
        }
    }

    bool isWantedAnyway(const MatchedLines& lines) {
        const ItemLine& first = firstOf(lines);
        if (!context_.options.demand.empty() || !hasList_) {
            return false;
        }
        if (!hasQuantity(lines)) {
            if (first.reader->table().origin == Origin::OdooPrices) {
                return false;
            }
            throw InputError(first.place(),
                             fmt::format("{} is not in the table of orders{}", inQuotes(first.name),
                                         suggestionFor(first.name, book_.orders)));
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
        const bool isExact = hasExactNames(first.reader->table().origin);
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
        Order order{.name = unusedName(book_.names, name), .quantity = quantityOf(group.lines)};
        const std::size_t index = book_.add(std::move(order));
        matched_.push_back(group.lines);
        takeDetails(group.lines, book_.orders[index]);
    }

    Quantity quantityOf(const MatchedLines& lines) {
        std::optional<Quantity> chosen;
        for (const std::uint32_t index : lines) {
            const std::optional<Quantity> quantity = quotes_.lines[index].quantity;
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
            const ItemLine& line = quotes_.lines[index];
            return line.endQuote > line.firstQuote &&
                   quotes_.quotes[line.firstQuote].minQuantity > Decimal::whole(1);
        });
        const Answer each{"Order this quantity of each", "quantity", {""}, Answer::Needs::Number};
        if (table.origin == Origin::OdooPrices || hasBreaks) {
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
        context_.notes.count(table.sheet->place(), "order",
                             "there is no column of quantities, so {} got the quantity 1");
        return Decimal::whole(1);
    }

    /// The order's own quantity stands.
    void addTo(const MatchedLines& lines, std::size_t index) {
        Order& order = book_.orders[index];
        matched_[index].insert(matched_[index].end(), lines.begin(), lines.end());
        askIfUnitsDiffer(quotes_, matched_[index]);
        const auto differing = std::ranges::find_if(lines, [&](std::uint32_t line) {
            return quotes_.lines[line].quantity.value_or(order.need()) != order.need();
        });
        if (differing != lines.end() && !takeQuantitiesAsBreaks(lines)) {
            const ItemLine& line = quotes_.lines[*differing];
            context_.notes.addOneOf(
                "orders quoted in another quantity", line.place(Role::Quantity),
                fmt::format("{} is quoted for {}, and the order's quantity of {} stands",
                            inQuotes(order.name), formatNumber(*line.quantity),
                            formatNumber(order.need())));
        }
        takeDetails(lines, order);
    }

    /// With the demand known, a supplier's prices for several quantities are its price breaks.
    bool takeQuantitiesAsBreaks(const MatchedLines& lines) {
        std::unordered_map<std::uint32_t, std::vector<Quote*>> bySupplier;
        for (const std::uint32_t index : lines) {
            const ItemLine& line = quotes_.lines[index];
            for (std::uint32_t at = line.firstQuote; at < line.endQuote && line.quantity; ++at) {
                if (quotes_.quotes[at].minQuantity.isZero()) {
                    bySupplier[quotes_.quotes[at].supplier].push_back(&quotes_.quotes[at]);
                }
            }
        }
        const auto quantityOf = [&](const Quote* quote) {
            return *quotes_.lines[quote->line].quantity;
        };
        const bool hasBreaks = std::ranges::any_of(bySupplier, [&](const auto& entry) {
            const auto [least, most] = std::ranges::minmax(entry.second, {}, quantityOf);
            return quantityOf(least) != quantityOf(most);
        });
        if (hasBreaks) {
            for (const auto& [supplier, offers] : bySupplier) {
                for (Quote* quote : offers) {
                    quote->minQuantity = quantityOf(quote);
                }
            }
            context_.notes.count(firstOf(lines).place(Role::Quantity), "order",
                                 "took the quantities for {} as price breaks");
        }
        return hasBreaks;
    }

    void takeDetails(const MatchedLines& lines, Order& order) {
        const ItemLine* described = nullptr;
        for (const std::uint32_t index : lines) {
            const ItemLine& line = quotes_.lines[index];
            if (described == nullptr && !line.description.empty()) {
                described = &line;
                order.description =
                    order.description.empty() ? onOneLine(line.description) : order.description;
            }
            order.unit = order.unit.empty() ? onOneLine(line.unit) : order.unit;
            const auto [details, isNew] = hasDetails_.try_emplace(line.reader);
            details->second = isNew ? hasOrderDetails(line.reader->table()) : details->second;
            if (details->second) {
                readOrderDetails(*line.reader, line.row, order);
            }
        }
        const auto other = std::ranges::find_if(lines, [&](std::uint32_t index) {
            const std::string_view text = quotes_.lines[index].description;
            return !text.empty() && text != described->description &&
                   headingKey(text) != headingKey(described->description);
        });
        if (other != lines.end()) {
            context_.notes.addOneOf(
                "orders with several descriptions", quotes_.lines[*other].place(Role::Description),
                fmt::format("{} is {} here and {} above. They were taken as one order",
                            inQuotes(order.name),
                            inQuotes(onOneLine(quotes_.lines[*other].description)),
                            inQuotes(onOneLine(described->description))));
        }
    }

    Quotes& quotes_;
    OrderBook& book_;
    ImportContext& context_;
    OrderFinder finder_;
    bool hasList_;
    bool hadOrders_;
    bool repeatsAreRare_ = true;
    std::unordered_map<std::string, std::size_t> timesNamed_; ///< As a name or a description.
    std::vector<MatchedLines> matched_;
    std::unordered_map<const TableReader*, bool> hasDetails_;
};

} // namespace

std::vector<std::vector<std::uint32_t>> matchOrders(Quotes& quotes, OrderBook& book,
                                                    ImportContext& context) {
    return OrderMatcher(quotes, book, context).run();
}

} // namespace bidwright::io
