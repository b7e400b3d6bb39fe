#include "core/sourcing/terms/idle_limits.h"

#include <algorithm>

namespace bidwright::sourcing {
namespace {

std::string_view whyOrderIsIdle(const Terms& terms, std::size_t order) {
    if (!std::ranges::binary_search(terms.tender().orders, order)) {
        return "that order is not part of this round";
    }
    return terms.bidders(order).empty() ? "no accepted supplier bid on that order" : "";
}

/// A forced minimum for nobody is not idle: it allows no award.
bool boundsAnEmptyGroup(const Terms& terms, const AwardRange& range) {
    return range.scope == AwardRange::Scope::Group && !(range.forced && range.min) &&
           terms.recipients(range).front().empty();
}

bool anyOrderHasAnIncumbent(const Terms& terms) {
    return std::ranges::any_of(terms.tender().orders, [&](std::size_t order) {
        return !terms.project().orders[order].incumbent.empty();
    });
}

bool anyOfferHasABatch(const Terms& terms) {
    return std::ranges::any_of(terms.tender().offers, [&](const Offer& offer) {
        return terms.project().suppliers[offer.supplier].values.contains(fields::kMinBatch);
    });
}

} // namespace

std::string_view whyIdle(const Terms& terms, const Limit& limit) {
    if (const std::string* order = orderNamedBy(limit);
        order != nullptr && !std::holds_alternative<Ban>(limit)) {
        return whyOrderIsIdle(terms, *terms.orderNames().find(*order));
    }
    if (const auto* range = std::get_if<AwardRange>(&limit)) {
        return boundsAnEmptyGroup(terms, *range) ? "no accepted supplier belongs to that group"
                                                 : "";
    }
    if (std::holds_alternative<KeepIncumbents>(limit) ||
        std::holds_alternative<SwitchingCost>(limit)) {
        return anyOrderHasAnIncumbent(terms) ? "" : "no order has an incumbent";
    }
    if (std::holds_alternative<MinimumBatch>(limit)) {
        return anyOfferHasABatch(terms) ? "" : "no accepted supplier declared one";
    }
    return {};
}

} // namespace bidwright::sourcing
