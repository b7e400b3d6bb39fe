#pragma once

#include "core/sourcing/requote/steps.h"

#include <cstddef>

namespace bidwright::sourcing {

/// Adds steps in which every accepted supplier answers by its Bargaining, knowing only its own
/// prices and its feedback. The seed of the settings decides what is left to chance. The project's
/// bids stay as they are. Throws InputError.
void simulateSteps(Project& project, std::size_t count, Feedback feedback,
                   const optimize::Settings& settings, const Watch& watch = {});

/// The supplier's own, with what it leaves open drawn from the seed and its name.
Bargaining bargainingOf(const Supplier& supplier, std::uint64_t seed);

} // namespace bidwright::sourcing
