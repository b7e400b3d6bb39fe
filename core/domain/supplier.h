#pragma once

#include "core/domain/bid.h"
#include "core/domain/bidding_step.h"
#include "core/domain/catalogue.h"
#include "core/domain/round_records.h"
#include "core/domain/shared_list.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright {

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
    Bargaining bargaining;

    bool operator==(const Behaviour&) const = default;
};

/// A rejected supplier is not invited until the user reinstates it.
enum class Standing { New, Trusted, Rejected };

struct DiscountTier {
    Money fromSpend;
    Percent percent; ///< Off all of the spend.

    bool operator==(const DiscountTier&) const = default;
};

/// What depends on a supplier's whole award. Thresholds are on the goods, in the project's
/// currency, before the supplier's discount. They are met at equality.
struct SupplierTerms {
    Money shippingFee;
    std::optional<Money> freeShippingFrom;
    Money minOrderValue;                 ///< It wins at least this much, or nothing.
    std::vector<DiscountTier> discounts; ///< The declared discount (x13) is one more tier.

    bool operator==(const SupplierTerms&) const = default;
};

/// A program that acts for a supplier. What it proposes becomes the supplier's bids, terms and
/// characteristics. The rest of what it said is here, so that the round can be repeated without it.
struct AgentProgram {
    std::string command; ///< Empty for none.
    Decimal timeoutSeconds = Decimal::whole(10);
    std::optional<Conduct> conduct;   ///< How it answered the last call, if it has had one,
    std::vector<std::string> reasons; ///< and why so.
    SharedList<Delivery> deliveries;  ///< As it reported them.
    std::string errorOutput;

    bool operator==(const AgentProgram&) const = default;
};

struct Supplier {
    std::string name;
    std::optional<Quantity> capacity;
    Money fixedCost; ///< Paid once if it wins anything.
    FieldValues values;
    SharedList<Bid> bids; ///< Sorted by placeOf(), with no place twice.
    Behaviour behaviour;
    Standing standing = Standing::New;
    SupplierTerms terms;
    SharedList<Bundle> bundles;
    SharedValue<AgentProgram> program;

    bool operator==(const Supplier&) const = default;
};

} // namespace bidwright
