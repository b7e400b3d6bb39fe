#include "core/io/import/merging/item_links.h"

#include "core/domain/edits.h"
#include "core/io/import/merging/item_names.h"
#include "core/io/import/merging/order_finder.h"
#include "core/io/import/sources/dialect.h"
#include "core/io/matching/codes.h"
#include "core/io/matching/comparison.h"
#include "core/io/matching/match_files.h"

#include <fmt/core.h>

#include <map>
#include <ranges>
#include <set>
#include <unordered_map>

namespace bidwright::io {
namespace {

/// Two wordings with lower odds have next to nothing in common.
constexpr double kOddsOfStrangers = 1e-5;

auto matchKey(const ItemMatch& match) {
    return std::tuple(nameKey(match.supplier), nameKey(match.item), nameKey(match.order));
}

/// One supplier's items by their names, and by descriptions that only one of them has.
using ItemIndex = std::unordered_map<std::string, std::optional<std::string>>;

std::vector<ItemIndex> indexItems(const Quotes& quotes) {
    const ItemNames names(quotes);
    std::vector<ItemIndex> byName(quotes.suppliers.size());
    std::vector<ItemIndex> byDescription(quotes.suppliers.size());
    for (const QuotedBid& quote : quotes.quotes) {
        const Product item = names.of(quotes.lines[quote.line], quote);
        byName[quote.supplier].try_emplace(nameKey(item.name), item.name);
        auto& described = byDescription[quote.supplier]
                              .try_emplace(nameKey(item.description), item.name)
                              .first->second;
        described = described == item.name ? described : std::nullopt;
    }
    for (std::size_t supplier = 0; supplier < byName.size(); ++supplier) {
        byName[supplier].merge(byDescription[supplier]);
    }
    return byName;
}

void addMatchesOfFile(const std::filesystem::path& file, const Quotes& quotes,
                      const OrderBook& book, std::vector<ItemMatch>& matches) {
    const NameIndex suppliers(quotes.suppliers);
    const std::vector<ItemIndex> items = indexItems(quotes);
    std::map<decltype(matchKey({})), std::size_t> known;
    for (std::size_t index = 0; index < matches.size(); ++index) {
        known[matchKey(matches[index])] = index;
    }
    for (const MatchRow& row : readMatches(file)) {
        const std::optional<std::size_t> order = book.names.find(row.match.order);
        if (!order) {
            row.refuse("order",
                       fmt::format("{} is not in the table of orders{}", inQuotes(row.match.order),
                                   suggestionFor(row.match.order, book.orders)));
        }
        const std::optional<std::size_t> supplier = suppliers.find(row.match.supplier);
        if (!supplier) {
            std::vector<std::string> names(quotes.suppliers.size());
            std::ranges::transform(quotes.suppliers, names.begin(), inQuotes,
                                   &QuotingSupplier::name);
            row.refuse("supplier", fmt::format("{} is not among the suppliers that were read{}{}",
                                               inQuotes(row.match.supplier),
                                               names.empty() ? "" : ": ", listInWords(names)));
        }
        const auto item = items[*supplier].find(nameKey(row.match.item));
        if (item == items[*supplier].end() || !item->second) {
            row.refuse("item", fmt::format("{} has no item {}", inQuotes(row.match.supplier),
                                           inQuotes(row.match.item)));
        }
        ItemMatch match{book.orders[*order].name, quotes.suppliers[*supplier].name, *item->second,
                        row.match.confirmed};
        const auto [entry, isNew] = known.try_emplace(matchKey(match), matches.size());
        (isNew ? matches.emplace_back() : matches[entry->second]) = std::move(match);
    }
}

/// The bid that an earlier import made of a match goes when the match does.
void withdrawBidsOfFormerMatches(Project& project, const std::vector<ItemMatch>& matches,
                                 const OrderBook& book) {
    std::set<decltype(matchKey({}))> confirmed;
    for (const ItemMatch& match : matches) {
        if (match.confirmed) {
            confirmed.insert(matchKey(match));
        }
    }
    const NameIndex suppliers(project.suppliers);
    for (const ItemMatch& former : project.matches) {
        const std::optional<std::size_t> supplier = suppliers.find(former.supplier);
        const std::optional<std::size_t> order = book.names.find(former.order);
        if (former.confirmed && supplier && order && !confirmed.contains(matchKey(former))) {
            std::vector<Bid> bids = project.suppliers[*supplier].bids.items();
            std::erase_if(bids, [&](const Bid& bid) { return bid.order == *order; });
            setBids(project.suppliers[*supplier], std::move(bids));
        }
    }
}

class ItemLinker {
public:
    ItemLinker(Quotes& quotes, const OrderBook& book, const Project& project,
               ImportContext& context)
        : quotes_(quotes),
          book_(book),
          context_(context),
          finder_(book),
          codes_(book.orders),
          verdicts_(quotes.suppliers.size()) {
        const NameIndex suppliers(quotes.suppliers);
        for (const ItemMatch& match : project.matches) {
            const std::optional<std::size_t> supplier = suppliers.find(match.supplier);
            if (const auto order = supplier ? book.names.find(match.order) : std::nullopt) {
                verdicts_[*supplier][nameKey(match.item)][*order] = match.confirmed;
            }
        }
        if (!project.matches.empty()) {
            names_.emplace(quotes);
        }
    }

