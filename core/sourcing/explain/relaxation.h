#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/explain/probe.h"

#include <vector>

namespace bidwright::sourcing {

/// Ways to ease the limits of a conflict, each as little as could be shown to work. An award was
/// found under every one of them, with all the scenario's other limits in force.
std::vector<Relaxation> relaxationsOf(const Probe& probe, const LimitSet& conflict);

} // namespace bidwright::sourcing
