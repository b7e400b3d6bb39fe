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

/// What the capacities lack whatever the limits are, but for those that shape what must fit.
std::vector<std::string> capacityShortages(const Tender& tender, const Probe& probe,
                                           const Effort& effort) {
    const LimitSet easing = limitsWith(probe.limits(), Effect::Eases);
    const LimitSet shaping = limitsWith(probe.limits(), Effect::Reshapes);
    const auto shortages = [&](const LimitSet& limits) {
        return shortagesOf(tender.project, formulate(withLimits(tender, probe.limits(limits))),
                           effort.stop);
    };
    std::vector<std::string> whole = shortages(easing);
    return whole.empty() || shaping.empty() ? whole : shortages(unionOf(easing, shaping));
}

/// Why there is no award even without the limits.
std::string misfitInWords(const Tender& tender) {
    std::vector<std::string> minimums;
    bool bundled = false;
    for (const Offer& offer : tender.offers) {
        const Supplier& supplier = tender.project.suppliers[offer.supplier];
        bundled = bundled || !offer.bundles.empty();
        if (supplier.terms.minOrderValue.isPositive()) {
            minimums.push_back(
                fmt::format("{} at {}", formatMoney(supplier.terms.minOrderValue), supplier.name));
        }
    }
    if (!minimums.empty()) {
        return fmt::format(
            "the items cannot all be placed within the capacities and the minimum order {} of {}",
            minimums.size() == 1 ? "value" : "values", listInWords(minimums));
    }
    if (bundled) {
        return "no choice of bids and bundles covers each item exactly once within the capacities";
    }
    return formulate(tender).problem.divisions.empty()
               ? "the items cannot all be fitted into the capacities, because each must go whole "
                 "to one of its bidders"
               : "the items cannot all be fitted into the capacities, stock and packs";
}

void suggestDividing(const Probe& probe, Award& award) {
    std::vector<Limit> limits = probe.limits();
    if (std::ranges::count(limits, Limit(DivideOrders{})) != 0) {
        return;
    }
    limits.emplace_back(DivideOrders{});
    if (probe.ask(limits) == Probe::Answer::Possible) {
        award.relaxations.push_back({"let items be divided among suppliers", std::move(limits)});
        award.remedies.push_back(award.relaxations.back().text);
    }
}

std::string conflictInWords(const Probe& probe, const Conflict& conflict) {
    std::vector<std::string> names;
    for (const Limit& limit : probe.limits(conflict.limits)) {
        names.push_back(inQuotes(describe(limit)));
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
    if (conflict.limits.empty()) {
        award.obstacles = {misfitInWords(tender)};
        return;
    }
    award.obstacles = {conflictInWords(probe, conflict)};
    const LimitSet causes = unionOf(conflict.limits, limitsWith(probe.limits(), Effect::Eases));
    std::ranges::move(consequencesOf(withLimits(tender, probe.limits(causes)), effort.stop),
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
    return award.partialCoverage > 0;
}

void diagnose(const Tender& tender, const Effort& effort, Award& award) {
    if (award.solution.cancelled) {
        explainLackOfProof(award);
        return;
    }
    const Probe probe(tender, effort);
    award.obstacles = capacityShortages(tender, probe, effort);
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
        suggestDividing(probe, award);
        award.remedies.emplace_back("raise the capacities, order less, or accept more suppliers");
    }
    if (!tender.project.allowPartialAward) {
        award.status = optimize::Status::Infeasible;
        award.partialCoverage = probe.partialCoverage();
        if (suggestsPartialAward(award)) {
            award.remedies.push_back(fmt::format("allow a partial award, which can cover {} of {}",
                                                 award.partialCoverage,
                                                 countOf(tender.orders.size(), "item")));
        }
    }
}

} // namespace bidwright::sourcing
