#pragma once

#include "core/optimize/limits/orders/menu.h"
#include "core/optimize/random.h"

namespace bidwright::optimize::limits {

/// A rough repair gives up on discounts, and cares little for cost until the rows are met.
enum class Care { Fine, Rough };

/// A local search that makes an assignment meet a menu's rows, and then uses up the room that is
/// left. It is far quicker than branching, and proves nothing. Where `start` is empty or off the
/// menu, it begins with the cheapest choice at the menu's prices. The result may still break
/// limits.
Assignment repair(const Model& model, const Menu& menu, const Assignment& start, Care care,
                  Random& random, Effort& effort);

} // namespace bidwright::optimize::limits
