#pragma once

#include "core/domain/order.h"
#include "core/domain/supplier.h"

#include <cstddef>
#include <span>

namespace bidwright {

/// The orders that have a price or are in a bundle, each counted once.
std::size_t ordersBidOn(std::span<const Order> orders, const Supplier& supplier);

} // namespace bidwright
