#include "core/sourcing/terms/pricing.h"

#include <algorithm>
#include <functional>

namespace bidwright::sourcing {
namespace {

std::vector<AwardLine> pricedLines(const Terms& terms, std::span<const Placement> placements) {
    std::vector<AwardLine> lines;
    lines.reserve(placements.size());
    std::vector<Money> gross(terms.project().suppliers.size());
    for (const Placement& placement : placements) {
        lines.push_back(terms.quote(placement, false).value());
        gross[placement.supplier] += lines.back().cost;
    }
    for (AwardLine& line : lines) {
        const std::optional<Discount>& discount = terms.discount(line.supplier);
        if (discount && gross[line.supplier] >= discount->from) {
            line = *terms.quote({line.order, line.share, line.supplier}, true);
        }
    }
    std::ranges::sort(lines, {},
                      [](const AwardLine& line) { return std::pair(line.order, line.share); });
    return lines;
}

std::vector<Winner> winnersOf(const Project& project, std::span<const AwardLine> lines) {
    std::vector<Winner> winners(project.suppliers.size());
    Money spend;
    for (const AwardLine& line : lines) {
        Winner& winner = winners[line.supplier];
        winner.supplier = line.supplier;
        ++winner.lineCount;
        winner.quantity += line.quantity;
        winner.spend += line.cost;
        winner.discount += line.discount;
        winner.capacityUse += line.capacityUse;
        spend += line.cost;
    }
    std::erase_if(winners, [](const Winner& winner) { return winner.lineCount == 0; });
    for (Winner& winner : winners) {
        winner.fixedCost = project.suppliers[winner.supplier].fixedCost;
        winner.share = spend.isZero() ? 0 : winner.spend.toDouble() / spend.toDouble();
    }
    std::ranges::stable_sort(winners, std::greater(), &Winner::spend);
    return winners;
}

} // namespace

Award priceAward(const Terms& terms, std::span<const Placement> placements) {
    Award award;
    award.lines = pricedLines(terms, placements);
    award.winners = winnersOf(terms.project(), award.lines);
    Money sales;
    for (const AwardLine& line : award.lines) {
        award.totalCost += line.cost;
        award.comparedCost += line.comparedCost;
        sales += terms.sales(line);
    }
    for (const Winner& winner : award.winners) {
        award.totalCost += winner.fixedCost;
        award.comparedCost += winner.fixedCost;
    }
    if (terms.seeksIncome()) {
        award.income = sales - award.totalCost;
    }
    return award;
}

std::vector<Placement> placementsOf(const Award& award) {
    std::vector<Placement> placements;
    placements.reserve(award.lines.size());
    for (const AwardLine& line : award.lines) {
        placements.push_back({line.order, line.share, line.supplier});
    }
    return placements;
}

std::span<const AwardLine> linesOf(const Award& award, std::size_t order) {
    const auto found = std::ranges::equal_range(award.lines, order, {}, &AwardLine::order);
    return {found.begin(), found.end()};
}

} // namespace bidwright::sourcing
