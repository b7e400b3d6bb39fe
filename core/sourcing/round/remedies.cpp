#include "core/sourcing/round/remedies.h"

#include "core/domain/pricing/pricer.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace bidwright::sourcing {
namespace {

using RemedyKind = Remedy::Kind;

class RemedyFinder {
public:
    explicit RemedyFinder(const Round& round)
        : round_(round), pricer_(round.project()), offers_(round.outcomes.size()) {
        for (const Offer& offer : round.tender.offers) {
            offers_[offer.supplier] = &offer;
        }
    }

    std::pair<RemedyKind, std::string> remedyFor(std::size_t order) const {
        const Project& project = round_.project();
        const Quantity need = project.orders[order].need();
        std::pair<RemedyKind, std::string> best{RemedyKind::GetPrices, {}};
        Quantity together;
        for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
            const Quote quoted = quoteOf(project, order, supplier);
            if (quoted.bids.empty()) {
                continue;
            }
            if (offers_[supplier] != nullptr) {
                const Quote accepted{quoted.order, quoted.supplier,
                                     bidsOn(offers_[supplier]->bids.items(), order)};
                if (pricer_.covers(accepted, need)) {
                    return {round_.award.asSigned ? RemedyKind::Release : RemedyKind::EaseLimits,
                            {}};
                }
                together += pricer_.mostCovered(accepted, need);
            }
            if (const RemedyKind kind = obstacleOf(supplier);
                kind < best.first && pricer_.covers(quoted, need)) {
                best = {kind, quoted.supplier.name};
            }
        }
        if (together >= need && best.first != RemedyKind::Reinstate) {
            return {mayBeDivided(order) ? RemedyKind::EaseLimits : RemedyKind::Divide, {}};
        }
        return best;
    }

private:
    /// What keeps out a bid of this supplier that would cover the need.
    RemedyKind obstacleOf(std::size_t supplier) const {
        const Supplier& bidder = round_.project().suppliers[supplier];
        const agents::Outcome& outcome = round_.outcomes[supplier];
        if (bidder.standing == Standing::Rejected) {
            return RemedyKind::Reinstate;
        }
        const bool unheard = outcome.reply == agents::Reply::NotInvited ||
                             outcome.reply == agents::Reply::Silent || outcome.late ||
                             bidder.behaviour.conduct != Conduct::Answers;
        return unheard ? RemedyKind::Invite : RemedyKind::EaseRules;
    }

    bool mayBeDivided(std::size_t order) const {
        return round_.project().orders[order].divisible ||
               std::ranges::count(round_.tender.scenario.limits, Limit(DivideOrders{})) > 0;
    }

    const Round& round_;
    Pricer pricer_;
    std::vector<const Offer*> offers_;
};

std::string causeOf(const Remedy& remedy) {
    switch (remedy.kind) {
    case RemedyKind::Reinstate:
        return remedy.supplier + " has a price, but you no longer invite it";
    case RemedyKind::Divide:
        return "no supplier has enough alone, but together they do";
    case RemedyKind::Release:
        return "the award was signed without that";
    case RemedyKind::EaseLimits:
        return "the capacities and your limits leave no room";
    case RemedyKind::Invite:
        return remedy.supplier + " has a price, but was not asked or did not answer in time";
    case RemedyKind::EaseRules:
        return remedy.supplier + " has a price, but does not meet your requirements";
    case RemedyKind::GetPrices:
        break;
    }
    return "nobody has a price for the quantity that you need";
}

} // namespace

std::vector<Remedy> remediesFor(const Round& round) {
    if (round.award.unawarded.empty()) {
        return {};
    }
    const RemedyFinder finder(round);
    std::map<std::pair<RemedyKind, std::string>, std::vector<std::string>> orders;
    for (const Unawarded& left : round.award.unawarded) {
        orders[finder.remedyFor(left.order)].push_back(round.project().orders[left.order].name);
    }
    std::vector<Remedy> remedies;
    remedies.reserve(orders.size());
    for (auto& [key, names] : orders) {
        remedies.push_back({key.first, key.second, std::move(names)});
    }
    return remedies;
}

std::string describe(const Remedy& remedy) {
    constexpr std::size_t kMostNamed = 4;
    return fmt::format("there is no award for {}: {}", listInWords(remedy.orders, "or", kMostNamed),
                       causeOf(remedy));
}

void applyRemedy(Project& project, const Remedy& remedy) {
    if (remedy.kind == RemedyKind::Reinstate) {
        if (const auto supplier = NameIndex(project.suppliers).find(remedy.supplier)) {
            project.suppliers[*supplier].standing = Standing::New;
        }
    } else if (remedy.kind == RemedyKind::Divide) {
        const NameIndex names(project.orders);
        project.orders.edit([&](std::vector<Order>& orders) {
            for (const std::string& name : remedy.orders) {
                if (const auto order = names.find(name)) {
                    orders[*order].divisible = true;
                }
            }
        });
    }
}

} // namespace bidwright::sourcing
