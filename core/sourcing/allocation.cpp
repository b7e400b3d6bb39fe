#include "core/sourcing/allocation.h"

#include "core/domain/input_error.h"
#include "core/optimize/model/conditions.h"
#include "core/optimize/solve.h"
#include "core/sourcing/explain/diagnosis.h"
#include "core/sourcing/limits/formulation.h"
#include "core/sourcing/pricing/audit.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/pricing/contracts.h"
#include "core/sourcing/pricing/invoice_check.h"
#include "core/sourcing/pricing/lapse.h"
#include "core/sourcing/pricing/quality.h"
#include "core/sourcing/pricing/savings.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace bidwright::sourcing {
namespace {

/// The longest that explaining an impossible award may take.
constexpr double kDiagnosisSeconds = 8;
constexpr std::int64_t kRoundingsInAPart = 16;

optimize::Solution solveFormulation(const Formulation& formulation, bool partially,
                                    const optimize::Settings& settings,
                                    const optimize::Control& control) {
    try {
        return partially ? optimize::solvePartially(formulation.problem, settings, control)
                         : optimize::solve(formulation.problem, settings, control);
    } catch (const optimize::MethodUnavailable& error) {
        throw InputError(error.what());
    } catch (const std::invalid_argument& error) {
        throw InputError(error.what());
    }
}

Quantity missingOf(const Terms& terms, const Award& award, std::size_t order) {
    Quantity missing = terms.project().orders[order].need();
    for (const AwardLine& line : linesOf(award, order)) {
        missing -= line.needed;
    }
    return missing;
}

bool isPartial(const Terms& terms, const Award& award) {
    return std::ranges::any_of(terms.tender().orders, [&](std::size_t order) {
        return !terms.bidders(order).empty() && missingOf(terms, award, order).isPositive();
    });
}

std::logic_error discarded(const std::string& cause) {
    return std::logic_error("the award failed its final check and was discarded: " + cause);
}

void requireAsQuoted(const Terms& terms, const Award& award) {
    if (const std::optional<std::string> fault = checkInvoices(terms.project(), award)) {
        throw discarded(*fault);
    }
}

/// Prices the solver's answer from the bids, and refuses it unless it is what the solver believed.
Award verifiedAward(const Terms& terms, const Formulation& formulation,
                    const optimize::Solution& solution, const std::vector<Placement>& placements) {
    Award award = priceAward(terms, placements);
    if (const std::vector<Breach> breaches = breachesOf(terms, award); !breaches.empty()) {
        throw discarded(describe(terms, breaches.front()));
    }
    requireAsQuoted(terms, award);
    // Each part of a divided order is rounded for itself, and may then just reach a threshold.
    const Money excess = netCostOf(award) - formulation.money(solution.cost);
    const Money allowed =
        formulation.rounding + Decimal::fromMicros(kRoundingsInAPart * std::ssize(solution.parts));
    if (excess > allowed || (excess < -allowed && formulation.rounding.isZero())) {
        throw discarded("its cost is not the one that was minimised");
    }
    return award;
}

Award searchedAward(const Terms& terms, const Formulation& formulation,
                    const optimize::Settings& settings, const optimize::Control& control) {
    optimize::Solution solution =
        solveFormulation(formulation, terms.project().allowPartialAward, settings, control);
    Award award;
    award.status = solution.status;
    const std::vector<Placement> placements =
        solution.found() ? formulation.placements(solution) : std::vector<Placement>();
    if (solution.found() && placements.empty()) {
        award.status = solution.status == optimize::Status::Optimal ? optimize::Status::Infeasible
                                                                    : optimize::Status::Unknown;
    } else if (solution.found()) {
        award = verifiedAward(terms, formulation, solution, placements);
        award.status = solution.status;
        award.partial = isPartial(terms, award);
        std::optional<Money> slack;
        if (solution.bound) {
            slack = formulation.money(solution.cost - *solution.bound);
        }
        if (slack && !formulation.rounding.rounded(2).isZero()) {
            slack = std::max(Money(), netCostOf(award) - formulation.money(*solution.bound) +
                                          formulation.rounding);
            award.status = optimize::Status::Feasible;
        }
        addQuality(terms, slack, award);
    }
    award.solution = std::move(solution);
    award.settings = settings;
    return award;
}

/// Without a search, the only bound at hand is every order at its lowest price.
void rateSignedAward(const Terms& terms, const Formulation& formulation, Award& award) {
    award.partial = isPartial(terms, award);
    std::optional<Money> slack;
    if (!award.partial) {
        slack = netCostOf(award) -
                formulation.money(optimize::leastConceivableCost(formulation.problem));
    }
    award.status = slack == Money() ? optimize::Status::Optimal : optimize::Status::Feasible;
    award.solution.status = award.status;
    addQuality(terms, slack, award);
}

/// With nothing to place, there is either nothing to buy or nobody to buy it from.
Award emptyAward(const Tender& tender) {
    Award award;
    award.status = tender.orders.empty() ? optimize::Status::Optimal : optimize::Status::Infeasible;
    award.solution.status = award.status;
    if (award.found()) {
        award.bound = Money();
        award.gap = Gap{};
        award.quality = "nothing needs to be ordered";
    } else {
        award.obstacles = {tender.offers.empty() ? "no supplier was accepted"
                                                 : "no accepted supplier can supply any item"};
        award.remedies = {"ease the rules, or get more bids"};
    }
    return award;
}

void listUnawarded(const Terms& terms, Award& award) {
    for (const std::size_t order : terms.tender().orders) {
        const Quantity need = terms.project().orders[order].need();
        const Quantity missing = missingOf(terms, award, order);
        if (terms.bidders(order).empty()) {
            award.unawarded.push_back({order, terms.whyNoBidder(order)});
        } else if (award.found() && missing.isPositive()) {
            std::string reason = award.asSigned
                                     ? "not among the signed contracts"
                                     : "left out to keep within the capacities and the limits";
            if (missing < need) {
                reason =
                    fmt::format("{} of {} {}", formatNumber(missing), formatNumber(need), reason);
            }
            award.unawarded.push_back({order, std::move(reason)});
        }
    }
}

} // namespace

