#include "ui/rules/assessment.h"

#include "core/domain/supplier_record.h"
#include "core/sourcing/round/round.h"

#include <algorithm>

namespace bidwright::ui {
namespace {

Assessment::Result resultOf(const Supplier& supplier, const Eligibility& eligibility,
                            const Score& score) {
    using enum Assessment::Result;
    if (supplier.standing == Standing::Rejected) {
        return NotInvited;
    }
    if (!eligibility.proposes) {
        const bool faulted = std::ranges::any_of(
            eligibility.verdicts, [](const Verdict& verdict) { return !verdict.reasons.empty(); });
        return faulted ? FailsRequirement : NoBids;
    }
    return score.accepted ? Qualifies : LowScore;
}

} // namespace

std::vector<Assessment> assessSuppliers(const Project& project, const RuleSet& rules,
                                        const std::stop_token& stop) {
    const Project announced = sourcing::asAnnounced(project);
    const std::vector<std::size_t> orders = announcedOrders(announced);
    const Pricer pricer(announced);
    const std::vector<FieldValues> known = knownValues(announced);
    std::vector<Assessment> assessments;
    for (const Supplier& supplier : announced.suppliers) {
        if (stop.stop_requested()) {
            break;
        }
        const Eligibility eligibility =
            judgeEligibility(rules, pricer, supplier, announced.orders.items(), orders);
        const FieldValues& values = known[assessments.size()];
        const Score score = judgeScore(rules, values);
        Assessment assessment{supplier.name, resultOf(supplier, eligibility, score), score.points};
        assessment.verdicts.assign(eligibility.verdicts.begin(), eligibility.verdicts.end());
        for (const Characteristic& scored :
             project.catalogue.characteristics().subspan(kRequirementCount)) {
            assessment.verdicts.push_back(judgeCharacteristic(scored.number, rules, values));
        }
        assessment.reasons = eligibility.reasons;
        std::ranges::copy(score.reasons, std::back_inserter(assessment.reasons));
        assessments.push_back(std::move(assessment));
    }
    return assessments;
}

} // namespace bidwright::ui
