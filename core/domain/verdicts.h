#pragma once

#include "core/domain/pricing/pricer.h"
#include "core/domain/project.h"

#include <array>
#include <span>
#include <string>
#include <vector>

// The method's three families of rules: requirements (stage 3), the score (stage 4) and
// cooperation (stage 6). The agents and the pass/fail grid both ask here.
namespace bidwright {

struct Verdict {
    bool hasRules = false;
    bool passed = true;
    std::vector<std::string> reasons; ///< What failed. x1 and x5 may pass with some bids dropped.
};

/// The rules on one characteristic, other than x1 and x5, which belong to bids.
Verdict judgeCharacteristic(int characteristic, const RuleSet& rules, const FieldValues& values);

/// Stage 3: x1∈A1 ∧ … ∧ x5∈A5.
struct Eligibility {
    std::array<Verdict, kRequirementCount> verdicts;
    /// Those that meet A1 and A5. A price break that fails but ends another stays, ruled out.
    SharedList<Bid> bids;
    SharedList<Bundle> bundles;
    bool proposes = false;
    std::vector<std::string> reasons; ///< Why it refuses, or which bids it leaves out.
};

/// `announced` holds ascending indices into `orders`. Throws InputError, as the pricer does.
Eligibility judgeEligibility(const RuleSet& rules, const Pricer& pricer, const Supplier& supplier,
                             std::span<const Order> orders, std::span<const std::size_t> announced);

inline constexpr int kHighestWeight = 100;

/// The points that the characteristic with this key earns.
int weightOf(const RuleSet& rules, std::string_view key);
/// `name` is that of any field of the characteristic. Throws InputError for a requirement, or for
/// a weight that is out of range.
void setWeight(RuleSet& rules, const Catalogue& catalogue, std::string_view name, int weight);

/// What the score is made of: x6…x20, and any later characteristic that has a rule. So adding a
/// criterion, or closing a round, gives nobody a point.
std::vector<Characteristic> scoredCharacteristics(const RuleSet& rules);
int highestScore(const RuleSet& rules);

/// Stage 4: the weights of the scored characteristics whose rules hold.
struct Score {
    int points = 0;
    int highest = 0;
    bool accepted = false;
    std::vector<std::string> reasons; ///< The comparison with ε, and then each lost point.
    std::vector<std::string> told;    ///< The same for the supplier: without ratings or its record.
};

Score judgeScore(const RuleSet& rules, const FieldValues& values);

/// Stage 6: y1∈B1 ∧ y5∈B5. Returns what was wrong, which is nothing for a good delivery.
std::vector<std::string> faultsOf(const Delivery& delivery, const Contract& contract,
                                  const RuleSet& rules);

/// The orders of the current round: those with a need, within Announcement::onlyOrders.
std::vector<std::size_t> announcedOrders(const Project& project);

/// Those of them that a scenario awards: all but the lots that it leaves out.
std::vector<std::size_t> ordersToAward(const Project& project, const Scenario& scenario);

} // namespace bidwright
