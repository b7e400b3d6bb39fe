#pragma once

#include "core/domain/pricing/pricer.h"

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// What messages say. Large parts are shared and immutable, so that a call to 200 suppliers for
// 5,000 orders holds the orders once.
namespace bidwright::agents {

/// The orders of a round as suppliers may know them. Bids refer to them by index, so one that is
/// not announced keeps its place, and is blank.
class OrderBook {
public:
    OrderBook() = default;
    /// `announced` ascends. `maxSurplus` holds for the orders that have none of their own.
    OrderBook(const SharedList<Order>& orders, SharedList<std::size_t> announced,
              std::optional<Percent> maxSurplus = {});

    const SharedList<Order>& orders() const { return orders_; }
    const SharedList<std::size_t>& announced() const { return announced_; }

    bool isAnnounced(std::size_t order) const { return !orders_[order].name.empty(); }
    /// Of the announced orders.
    NameIndex names() const;

    bool operator==(const OrderBook&) const = default;

private:
    SharedList<Order> orders_;
    SharedList<std::size_t> announced_;
};

/// How the buyer makes prices comparable.
struct PriceBasis {
    std::string currency;
    std::map<std::string, Rate> rates;
    std::vector<UnitDefinition> units;
    bool taxIsCost = false;

    Pricer pricer() const;

    bool operator==(const PriceBasis&) const = default;
};

/// One of the receiver's own prices, and what the buyer chose to tell it about that price.
struct PriceFeedback {
    std::string name; ///< Of the order, or of the bundle.
    bool isBundle = false;
    std::string offer;
    Quantity minQuantity;
    Money price;
    std::optional<int> rank;
    std::optional<Percent> gap;
    std::optional<Money> target;

    bool operator==(const PriceFeedback&) const = default;
};

/// An agent's entry in the directory.
struct Description {
    std::string agent;
    std::string service;
    SharedList<std::string> products;
    FieldValues properties;
    std::optional<Quantity> freeCapacity;

    bool operator==(const Description&) const = default;
};

/// An entry matches if it has the service, any of the products, and properties within the rules.
/// An empty part matches every entry.
struct Search {
    std::string service;
    SharedList<std::string> products;
    std::vector<Rule> rules;

    bool operator==(const Search&) const = default;
};

struct DirectoryChange {
    enum class Action { Register, Modify, Deregister };

    Action action = Action::Register;
    Description description; ///< Only the agent, to deregister.

    bool operator==(const DirectoryChange&) const = default;
};

struct SearchResult {
    std::vector<std::string> agents;

    bool operator==(const SearchResult&) const = default;
};

/// The step of the first call. Calls for better prices count from 1.
inline constexpr int kOpening = 0;

/// A call for proposals or a direct contract. It holds nothing about any other supplier.
struct Call {
    OrderBook book;
    std::vector<Rule> requirements; ///< A1…A5
    PriceBasis basis;
    SharedList<Criterion> asks; ///< What to declare, beyond the paper's characteristics.
    int step = kOpening;
    SharedList<PriceFeedback> feedback;

    bool operator==(const Call&) const = default;
};

/// Bids and declared characteristics, in a proposal or an acknowledgement.
struct Proposal {
    OrderBook book;
    SharedList<Bid> bids;
    FieldValues values;
    std::optional<Quantity> capacity;
    std::vector<std::string> leftOut;
    Money fixedCost;
    SupplierTerms terms;
    SharedList<Bundle> bundles;

    /// Its sender, as far as this tells.
    Supplier bidder(std::string name) const;

    bool operator==(const Proposal&) const = default;
};

struct Acceptance {
    std::optional<int> score;       ///< A direct contract has none.
    SharedList<Contract> contracts; ///< May be empty.
    Quantity capacityUse;
    std::vector<std::string> reasons;

    bool operator==(const Acceptance&) const = default;
};

/// A refusal, a rejection, a cancellation, or why a request failed or was not understood.
struct Explanation {
    std::string summary;
    std::vector<std::string> reasons;

    bool operator==(const Explanation&) const = default;
};

struct CapacityQuestion {
    bool operator==(const CapacityQuestion&) const = default;
};

struct CapacityAnswer {
    std::optional<Quantity> capacity;

    bool operator==(const CapacityAnswer&) const = default;
};

struct Done {
    bool operator==(const Done&) const = default;
};

struct DeliveryReport {
    SharedList<Delivery> deliveries;

    bool operator==(const DeliveryReport&) const = default;
};

using Content =
    std::variant<Done, DirectoryChange, Search, SearchResult, Call, Proposal, Acceptance,
                 Explanation, CapacityQuestion, CapacityAnswer, DeliveryReport, Judgement>;

} // namespace bidwright::agents
