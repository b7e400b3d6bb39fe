#pragma once

#include "core/agents/content.h"
#include "core/domain/supplier_record.h"
#include "core/domain/verdicts.h"

#include <algorithm>

namespace bidwright::agents {

/// Stage 3, from nothing but what the call says.
inline Eligibility judgeEligibility(const Call& call, const Supplier& supplier) {
    return judgeEligibility({.rules = call.requirements}, call.basis.pricer(), supplier,
                            call.book.orders().items(), call.book.announced().items());
}

/// Gives the supplier all that the proposal says but its bids and bundles. The buyer's own ratings
/// of it stay.
inline void takeTerms(Supplier& supplier, const Proposal& proposal, const Catalogue& catalogue) {
    supplier.capacity = proposal.capacity;
    supplier.fixedCost = proposal.fixedCost;
    supplier.terms = proposal.terms;
    supplier.values = withKnowledge(catalogue, proposal.values, supplier.values);
}

inline bool isWithin(const Bundle& bundle, const NameIndex& orders) {
    return std::ranges::all_of(
        bundle.orders, [&](const std::string& name) { return orders.find(name).has_value(); });
}

} // namespace bidwright::agents
