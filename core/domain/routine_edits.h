#pragma once

#include "core/domain/project.h"

#include <optional>
#include <span>

// What a buyer changes from one order to the next.
namespace bidwright {

/// A need that differs from what the stock plan gives takes the plan's place.
void setNeed(Order& order, Quantity need);
/// Gives each order the quantity and the stock plan of its namesake in `planned`, if it has one.
void takeNeeds(Project& project, std::span<const Order> planned);

/// The tightest of the scenario's limits on the number of winners, if it has any.
std::optional<int> mostSuppliers(const Scenario& scenario);
/// Replaces them. A minimum stays unless it is above `most`.
void setMostSuppliers(Scenario& scenario, std::optional<int> most);

} // namespace bidwright
