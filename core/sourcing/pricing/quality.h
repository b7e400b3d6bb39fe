#pragma once

#include "core/sourcing/limits/terms.h"

#include <optional>

namespace bidwright::sourcing {

/// "proved the best possible", or "at most 0.02 % (14.20) above the best possible".
std::string describeGap(const std::optional<Gap>& gap, optimize::Status status, bool maximising);

/// Fills in the bound, the gap and the quality of an award that has its status. `slack` is how much
/// lower the compared cost could at most be, if that is known.
void addQuality(const Terms& terms, std::optional<Money> slack, Award& award);

/// The award after doubts about the source were settled or reopened, which moves no order.
Award withPresentDoubts(const Tender& tender, Award award);

} // namespace bidwright::sourcing