Award allocate(const Tender& tender, const optimize::Settings& settings,
               const optimize::Control& control, Obstacles obstacles) {
    const Terms terms(tender);
    const Formulation formulation = formulate(terms);
    std::vector<std::string> lapses;

    Award award;
    if (std::optional<Award> standing = signedAward(terms, lapses)) {
        award = std::move(*standing);
        requireAsQuoted(terms, award);
        rateSignedAward(terms, formulation, award);
    } else if (formulation.parcels.empty()) {
        award = emptyAward(tender);
    } else {
        award = searchedAward(terms, formulation, settings, control);
        if (obstacles == Obstacles::Explain && (!award.found() || award.partial)) {
            const double left = settings.timeLimit ? *settings.timeLimit - award.solution.seconds
                                                   : kDiagnosisSeconds;
            diagnose(tender, {std::min(left, kDiagnosisSeconds), settings.threads, control.stop},
                     award);
        }
    }

    if (award.found()) {
        addSavings(terms, award);
        award.tips = nearThresholds(terms, award);
    } else {
        award.quality = award.status == optimize::Status::Infeasible
                            ? "no award is possible"
                            : "no award was found, though one may exist";
    }
    listUnawarded(terms, award);
    award.warnings = terms.warnings();
    if (!lapses.empty()) {
        award.warnings.push_back(describeLapse(lapses));
    }
    award.lapses = std::move(lapses);
    std::ranges::copy(award.solution.warnings, std::back_inserter(award.warnings));
    award.settings = settings;
    return award;
}

} // namespace bidwright::sourcing
