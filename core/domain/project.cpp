#include "core/domain/project.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {

bool NameIndex::add(std::string_view name, std::size_t index) {
    return indices_.emplace(nameKey(name), index).second;
}

std::optional<std::size_t> NameIndex::find(std::string_view name) const {
    const auto found = indices_.find(nameKey(name));
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

const RuleSet& ruleSetOf(const Project& project, const Scenario& scenario) {
    for (const RuleSet& rules : project.ruleSets) {
        if (sameName(rules.name, scenario.ruleSet)) {
            return rules;
        }
    }
    throw InputError(fmt::format("scenario {} uses the rule set {}, which does not exist",
                                 inQuotes(scenario.name), inQuotes(scenario.ruleSet)));
}

std::size_t bidCount(const Project& project) {
    std::size_t count = 0;
    for (const Supplier& supplier : project.suppliers) {
        count += supplier.bids.size();
    }
    return count;
}

std::span<const Bid> bidsOn(std::span<const Bid> bids, std::size_t order) {
    const auto found = std::ranges::equal_range(bids, order, {}, &Bid::order);
    return {found.begin(), found.end()};
}

const Bid* bidFor(std::span<const Bid> bids, std::size_t order, Quantity quantity) {
    const Bid* reached = nullptr;
    for (const Bid& bid : bidsOn(bids, order)) {
        if (bid.minQuantity <= quantity) {
            reached = &bid;
        }
    }
    return reached;
}

Money homePrice(const Project& project, const Bid& bid) {
    if (!isForeign(project, bid)) {
        return bid.unitPrice;
    }
    const auto rate = project.exchangeRates.find(bid.currency);
    if (rate == project.exchangeRates.end()) {
        throw InputError(fmt::format(
            "some bids are in {}, and there is no exchange rate from it to {}", bid.currency,
            project.currency.empty() ? "the project's currency" : project.currency));
    }
    return bid.unitPrice * rate->second;
}

std::optional<Days> leadTimeOf(const Supplier& supplier, const Bid& bid) {
    return bid.leadTime ? bid.leadTime : numberOf(supplier.values, fields::kLeadTime);
}

SharedList<Bid> comparableBids(const Project& project, const Supplier& supplier) {
    const std::optional<Days> usualLeadTime = numberOf(supplier.values, fields::kLeadTime);
    SharedList<Bid> bids = supplier.bids;
    const auto needsChange = [&](const Bid& bid) {
        return !bid.currency.empty() || (usualLeadTime && !bid.leadTime);
    };
    if (std::ranges::any_of(bids, needsChange)) {
        bids.edit([&](std::vector<Bid>& items) {
            for (Bid& bid : items) {
                bid.unitPrice = homePrice(project, bid);
                bid.currency.clear();
                bid.leadTime = bid.leadTime ? bid.leadTime : usualLeadTime;
            }
        });
    }
    return bids;
}

} // namespace bidwright
