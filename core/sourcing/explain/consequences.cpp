#include "core/sourcing/explain/consequences.h"

#include "core/domain/overloaded.h"
#include "core/domain/text.h"
#include "core/sourcing/explain/shortage.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

using Fact = std::optional<std::string>;

Fact missingSoleBidder(const Terms& terms) {
    std::vector<std::size_t> bids(terms.project().suppliers.size());
    std::size_t orders = 0;
    for (const std::size_t order : terms.tender().orders) {
        orders += terms.bidders(order).empty() ? 0 : 1;
        for (const std::size_t supplier : terms.bidders(order)) {
            ++bids[supplier];
        }
    }
    const auto most = std::ranges::max_element(bids);
    if (*most == orders) {
        return std::nullopt;
    }
    return fmt::format("no accepted supplier bid on all {}; {} bid on the most, which is {}",
                       countOf(orders, "item"), terms.project().suppliers[most - bids.begin()].name,
                       formatNumber(Decimal::whole(static_cast<std::int64_t>(*most))));
}

Fact factAbout(const Terms& terms, const WinnerCount& count) {
    const std::size_t accepted = terms.tender().offers.size();
    if (count.min && static_cast<std::size_t>(*count.min) > accepted) {
        return fmt::format("there {} only {}", accepted == 1 ? "is" : "are",
                           countOf(accepted, "accepted supplier"));
    }
    return count.max == 1 ? missingSoleBidder(terms) : std::nullopt;
}

Fact factAbout(const Terms& terms, const AwardRange& range) {
    if (range.scope == AwardRange::Scope::Group && terms.recipients(range).front().empty()) {
        return "no accepted supplier belongs to that group";
    }
    if (range.scope != AwardRange::Scope::EachSupplier || range.measure != Measure::Share ||
        !range.max) {
        return std::nullopt;
    }
    const std::size_t accepted = terms.tender().offers.size();
    std::size_t winners = accepted;
    for (const Limit& limit : terms.limits()) {
        if (const auto* count = std::get_if<WinnerCount>(&limit); count != nullptr && count->max) {
            winners = std::min<std::size_t>(winners, *count->max);
        }
    }
    const Percent total = *range.max * Decimal::whole(static_cast<std::int64_t>(winners));
    if (total >= 100_d) {
        return std::nullopt;
    }
    if (winners == 1) {
        return accepted == 1 ? "there is only 1 accepted supplier"
                             : "a single winner has all the spend";
    }
    return fmt::format("{} at {} % each make only {} %",
                       countOf(winners, winners == accepted ? "accepted supplier" : "winner"),
                       formatNumber(*range.max), formatNumber(total));
}

Fact factAbout(const Terms& terms, const Split& split) {
    const std::optional<std::size_t> order = terms.orderNames().find(split.order);
    if (!order || terms.bidders(*order).size() >= split.shares.size()) {
        return std::nullopt;
    }
    return fmt::format("{} has {} shares and only {}", split.order, split.shares.size(),
                       countOf(terms.bidders(*order).size(), "bidder"));
}

Fact factAboutLimit(const Terms& terms, const Limit& limit) {
    const std::string* supplier = supplierNamedBy(limit);
    if (supplier != nullptr && terms.offer(*terms.supplierNames().find(*supplier)) == nullptr) {
        return *supplier + " is not among the accepted suppliers";
    }
    return std::visit(Overloaded{
                          [&](const WinnerCount& count) { return factAbout(terms, count); },
                          [&](const AwardRange& range) { return factAbout(terms, range); },
                          [&](const Split& split) { return factAbout(terms, split); },
                          [](const auto&) { return Fact(); },
                      },
                      limit);
}

std::vector<std::string> strandedOrders(const Formulation& formulation) {
    const optimize::Problem& problem = formulation.problem;
    std::vector<bool> open(problem.options.size());
    for (const optimize::Bundle& bundle : problem.bundles) {
        for (const int parcel : bundle.orders) {
            open[parcel] = true;
        }
    }
    for (const optimize::Division& division : problem.divisions) {
        open[division.order] = open[division.order] || !division.pieces.empty();
    }
    std::vector<std::string> names;
    for (std::size_t index = 0; index < formulation.parcels.size(); ++index) {
        const std::string& name = formulation.parcels[index].name;
        if (!open[index] && problem.options[index].empty() &&
            (names.empty() || names.back() != name)) {
            names.push_back(name);
        }
    }
    return names;
}

} // namespace

std::vector<std::string> consequencesOf(const Tender& tender, const std::stop_token& stop) {
    constexpr std::size_t kMostFacts = 4;
    const Terms terms(tender);
    std::vector<std::string> facts;
    for (const Limit& limit : terms.limits()) {
        const Fact fact = factAboutLimit(terms, limit);
        if (fact && facts.size() < kMostFacts && std::ranges::count(facts, *fact) == 0) {
            facts.push_back(*fact);
        }
    }
    const Formulation formulation = formulate(terms);
    if (const auto stranded = strandedOrders(formulation); !stranded.empty()) {
        facts.push_back("no bid is then left for " + listInWords(stranded, "or"));
    }
    for (const std::string& shortage : shortagesOf(tender.project, formulation, stop)) {
        facts.push_back("within those limits, " + shortage);
    }
    return facts;
}

} // namespace bidwright::sourcing
