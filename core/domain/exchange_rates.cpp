#include "core/domain/exchange_rates.h"

namespace bidwright {

std::map<std::string, std::size_t> foreignBidCounts(const Project& project) {
    std::map<std::string, std::size_t> counts;
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            if (isForeign(project, bid)) {
                ++counts[bid.currency];
            }
        }
    }
    return counts;
}

std::vector<std::string> currenciesWithoutRate(const Project& project) {
    std::vector<std::string> currencies;
    for (const auto& [currency, bids] : foreignBidCounts(project)) {
        if (!project.exchangeRates.contains(currency)) {
            currencies.push_back(currency);
        }
    }
    return currencies;
}

} // namespace bidwright
