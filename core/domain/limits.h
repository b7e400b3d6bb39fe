#pragma once

#include "core/domain/rules.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

// The buyer's limits on an award. They refer to orders and suppliers by name, so they outlive an
// import that replaces the data.
namespace bidwright {

struct WinnerCount {
    std::optional<int> min;
    std::optional<int> max;

    bool operator==(const WinnerCount&) const = default;
};

/// Spend is what the goods cost after discounts, without fixed costs. Share is a percentage of
/// all such spend. Lots are counted only when they are awarded whole.
enum class Measure { Spend, Quantity, Share, Lots };

/// How much one supplier, each supplier, or a group taken together may win.
struct AwardRange {
    enum class Scope { EachSupplier, OneSupplier, Group };

    Scope scope = Scope::EachSupplier;
    std::string supplier;    ///< For OneSupplier.
    std::vector<Rule> group; ///< For Group: the suppliers for which all of these hold.
    Measure measure = Measure::Share;
    std::optional<Decimal> min;
    std::optional<Decimal> max;
    bool forced = false; ///< The minimum applies even to one that would otherwise win nothing.

    bool operator==(const AwardRange&) const = default;
};

/// A winner gets at least the quantity that it declared as its minimum batch (x6).
struct MinimumBatch {
    bool operator==(const MinimumBatch&) const = default;
};

struct Lock {
    std::string order;
    std::string supplier;

    bool operator==(const Lock&) const = default;
};

struct Ban {
    std::string order;
    std::string supplier;

    bool operator==(const Ban&) const = default;
};

struct Exclusion {
    std::string supplier;
    std::string reason; ///< In the buyer's words, for the report.

    bool operator==(const Exclusion&) const = default;
};

/// An order stays with its incumbent if that supplier is accepted and bid on it.
struct KeepIncumbents {
    bool operator==(const KeepIncumbents&) const = default;
};

/// Counted, for comparison only, for each order that leaves its incumbent.
struct SwitchingCost {
    Money perOrder;

    bool operator==(const SwitchingCost&) const = default;
};

/// Each share goes to a different supplier and is priced at its own quantity.
struct Split {
    std::string order;           ///< Empty for every order that has no split of its own.
    std::vector<Percent> shares; ///< They add up to 100.

    bool operator==(const Split&) const = default;
};

/// The supplier's prices are compared as this much lower. A negative percentage is a handicap.
struct Preference {
    std::string supplier;
    Percent percent;

    bool operator==(const Preference&) const = default;
};

/// Every supplier's prices are compared as this much lower for each point of its score.
struct ScorePreference {
    Percent percentPerPoint;

    bool operator==(const ScorePreference&) const = default;
};

/// Each lot goes to one supplier that priced all of it. An order with no lot is free.
struct WholeLots {
    bool operator==(const WholeLots&) const = default;
};

/// The lot is not awarded, as with an alternate that the buyer does not take up.
struct SkipLot {
    std::string lot;

    bool operator==(const SkipLot&) const = default;
};

/// The solver may divide any order that is neither split nor part of a whole lot.
struct DivideOrders {
    bool operator==(const DivideOrders&) const = default;
};

/// How finely an order may be divided.
struct PartLimits {
    std::optional<Percent> smallest;
    std::optional<int> most;

    bool operator==(const PartLimits&) const = default;
};

using Limit = std::variant<WinnerCount, AwardRange, MinimumBatch, Lock, Ban, Exclusion,
                           KeepIncumbents, SwitchingCost, Split, Preference, ScorePreference,
                           WholeLots, SkipLot, DivideOrders, PartLimits>;

/// A named way to award: a rule set and limits.
struct Scenario {
    std::string name = "Lowest cost";
    std::string ruleSet = "Standard";
    std::vector<Limit> limits;

    bool operator==(const Scenario&) const = default;
};

/// "at most 3 winners"
std::string describe(const Limit& limit);

/// The supplier or the order that a limit names, or null.
const std::string* supplierNamedBy(const Limit& limit);
const std::string* orderNamedBy(const Limit& limit);

} // namespace bidwright
