#pragma once

#include "core/domain/project.h"

namespace bidwright::bench {

inline constexpr std::size_t kSuppliers = 200;

/// Fifty bids on each order, capacities that bind, and the sample's rules.
Project generatedProject(std::size_t bids);

/// A row for each bid, as a buyer's system would export them.
std::string bidTable(const Project& project);

} // namespace bidwright::bench
