#pragma once

#include "core/domain/limits.h"
#include "core/domain/order.h"
#include "core/domain/round_records.h"
#include "core/domain/supplier.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace bidwright {

/// Everything that the user enters and saves. A copy is cheap and is an immutable snapshot.
struct Project {
    std::string title;
    std::string buyer;
    std::string currency;                         ///< Empty when nobody has said.
    std::map<std::string, Decimal> exchangeRates; ///< One unit of the key, in `currency`.

    SharedList<Order> orders;
    std::vector<Supplier> suppliers;
    std::vector<RuleSet> ruleSets = {RuleSet{}};    ///< Never empty.
    std::vector<Scenario> scenarios = {Scenario{}}; ///< Never empty.
    std::size_t contractedScenario = 0;

    /// The solver's options that differ from their defaults, named as on the command line.
    std::map<std::string, std::string> solverOptions;
    bool allowPartialAward = false; ///< When not everything fits, cover the most orders.

    Announcement announcement;
    /// The award as the user signed it. Until the round closes, it stands in place of a new search.
    SharedList<Contract> contracts;
    SharedList<Delivery> deliveries;
    bool simulateDeliveries = false;             ///< For the contracts with no recorded delivery.
    std::vector<std::string> cancelledSuppliers; ///< Whose contracts the buyer cancels.
    std::vector<PastRound> pastRounds;

    bool operator==(const Project&) const = default;
};

/// Finds orders or suppliers by name, whatever the letter case and spacing.
class NameIndex {
public:
    NameIndex() = default;

    template <typename Range>
    explicit NameIndex(const Range& named) {
        std::size_t index = 0;
        for (const auto& item : named) {
            add(item.name, index++);
        }
    }

    /// False if the name is there already.
    bool add(std::string_view name, std::size_t index);
    std::optional<std::size_t> find(std::string_view name) const;

private:
    std::unordered_map<std::string, std::size_t> indices_;
};

/// Throws InputError if the scenario names a rule set that is not there.
const RuleSet& ruleSetOf(const Project& project, const Scenario& scenario);

std::size_t bidCount(const Project& project);

/// The price breaks for one order, from a list sorted as Supplier::bids is.
std::span<const Bid> bidsOn(std::span<const Bid> bids, std::size_t order);
/// The highest price break that the quantity reaches, or null.
const Bid* bidFor(std::span<const Bid> bids, std::size_t order, Quantity quantity);

/// The price in the project's currency. Throws InputError if there is no rate for the bid's.
Money homePrice(const Project& project, const Bid& bid);
std::optional<Days> leadTimeOf(const Supplier& supplier, const Bid& bid);

/// The supplier's bids in the project's currency, each with the lead time that applies to it.
SharedList<Bid> comparableBids(const Project& project, const Supplier& supplier);

} // namespace bidwright
