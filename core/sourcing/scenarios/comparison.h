#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/scenarios/watch.h"
#include "core/sourcing/tender.h"

#include <string>
#include <vector>

namespace bidwright::sourcing {

/// One scenario, solved. Its cost, savings, winners and gap are the award's.
struct ScenarioResult {
    Tender tender;
    Award award;
    std::string error; ///< Why it could not be solved, such as a limit that names nobody.

    const std::string& name() const { return tender.scenario.name; }
};

/// Solves the project's scenarios in their order. One that fails does not stop the others.
/// `contracted` is an award already made for the contracted scenario, which is then not searched
/// again, so that the comparison shows the very award of the round.
std::vector<ScenarioResult> compareScenarios(const Project& project,
                                             const optimize::Settings& settings,
                                             const Watch& watch = {},
                                             const Award* contracted = nullptr);

/// Whether the scenario at this index asks the same question in both projects.
bool sameScenarioInputs(Project left, Project right, std::size_t scenario);

/// Of all spend, 0 to 1.
double largestShare(const Award& award);
/// How many of the announced orders are awarded in full.
std::size_t coveredOrders(const Tender& tender, const Award& award);

/// The orders that two awards give to different suppliers or in different quantities, ascending.
std::vector<std::size_t> movedOrders(const Award& from, const Award& to);

/// Who gets an order: "Acme", "Acme (70), Borg (30)", or nothing.
std::string describeWinners(const Project& project, const Award& award, std::size_t order);

} // namespace bidwright::sourcing
