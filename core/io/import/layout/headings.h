#pragma once

#include "core/io/import/reading.h"

#include <optional>
#include <string>
#include <string_view>

namespace bidwright::io {

/// What a heading says on its own, before the rest of the table is looked at.
struct Heading {
    static constexpr int kInexactRank = 500;

    ColumnReading column;
    std::string key;      ///< headingKey() of the whole.
    std::string name;     ///< The heading without a currency, should it be a supplier's name.
    bool isKnown = false; ///< Also for what is known to be of no use, such as "Notes".
    int rank = kInexactRank;
    bool isVague = false;
    std::string owner; ///< "Acme" in "Acme unit price".
    bool ownerComesFirst = false;

    Role role() const { return column.role; }
};

Heading readHeading(std::string_view text);

/// For a name where a bidder's would stand: Estimate for "Engineer's Estimate", LastPrice for
/// "Last year", Ignored for "Lowest bid". Empty for what may be a real bidder.
std::optional<Role> roleOfNonBidder(std::string_view name);

/// "Market" or "Landed cost", which hardly any supplier is called.
bool namesAKindOfPrice(std::string_view name);

/// Freight, tax and the like, which a price may or may not include.
bool namesAnExtraCost(std::string_view heading);

} // namespace bidwright::io
