#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/explain/probe.h"

namespace bidwright::sourcing {

/// Fills in the obstacles and the remedies of an award that is missing or partial. It claims only
/// what it has proved, and turns Unknown into Infeasible when it finds a proof.
void diagnose(const Tender& tender, const Effort& effort, Award& award);

/// A partial award is among the remedies, because one was found.
bool suggestsPartialAward(const Award& award);

} // namespace bidwright::sourcing
