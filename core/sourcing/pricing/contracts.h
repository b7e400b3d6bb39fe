#pragma once

#include "core/sourcing/limits/terms.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// The line as it is signed.
Contract contractFor(const Project& project, const AwardLine& line);

/// The project with the rates at which its contracts were signed. A contract is owed in its own
/// currency, so a later rate changes what it is worth, and never whether it holds.
Project atSignedRates(Project project);

/// The project's signed contracts as a priced award, if they belong to the tender's scenario and
/// are still a valid award of it. If they no longer are, `lapses`, which is empty, gets each
/// change.
std::optional<Award> signedAward(const Terms& terms, std::vector<std::string>& lapses);

} // namespace bidwright::sourcing
