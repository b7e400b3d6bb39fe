#pragma once

#include "core/io/import/checks/standings.h"
#include "core/io/import/lexicon/headings.h"

namespace bidwright::io {

/// What a column that was left out could be. `value` is its number for the contender's bid.
struct Possibility {
    std::string_view label;
    std::string_view role;
    double (*cost)(const Contender& bid, double value);
    bool makesPackPrice = false;
};

enum class Figures { Plain, Money, Flags /**< Only 0 and 1. */ };

/// Words rule out what a column cannot be. Under an unknown heading it can be anything.
std::vector<const Possibility*> possibilitiesFor(const Heading& heading, Figures figures);

} // namespace bidwright::io
