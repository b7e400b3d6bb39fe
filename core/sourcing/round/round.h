#pragma once

#include "core/agents/message.h"
#include "core/agents/outcome.h"
#include "core/optimize/run.h"
#include "core/sourcing/award.h"
#include "core/sourcing/tender.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// What a supplier's program said in a round.
struct ProgramAnswer {
    std::string supplier;
    AgentProgram record;
    std::optional<agents::Proposal> proposal;
    int step = agents::kOpening;
};

/// One competition, from need to cooperation. It holds the project as it was when it ran.
struct Round {
    Tender tender;
    std::string seller; ///< The agents' names, chosen to differ from every supplier's.
    std::string directory;
    std::vector<agents::Outcome> outcomes; ///< One for each of the project's suppliers.
    Award award;
    std::vector<Contract> contracts;           ///< One for each award line.
    std::vector<Delivery> deliveries;          ///< Recorded or simulated, for those contracts.
    std::vector<agents::Message> messages;     ///< In the order of arrival.
    std::vector<std::string> warnings;         ///< The award's and the round's own.
    std::vector<ProgramAnswer> programAnswers; ///< Of the programs that were run.

    const Project& project() const { return tender.project; }
};

/// Runs the six stages for the contracted scenario. Throws InputError, which may be a TaxQuestion.
/// It starts no program: what each said last stands in for it.
Round runRound(const Project& project, const optimize::Settings& settings,
               const optimize::Control& control = {});

/// Stages 1 to 4 up to the allocation: who is accepted under a scenario, and with which bids.
Tender qualify(const Project& project, const Scenario& scenario);

/// The round around an award that is already known, with no search: after deliveries are recorded,
/// or when a compared scenario is contracted. The award must come from the same tender.
Round replayRound(const Project& project, const Award& award);

/// The project as a round sees it: when orders are offered again, with only the missing quantities
/// and the free capacities. Applying it twice changes nothing more.
Project asAnnounced(Project project);

/// Whether an award for one project still holds for the other, because they differ only in what
/// follows the award (contracts, deliveries, cancellations) or does not bear on it.
bool sameAwardInputs(const Project& left, const Project& right);

} // namespace bidwright::sourcing
