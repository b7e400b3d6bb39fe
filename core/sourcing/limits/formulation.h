#pragma once

#include "core/optimize/model/problem.h"
#include "core/optimize/model/solution.h"
#include "core/sourcing/limits/terms.h"

#include <string>
#include <vector>

namespace bidwright::sourcing {

/// What the solver calls an order: a whole order, one share of a split order, or a whole lot.
struct Parcel {
    std::string name;
    std::vector<std::size_t> orders;
    std::size_t share = 0;
    Quantity step; ///< One unit of a divided order.
};

/// A tender as the solver sees it, and the way back. Orders that have no bidder are left out.
struct Formulation {
    optimize::Problem problem;
    std::vector<Parcel> parcels;        ///< For each of the problem's orders.
    std::vector<std::size_t> suppliers; ///< The project's index of each of the problem's suppliers.
    std::vector<std::size_t> bundles;   ///< Placement::bundle for each of the problem's bundles.
    /// How far a cost in the problem may be from the exact one. It is above zero only for a divided
    /// order with a price that is not whole in millionths.
    Money rounding;
    Money moneyStep;   ///< One unit of Cost: Problem::unit, but exact.
    Quantity loadStep; ///< One unit of Load.

    Money money(optimize::Cost cost) const { return Money::fromMicros(cost * moneyStep.micros()); }
    std::vector<Placement> placements(const optimize::Solution& solution) const;
};

/// The problem stays plain unless a term or a limit can really bind. Throws InputError.
Formulation formulate(const Tender& tender);
Formulation formulate(const Terms& terms);

/// Its two steps. In between, amounts are in millionths and each supplier has all its levels.
Formulation formulateInMillionths(const Terms& terms);
Formulation simplified(Formulation formulation);

} // namespace bidwright::sourcing
