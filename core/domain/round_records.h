#pragma once

#include "core/domain/bidding_step.h"
#include "core/domain/rate.h"
#include "core/domain/rules.h"
#include "core/domain/shared_list.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

// What a project keeps about the current round and the past ones. Records hold names, because they
// outlive the orders and suppliers that they mention.
namespace bidwright {

enum class Audience {
    Everyone,
    Shortlist,      ///< Those that a directory search finds.
    OneSupplier,    ///< A call for proposals to one.
    DirectContract, ///< No call: one supplier acknowledges or refuses the orders.
};

struct Announcement {
    Audience audience = Audience::Everyone;
    std::string supplier;        ///< For OneSupplier and DirectContract.
    std::vector<Rule> shortlist; ///< What the directory is searched for, besides the orders.
    Decimal deadlineHours = Decimal::whole(48);
    bool askCapacity = false;            ///< A request and an inform before the call.
    std::vector<std::string> onlyOrders; ///< When orders are offered again. Empty for all.
    /// These two apply only beside onlyOrders: what is still missing of an order that was split,
    /// and how much of a supplier's capacity its earlier contracts hold.
    std::map<std::string, Quantity> quantityLeft;
    std::map<std::string, Quantity> capacityInUse;

    bool isToOne() const {
        return audience == Audience::OneSupplier || audience == Audience::DirectContract;
    }

    /// Ends an offer of only some orders.
    void offerEverything() {
        onlyOrders.clear();
        quantityLeft.clear();
        capacityInUse.clear();
    }

    bool operator==(const Announcement&) const = default;
};

struct Contract {
    std::string order;
    std::string supplier;
    Quantity quantity; ///< What is bought.
    Money unitPrice;   ///< In the project's currency, at `rate`.
    std::optional<Days> leadTime;
    std::optional<Quantity> needed; ///< What it covers, when that is less.
    std::string offer;
    std::string bundle;
    std::string currency; ///< The one in which it is owed, when that is not the project's.
    Rate rate;            ///< Of that currency, when it was signed.
    /// With tax and before the supplier's discount, in its own currency. It shows any change of
    /// terms. Contracts from format 1 have none.
    std::optional<Money> amount;

    Quantity covered() const { return needed.value_or(quantity); }

    bool operator==(const Contract&) const = default;
};

struct Delivery {
    std::string order;
    std::string supplier;
    std::optional<Money> unitPrice; ///< y1, in the project's currency. As agreed when empty.
    std::optional<Days> leadTime;   ///< y5. As agreed when empty.
    bool failed = false;
    bool simulated = false;

    bool operator==(const Delivery&) const = default;
};

/// Stage 6 for one supplier.
struct Judgement {
    std::string supplier;
    bool continues = true;
    bool simulated = false; ///< It rests on at least one simulated delivery.
    std::vector<std::string> reasons;
    bool overruled = false; ///< The buyer decided otherwise when the round was closed.

    bool invitedAgain() const { return continues != overruled; }

    bool operator==(const Judgement&) const = default;
};

struct PastRound {
    std::string closedOn; ///< ISO 8601 date.
    std::string scenario;
    Money totalCost;
    SharedList<Contract> contracts;
    SharedList<Delivery> deliveries;
    std::vector<Judgement> judgements;
    std::vector<BiddingStep> steps;

    bool operator==(const PastRound&) const = default;
};

} // namespace bidwright
