#pragma once

#include "core/domain/project.h"

#include <optional>
#include <string>
#include <vector>

// What the buyer knows about suppliers without asking them, and how it joins what they declare.
namespace bidwright {

/// Of the deliveries that can be judged on a point, how many were as agreed.
struct Share {
    int kept = 0;
    int judged = 0;

    /// To a tenth, rounded down so that 100 means all. Unknown while none is judged.
    std::optional<Percent> percent() const;

    bool operator==(const Share&) const = default;
};

/// Counts of real deliveries in closed rounds, held against their contracts with no tolerance.
/// A failure is judged neither on time nor on price.
struct DeliveryRecord {
    int deliveries = 0; ///< With the failures.
    int failures = 0;
    Share onTime; ///< One with no agreed lead time is not judged.
    Share atPrice;

    DeliveryRecord& operator+=(const DeliveryRecord& other);
    /// As the catalogue's fields. With no deliveries, all are unknown.
    FieldValues values() const;

    bool operator==(const DeliveryRecord&) const = default;
};

/// One for each of the project's suppliers: in one round, or in all.
std::vector<DeliveryRecord> recordsIn(const Project& project, const PastRound& round);
std::vector<DeliveryRecord> deliveryRecords(const Project& project);

/// For each supplier, the buyer's ratings and its delivery record.
std::vector<FieldValues> buyersKnowledge(const Project& project);
/// For each supplier, all that the project holds on it, with its delivery record.
std::vector<FieldValues> knownValues(const Project& project);

/// Which of the shortlist's rules the buyer's knowledge fails. The directory is never told those.
std::vector<std::string> whyNotShortlisted(const Announcement& announcement,
                                           const FieldValues& knowledge);

/// Only those that are a supplier's to declare, and that fit their fields.
FieldValues declaredValues(const Catalogue& catalogue, FieldValues values);
/// From `declared` what is a supplier's to declare, and from `knowledge` the rest.
FieldValues withKnowledge(const Catalogue& catalogue, FieldValues declared,
                          const FieldValues& knowledge);

} // namespace bidwright
