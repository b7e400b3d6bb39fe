#pragma once

#include "core/domain/catalogue.h"
#include "core/domain/shared_list.h"

#include <cstddef>
#include <optional>
#include <string>

namespace bidwright {

struct Bid {
    std::size_t order = 0; ///< An index into Project::orders.
    Money unitPrice;       ///< Zero is a real price here; importers drop the zeros that are not.
    Quantity minQuantity;  ///< A price break: this price applies from this quantity.
    std::optional<Days> leadTime;        ///< The supplier's own when empty.
    std::optional<Quantity> capacityUse; ///< For the whole order; its quantity when empty.
    std::string currency;                ///< The project's when empty.

    bool operator==(const Bid&) const = default;
};

/// How a supplier's agent answers a call for proposals or a direct contract.
enum class Conduct { Answers, Declines, StaysSilent, Misunderstands };

/// What the supplier's agent does, and how its simulated deliveries turn out.
struct Behaviour {
    Conduct conduct = Conduct::Answers;
    Decimal replyHours = Decimal::whole(2);
    Percent failureChance; ///< Of each simulated delivery.
    Percent lateChance;
    Days daysLate = Decimal::whole(3);
    Percent overchargeChance;
    Percent overcharge = Decimal::whole(5);

    bool operator==(const Behaviour&) const = default;
};

/// A rejected supplier is not invited until the user reinstates it.
enum class Standing { New, Trusted, Rejected };

struct Supplier {
    std::string name;
    std::optional<Quantity> capacity;
    Money fixedCost; ///< Paid once if it wins anything.
    FieldValues values;
    SharedList<Bid> bids; ///< Sorted by order and then by price break, with no pair twice.
    Behaviour behaviour;
    Standing standing = Standing::New;

    bool operator==(const Supplier&) const = default;
};

} // namespace bidwright
