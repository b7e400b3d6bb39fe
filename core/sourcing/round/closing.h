#pragma once

#include "core/sourcing/round/round.h"

#include <span>
#include <string>
#include <vector>

// `overruled` names the suppliers for which the buyer decides against stage 6: one that broke its
// terms is then invited again, and one that kept them is not.
namespace bidwright::sourcing {

/// The orders whose supplier failed, refused a direct contract or was cancelled.
std::vector<std::string> undeliveredOrders(const Round& round);

/// Stage 6 for each supplier that delivered or failed, with the buyer's last word. Throws
/// InputError if another is overruled.
std::vector<Judgement> finalJudgements(const Round& round,
                                       std::span<const std::string> overruled = {});

/// Files the round under past rounds and readies the project for the next: standings follow the
/// final judgements, and orders whose contract stands get their incumbent and last price.
void closeRound(Project& project, const Round& round, const std::string& isoDate,
                std::span<const std::string> overruled = {});

/// Closes the round, and limits the next to what was not delivered.
void offerAgain(Project& project, const Round& round, const std::string& isoDate,
                std::span<const std::string> overruled = {});

} // namespace bidwright::sourcing
