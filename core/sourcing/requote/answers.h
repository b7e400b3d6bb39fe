#pragma once

#include "core/domain/project.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// What one supplier answers to the last step.
struct StepAnswer {
    std::size_t requote = 0; ///< An index into the step's.
    /// One for each price that was asked. Empty keeps the price, also that of an earlier answer.
    std::vector<std::optional<Money>> prices;
};

/// Puts the answers into the last step, which is real, and into the bids. The step's totals are
/// the caller's to work out. Returns what the buyer should look at, such as a price that rose.
std::vector<std::string> applyAnswers(Project& project, std::span<const StepAnswer> answers);

inline bool rose(const AskedPrice& asked) {
    return asked.newPrice && *asked.newPrice > asked.price;
}
inline bool fell(const AskedPrice& asked) {
    return asked.newPrice && *asked.newPrice < asked.price;
}

/// "Bolts", "Bolts (Premium, from 500)" or "the bundle Fixings".
std::string describe(const AskedPrice& asked);

} // namespace bidwright::sourcing
