#pragma once

#include "core/optimize/limits/appraisal.h"
#include "core/optimize/limits/relaxation.h"

#include <map>
#include <vector>

// Heuristics for choosing the suppliers' modes.
namespace bidwright::optimize::limits {

Mode likeliestMode(const Relaxation::ByMode& usage, ModeSet allowed);

/// Opens the most used suppliers, as many as the usage adds up to or the load needs, within the
/// winner counts.
Modes roundModes(const Model& model, const std::vector<Relaxation::ByMode>& usage);

/// For modes that were appraised, a merit that they do not beat.
using MeritBook = std::map<Modes, Merit>;

/// Opens, closes and exchanges suppliers, and switches their discounts, while that improves the
/// merit. It reads what is `known` and writes to `learnt`, so that tasks can share the first.
void improveModes(const Model& model, Appraisal& current, const MeritBook& known, MeritBook& learnt,
                  Effort& effort);

} // namespace bidwright::optimize::limits