    /// `isDemand` if the orders are a list of what is wanted, and do not come from earlier bids.
    void run(bool isDemand) {
        // Linking appends copies, which need no links of their own.
        for (const std::size_t index : std::views::iota(std::size_t{0}, quotes_.lines.size())) {
            ItemLine& line = quotes_.lines[index];
            if (!line.isReplaced) {
                linkByCode(line);
                linkByVerdicts(line);
            }
        }
        tellOffersApart();
        const ImportOptions& options = context_.options;
        const bool isUndecided =
            isDemand && options.demand.empty() && options.otherItems == OtherItems::Ask;
        const bool keepsToOrders = options.asksToMatch() || (isUndecided && namesMostlyDiffer());
        for (ItemLine& line : quotes_.lines) {
            line.addsNoOrder =
                options.otherItems != OtherItems::Add && (line.addsNoOrder || keepsToOrders);
        }
    }

private:
    using Verdicts = std::map<std::size_t, bool>; ///< By order.

    const Verdicts& verdictsOn(const ItemLine& line, const QuotedBid& quote) const {
        static const Verdicts none;
        const auto& own = verdicts_[quote.supplier];
        const auto found =
            own.empty() ? own.end() : own.find(nameKey(names_->of(line, quote).name));
        return found != own.end() ? found->second : none;
    }

    std::optional<std::size_t> orderByCode(const ItemLine& line) const {
        for (const Role role : {Role::Barcode, Role::PartNumber, Role::Code}) {
            const std::string_view code =
                line.reader->cell(line.row, line.reader->column(role)).text;
            const std::optional<std::size_t> coded = codes_.find(code);
            // The buyer may call an order by its part number.
            if (const auto order = coded || isLineNumber(code) ? coded : finder_.byName(code)) {
                return order;
            }
        }
        const std::optional<std::size_t> order = codes_.find(line.name);
        return order && !finder_.byName(line.name) ? order : std::nullopt;
    }

    void linkByCode(ItemLine& line) {
        const std::optional<std::size_t> order = orderByCode(line);
        const auto rejects = [&](const QuotedBid& quote) {
            const Verdicts& verdicts = verdictsOn(line, quote);
            return verdicts.contains(*order) && !verdicts.at(*order);
        };
        if (!order || std::ranges::any_of(quotes_.of(line), rejects)) {
            return;
        }
        line.order = static_cast<std::uint32_t>(*order);
        // A supplier's own article number may be the buyer's by chance.
        const Order& wanted = book_.orders[*order];
        const std::string_view said = line.description.empty() ? line.name : line.description;
        if (codes_.find(said) != order &&
            oddsOfMatch(Wording({wanted.name, wanted.description}),
                        Wording({std::string(said), {}})) < kOddsOfStrangers) {
            context_.notes.addOneOf(
                "items that only a code ties to an order", line.place(),
                fmt::format("{} was matched with {} by its code, though the names "
                            "have nothing in common",
                            inQuotes(onOneLine(said)), inQuotes(wanted.name)));
        }
    }

