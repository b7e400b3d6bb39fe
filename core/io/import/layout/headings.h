#pragma once

#include "core/io/import/reading.h"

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

} // namespace bidwright::io
