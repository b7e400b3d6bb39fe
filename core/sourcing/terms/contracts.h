#pragma once

#include "core/sourcing/terms/terms.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// The project's signed contracts as a priced award, if they belong to the tender's scenario and
/// are still a valid award of it. If they no longer are, a warning says why.
std::optional<Award> signedAward(const Terms& terms, std::vector<std::string>& warnings);

} // namespace bidwright::sourcing
