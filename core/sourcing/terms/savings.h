#pragma once

#include "core/sourcing/terms/terms.h"

namespace bidwright::sourcing {

/// Fills in a priced award's savings against last price, estimate and the best single supplier.
void addSavings(const Terms& terms, Award& award);

} // namespace bidwright::sourcing
