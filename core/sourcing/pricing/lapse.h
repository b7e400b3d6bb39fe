#pragma once

#include "core/sourcing/limits/terms.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

// What has changed since an award was signed, in the buyer's words.
namespace bidwright::sourcing {

/// For a contract whose quantity is no longer one that is to be awarded.
std::string changeOfNeed(const Terms& terms, const Contract& contract);

/// For a contract that its supplier would now make on other terms, or not at all.
std::string changeOfBid(const Contract& agreed, const std::optional<Contract>& now);

/// The orders that can and must be awarded, and have no contract.
std::vector<std::string> newNeeds(const Terms& terms);

/// The warning for Award::lapses.
std::string describeLapse(std::span<const std::string> changes);

} // namespace bidwright::sourcing
