#include "core/sourcing/explain/contests/price_search.h"

#include "core/optimize/partial.h"
#include "core/sourcing/pricing/audit.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <algorithm>
#include <utility>

namespace bidwright::sourcing {
namespace {

/// How far the roundings of a line may differ between two discounts.
constexpr Money kRoundingsOfCost = Decimal::fromMicros(8);
constexpr double kShortestSearch = 1e-3;

Money halfway(Money low, Money high) {
    return Decimal::fromMicros(high.micros() - (high.micros() - low.micros()) / 2);
}

} // namespace

PriceSearch::PriceSearch(Tender tender, const Award& best, Contest& contest)
    : tender_(std::move(tender)),
      terms_(tender_),
      best_(best),
      toBeat_(best),
      contest_(contest),
      discountCanHarm_(limitsSpend(terms_) &&
                       terms_.levels(contest.result.supplier).front().discount !=
                           terms_.levels(contest.result.supplier).back().discount) {}

/// The terms hold only the places of the bids, so they stay valid.
void PriceSearch::setPrice(Money price) {
    const PriceToWin& sought = contest_.result;
    std::ranges::find(tender_.offers, sought.supplier, &Offer::supplier)
        ->bids.edit([&](std::vector<Bid>& bids) {
            std::ranges::find(bids, placeOf(sought.bid), placeOf)->unitPrice = price;
        });
}

std::optional<Award> PriceSearch::awardAt(std::span<const Placement> placements, Money price) {
    setPrice(price);
    const bool isQuoted = std::ranges::all_of(placements, [&](const Placement& placement) {
        return placement.supplier != contest_.result.supplier || terms_.quote(placement);
    });
    return isQuoted ? std::optional(priceAward(terms_, placements)) : std::nullopt;
}

/// The highest price that takes `amount` off the award, if the supplier's terms stay as they are.
std::optional<Money> PriceSearch::priceSaving(const Award& award, Money price, Money amount) const {
    const auto [order, supplier] = std::pair(contest_.result.order, contest_.result.supplier);
    const AwardLine& line =
        *std::ranges::find(linesOf(award, order), supplier, &AwardLine::supplier);
    const Winner& winner = *std::ranges::find(award.winners, supplier, &Winner::supplier);
    const Percent discount = levelAt(terms_.levels(supplier), winner.parts.grossSpend()).discount;
    const std::optional<AwardLine> own = contest_.lineAt(terms_, price, line.needed, discount);
    if (!own) {
        return std::nullopt;
    }
    // The line may as yet be bought at another price break.
    const Money dearer =
        terms_.lineFor({order, line.share, supplier}, *own).comparedCost - line.comparedCost;
    return contest_.priceFor(terms_, -amount - dearer, price, line.needed, discount);
}

/// A price at which the award is allowed and within the cost: the highest, unless a limit on spend
/// stands in the way. It is then sought upwards from the `likely` one.
std::optional<Money> PriceSearch::highestPrice(std::span<const Placement> placements,
                                               std::optional<Money> cost, Money likely) {
    const std::span<const TermsLevel> levels = terms_.levels(contest_.result.supplier);
    const auto excessOf = [&](const Award& award) {
        return cost ? netCostOf(award) - *cost : Money();
    };
    const auto wins = [&](const std::optional<Award>& award) {
        return award && !excessOf(*award).isPositive() && breachesOf(terms_, *award).empty();
    };
    Money price = *contest_.result.atMost;
    std::optional<Award> award = awardAt(placements, price);
    // Each cut may lose a level of the supplier's terms, and so call for another.
    for (std::size_t cut = 0; cut <= levels.size() && award && excessOf(*award).isPositive();
         ++cut) {
        const std::optional<Money> lower = priceSaving(*award, price, excessOf(*award));
        if (!lower) {
            return std::nullopt;
        }
        price = *lower;
        award = awardAt(placements, price);
    }
    const std::optional<Money> tie = wins(award) ? std::optional(price) : std::nullopt;
    if (tie >= std::optional(likely) || likely > *contest_.result.atMost ||
        !wins(awardAt(placements, likely))) {
        return tie;
    }
    while (price - likely > kPriceStep) {
        const Money middle = halfway(likely, price);
        (wins(awardAt(placements, middle)) ? likely : price) = middle;
    }
    return likely;
}

void PriceSearch::offer(std::span<const Placement> placements, Money likely, bool winsAtAnyCost) {
    const bool holdsTheBid = std::ranges::any_of(placements, [&](const Placement& placement) {
        return placement.order == contest_.result.order &&
               placement.supplier == contest_.result.supplier && !placement.bundle;
    });
    if (!holdsTheBid || contest_.isSettled()) {
        return;
    }
    const std::optional<Money> matches =
        highestPrice(placements, winsAtAnyCost ? std::nullopt : toBeat_.found, likely);
    if (toBeat_.isProved) {
        contest_.noteWin(matches, matches);
    } else {
        contest_.noteWin(matches, matches && toBeat_.proved
                                      ? highestPrice(placements, toBeat_.proved, likely)
                                      : std::nullopt);
    }
}

void PriceSearch::offerReplacements() {
    const std::size_t order = contest_.result.order;
    const WholeLot* lot = terms_.lotOf(order);
    for (const AwardLine& line : linesOf(best_, order)) {
        std::vector<Placement> placements = placementsOf(terms_, best_);
        for (Placement& placement : placements) {
            placement.bid = nullptr;
            if (placement.share == line.share && !placement.bundle &&
                (placement.order == order || (lot && terms_.lotOf(placement.order) == lot))) {
                placement.supplier = contest_.result.supplier;
            }
        }
        offer(placements);
    }
}

/// The most that the bid's spend can differ between two prices.
Money PriceSearch::spendBetween(Money low, Money high) const {
    const Order& order = terms_.project().orders[contest_.result.order];
    const Quantity most = terms_.pricer().mostCovered(
        {order, terms_.project().suppliers[contest_.result.supplier], {&contest_.result.bid, 1}},
        order.need());
    const auto spendAt = [&](Money price) {
        const std::optional<AwardLine> line = contest_.lineAt(terms_, price, most);
        return line ? line->parts.grossSpend() : Money();
    };
    return spendAt(high) - spendAt(low);
}

bool PriceSearch::spansTwoThresholds(Money spend) const {
    const std::span<const TermsLevel> levels = terms_.levels(contest_.result.supplier);
    return std::ranges::adjacent_find(levels, [&](const TermsLevel& one, const TermsLevel& next) {
               return one.fromSpend.isPositive() && next.fromSpend - one.fromSpend <= spend;
           }) != levels.end();
}

/// Every award that wins somewhere in the interval answers one of these.
std::vector<IntervalQuestion> PriceSearch::questionsFor(const Formulation& formulation,
                                                        Money spend) const {
    std::vector<IntervalQuestion> questions{{.order = contest_.result.order,
                                             .supplier = contest_.result.supplier,
                                             .moreSpend = spend,
                                             .cost = toBeat_.found}};
    if (best_.partial) {
        questions.front().loss = optimize::lossOf(formulation.problem, best_.solution.assignment);
    } else if (!best_.found() && terms_.project().allowPartialAward) {
        questions.front().loss = optimize::kUnlimited;
    }
    if (best_.partial && (limitsSpend(terms_) || !toBeat_.isProved)) {
        IntervalQuestion coveringMore = questions.front();
        coveringMore.cost.reset();
        --*coveringMore.loss;
        questions.push_back(coveringMore);
    }
    if (discountCanHarm_ && spend.isPositive()) {
        for (IntervalQuestion question : std::vector(questions)) {
            question.reachesThresholds = false;
            questions.push_back(question);
        }
    }
    return questions;
}

/// The highest price that may still win, if at `low` the best award could cost `slack` more.
std::optional<Money> PriceSearch::highestLeftOpen(Money low, Money slack) const {
    const std::size_t order = contest_.result.order;
    if (slack.isNegative()) {
        return std::nullopt;
    }
    if (terms_.division(order) || terms_.shares(order).size() > 1) {
        return contest_.result.atMost;
    }
    const std::span<const TermsLevel> levels = terms_.levels(contest_.result.supplier);
    const bool hasOneDiscount = levels.front().discount == levels.back().discount;
    return contest_.priceFor(terms_, hasOneDiscount ? slack : slack + kRoundingsOfCost, low,
                             terms_.shares(order).front(), levels.back().discount);
}

bool PriceSearch::examine(Money low, const optimize::Run& run) {
    const Money high = *contest_.result.atMost;
    setPrice(low);
    const Formulation formulation = formulateInMillionths(terms_);
    // As with the award itself, a rounding that stays under half a cent does not spoil a proof.
    const Money rounding = formulation.rounding;
    const Money tolerance = rounding.rounded(2).isZero() ? -rounding : rounding;
    std::optional<Money> open = low - kPriceStep;
    bool isProved = true;
    for (const IntervalQuestion& question : questionsFor(formulation, spendBetween(low, high))) {
        optimize::Settings settings = run.settings();
        settings.timeLimit = std::max(*settings.timeLimit - run.seconds(), kShortestSearch);
        const IntervalAnswer found = answer(formulation, question, settings, run.stopToken());
        const std::optional<Money> before = contest_.matching;
        offer(found.placements, low, !question.cost);
        isProved = isProved && found.isProved;
        if (found.bound && question.cost) {
            const Money slack = *question.cost - *found.bound;
            open = std::max(
                open,
                highestLeftOpen(low, slack + (contest_.matching == before ? tolerance : rounding)));
        } else if (found.bound) {
            open = high;
        }
    }
    contest_.noteLossAbove(open);
    return isProved;
}

void PriceSearch::narrow(const optimize::Run& run) {
    const PriceToWin& result = contest_.result;
    // A share or a part may be bought at another break, until this one gets cheaper. Such an award
    // costs the same at all the prices above, so the highest is tried by itself.
    const bool inParts = terms_.division(result.order) || terms_.shares(result.order).size() > 1;
    if (inParts && !contest_.hasBegun &&
        terms_.accepted(result.order, result.supplier).bids.size() > 1) {
        contest_.stride = Money();
    }
    while (!contest_.isSettled() && !run.interrupted()) {
        const Money high = *result.atMost;
        const std::optional<Money> matching = contest_.matching;
        Money low = matching ? *matching + kPriceStep : contest_.lowest;
        low = contest_.stride ? std::max(low, high - *contest_.stride) : low;
        while (discountCanHarm_ && spansTwoThresholds(spendBetween(low, high))) {
            low = halfway(low, high);
        }
        if (!examine(low, run)) {
            return;
        }
        if (result.atMost < std::optional(low)) {
            contest_.stride = contest_.hasBegun
                                  ? std::optional<Money>((high - low + kPriceStep) * 2_d)
                                  : std::nullopt;
        } else if (contest_.matching == matching) {
            contest_.isStuck = low == high;
            contest_.stride = high - halfway(low, high);
        }
        contest_.hasBegun = true;
    }
}

} // namespace bidwright::sourcing
