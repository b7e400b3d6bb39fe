#pragma once

#include "core/optimize/limits/orders/appraisal.h"

#include <map>

namespace bidwright::optimize::limits {

/// For modes that were appraised, a merit that they do not beat.
using MeritBook = std::map<Modes, Merit>;

/// Opens, closes and exchanges suppliers, and switches their discounts, while that improves the
/// merit. It reads what is `known` and writes to `learnt`, so that tasks can share the first.
void improveModes(const Model& model, Appraisal& current, const MeritBook& known, MeritBook& learnt,
                  Effort& effort);

} // namespace bidwright::optimize::limits
