#pragma once

#include "core/optimize/limits/winners/relaxation.h"

#include <vector>

// From the shares of a relaxed solution to whole modes.
namespace bidwright::optimize::limits {

Mode likeliestMode(const Relaxation::ByMode& usage, ModeSet allowed);

/// Opens the most used suppliers, as many as the usage adds up to or the load needs, within the
/// winner counts.
Modes roundModes(const Model& model, const std::vector<Relaxation::ByMode>& usage);

} // namespace bidwright::optimize::limits
