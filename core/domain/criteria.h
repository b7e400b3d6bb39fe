#pragma once

#include "core/domain/project.h"

#include <string>
#include <string_view>
#include <vector>

// Changes to the buyer's own criteria. The suppliers' values, the rules and the weights follow.
// Each throws InputError and changes nothing if the criterion is incomplete or its name is taken.
namespace bidwright {

/// What a change does to values and rules besides renaming them, in words that fit in a sentence.
using Consequences = std::vector<std::string>;

void addCriterion(Project& project, Criterion criterion);

/// A choice that is replaced by a new word in the same place is renamed. Other values and rules
/// are read again as the new type, and dropped if they cannot be.
[[nodiscard]] Consequences changeCriterion(Project& project, std::size_t index,
                                           Criterion criterion);
[[nodiscard]] Consequences removeCriterion(Project& project, std::size_t index);

/// Changes the one of that name, or else adds it.
[[nodiscard]] Consequences defineCriterion(Project& project, Criterion criterion);

} // namespace bidwright
