#pragma once

#include "core/io/import/records/side_tables.h"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace bidwright::io {

/// Other ways to write a name: the halves of Odoo's "[E-COM08] Storage Box", or 7 for 0007.
std::vector<std::string_view> aliasesOf(std::string_view name);

/// Finds the orders that the book held when the finder was made.
class OrderFinder {
public:
    explicit OrderFinder(const OrderBook& book);

    std::optional<std::size_t> byName(std::string_view name) const;
    /// By its name, and failing that by an alias or a description that only one order has.
    std::optional<std::size_t> byNameOrAlias(std::string_view name) const;

private:
    const OrderBook& book_;
    std::size_t knownCount_;
    std::unordered_map<std::string, std::optional<std::size_t>> aliases_;
};

} // namespace bidwright::io
