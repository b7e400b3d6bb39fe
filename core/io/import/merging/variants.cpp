
#include "core/io/import/merging/merging.h"
#include "core/io/import/merging/order_finder.h"
#include "core/io/import/sources/dialect.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

namespace bidwright::io {
namespace {

struct ProductLines {
    std::vector<std::uint32_t> general;
    std::vector<std::uint32_t> ofVariants;
};

std::string_view variantIn(const ItemLine& line) {
    return line.reader->cell(line.row, line.reader->column(Role::Variant)).text;
}

/// "chair" for "[C1] Chair".
std::string productKey(std::string_view name) {
    return nameKey(aliasesOf(name).back());
}

class VariantSpreader {
public:
    VariantSpreader(Quotes& quotes, const OrderBook& book)
        : quotes_(quotes), book_(book), finder_(book) {
        for (const Order& order : book.orders) {
            const std::string key = productKey(order.name);
            if (const std::size_t open = key.rfind(" ("); key.ends_with(')') && open < key.size()) {
                orderedVariants_[key.substr(0, open)].push_back(order.name);
            }
        }
    }

    void spread(std::string_view product, const ProductLines& lines) {
        const std::optional<std::size_t> asSuch = finder_.byNameOrAlias(product);
        std::map<std::string_view, std::set<std::uint32_t>> pricedBy;
        for (const std::string_view ordered : orderedVariants_[productKey(product)]) {
            pricedBy.try_emplace(ordered);
        }
        bool isAnyOrdered = !pricedBy.empty();
        for (const std::uint32_t index : lines.ofVariants) {
            const auto order = finder_.byNameOrAlias(variantIn(quotes_.lines[index]));
            isAnyOrdered = isAnyOrdered || (order && order != asSuch);
        }
        if (asSuch && !isAnyOrdered) {
            return;
        }
        for (const std::uint32_t index : lines.ofVariants) {
            ItemLine& line = quotes_.lines[index];
            const std::optional<std::size_t> order = finder_.byNameOrAlias(variantIn(line));
            rename(line, order ? book_.orders[*order].name : variantIn(line));
            std::set<std::uint32_t>& suppliers = pricedBy[line.name];
            if (const QuotedBid& quote = quotes_.quotes[line.firstQuote]; quote.price) {
                suppliers.insert(quote.supplier);
            }
        }
        for (const std::uint32_t index : lines.general) {
            for (const auto& [variant, suppliers] : pricedBy) {
                if (!suppliers.contains(quotes_.quotes[quotes_.lines[index].firstQuote].supplier)) {
                    copyFor(variant, index);
                }
            }
            quotes_.lines[index].isReplaced = !asSuch && !pricedBy.empty();
        }
    }

private:
    static void rename(ItemLine& line, std::string_view variant) {
        line.name = line.reader->keep(std::string(variant));
        line.description = {};
    }

    void copyFor(std::string_view variant, std::uint32_t index) {
        ItemLine line = quotes_.lines[index];
        QuotedBid quote = quotes_.quotes[line.firstQuote];
        rename(line, variant);
        quote.line = static_cast<std::uint32_t>(quotes_.lines.size());
        line.firstQuote = static_cast<std::uint32_t>(quotes_.quotes.size());
        line.endQuote = line.firstQuote + 1;
        line.isCopy = true;
        quotes_.lines.push_back(line);
        quotes_.quotes.push_back(quote);
    }

    Quotes& quotes_;
    const OrderBook& book_;
    OrderFinder finder_;
    std::unordered_map<std::string, std::vector<std::string_view>> orderedVariants_;
};

} // namespace

bool mayHaveVariants(const TableReading& table) {
    return table.dialect->isPriceList || table.columnFor(Role::Variant);
}

void spreadOverVariants(Quotes& quotes, const OrderBook& book) {
    std::map<std::string_view, ProductLines> products;
    for (std::uint32_t index = 0; index < quotes.lines.size(); ++index) {
        const ItemLine& line = quotes.lines[index];
        if (mayHaveVariants(line.reader->table()) && !line.isReplaced &&
            line.endQuote == line.firstQuote + 1) {
            ProductLines& lines = products[line.name];
            (variantIn(line).empty() ? lines.general : lines.ofVariants).push_back(index);
        }
    }
    if (!products.empty()) {
        VariantSpreader spreader(quotes, book);
        for (const auto& [product, lines] : products) {
            spreader.spread(product, lines);
        }
    }
}

} // namespace bidwright::io
