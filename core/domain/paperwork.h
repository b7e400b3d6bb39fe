#pragma once

#include "core/domain/decimal.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bidwright {

/// The number and the date of one supplier's purchase order.
struct OrderNumber {
    std::string supplier;
    std::string number;
    std::string date; ///< Of signing, ISO 8601.

    bool operator==(const OrderNumber&) const = default;
};

/// What purchase orders say besides the award. None of it bears on who wins.
struct Paperwork {
    std::string buyerAddress;
    std::string deliveryAddress; ///< Empty when it is the buyer's.
    /// By name, so that they outlive an import that replaces the suppliers.
    std::map<std::string, std::string> supplierAddresses;
    std::string note; ///< On every purchase order, such as the terms of payment.
    std::string numberPrefix = "PO-";
    int nextNumber = 1;                ///< It only rises, so no number is given twice.
    std::vector<OrderNumber> issued;   ///< For the signed contracts.
    std::optional<Days> deliverWithin; ///< For a line with no lead time of its own.

    bool operator==(const Paperwork&) const = default;
};

} // namespace bidwright
