#include "core/sourcing/pricing/lapse.h"

#include "core/domain/pricing/own_currency.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::sourcing {
namespace {

std::string differenceOf(const Contract& agreed, const Contract& now) {
    const auto days = [](const std::optional<Days>& time) {
        return time ? formatNumber(*time) + (*time == 1_d ? " day" : " days") : "not given";
    };
    const auto amount = [](const Contract& contract) {
        return std::string(trimmed(formatMoney(*contract.amount) + ' ' + contract.currency));
    };
    const std::string priceThen = describeOwnPrice(agreed, agreed.unitPrice);
    if (const std::string price = describeOwnPrice(now, now.unitPrice); price != priceThen) {
        return fmt::format("the price was {}, and is now {}", priceThen, price);
    }
    if (agreed.quantity != now.quantity) {
        return fmt::format("you would buy {}, where you signed for {}", formatNumber(now.quantity),
                           formatNumber(agreed.quantity));
    }
    if (agreed.leadTime != now.leadTime) {
        return fmt::format("the lead time was {}, and is now {}", days(agreed.leadTime),
                           days(now.leadTime));
    }
    if (agreed.amount && now.amount && agreed.amount != now.amount) {
        return fmt::format("with its charges and tax it came to {}, and now comes to {}",
                           amount(agreed), amount(now));
    }
    return "its terms are others";
}

} // namespace

std::string changeOfNeed(const Terms& terms, const Contract& contract) {
    const std::optional<std::size_t> order = terms.orderNames().find(contract.order);
    if (!order || !std::ranges::binary_search(terms.tender().orders, *order)) {
        return contract.order + " is no longer to be ordered";
    }
    Quantity covered;
    for (const Contract& other : terms.project().contracts) {
        covered += other.order == contract.order ? other.covered() : Quantity();
    }
    const Quantity need = terms.project().orders[*order].need();
    if (need != covered) {
        return fmt::format("you signed for {} of {}, and now need {}", formatNumber(covered),
                           contract.order, formatNumber(need));
    }
    return terms.bidders(*order).empty() ? changeOfBid(contract, std::nullopt)
                                         : contract.order + " is now to be split in another way";
}

std::string changeOfBid(const Contract& agreed, const std::optional<Contract>& now) {
    return fmt::format("the bid of {} on {} has changed: {}", agreed.supplier, agreed.order,
                       now ? differenceOf(agreed, *now)
                           : "it is withdrawn, or no longer covers the need within your rules");
}

std::vector<std::string> newNeeds(const Terms& terms) {
    const Project& project = terms.project();
    if (project.allowPartialAward) {
        return {};
    }
    NameIndex contracted;
    for (const Contract& contract : project.contracts) {
        contracted.add(contract.order, 0);
    }
    std::vector<std::string> changes;
    for (const std::size_t index : terms.tender().orders) {
        const Order& order = project.orders[index];
        if (!terms.bidders(index).empty() && !contracted.find(order.name)) {
            changes.push_back(fmt::format("{} of {} can now be ordered too",
                                          formatNumber(order.need()), order.name));
        }
    }
    return changes;
}

std::string describeLapse(std::span<const std::string> changes) {
    constexpr std::size_t kMostListed = 5;
    std::string text = "the signed contracts no longer hold, so the award was made afresh: " +
                       join(changes.first(std::min(changes.size(), kMostListed)), "; ");
    if (changes.size() > kMostListed) {
        text += "; and " + countOf(changes.size() - kMostListed, "more change");
    }
    return text;
}

} // namespace bidwright::sourcing
