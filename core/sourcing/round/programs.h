#pragma once

#include "core/agents/channel.h"
#include "core/sourcing/round/round.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// Rounds in which programs answer for suppliers. No other function of core/sourcing starts one.
namespace bidwright::sourcing {

struct Programs {
    /// The way to a supplier's program, or null if the user has not allowed that to run.
    std::function<std::unique_ptr<agents::Channel>(const Supplier&)> open;
    std::string howToAllow; ///< For a warning: "name it with --agent".
};

/// As runRound(). The round's project holds what the programs said, and keepAnswers() puts the same
/// into the caller's. No program is left running, whether it returns or throws.
Round runRound(const Project& project, const optimize::Settings& settings,
               const optimize::Control& control, const Programs& programs);

/// A proposal replaces the supplier's characteristics, terms and bids on the announced orders. The
/// project may have been edited since, and what it no longer has is left out.
void keepAnswers(Project& project, const std::vector<ProgramAnswer>& answers);

/// The bidding step that a supplier's program would answer now, or why there is none.
struct ProgramTurn {
    std::optional<int> step;
    std::string whyNone;
};
ProgramTurn turnOf(const Project& project, const Supplier& supplier);

} // namespace bidwright::sourcing
