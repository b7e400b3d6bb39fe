#include "core/sourcing/pricing/bid_comparison.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/round/round.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

std::string withFirstReasons(std::string verdict, std::span<const std::string> reasons) {
    constexpr std::size_t kMostReasons = 2;
    if (!reasons.empty()) {
        verdict += ": " + join(reasons.first(std::min(reasons.size(), kMostReasons)), "; ");
    }
    return verdict;
}

bool isComparable(const Project& project, const Supplier& supplier, const Bid& bid) {
    const Order& order = project.orders[bid.order];
    return (!isForeign(project, bid) || project.exchangeRates.contains(bid.currency)) &&
           convertUnit({bid.terms->unit, order.unit, order.name, supplier.name}, project.units);
}

/// One bid that lacks a rate or a unit must not keep the others from being judged.
Project withComparableBids(Project project) {
    discardSimulation(project); // The bids that are ranked are the real ones.
    for (Supplier& supplier : project.suppliers) {
        const auto lacks = [&](const Bid& bid) { return !isComparable(project, supplier, bid); };
        if (std::ranges::any_of(supplier.bids, lacks)) {
            supplier.bids.edit([&](std::vector<Bid>& bids) { std::erase_if(bids, lacks); });
        }
    }
    return project;
}

/// Lets the agents hold the competition, so that the grid and the round cannot disagree.
void admitBids(BidRanking& ranking, const Project& project) {
    const Round round = replayRound(withComparableBids(project), {});
    for (std::size_t supplier = 0; supplier < round.outcomes.size(); ++supplier) {
        const agents::Outcome& outcome = round.outcomes[supplier];
        if (!round.project().suppliers[supplier].bids.empty()) {
            ranking.suppliers[supplier].whyNotAccepted = withFirstReasons(
                fmt::format("the supplier is not accepted ({})", nameKey(describe(outcome))),
                outcome.reasons);
        }
    }
    for (const Offer& offer : round.tender.offers) {
        ranking.suppliers[offer.supplier].whyNotAccepted.clear();
        ranking.suppliers[offer.supplier].admitted = offer.bids;
    }
    for (const std::size_t order : round.tender.orders) {
        ranking.announced[order] = true;
    }
}

bool isNeedAtUnitPrice(const Purchase& purchase) {
    const BidTerms& terms = *purchase.bid.terms;
    return purchase.quotedQuantity == purchase.needed && purchase.surplus().isZero() &&
           terms.pricePer == 1_d && purchase.own.goods == purchase.listed &&
           purchase.cost == purchase.parts.goods;
}

/// Why the requirements leave out this price of a supplier that is accepted.
std::string whyLeftOut(const Project& project, const Pricer& pricer, Supplier supplier, Bid bid) {
    const std::size_t order = bid.order;
    bid.minQuantity = {};
    supplier.bids = {std::move(bid)};
    supplier.bundles = {};
    const RuleSet& rules = ruleSetOf(project, project.scenarios[project.contractedScenario]);
    return withFirstReasons(
        "the bid does not meet the requirements",
        judgeEligibility(rules, pricer, supplier, project.orders.items(), std::span(&order, 1))
            .reasons);
}

void rankSupplier(BidRanking& ranking, const Project& project, const Pricer& pricer,
                  std::size_t supplier) {
    const BidRanking::Entrant& entrant = ranking.suppliers[supplier];
    for (std::span<const Bid> rest = entrant.quoted.items(); !rest.empty();) {
        const std::size_t order = rest.front().order;
        Quote quote{project.orders[order], project.suppliers[supplier], bidsOn(rest, order)};
        rest = rest.subspan(quote.bids.size());
        try {
            std::optional<Purchase> purchase = pricer.purchase(quote, quote.order.need());
            ranking.byUnitPrice =
                ranking.byUnitPrice && (!purchase || isNeedAtUnitPrice(*purchase));
            if (ranking.announced[order] && &entrant.admitted.items() != &entrant.quoted.items()) {
                quote.bids = bidsOn(entrant.admitted.items(), order);
                purchase = pricer.purchase(quote, quote.order.need());
            }
            std::optional<Money>& lowest = ranking.lowest[order];
            if (purchase && entrant.whyNotAccepted.empty()) {
                lowest = std::min(lowest.value_or(purchase->cost), purchase->cost);
            }
        } catch (const InputError&) {
            continue; // Its appraisal says why it cannot be compared.
        }
    }
}

} // namespace

