#include "core/sourcing/round/sole_sources.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

/// For each order, whether the supplier could win it in a round to which it is invited. The round
/// has tested the bids that it called for. The others are taken as they were quoted.
std::vector<bool> ordersOpenTo(const Round& round, std::size_t index, const NameIndex& names) {
    const Supplier& supplier = round.project().suppliers[index];
    const agents::Outcome& outcome = round.outcomes[index];
    std::vector<bool> open(round.project().orders.size());
    if (supplier.standing == Standing::Rejected || outcome.decision == agents::Decision::Reject) {
        return open;
    }
    const auto admit = [&](const auto& offer) {
        for (const Bid& bid : offer.bids) {
            open[bid.order] = open[bid.order] || !bid.terms->ruledOut;
        }
        for (const Bundle& bundle : offer.bundles) {
            for (const std::string& order : bundle.orders) {
                open[names.find(order).value()] = true;
            }
        }
    };
    admit(supplier);
    if (outcome.reply != agents::Reply::NotInvited) {
        for (const std::size_t order : round.tender.orders) {
            open[order] = false;
        }
        const auto offer = std::ranges::find(round.tender.offers, index, &Offer::supplier);
        if (offer != round.tender.offers.end()) {
            admit(*offer);
        }
    }
    for (const Limit& limit : round.tender.scenario.limits) {
        const std::string* named = supplierNamedBy(limit);
        if (named == nullptr || !sameName(*named, supplier.name)) {
            continue;
        }
        if (std::holds_alternative<Exclusion>(limit)) {
            open.assign(open.size(), false);
        } else if (const auto* ban = std::get_if<Ban>(&limit); ban && names.find(ban->order)) {
            open[*names.find(ban->order)] = false;
        }
    }
    return open;
}

} // namespace

std::vector<SoleSource> soleSourcesLost(const Round& round, std::span<const Judgement> judgements) {
    if (std::ranges::all_of(judgements, &Judgement::invitedAgain)) {
        return {};
    }
    const Project& project = round.project();
    const NameIndex orders(project.orders);
    NameIndex dropped;
    for (const Judgement& judgement : judgements) {
        if (!judgement.invitedAgain()) {
            dropped.add(judgement.supplier, 0);
        }
    }
    std::vector<bool> covered(project.orders.size());
    std::vector<std::size_t> leaving;
    for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
        if (dropped.find(project.suppliers[supplier].name)) {
            leaving.push_back(supplier);
            continue;
        }
        const std::vector<bool> open = ordersOpenTo(round, supplier, orders);
        for (std::size_t order = 0; order < open.size(); ++order) {
            covered[order] = covered[order] || open[order];
        }
    }
    std::vector<SoleSource> lost;
    for (const std::size_t supplier : leaving) {
        SoleSource source{project.suppliers[supplier].name};
        const std::vector<bool> open = ordersOpenTo(round, supplier, orders);
        for (std::size_t order = 0; order < open.size(); ++order) {
            if (open[order] && !covered[order]) {
                source.orders.push_back(project.orders[order].name);
            }
        }
        if (!source.orders.empty()) {
            lost.push_back(std::move(source));
        }
    }
    return lost;
}

std::string describe(const SoleSource& source) {
    constexpr std::size_t kMostNamed = 5;
    return fmt::format("without {}, nobody is left to supply {}", source.supplier,
                       listInWords(source.orders, "and", kMostNamed));
}

} // namespace bidwright::sourcing
