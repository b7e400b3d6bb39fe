#include "core/sourcing/pricing/quality.h"

#include "core/domain/text.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright::sourcing {
namespace {

// It rounds up, since it follows the words "at most".
std::string percentAtMost(double percent) {
    const double steps = percent < 0.01 ? 1000 : 100;
    const double roundedUp = std::max(1.0, std::ceil(percent * steps - 1e-9)) / steps;
    return formatNumber(Decimal::fromDouble(roundedUp)) + " %";
}

/// The import's doubts that name nobody, or a supplier or a bid that wins.
std::vector<std::string> openDoubts(const Terms& terms, const Award& award) {
    const auto bearsOnAward = [&](const SourceNote& note) {
        const std::optional<std::size_t> supplier = terms.supplierNames().find(note.supplier);
        const std::optional<std::size_t> order = terms.orderNames().find(note.order);
        if (note.supplier.empty()) {
            return !order || std::ranges::binary_search(terms.tender().orders, *order);
        }
        return order
                   ? std::ranges::count(linesOf(award, *order), supplier, &AwardLine::supplier) > 0
                   : std::ranges::count(award.winners, supplier, &Winner::supplier) > 0;
    };
    std::vector<std::string> doubts;
    for (const Source& source : terms.project().sources) {
        for (const SourceNote& note : source.notes) {
            if (note.kind == SourceNote::Kind::Doubt && bearsOnAward(note)) {
                doubts.push_back(note.text);
            }
        }
    }
    return doubts;
}

} // namespace

std::string describeGap(const std::optional<Gap>& gap, optimize::Status status, bool maximising) {
    if (!gap) {
        return "the best that was found, with no proof of how good it is";
    }
    if (gap->amount.isZero()) {
        return status == optimize::Status::Optimal
                   ? "proved the best possible"
                   : "the best possible for so many orders, though more might fit";
    }
    const std::string amount = formatMoney(centsUp(gap->amount));
    return fmt::format("at most {} {} the best possible",
                       gap->percent ? fmt::format("{} ({})", percentAtMost(*gap->percent), amount)
                                    : amount,
                       maximising ? "below" : "above");
}

void addQuality(const Terms& terms, std::optional<Money> slack, Award& award) {
    const bool adjusted = terms.adjustsPrices();
    if (slack) {
        const Money best = award.income
                               ? *award.income + award.totalCost - award.comparedCost + *slack
                               : award.comparedCost - *slack;
        award.gap = Gap{*slack};
        if (best.isPositive()) {
            award.gap->percent = 100 * slack->toDouble() / best.toDouble();
        }
        if (!adjusted) {
            award.bound = best;
        }
    }

    award.quality = describeGap(award.gap, award.status, award.income.has_value());
    if (adjusted) {
        award.quality += ", with preferences and switching costs counted";
    }
    if (award.partial) {
        award.quality += ", as a partial award";
    }
    if (award.asSigned) {
        award.quality = award.status == optimize::Status::Optimal
                            ? "as signed, and " + award.quality
                            : "as signed, and not searched again";
    }
    award.doubts = openDoubts(terms, award);
    if (!award.doubts.empty()) {
        award.quality += fmt::format(", but with {} about the source still open",
                                     countOf(award.doubts.size(), "doubt"));
    }
}

Award withPresentDoubts(const Tender& tender, Award award) {
    if (!award.lines.empty() && (!tender.project.sources.empty() || !award.doubts.empty())) {
        addQuality(Terms(tender), award.gap ? std::optional(award.gap->amount) : std::nullopt,
                   award);
    }
    return award;
}

} // namespace bidwright::sourcing
