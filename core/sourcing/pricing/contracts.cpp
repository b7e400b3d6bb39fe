#include "core/sourcing/pricing/contracts.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/text.h"
#include "core/sourcing/pricing/audit.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/pricing/lapse.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace bidwright::sourcing {
namespace {

bool sameTerms(const Contract& agreed, const Contract& now) {
    return agreed.quantity == now.quantity && agreed.leadTime == now.leadTime &&
           agreed.bundle == now.bundle &&
           (agreed.amount ? agreed.amount == now.amount && agreed.currency == now.currency
                          : agreed.unitPrice == now.unitPrice);
}

class ContractReader {
public:
    explicit ContractReader(const Terms& terms) : terms_(terms) {}

    /// Places the contract, or says why it no longer holds.
    std::optional<std::string> read(const Contract& contract) {
        const std::optional<std::size_t> order = terms_.orderNames().find(contract.order);
        const std::optional<std::size_t> supplier = terms_.supplierNames().find(contract.supplier);
        if (!supplier || terms_.offer(*supplier) == nullptr) {
            return contract.supplier + " is not an accepted supplier";
        }
        const std::optional<std::size_t> share =
            order ? takeShare(*order, contract.covered()) : std::nullopt;
        if (!share) {
            return changeOfNeed(terms_, contract);
        }
        std::optional<AwardLine> cheapest;
        for (const Placement& placement :
             placementsFor(contract, {*order, *share, *supplier, contract.covered()})) {
            const std::optional<AwardLine> line = terms_.quote(placement);
            if (line && sameTerms(contract, contractFor(terms_.project(), *line))) {
                placements_.push_back(placement);
                return std::nullopt;
            }
            if (line && (!cheapest || line->cost < cheapest->cost)) {
                cheapest = line;
            }
        }
        return changeOfBid(contract, cheapest
                                         ? std::optional(contractFor(terms_.project(), *cheapest))
                                         : std::nullopt);
    }

    const std::vector<Placement>& placements() const { return placements_; }

private:
    /// Its bundle, or each price break of its offer. Another may have become cheaper since.
    std::vector<Placement> placementsFor(const Contract& contract, Placement placement) const {
        placement.bundle = terms_.bundleNamed(placement.supplier, contract.bundle);
        if (placement.bundle) {
            const OpenBundle& bundle = terms_.bundles(placement.supplier)[*placement.bundle];
            return std::vector<Placement>(std::ranges::count(bundle.orders, placement.order),
                                          placement);
        }
        std::vector<Placement> placements;
        for (const Bid& bid :
             breaksOf(terms_.accepted(placement.order, placement.supplier).bids, contract.offer)) {
            placement.bid = &bid;
            placements.push_back(placement);
        }
        return placements;
    }

    std::optional<std::size_t> takeShare(std::size_t order, Quantity quantity) {
        const std::span<const Quantity> shares = terms_.shares(order);
        const bool divided = terms_.division(order).has_value();
        for (std::size_t share = 0; divided || share < shares.size(); ++share) {
            if ((divided || shares[share] == quantity) && taken_.emplace(order, share).second) {
                return share;
            }
        }
        return std::nullopt;
    }

    const Terms& terms_;
    std::vector<Placement> placements_;
    std::set<std::pair<std::size_t, std::size_t>> taken_;
};

} // namespace

Contract contractFor(const Project& project, const AwardLine& line) {
    Purchase undiscounted = line;
    undiscounted.settle();
    return {.order = project.orders[line.order].name,
            .supplier = project.suppliers[line.supplier].name,
            .quantity = line.quantity,
            .unitPrice = line.unitPrice,
            .leadTime = line.leadTime,
            .needed = line.needed != line.quantity ? std::optional(line.needed) : std::nullopt,
            .offer = line.bid.terms->offer,
            .bundle = line.bundle,
            .currency = isForeign(project, line.bid) ? line.bid.currency : std::string(),
            .rate = line.rate,
            .amount = undiscounted.own.withTax()};
}

Project atSignedRates(Project project) {
    for (const Contract& contract : project.contracts) {
        if (project.exchangeRates.contains(contract.currency)) {
            project.exchangeRates[contract.currency] = contract.rate;
        }
    }
    return project;
}

std::optional<Award> signedAward(const Terms& terms, std::vector<std::string>& lapses) {
    const Project& project = terms.project();
    if (project.contracts.empty() ||
        !sameName(terms.tender().scenario.name,
                  project.scenarios[project.contractedScenario].name)) {
        return std::nullopt;
    }
    // Whether they hold is judged at the rates of their signing, and what they cost at today's.
    Tender asSigned = terms.tender();
    asSigned.project = atSignedRates(project);
    const std::optional<Terms> atOldRates = asSigned.project.exchangeRates != project.exchangeRates
                                                ? std::make_optional<Terms>(asSigned)
                                                : std::nullopt;
    const Terms& signedTerms = atOldRates ? *atOldRates : terms;
    ContractReader reader(signedTerms);
    std::set<std::string> told;
    for (const Contract& contract : project.contracts) {
        if (auto change = reader.read(contract); change && told.insert(*change).second) {
            lapses.push_back(std::move(*change));
        }
    }
    std::ranges::move(newNeeds(signedTerms), std::back_inserter(lapses));
    if (!lapses.empty()) {
        return std::nullopt;
    }
    Award award = priceAward(signedTerms, reader.placements());
    for (const Breach& breach : breachesOf(signedTerms, award)) {
        lapses.push_back(describe(terms, breach));
    }
    if (!lapses.empty()) {
        return std::nullopt;
    }
    if (atOldRates) {
        award = priceAward(terms, reader.placements());
    }
    award.asSigned = true;
    return award;
}

} // namespace bidwright::sourcing
