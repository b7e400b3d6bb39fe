#pragma once

#include "core/sourcing/round/round.h"

#include <span>
#include <string>

// What the buyer does with a round's award. Only a signed award takes deliveries and cancellations,
// so that no later search can move an order that is already under way.
namespace bidwright::sourcing {

/// Also numbers its purchase orders. Throws InputError if its prices are simulated.
void signAward(Project& project, const Round& round);

/// The round's award is the one that its project has signed.
bool isSigned(const Round& round);

/// Whether the round's award is still the project's: nothing that bears on it has changed, no other
/// award has been signed since, and it did not rest on contracts that are now released.
bool awardStillHolds(const Round& round, Project project);

/// Forgets the signed contracts, with their deliveries and cancellations.
void releaseAward(Project& project);

/// What was signed belongs to the scenario contracted before, so it is released.
void contractScenario(Project& project, std::size_t scenario);

/// Whether the project, as it is now, has signed this round's contracts.
bool hasSigned(const Project& project, const Round& round);
/// It has, and the round also knows of every delivery and cancellation.
bool isRecordOf(const Round& round, const Project& project);

// These two throw InputError unless it has signed them.

/// Removes what was recorded for the contracts in `replaced`, and adds `deliveries`.
void recordDeliveries(Project& project, const Round& round, std::span<const Contract> replaced,
                      std::span<const Delivery> deliveries);

void setCancelled(Project& project, const Round& round, const std::string& supplier,
                  bool cancelled);

} // namespace bidwright::sourcing