    /// A match holds for one supplier, and an item may have several. So each gets a line of its
    /// own.
    void linkByVerdicts(ItemLine& line) {
        bool areAllLinked = line.endQuote > line.firstQuote;
        for (std::uint32_t index = line.firstQuote; index < line.endQuote; ++index) {
            const QuotedBid& quote = quotes_.quotes[index];
            line.addsNoOrder = line.addsNoOrder || !verdicts_[quote.supplier].empty();
            bool isLinked = false;
            for (const auto& [order, isConfirmed] : verdictsOn(line, quote)) {
                isLinked = isLinked || isConfirmed;
                if (isConfirmed &&
                    (line.order ? *line.order != order : finder_.byName(line.name) != order)) {
                    copyFor(order, line, quote);
                }
            }
            areAllLinked = areAllLinked && isLinked;
        }
        line.hasConfirmedCopy = areAllLinked;
    }

    void copyFor(std::size_t order, ItemLine line, QuotedBid quote) {
        quote.line = static_cast<std::uint32_t>(quotes_.lines.size());
        line.firstQuote = static_cast<std::uint32_t>(quotes_.quotes.size());
        line.endQuote = line.firstQuote + 1;
        line.order = static_cast<std::uint32_t>(order);
        line.isCopy = line.isConfirmed = true;
        quotes_.lines.push_back(line);
        quotes_.quotes.push_back(std::move(quote));
    }

    /// Several items of one supplier for one order are its offers.
    void tellOffersApart() {
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<QuotedBid*>> linked;
        for (QuotedBid& quote : quotes_.quotes) {
            if (const std::optional<std::uint32_t> order = quotes_.lines[quote.line].order) {
                linked[{*order, quote.supplier}].push_back(&quote);
            }
        }
        const auto nameOf = [&](const QuotedBid* quote) { return quotes_.lines[quote->line].name; };
        for (const auto& [key, same] : linked) {
            if (std::ranges::adjacent_find(same, std::not_equal_to(), nameOf) == same.end()) {
                continue;
            }
            for (QuotedBid* quote : same) {
                quote->terms.edit([&](BidTerms& terms) {
                    terms.offer = onOneLine(fmt::format("{} {}", terms.offer, nameOf(quote)));
                });
            }
        }
    }

    /// Items that state a quantity could be further orders, so for those the user is asked.
    bool namesMostlyDiffer() const {
        std::size_t known = 0;
        std::set<std::string_view> strange;
        const ItemLine* counted = nullptr;
        for (const ItemLine& line : quotes_.lines) {
            if (line.reader->table().dialect->holdsToHeadings || line.addsNoOrder ||
                line.isReplaced) {
                continue;
            }
            if (line.order || finder_.orderFor(line, true, true)) {
                ++known;
            } else {
                strange.insert(line.name);
                counted = counted == nullptr && (line.quantity || context_.options.quantity)
                              ? &line
                              : counted;
            }
        }
        if (strange.size() <= known || strange.size() < 2) {
            return false;
        }
        if (counted != nullptr) {
            throw ImportQuestion(
                counted->place(),
                fmt::format("{} is none of the items to buy, and nor are most of the others",
                            inQuotes(onOneLine(counted->name))),
                {{"They are the suppliers' own names: match them with the items",
                  "other-items",
                  {"match"}},
                 {"They are further items to buy", "other-items", {"add"}}});
        }
        return true;
    }

    Quotes& quotes_;
    const OrderBook& book_;
    ImportContext& context_;
    OrderFinder finder_;
    CodeIndex codes_;
    std::optional<ItemNames> names_;
    std::vector<std::unordered_map<std::string, Verdicts>> verdicts_; ///< By supplier and item.
};

} // namespace

void linkItems(Quotes& quotes, const OrderBook& book, Project& project, ImportContext& context) {
    const ImportOptions& options = context.options;
    if (book.orders.empty()) {
        if (options.asksToMatch() && !quotes.lines.empty()) {
            throw ImportQuestion(quotes.lines.front().reader->table().sheet->place(),
                                 "there are no orders to match these items with", {demandAnswer()});
        }
        return;
    }
    if (options.matches || !options.matchesFile.empty()) {
        std::vector<ItemMatch> matches = options.matches.value_or(project.matches.items());
        if (!options.matchesFile.empty()) {
            addMatchesOfFile(options.matchesFile, quotes, book, matches);
        }
        withdrawBidsOfFormerMatches(project, matches, book);
        project.matches = std::move(matches);
    }
    ItemLinker(quotes, book, project, context)
        .run(std::ranges::count(book.isListed, true) > 0 || bidCount(project) == 0);
}

} // namespace bidwright::io
