#pragma once

#include "core/io/import/reading.h"

#include <string>
#include <string_view>

namespace bidwright::io {

/// A heading that is known word for word.
struct KnownHeading {
    Role role = Role::Ignored;
    std::string_view fact;
    int rank = 0;         ///< Of two columns for one role, the lower rank is taken.
    bool isVague = false; ///< "Price" and "Amount" may be for one unit or for the line.
};

/// By headingKey(), or null.
const KnownHeading* findKnownHeading(const std::string& key);

} // namespace bidwright::io
