#pragma once

#include "core/domain/round_records.h"

#include <optional>
#include <string>

namespace bidwright {

/// Stage 6 can find no fault with a lead time that was never agreed, and must not praise it either:
/// "took 30 days, and no lead time was agreed". Empty if the delivery has no such lead time.
std::optional<std::string> unagreedTermOf(const Delivery& delivery, const Contract& contract);

} // namespace bidwright
