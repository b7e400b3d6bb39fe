#include "core/sourcing/requote/steps.h"

#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/requote/feedback.h"
#include "core/sourcing/round/round.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace bidwright::sourcing {
namespace {

/// It holds nothing that the supplier does not know, and is the same when the step is made again,
/// so a form can be read by a project that was not saved after the forms were written.
std::string referenceOf(const Project& project, const Requote& requote) {
    std::string known = fmt::format("{} {} {}", project.pastRounds.size(), project.steps.size(),
                                    nameKey(requote.supplier));
    for (const AskedPrice& asked : requote.prices) {
        known += fmt::format("\n{}\t{}\t{}\t{}\t{}", nameKey(asked.name), asked.terms->offer,
                             asked.need.toString(), asked.minQuantity.toString(),
                             asked.price.toString());
    }
    constexpr int kHalf = 32;
    return fmt::format("RQ-{:08X}", digestOf(known) >> kHalf);
}

std::vector<AskedPrice> pricesToAskFor(const Terms& terms, const BidStandings& standings,
                                       const Supplier& supplier, std::size_t index) {
    const Tender& tender = terms.tender();
    std::vector<AskedPrice> prices;
    for (const Bid& bid : supplier.bids) {
        if (bid.terms->ruledOut || !std::ranges::binary_search(tender.orders, bid.order) ||
            terms.barrier(bid.order, index)) {
            continue;
        }
        const Order& order = tender.project.orders[bid.order];
        prices.push_back({.name = order.name,
                          .need = order.need(),
                          .minQuantity = bid.minQuantity,
                          .leadTime = bid.leadTime,
                          .currency = bid.currency,
                          .terms = bid.terms,
                          .price = bid.unitPrice});
        standings.tell(prices.back(), index, bid);
    }
    for (const Bundle& bundle : supplier.bundles) {
        const std::optional<std::size_t> open = terms.bundleNamed(index, bundle.name);
        if (open && !terms.barrier(terms.bundles(index)[*open].orders.front(), index)) {
            prices.push_back({.name = bundle.name, .isBundle = true, .price = bundle.price});
        }
    }
    return prices;
}

} // namespace

Allocation allocationOf(const Project& project, const optimize::Settings& settings,
                        const std::stop_token& stop) {
    Tender tender = qualify(project, project.scenarios.at(project.contractedScenario));
    Award award = allocate(tender, settings, {stop}, Obstacles::Skip);
    if (stop.stop_requested()) {
        throw InputError("stopped on request, so the bidding steps stay as they were");
    }
    return {std::move(tender), std::move(award)};
}

void askForBetterPrices(Project& project, const Allocation& allocation, Feedback feedback,
                        Bidders bidders, const Watch& watch) {
    requireUnsigned(project);
    if (bidders == Bidders::Real) {
        requireRealPrices(project, "sent to suppliers");
    }
    if (!allocation.award.found()) {
        throw InputError("there is no award, so there are no prices to better");
    }
    const Terms terms(allocation.tender);
    const BidStandings standings(terms, allocation.award, feedback, watch);
    Project asking = withSimulatedPrices(project);
    asking.steps = stepsUpTo(project, allocation.award);
    if (bidders == Bidders::Real && !asking.steps.empty() && !isAnswered(asking.steps.back())) {
        asking.steps.pop_back();
    }
    BiddingStep step{feedback, bidders == Bidders::Simulated, totalOf(allocation.award)};
    for (const Offer& offer : allocation.tender.offers) {
        const Supplier& supplier = asking.suppliers[offer.supplier];
        Requote requote{.supplier = supplier.name,
                        .prices = pricesToAskFor(terms, standings, supplier, offer.supplier)};
        if (!requote.prices.empty()) {
            requote.reference = referenceOf(asking, requote);
            step.requotes.push_back(std::move(requote));
        }
    }
    if (step.requotes.empty()) {
        throw InputError("no accepted supplier has a bid to better");
    }
    project.steps = std::move(asking.steps);
    project.steps.push_back(std::move(step));
}

void undoLastStep(Project& project) {
    if (project.steps.empty()) {
        throw InputError("there is no bidding step to undo");
    }
    const BiddingStep& last = project.steps.back();
    if (!last.simulated && isAnswered(last)) {
        requireUnsigned(project);
        for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
            project.suppliers[supplier] =
                supplierAfter(project, supplier, project.steps.size() - 1);
        }
    }
    project.steps.pop_back();
}

void requireUnsigned(const Project& project) {
    if (!project.contracts.empty()) {
        throw InputError("the award is signed, so its prices are agreed: release it first "
                         "(--ignore-contracts on the command line)");
    }
}

std::optional<AwardTotal> totalOf(const Award& award) {
    if (!award.found()) {
        return std::nullopt;
    }
    std::set<std::size_t> orders;
    for (const AwardLine& line : award.lines) {
        orders.insert(line.order);
    }
    return AwardTotal{award.totalCost, static_cast<int>(orders.size())};
}

std::vector<BiddingStep> stepsUpTo(const Project& project, const Award& award) {
    std::vector<BiddingStep> steps = project.steps;
    if (!steps.empty() && !steps.back().after && isAnswered(steps.back())) {
        steps.back().after = totalOf(award);
    }
    return steps;
}

std::optional<Money> savingOf(const BiddingStep& step) {
    if (!step.before || !step.after || step.before->orderCount != step.after->orderCount) {
        return std::nullopt;
    }
    // As the totals are shown, so that the three add up.
    return step.before->cost.rounded(2) - step.after->cost.rounded(2);
}

bool isAnswered(const BiddingStep& step) {
    return std::ranges::any_of(step.requotes, &Requote::answered);
}

std::uint64_t digestOf(std::string_view text) {
    constexpr std::uint64_t kOffsetBasis = 0xcbf29ce484222325;
    constexpr std::uint64_t kPrime = 0x100000001b3;
    std::uint64_t digest = kOffsetBasis;
    for (const char byte : text) {
        digest = (digest ^ static_cast<unsigned char>(byte)) * kPrime;
    }
    return digest;
}

} // namespace bidwright::sourcing
