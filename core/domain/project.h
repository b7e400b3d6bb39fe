#pragma once

#include "core/domain/catalogue.h"
#include "core/domain/item_match.h"
#include "core/domain/limits.h"
#include "core/domain/order.h"
#include "core/domain/paperwork.h"
#include "core/domain/round_records.h"
#include "core/domain/source.h"
#include "core/domain/supplier.h"
#include "core/domain/units.h"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace bidwright {

/// Whether bids are compared without tax or with it. Undecided is without, for as long as the
/// choice changes no winner.
enum class TaxTreatment { Undecided, Recoverable, Cost };

/// Everything that the user enters and saves. A copy is cheap and is an immutable snapshot.
struct Project {
    std::string title;
    std::string buyer;
    std::string currency;                      ///< Empty when nobody has said.
    std::map<std::string, Rate> exchangeRates; ///< One unit of the key, in `currency`.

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

    std::vector<UnitDefinition> units;
    TaxTreatment tax = TaxTreatment::Undecided;
    std::optional<Percent> maxSurplus; ///< The most that may be bought beyond a need.
    SharedList<Source> sources;
    SharedList<ItemMatch> matches;
    Catalogue catalogue;
    Paperwork paperwork;
    std::vector<BiddingStep> steps; ///< The calls for better prices in this round.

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

std::optional<Days> leadTimeOf(const Supplier& supplier, const Bid& bid);

/// The lots of the project's orders, in the sequence in which they first appear.
std::vector<std::string> lotNames(const Project& project);

} // namespace bidwright
