#pragma once

#include "core/optimize/limits/orders/appraisal.h"
#include "core/optimize/limits/orders/repair.h"
#include "core/optimize/random.h"

#include <vector>

namespace bidwright::optimize::limits {

/// One of the population: modes, and the best assignment found for them.
struct Member {
    Appraisal appraisal;
    Incumbent award;

    bool feasible() const { return award.assignment.has_value(); }
    /// The award, or the nearest thing to one.
    const Assignment& genes() const { return feasible() ? *award.assignment : appraisal.rounded; }
};

/// An award by local search alone, if that finds one. `start` may be empty.
Incumbent quickAward(const Model& model, const Modes& modes, const Prices& prices,
                     const Assignment& start, Care care, Random& random, Effort& effort);

/// Dives for a first award with the appraised modes.
Member assignOrders(const Model& model, Appraisal appraisal, Random& random, Effort& effort);

/// Appraises the modes of a feasible award.
Member memberFrom(const Model& model, Incumbent award, const Prices& prices, Effort& effort);

/// Decides a random part of the assignment again, exactly or nearly so, and keeps any gain. With a
/// mate, that part includes the orders on which the two differ.
void rebuild(const Model& model, Member& member, const Assignment* mate, Random& random,
             Effort& effort);

} // namespace bidwright::optimize::limits