BidRanking rankBids(const Project& project, const std::stop_token& stop) {
    BidRanking ranking;
    ranking.announced.resize(project.orders.size());
    ranking.lowest.resize(project.orders.size());
    for (const Supplier& supplier : project.suppliers) {
        ranking.suppliers.push_back({.quoted = supplier.bids, .admitted = supplier.bids});
    }
    try {
        admitBids(ranking, project);
    } catch (const InputError&) {
        ranking.announced.assign(project.orders.size(), false);
    }
    const Pricer pricer(project);
    for (std::size_t supplier = 0; supplier < project.suppliers.size() && !stop.stop_requested();
         ++supplier) {
        rankSupplier(ranking, project, pricer, supplier);
    }
    return ranking;
}

BidComparison::BidComparison(Project project, std::shared_ptr<const BidRanking> ranking)
    : project_(std::move(project)), pricer_(project_) {
    if (ranking && ranking->lowest.size() == project_.orders.size() &&
        ranking->suppliers.size() == project_.suppliers.size()) {
        ranking_ = std::move(ranking);
    }
}

std::string_view BidComparison::whyNotAccepted(std::size_t supplier) const {
    return ranking_ ? std::string_view(ranking_->suppliers[supplier].whyNotAccepted) : "";
}

Appraisal BidComparison::appraise(std::size_t order, std::size_t supplier) const {
    const Quote quote = quoteOf(project_, order, supplier);
    if (quote.bids.empty()) {
        return {};
    }
    Appraisal appraisal{.verdict = Appraisal::Verdict::Unranked, .bid = quote.bids.front()};
    try {
        appraisal.purchase = pricer_.purchase(quote, quote.order.need());
        if (!appraisal.purchase) {
            appraisal.verdict = Appraisal::Verdict::Short;
            appraisal.reason = pricer_.whyNot(quote, quote.order.need());
            return appraisal;
        }
        if (ranking_) {
            judge(appraisal, quote, supplier);
        }
        appraisal.bid = appraisal.purchase->bid;
    } catch (const InputError& error) {
        appraisal.verdict = Appraisal::Verdict::Incomparable;
        appraisal.reason = error.cause();
    }
    return appraisal;
}

void BidComparison::judge(Appraisal& appraisal, const Quote& quote, std::size_t supplier) const {
    const BidRanking::Entrant& entrant = ranking_->suppliers[supplier];
    const std::size_t order = appraisal.bid.order;
    if (!entrant.whyNotAccepted.empty()) {
        appraisal.verdict = Appraisal::Verdict::NotAccepted;
        appraisal.reason = entrant.whyNotAccepted;
        return;
    }
    const bool isCurrent = &entrant.quoted.items() == &quote.supplier.bids.items();
    if (isCurrent && ranking_->announced[order]) {
        const Quote admitted{quote.order, quote.supplier, bidsOn(entrant.admitted.items(), order)};
        std::optional<Purchase> purchase = pricer_.purchase(admitted, quote.order.need());
        if (!purchase) {
            appraisal.verdict = Appraisal::Verdict::LeftOut;
            appraisal.reason =
                whyLeftOut(project_, pricer_, quote.supplier, appraisal.purchase->bid);
            return;
        }
        appraisal.purchase = std::move(purchase);
    }
    if (const std::optional<Money>& lowest = ranking_->lowest[order];
        lowest && quote.order.need().isPositive()) {
        appraisal.excess = std::max(appraisal.purchase->cost - *lowest, Money());
        appraisal.verdict =
            appraisal.excess.isZero() ? Appraisal::Verdict::Lowest : Appraisal::Verdict::Dearer;
    }
}

void requireTotalInRange(const Project& project, const Pricer& pricer, std::size_t order,
                         std::size_t supplier) {
    const Quote quote = quoteOf(project, order, supplier);
    if (std::ranges::all_of(quote.bids, [&](const Bid& bid) {
            return isComparable(project, quote.supplier, bid);
        })) {
        pricer.purchase(quote, quote.order.need());
    }
}

void requireRateInRange(const Project& project, const std::string& currency) {
    const Pricer pricer(project);
    std::vector<Money> dearest(project.orders.size());
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            if (bid.currency != currency || !isComparable(project, supplier, bid)) {
                continue;
            }
            const Quote quote{project.orders[bid.order], supplier, {&bid, 1}};
            if (const auto purchase = pricer.purchaseAt(quote, bid, quote.order.need())) {
                dearest[bid.order] = std::max(dearest[bid.order], purchase->parts.withTax());
            }
        }
    }
    try {
        Money total;
        for (const Money cost : dearest) {
            total += cost;
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("the bids in {} together: {}", currency, error.cause()));
    }
}

} // namespace bidwright::sourcing
