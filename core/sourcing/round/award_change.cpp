#include "core/sourcing/round/award_change.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace bidwright::sourcing {
namespace {

struct AwardSummary {
    struct Item {
        std::map<std::string, std::string> suppliers; ///< Their names, by nameKey().
        Quantity covered;
    };

    std::string currency;
    Money totalCost;
    std::map<std::string, Item> items; ///< By nameKey().
};

AwardSummary summaryOf(const Round& round) {
    AwardSummary summary{round.project().currency, round.award.totalCost};
    for (const Contract& contract : round.contracts) {
        AwardSummary::Item& item = summary.items[nameKey(contract.order)];
        item.suppliers.emplace(nameKey(contract.supplier), contract.supplier);
        item.covered += contract.covered();
    }
    return summary;
}

} // namespace

AwardChange changeSince(const Round& earlier, const Round& round) {
    const AwardSummary before = summaryOf(earlier);
    const AwardSummary now = summaryOf(round);
    AwardChange change{.sameNeeds = now.items.size() == before.items.size()};
    // Naming the currency for the first time converts nothing.
    if (before.currency.empty() || before.currency == now.currency) {
        change.cost = now.totalCost.rounded(2) - before.totalCost.rounded(2);
    }
    for (const AwardLine& line : round.award.lines) {
        const std::string key = nameKey(round.project().orders[line.order].name);
        const auto was = before.items.find(key);
        if (was == before.items.end()) {
            change.sameNeeds = false;
            continue;
        }
        const AwardSummary::Item& item = now.items.at(key);
        change.sameNeeds = change.sameNeeds && item.covered == was->second.covered;
        const auto sameKey = [](const auto& left, const auto& right) {
            return left.first == right.first;
        };
        if (!std::ranges::equal(item.suppliers, was->second.suppliers, sameKey)) {
            std::vector<std::string> names;
            names.reserve(was->second.suppliers.size());
            for (const auto& supplier : was->second.suppliers) {
                names.push_back(supplier.second);
            }
            change.movedFrom[line.order] = join(names, ", ");
        }
    }
    return change;
}

std::string describe(const AwardChange& change) {
    std::string text = "the last run was in another currency";
    if (change.cost && change.cost->isZero()) {
        text = "the same cost as the last run";
    } else if (change.cost) {
        text = fmt::format("{} {} than the last run",
                           formatMoney(std::max(*change.cost, -*change.cost)),
                           change.cost->isPositive() ? "more" : "less");
    }
    if (!change.sameNeeds) {
        text += ", for other quantities";
    }
    if (!change.movedFrom.empty()) {
        text += fmt::format("; {} moved", countOf(change.movedFrom.size(), "item"));
    }
    return text;
}

} // namespace bidwright::sourcing
