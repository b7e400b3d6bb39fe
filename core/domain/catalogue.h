#pragma once

#include "core/domain/field.h"

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright {

/// The fields that code refers to by name.
namespace fields {
inline constexpr std::string_view kUnitPrice = "unit_price"; ///< Only bids have it.
inline constexpr std::string_view kLeadTime = "lead_time_days";
inline constexpr std::string_view kMinBatch = "min_batch";
inline constexpr std::string_view kDiscountPercent = "discount_percent";
inline constexpr std::string_view kDiscountFromSpend = "discount_from_spend";
inline constexpr std::string_view kOnTimePercent = "on_time_percent";
inline constexpr std::string_view kAtPricePercent = "at_agreed_price_percent";
inline constexpr std::string_view kFailedDeliveries = "failed_deliveries";
inline constexpr std::string_view kPastDeliveries = "past_deliveries";
} // namespace fields

/// What is required or scored as a whole. Some of the paper's have several fields.
struct Characteristic {
    int number = 0;
    std::string key; ///< That of its first field.
    std::string title;
};

/// A characteristic that the buyer adds.
struct Criterion {
    std::string name;
    FieldType type = FieldType::YesNo;
    std::string unit;                 ///< Of a number.
    std::vector<std::string> choices; ///< Ordered words from worst to best, or a list's entries.
    bool rated = false;               ///< By the buyer, so suppliers are not asked.

    bool operator==(const Criterion&) const = default;
};

/// All that a project can know about a supplier: the paper's 20 characteristics, then the buyer's
/// own, then the delivery record. Editors, rules, importers and exports are all driven by it.
/// It is immutable, and its copies share what its references point to.
class Catalogue {
public:
    /// With nothing added. Its references stay valid for ever.
    Catalogue() = default;
    /// Throws InputError for a criterion that is incomplete, or whose name is taken.
    explicit Catalogue(std::vector<Criterion> criteria);

    const std::vector<Criterion>& criteria() const;
    std::span<const Characteristic> characteristics() const;
    std::span<const Field> fields() const;

    const Field* find(std::string_view key) const;
    /// By its key or its label, however they are spelled: "Distance km", "CO2-rating".
    const Field* findNamed(std::string_view name) const;
    /// As findNamed(), but throws InputError if there is no such field.
    const Field& field(std::string_view name) const;
    const Characteristic& characteristicOf(const Field& field) const;

    bool operator==(const Catalogue& other) const { return criteria() == other.criteria(); }

private:
    struct Entries;
    const Entries& entries() const;

    std::shared_ptr<const Entries> entries_;
};

/// A name as tables, rules and messages spell it: "Carbon footprint" is carbon_footprint.
std::string fieldKeyOf(std::string_view name);

/// One of the fields that every catalogue has. Throws InputError for any other key.
const Field& fieldByKey(std::string_view key);

} // namespace bidwright
