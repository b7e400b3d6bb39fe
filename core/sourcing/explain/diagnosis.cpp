#include "core/sourcing/explain/diagnosis.h"

#include "core/domain/text.h"
#include "core/sourcing/explain/conflict.h"
#include "core/sourcing/explain/consequences.h"
#include "core/sourcing/explain/relaxation.h"
#include "core/sourcing/explain/shortage.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace bidwright::sourcing {
namespace {

constexpr std::string_view kAllowPartial = "allow a partial award";

/// What the capacities lack whatever the limits are. Splits stay, as they shape what must fit.
std::vector<std::string> capacityShortages(const Tender& tender, const Effort& effort) {
    std::vector<Limit> splits;
    std::ranges::copy_if(tender.scenario.limits, std::back_inserter(splits),
                         [](const Limit& limit) { return std::holds_alternative<Split>(limit); });
    const auto shortages = [&](std::vector<Limit> limits) {
        return shortagesOf(tender.project, formulate(withLimits(tender, std::move(limits))),
                           effort.stop);
    };
    std::vector<std::string> whole = shortages({});
    return whole.empty() || splits.empty() ? whole : shortages(std::move(splits));
}

std::string conflictInWords(const Probe& probe, const Conflict& conflict) {
    std::vector<std::string> names;
    for (const Limit& limit : probe.limits(conflict.limits)) {
        names.push_back(inQuotes(describe(limit)));
    }
    if (names.empty()) {
        return "the orders cannot all be fitted into the capacities, because each must go whole to "
               "one of its bidders";
    }
    if (names.size() == 1) {
        return fmt::format("the limit {} cannot be met{}", names.front(),
                           conflict.minimal ? "" : ", and the capacities alone may be the cause");
    }
    return fmt::format("the limits {} cannot {} be met{}", listInWords(names),
                       names.size() == 2 ? "both" : "all",
                       conflict.minimal ? "" : "; there was no time to narrow this list further");
}

void explainConflict(const Tender& tender, const Probe& probe, const Effort& effort, Award& award) {
    const Conflict conflict = smallestConflict(probe);
    award.conflict = conflict.limits;
    award.obstacles = {conflictInWords(probe, conflict)};
    if (conflict.limits.empty()) {
        return;
    }
    std::ranges::move(
        consequencesOf(withLimits(tender, probe.limits(conflict.limits)), effort.stop),
        std::back_inserter(award.obstacles));
    award.relaxations = relaxationsOf(probe, conflict.limits);
    for (const Relaxation& relaxation : award.relaxations) {
        award.remedies.push_back(relaxation.text);
    }
}

void explainLackOfProof(Award& award) {
    award.obstacles = {
        fmt::format("the search {} before it found a full award or proved that there is none",
                    award.solution.cancelled ? "was stopped" : "ended")};
    award.remedies = {award.settings.method == optimize::Method::Auto
                          ? "search for longer"
                          : "search for longer, or with the method auto"};
}

} // namespace

bool suggestsPartialAward(const Award& award) {
    return !award.remedies.empty() && award.remedies.back().starts_with(kAllowPartial);
}

void diagnose(const Tender& tender, const Effort& effort, Award& award) {
    if (award.solution.cancelled) {
        explainLackOfProof(award);
        return;
    }
    const Probe probe(tender, effort);
    award.obstacles = capacityShortages(tender, effort);
    if (award.obstacles.empty()) {
        const bool proved = award.status == optimize::Status::Infeasible ||
                            award.status == optimize::Status::Optimal ||
                            probe.ask(probe.limits()) == Probe::Answer::Impossible;
        if (!proved) {
            explainLackOfProof(award);
            return;
        }
        explainConflict(tender, probe, effort, award);
    }
    if (award.conflict.empty()) {
        award.remedies.emplace_back("raise the capacities, order less, or accept more suppliers");
    }
    if (!tender.project.allowPartialAward) {
        award.status = optimize::Status::Infeasible;
        if (const std::size_t covered = probe.partialCoverage(); covered > 0) {
            award.remedies.push_back(fmt::format("{}, which can cover {} of {}", kAllowPartial,
                                                 covered, countOf(tender.orders.size(), "order")));
        }
    }
}

} // namespace bidwright::sourcing
