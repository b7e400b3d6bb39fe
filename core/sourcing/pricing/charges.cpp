#include "core/sourcing/pricing/charges.h"

namespace bidwright::sourcing {

std::vector<Charge> chargesOf(const Award& award) {
    std::vector<Charge> charges;
    Money rest = award.totalCost.rounded(2);
    const auto add = [&](Charge charge) {
        charge.amount = charge.amount.rounded(2);
        if (!charge.amount.isZero()) {
            rest -= charge.amount;
            charges.push_back(charge);
        }
    };
    for (const AwardLine& line : award.lines) {
        rest -= line.cost.rounded(2);
    }
    for (const Winner& winner : award.winners) {
        add({Charge::Kind::Delivery, winner.supplier, winner.shipping});
        add({Charge::Kind::FixedCost, winner.supplier, winner.fixedCost});
    }
    add({Charge::Kind::Rounding, std::nullopt, rest});
    return charges;
}

Money recoveredTax(const Award& award) {
    Money tax;
    for (const AwardLine& line : award.lines) {
        tax += line.taxIsCost ? Money() : line.parts.tax;
    }
    return tax;
}

} // namespace bidwright::sourcing
