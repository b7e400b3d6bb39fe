#include "core/io/import/merging/item_links.h"
#include "core/io/import/merging/item_names.h"

#include <algorithm>

namespace bidwright::io {
namespace {

SupplierList::Price priceOf(const QuotedBid& quote, const ItemLine& line, const Project& project) {
    const auto rate = project.exchangeRates.find(std::string(quote.currency));
    return {quote.netPrice() * (rate != project.exchangeRates.end() ? rate->second.toDouble() : 1),
            quote.terms->unit.empty() ? std::string(line.unit) : quote.terms->unit};
}

std::vector<SupplierList> listsOf(const Quotes& quotes, const std::vector<bool>& isPlaced,
                                  const Project& project) {
    const ItemNames names(quotes);
    std::vector<SupplierList> lists(quotes.suppliers.size());
    for (const QuotedBid& quote : quotes.quotes) {
        const ItemLine& line = quotes.lines[quote.line];
        SupplierList& list = lists[quote.supplier];
        if (!quote.price || line.isConfirmed || line.isReplaced ||
            quotes.suppliers[quote.supplier].reference) {
            continue;
        }
        if (Product item = names.of(line, quote); list.names.add(item.name, list.items.size())) {
            list.items.push_back(std::move(item));
            list.prices.push_back(priceOf(quote, line, project));
            list.unmatched += isPlaced[quote.line] || line.hasConfirmedCopy ? 0 : 1;
        }
    }
    return lists;
}

} // namespace

std::shared_ptr<const MatchingTask> matchingTaskOf(const Quotes& quotes,
                                                   const std::vector<LineIndices>& linesOf,
                                                   std::span<const Order> knownOrders,
                                                   const Project& project,
                                                   const ImportOptions& options) {
    std::vector<bool> isPlaced(quotes.lines.size());
    for (const LineIndices& lines : std::span(linesOf).first(knownOrders.size())) {
        std::ranges::for_each(lines, [&](std::uint32_t line) { isPlaced[line] = true; });
    }
    const bool isSettled = std::ranges::all_of(quotes.quotes, [&](const QuotedBid& quote) {
        return isPlaced[quote.line] || !quote.price || quotes.lines[quote.line].isReplaced;
    });
    if (knownOrders.empty() || (isSettled && !options.asksToMatch())) {
        return nullptr;
    }
    MatchingTask task{{knownOrders.begin(), knownOrders.end()},
                      std::vector<bool>(knownOrders.size()),
                      listsOf(quotes, isPlaced, project),
                      project.currency,
                      project.units};
    for (std::size_t supplier = 0; supplier < task.lists.size(); ++supplier) {
        task.lists[supplier].supplier = quotes.suppliers[supplier].name;
        task.lists[supplier].isExact.resize(knownOrders.size());
        task.lists[supplier].isConfirmed.resize(knownOrders.size());
    }
    for (std::size_t order = 0; order < knownOrders.size(); ++order) {
        for (const std::uint32_t index : linesOf[order]) {
            const ItemLine& line = quotes.lines[index];
            for (const QuotedBid& quote : quotes.of(line)) {
                SupplierList& list = task.lists[quote.supplier];
                (line.isConfirmed ? list.isConfirmed : list.isExact)[order] = true;
                task.hasBid[order] = task.hasBid[order] || (quote.price && !line.isConfirmed);
            }
        }
    }
    const NameIndex quoting(quotes.suppliers);
    for (const Supplier& supplier : project.suppliers) {
        if (!quoting.find(supplier.name)) {
            std::ranges::for_each(supplier.bids,
                                  [&](const Bid& bid) { task.hasBid[bid.order] = true; });
        }
    }
    std::erase_if(task.lists, [](const SupplierList& list) { return list.items.empty(); });
    return std::make_shared<const MatchingTask>(std::move(task));
}

} // namespace bidwright::io
