#pragma once

#include "core/domain/project.h"

#include <map>
#include <string>
#include <vector>

namespace bidwright {

/// How many bids are in each currency other than the project's.
std::map<std::string, std::size_t> foreignBidCounts(const Project& project);

/// The currencies of the bids that cannot be compared.
std::vector<std::string> currenciesWithoutRate(const Project& project);

} // namespace bidwright
