#pragma once

#include "core/domain/project.h"

namespace bidwright {

/// Throws InputError at the first thing that no project may hold: a missing or repeated name, a
/// negative amount, a bid on no order, a malformed rule or limit.
void validate(const Project& project);

/// The limit by itself. Whether its names exist is checked when it is applied.
void validate(const Limit& limit);

} // namespace bidwright
