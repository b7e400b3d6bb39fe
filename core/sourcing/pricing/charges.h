#pragma once

#include "core/sourcing/award.h"

#include <optional>
#include <vector>

namespace bidwright::sourcing {

/// A part of an award's total that belongs to no line.
struct Charge {
    enum class Kind { Delivery, FixedCost, Rounding };

    Kind kind = Kind::Delivery;
    std::optional<std::size_t> supplier; ///< Empty for the rounding.
    Money amount;

    bool operator==(const Charge&) const = default;
};

/// The lines and these, each to the cent, add up to the total to the cent.
std::vector<Charge> chargesOf(const Award& award);

/// The tax that lies on top of the total, because the buyer gets it back.
Money recoveredTax(const Award& award);

} // namespace bidwright::sourcing
