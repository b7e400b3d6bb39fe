#include "core/domain/bid_coverage.h"

#include "core/domain/text.h"

#include <string>
#include <unordered_set>

namespace bidwright {

std::size_t ordersBidOn(std::span<const Order> orders, const Supplier& supplier) {
    std::unordered_set<std::string> onlyBundled;
    for (const Bundle& bundle : supplier.bundles) {
        for (const std::string& order : bundle.orders) {
            onlyBundled.insert(nameKey(order));
        }
    }
    std::size_t priced = 0;
    const Bid* previous = nullptr;
    for (const Bid& bid : supplier.bids) {
        if (previous == nullptr || previous->order != bid.order) {
            ++priced;
            if (!onlyBundled.empty()) {
                onlyBundled.erase(nameKey(orders[bid.order].name));
            }
        }
        previous = &bid;
    }
    return priced + onlyBundled.size();
}

} // namespace bidwright
