#pragma once

#include "core/domain/item_match.h"
#include "core/domain/order.h"
#include "core/domain/project.h"
#include "core/io/matching/ranking.h"

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::io {

inline constexpr std::size_t kSuggestionsShown = 3;

/// What one supplier offers, under its own names.
struct SupplierList {
    struct Price {
        double amount = 0; ///< In the project's currency.
        std::string unit;
    };

    std::string supplier;
    std::vector<Product> items;
    std::vector<Price> prices;
    NameIndex names;               ///< Of the items.
    std::vector<bool> isExact;     ///< For each order: an item has its code or its name.
    std::vector<bool> isConfirmed; ///< For each order: an item is confirmed for it.
    std::size_t unmatched = 0;     ///< The items that are for no order.
};

/// The orders and the lists that an import could not bring together by itself.
struct MatchingTask {
    std::vector<Order> orders;
    std::vector<bool> hasBid; ///< For each order: by an exact match, or from another supplier.
    std::vector<SupplierList> lists;
    std::string currency;
    std::vector<UnitDefinition> units;

    /// Those that lack a bid from a supplier that has items left over.
    std::size_t ordersInDoubt() const;
};

/// An order for which one supplier has no exact match.
struct OpenOrder {
    std::size_t order = 0;
    std::size_t list = 0;
    std::vector<Candidate> candidates;    ///< Best first, without those rejected before.
    std::map<std::size_t, bool> verdicts; ///< By item: confirmed, or else rejected.

    /// The first, if there are several.
    std::optional<std::size_t> confirmed() const;
};

Product productOf(const Order& order);

/// In the sequence of the orders, without those that need nothing. Throws Stopped.
std::vector<OpenOrder> suggestMatches(const MatchingTask& task, std::span<const ItemMatch> matches,
                                      std::size_t count = kSuggestionsShown,
                                      const Progress& progress = {});

/// The items that have all the words of `text`, those most like the order first. Throws Stopped.
std::vector<std::size_t> searchItems(std::span<const Product> items, const std::string& text,
                                     const Product& order, std::size_t most,
                                     const Progress& progress = {});

} // namespace bidwright::io
