#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/scenarios/watch.h"
#include "core/sourcing/tender.h"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// Asking for better prices after an award: FIPA's Iterated Contract Net (SC00030). What changes a
// project here throws InputError if its award is signed.
namespace bidwright::sourcing {

/// What the best award is at a project's prices.
struct Allocation {
    Tender tender;
    Award award;
};

Allocation allocationOf(const Project& project, const optimize::Settings& settings,
                        const std::stop_token& stop = {});

enum class Bidders { Real, Simulated };

/// Adds a step that asks each accepted supplier about its own bids. The allocation must be the
/// project's. A real step replaces the last one if nobody has answered that.
void askForBetterPrices(Project& project, const Allocation& allocation, Feedback feedback,
                        Bidders bidders = Bidders::Real, const Watch& watch = {});

/// Removes the last step, and gives back the prices that it changed.
void undoLastStep(Project& project);

void requireUnsigned(const Project& project);

/// Empty if no award was found.
std::optional<AwardTotal> totalOf(const Award& award);

/// The project's steps, where `award` is the total after the last one if that has none yet.
std::vector<BiddingStep> stepsUpTo(const Project& project, const Award& award);

/// Empty unless both totals are known, and cover as many orders.
std::optional<Money> savingOf(const BiddingStep& step);

bool isAnswered(const BiddingStep& step);

/// FNV-1a: the same everywhere, unlike std::hash.
std::uint64_t digestOf(std::string_view text);

} // namespace bidwright::sourcing
