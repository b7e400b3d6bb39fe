#include "core/sourcing/pricing/award_pricing.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace bidwright::sourcing {
namespace {

std::vector<AwardLine> pricedLines(const Terms& terms, std::span<const Placement> placements) {
    std::vector<AwardLine> lines;
    lines.reserve(placements.size());
    std::vector<Money> gross(terms.project().suppliers.size());
    for (const Placement& placement : placements) {
        lines.push_back(terms.quote(placement).value());
        gross[placement.supplier] += lines.back().parts.grossSpend();
    }
    for (AwardLine& line : lines) {
        terms.applyDiscount(line,
                            levelAt(terms.levels(line.supplier), gross[line.supplier]).discount);
    }
    std::ranges::sort(lines, {},
                      [](const AwardLine& line) { return std::pair(line.order, line.share); });
    return lines;
}

std::vector<Winner> winnersOf(const Terms& terms, std::span<const AwardLine> lines) {
    std::vector<Winner> winners(terms.project().suppliers.size());
    Money spend;
    for (const AwardLine& line : lines) {
        const WholeLot* lot = terms.lotOf(line.order);
        Winner& winner = winners[line.supplier];
        winner.supplier = line.supplier;
        ++winner.lineCount;
        winner.lotCount += lot != nullptr && lot->orders.front() == line.order ? 1 : 0;
        winner.quantity += line.quantity;
        winner.parts += line.parts;
        winner.cost += line.cost;
        winner.capacityUse += line.capacityUse;
        spend += line.parts.spend();
    }
    std::erase_if(winners, [](const Winner& winner) { return winner.lineCount == 0; });
    for (Winner& winner : winners) {
        winner.spend = winner.parts.spend();
        winner.fixedCost = terms.project().suppliers[winner.supplier].fixedCost;
        winner.shipping =
            levelAt(terms.levels(winner.supplier), winner.parts.grossSpend()).shipping;
        winner.cost += winner.fees();
        winner.share = spend.isZero() ? 0 : winner.spend.toDouble() / spend.toDouble();
    }
    std::ranges::stable_sort(winners, std::greater(), &Winner::spend);
    return winners;
}

} // namespace

Award priceAward(const Terms& terms, std::span<const Placement> placements) {
    Award award;
    award.lines = pricedLines(terms, placements);
    award.winners = winnersOf(terms, award.lines);
    Money sales;
    for (const AwardLine& line : award.lines) {
        award.totalCost += line.cost;
        award.comparedCost += line.comparedCost;
        sales += terms.sales(line);
    }
    for (const Winner& winner : award.winners) {
        award.totalCost += winner.fees();
        award.comparedCost += winner.fees();
    }
    if (terms.seeksIncome()) {
        award.income = sales - award.totalCost;
    }
    return award;
}

Money netCostOf(const Award& award) {
    return award.comparedCost - (award.income ? *award.income + award.totalCost : Money());
}

std::vector<Placement> placementsOf(const Terms& terms, const Award& award) {
    std::vector<Placement> placements;
    placements.reserve(award.lines.size());
    for (const AwardLine& line : award.lines) {
        const std::span<const Bid> bids = terms.accepted(line.order, line.supplier).bids;
        const auto bid = std::ranges::find(bids, line.bid);
        placements.push_back({line.order, line.share, line.supplier, line.needed,
                              terms.bundleNamed(line.supplier, line.bundle),
                              bid != bids.end() ? &*bid : nullptr});
    }
    return placements;
}

std::vector<std::string> nearThresholds(const Terms& terms, const Award& award) {
    std::vector<std::string> tips;
    for (const Winner& winner : award.winners) {
        const std::span<const TermsLevel> levels = terms.levels(winner.supplier);
        const Money gross = winner.parts.grossSpend();
        const TermsLevel* now = &levelAt(levels, gross);
        if (now == &levels.back()) {
            continue;
        }
        const TermsLevel& next = *std::next(now);
        const Money missing = next.fromSpend - gross;
        const Money shipping = now->shipping - next.shipping;
        const Money discount = next.fromSpend.percent(next.discount - now->discount);
        // Close is a tenth of the way or less, or no more than twice what it would save.
        if (missing > next.fromSpend.percent(10_d) && missing > (shipping + discount) * 2_d) {
            continue;
        }
        std::vector<std::string> gains;
        if (shipping.isPositive()) {
            gains.push_back(fmt::format("save the delivery charge of {}", formatMoney(shipping)));
        }
        if (discount.isPositive()) {
            gains.push_back(fmt::format("earn {} % off, which saves {}",
                                        formatNumber(next.discount), formatMoney(discount)));
        }
        tips.push_back(fmt::format("another {} with {} would {}", formatMoney(centsUp(missing)),
                                   terms.project().suppliers[winner.supplier].name,
                                   listInWords(gains)));
    }
    return tips;
}

Money centsUp(Money amount) {
    const Money cents = amount.rounded(2);
    return cents < amount ? Money(cents + 0.01_d) : cents;
}

std::span<const AwardLine> linesOf(const Award& award, std::size_t order) {
    const auto found = std::ranges::equal_range(award.lines, order, {}, &AwardLine::order);
    return {found.begin(), found.end()};
}

} // namespace bidwright::sourcing
