#pragma once

#include "core/domain/project.h"

#include <map>
#include <string>
#include <vector>

namespace bidwright {

/// In a currency other than the project's.
inline bool isForeign(const Project& project, const Bid& bid) {
    return !bid.currency.empty() && bid.currency != project.currency;
}

/// How many bids are in each foreign currency.
std::map<std::string, std::size_t> foreignBidCounts(const Project& project);

/// The currencies of the bids that cannot be compared.
std::vector<std::string> currenciesWithoutRate(const Project& project);

} // namespace bidwright
