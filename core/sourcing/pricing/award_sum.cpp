#include "core/sourcing/pricing/award_sum.h"

#include "core/domain/text.h"
#include "core/sourcing/pricing/charges.h"

#include <fmt/core.h>

namespace bidwright::sourcing {

std::string describeSum(const Award& award) {
    Money shipping;
    Money fixedCosts;
    for (const Winner& winner : award.winners) {
        shipping += winner.shipping;
        fixedCosts += winner.fixedCost;
    }
    Money lines;
    for (const AwardLine& line : award.lines) {
        lines += line.cost;
    }
    const Money recovered = recoveredTax(award);

    std::vector<std::string> charges;
    if (!shipping.isZero()) {
        charges.push_back("shipping of " + formatMoney(shipping));
    }
    if (!fixedCosts.isZero()) {
        charges.push_back("fixed costs of " + formatMoney(fixedCosts));
    }
    if (charges.empty() && recovered.isZero()) {
        return {};
    }
    std::string text = "the lines come to " + formatMoney(lines);
    if (!charges.empty()) {
        text +=
            fmt::format(", and with {} to {}", listInWords(charges), formatMoney(award.totalCost));
    }
    if (!recovered.isZero()) {
        text += fmt::format(", with {} tax on top that you get back", formatMoney(recovered));
    }
    return text;
}

} // namespace bidwright::sourcing
