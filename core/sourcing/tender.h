#pragma once

#include "core/domain/project.h"

#include <vector>

namespace bidwright::sourcing {

/// An accepted proposal.
struct Offer {
    std::size_t supplier = 0;
    int score = 0;
    SharedList<Bid> bids; ///< Within A1 and A5, as they were quoted.
    SharedList<Bundle> bundles;
};

/// What the competition hands to the allocation. The capacity, terms and declared characteristics
/// of each accepted supplier in `project` are those of its proposal.
struct Tender {
    Project project;
    Scenario scenario;
    std::vector<std::size_t> orders; ///< Those to be awarded, ascending.
    std::vector<Offer> offers;       ///< In the order of the project's suppliers.
};

} // namespace bidwright::sourcing
