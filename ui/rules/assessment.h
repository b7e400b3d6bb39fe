#pragma once

#include "core/domain/verdicts.h"

#include <stop_token>

namespace bidwright::ui {

/// How one supplier fares under a rule set, as its agent and the buyer's would judge it.
struct Assessment {
    enum class Result { Qualifies, LowScore, FailsRequirement, NoBids, NotInvited };

    std::string supplier;
    Result result = Result::Qualifies;
    int points = 0;
    std::vector<Verdict> verdicts; ///< One for each characteristic of the catalogue.
    std::vector<std::string> reasons;
};

/// One for each supplier, or fewer once stopped. Throws InputError for a missing exchange rate.
std::vector<Assessment> assessSuppliers(const Project& project, const RuleSet& rules,
                                        const std::stop_token& stop = {});

} // namespace bidwright::ui
