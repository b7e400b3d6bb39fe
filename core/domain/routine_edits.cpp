#include "core/domain/routine_edits.h"

#include <algorithm>
#include <vector>

namespace bidwright {

void setNeed(Order& order, Quantity need) {
    if (need != order.need()) {
        order.quantity = need;
        order.plan.reset();
    }
}

void takeNeeds(Project& project, std::span<const Order> planned) {
    const NameIndex names(planned);
    project.orders.edit([&](std::vector<Order>& orders) {
        for (Order& order : orders) {
            if (const std::optional<std::size_t> index = names.find(order.name)) {
                order.quantity = planned[*index].quantity;
                order.plan = planned[*index].plan;
            }
        }
    });
}

std::optional<int> mostSuppliers(const Scenario& scenario) {
    std::optional<int> most;
    for (const Limit& limit : scenario.limits) {
        if (const auto* count = std::get_if<WinnerCount>(&limit); count != nullptr && count->max) {
            most = std::min(most.value_or(*count->max), *count->max);
        }
    }
    return most;
}

void setMostSuppliers(Scenario& scenario, std::optional<int> most) {
    bool placed = false;
    for (Limit& limit : scenario.limits) {
        if (auto* count = std::get_if<WinnerCount>(&limit)) {
            count->max = placed ? std::nullopt : most;
            if (most && count->min > most) {
                count->min.reset();
            }
            placed = true;
        }
    }
    if (!placed) {
        scenario.limits.emplace_back(WinnerCount{.max = most});
    }
    std::erase(scenario.limits, Limit(WinnerCount{}));
}

} // namespace bidwright
