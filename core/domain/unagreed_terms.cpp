#include "core/domain/unagreed_terms.h"

#include <fmt/core.h>

namespace bidwright {

std::optional<std::string> unagreedTermOf(const Delivery& delivery, const Contract& contract) {
    if (delivery.failed || !delivery.leadTime || contract.leadTime) {
        return std::nullopt;
    }
    return fmt::format("took {} {}, and no lead time was agreed", formatNumber(*delivery.leadTime),
                       *delivery.leadTime == 1_d ? "day" : "days");
}

} // namespace bidwright
