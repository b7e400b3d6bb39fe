#pragma once

#include "core/domain/project.h"

#include <cstddef>
#include <string_view>

// The prices of a project at each of its bidding steps. A real step's answers are in the project's
// bids. A simulated step's are only in the step, so that whatever reads the bids gets real prices.
namespace bidwright {

/// The supplier with its bids and bundles as they stood after that many steps, real or simulated.
/// A price that the buyer has edited since stays as it is.
Supplier supplierAfter(const Project& project, std::size_t supplier, std::size_t steps);

/// What the supplier was told in the step, and what it answered. Null if it was not asked.
const Requote* requoteOf(const BiddingStep& step, std::string_view supplier);

/// The price in the supplier's bids or bundles that was asked about. Empty if it is gone, or is now
/// for another unit, currency or terms.
std::optional<Money> currentPrice(const Supplier& supplier, const NameIndex& orders,
                                  const AskedPrice& asked);

enum class Answers { Apply, TakeBack };

/// Moves each price that is still as it was asked to its answer, or the other way.
void movePrices(Supplier& supplier, const NameIndex& orders, const Requote& requote, Answers way);

/// Records the supplier's bids as they now stand as its answer to the last step, which is real.
void recordAnswer(Project& project, std::size_t supplier);

bool hasSimulatedPrices(const Project& project);

/// The project as a round sees it. Applying it twice changes nothing more.
Project withSimulatedPrices(Project project);

void discardSimulation(Project& project);

/// The gate before anything that commits the buyer. Throws InputError if the prices are simulated,
/// saying that they cannot be `used`: "signed", "put on an order list".
void requireRealPrices(const Project& project, std::string_view used);

} // namespace bidwright
