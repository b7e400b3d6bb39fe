#pragma once

#include "core/optimize/run.h"
#include "core/sourcing/award.h"
#include "core/sourcing/tender.h"

namespace bidwright::sourcing {

/// Finding out why there is no full award can take some seconds more.
enum class Obstacles { Explain, Skip };

/// Awards the tender's orders within its scenario's limits. Signed contracts in the project stand
/// while they remain a valid award. Throws InputError for a limit that names nobody, for bad
/// settings, and for a method that is unavailable.
Award allocate(const Tender& tender, const optimize::Settings& settings,
               const optimize::Control& control = {}, Obstacles obstacles = Obstacles::Explain);

} // namespace bidwright::sourcing
