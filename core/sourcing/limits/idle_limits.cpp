#include "core/sourcing/limits/idle_limits.h"

#include "core/domain/overloaded.h"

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

template <typename Test>
std::string_view unlessAnyOrder(const Terms& terms, Test test, std::string_view cause) {
    return std::ranges::any_of(terms.tender().orders, test) ? "" : cause;
}

bool anyOfferHasABatch(const Terms& terms) {
    return std::ranges::any_of(terms.tender().offers, [&](const Offer& offer) {
        return terms.project().suppliers[offer.supplier].values.contains(fields::kMinBatch);
    });
}

} // namespace

std::string_view whyIdle(const Terms& terms, const Limit& limit) {
    using Cause = std::string_view;
    const auto ofOrder = [&](const std::string& name) {
        return name.empty() ? Cause() : whyOrderIsIdle(terms, *terms.orderNames().find(name));
    };
    const auto ofIncumbents = [&] {
        return unlessAnyOrder(
            terms,
            [&](std::size_t order) { return !terms.project().orders[order].incumbent.empty(); },
            "no order has an incumbent");
    };
    const auto ofLots = [&] {
        return unlessAnyOrder(
            terms, [&](std::size_t order) { return terms.lotOf(order) != nullptr; },
            "no order belongs to a lot");
    };
    return std::visit(
        Overloaded{
            [&](const Lock& lock) { return ofOrder(lock.order); },
            [&](const Split& split) { return ofOrder(split.order); },
            [&](const AwardRange& range) -> Cause {
                if (boundsAnEmptyGroup(terms, range)) {
                    return "no accepted supplier belongs to that group";
                }
                return range.measure == Measure::Lots && !range.min ? ofLots() : "";
            },
            [&](const KeepIncumbents&) { return ofIncumbents(); },
            [&](const SwitchingCost&) { return ofIncumbents(); },
            [&](const MinimumBatch&) -> Cause {
                return anyOfferHasABatch(terms) ? "" : "no accepted supplier declared one";
            },
            [&](const WholeLots&) { return ofLots(); },
            [&](const PartLimits&) {
                return unlessAnyOrder(
                    terms, [&](std::size_t order) { return terms.division(order).has_value(); },
                    "no order may be divided");
            },
            [](const OneOf<WinnerCount, Ban, Exclusion, Preference, ScorePreference, SkipLot,
                           DivideOrders> auto&) { return Cause(); },
        },
        limit);
}

} // namespace bidwright::sourcing
