#include "core/sourcing/explain/choice.h"

#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/pricing/audit.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace bidwright::sourcing {
namespace {

constexpr std::size_t kReasonsGiven = 3;

Winner winnerIn(const Award& award, std::size_t supplier) {
    const auto found = std::ranges::find(award.winners, supplier, &Winner::supplier);
    return found != award.winners.end() ? *found : Winner{.supplier = supplier};
}

std::string firstReasons(std::span<const std::string> reasons) {
    return join(reasons.first(std::min(reasons.size(), kReasonsGiven)), "; ");
}

class ChoiceExplainer {
public:
    ChoiceExplainer(const Tender& tender, const Award& award, std::size_t order,
                    std::span<const agents::Outcome> outcomes)
        : terms_(tender),
          project_(tender.project),
          award_(award),
          order_(order),
          outcomes_(outcomes) {}

    std::vector<Choice> run() const {
        if (!std::ranges::binary_search(terms_.tender().orders, order_)) {
            return {{.summary = "not awarded: it is not part of this round"}};
        }
        std::vector<Quantity> shares(terms_.shares(order_).begin(), terms_.shares(order_).end());
        if (terms_.division(order_)) {
            shares.clear();
            std::ranges::transform(linesOf(award_, order_), std::back_inserter(shares),
                                   &AwardLine::needed);
        }
        if (shares.empty()) {
            return {explain(0, project_.orders[order_].need())};
        }
        std::vector<Choice> choices;
        choices.reserve(shares.size());
        for (std::size_t share = 0; share < shares.size(); ++share) {
            choices.push_back(explain(share, shares[share]));
        }
        return choices;
    }

private:
    const std::string& name(std::size_t supplier) const {
        return project_.suppliers[supplier].name;
    }

    Choice explain(std::size_t share, Quantity quantity) const {
        Choice choice;
        const std::span<const AwardLine> lines = linesOf(award_, order_);
        if (const auto line = std::ranges::find(lines, share, &AwardLine::share);
            line != lines.end()) {
            choice.line = *line;
        }
        for (std::size_t supplier = 0; supplier < project_.suppliers.size(); ++supplier) {
            if (choice.line && choice.line->supplier == supplier) {
                continue;
            }
            if (std::optional<Rival> rival =
                    rivalFor({order_, share, supplier, quantity}, choice)) {
                choice.rivals.push_back(std::move(*rival));
            }
        }
        std::ranges::stable_sort(choice.rivals, {}, [](const Rival& rival) {
            return std::pair(!rival.purchase, rival.purchase ? rival.purchase->cost : Money());
        });
        choice.summary = summaryOf(choice) + losingBundles();
        return choice;
    }

    std::optional<Rival> rivalFor(const Placement& placement, const Choice& choice) const {
        const Pricer& pricer = terms_.pricer();
        const Quantity quantity = *placement.part;
        const Quote quoted = quoteOf(project_, order_, placement.supplier);
        if (quoted.bids.empty()) {
            return std::nullopt;
        }
        Rival rival{.supplier = placement.supplier,
                    .purchase =
                        pricer.purchase(terms_.accepted(order_, placement.supplier), quantity)};
        rival.qualified = rival.purchase.has_value();
        if (!rival.qualified) {
            rival.purchase = pricer.purchase(quoted, quantity);
            rival.reason = rival.purchase ? whyNotQualified(placement.supplier, rival.purchase->bid)
                                          : pricer.whyNot(quoted, quantity);
        }
        if (!rival.purchase) {
            rival.unitPrice = pricer.netUnitPrice(quoted, quoted.bids.front());
            return rival;
        }
        rival.unitPrice = rival.purchase->unitPrice;
        if (choice.line) {
            Purchase winning = *choice.line;
            winning.settle();
            rival.difference = rival.purchase->cost - winning.cost;
        }
        if (rival.qualified && !rival.difference.isPositive()) {
            rival.reason = whatStops(placement, choice.line);
        }
        return rival;
    }

    std::string whyNotQualified(std::size_t index, Bid bid) const {
        if (terms_.offer(index) == nullptr) {
            if (index >= outcomes_.size()) {
                return "the supplier was not accepted";
            }
            const agents::Outcome& outcome = outcomes_[index];
            return fmt::format("the supplier was not accepted ({}){}{}", nameKey(describe(outcome)),
                               outcome.reasons.empty() ? "" : ": ", firstReasons(outcome.reasons));
        }
        Supplier alone = project_.suppliers[index];
        bid.minQuantity = {};
        alone.bids = {bid};
        alone.bundles = {};
        const Eligibility eligibility =
            judgeEligibility(ruleSetOf(project_, terms_.tender().scenario), terms_.pricer(), alone,
                             project_.orders.items(), std::span(&order_, 1));
        if (eligibility.reasons.empty()) {
            return "the bid does not meet the requirements";
        }
        return fmt::format("the bid does not meet the requirements ({})",
                           firstReasons(eligibility.reasons));
    }

    std::string whatStops(const Placement& placement, const std::optional<AwardLine>& line) const {
        const std::span<const AwardLine> lines = linesOf(award_, order_);
        if (std::ranges::find(lines, placement.supplier, &AwardLine::supplier) != lines.end()) {
            return terms_.division(order_) ? "it has another part of this item"
                                           : "it has another share of this item";
        }
        // A lot moves whole, and a bundle that loses an order loses them all.
        std::vector<std::size_t> orders{order_};
        if (const WholeLot* lot = terms_.lotOf(order_)) {
            orders = lot->orders;
        }
        if (line && !line->bundle.empty()) {
            return fmt::format("the item is part of the bundle {}, which wins as a whole",
                               line->bundle);
        }
        std::vector<Placement> placements = placementsOf(terms_, award_);
        std::erase_if(placements, [&](const Placement& one) {
            return std::ranges::binary_search(orders, one.order) && one.share == placement.share;
        });
        for (const std::size_t order : orders) {
            placements.push_back(order == order_ ? placement
                                                 : Placement{order, 0, placement.supplier});
            if (terms_.shares(order).empty() || !terms_.quote(placements.back())) {
                return "it did not price all of the lot " + project_.orders[order].lot;
            }
        }
        const Award moved = priceAward(terms_, placements);

        std::vector<std::string> reasons;
        for (const Breach& breach : breachesOf(terms_, moved)) {
            reasons.push_back(describe(terms_, breach));
        }
        if (!reasons.empty()) {
            return firstReasons(reasons);
        }
        if (line && moved.comparedCost > award_.comparedCost) {
            return whyDearer(moved, placement.supplier, *line);
        }
        if (line && moved.comparedCost == award_.comparedCost) {
            return "a tie: the total would be the same";
        }
        return award_.asSigned ? "nothing but the signed contracts"
                               : "nothing; the search ended before it found this";
    }

    std::string whyDearer(const Award& moved, std::size_t rival, const AwardLine& line) const {
        const Money extra = moved.totalCost - award_.totalCost;
        if (!extra.isPositive()) {
            return fmt::format("it would save {}, but compares as {} dearer once {} counted",
                               formatMoney(-extra),
                               formatMoney(moved.comparedCost - award_.comparedCost),
                               sameName(project_.orders[order_].incumbent, name(line.supplier))
                                   ? "preferences and switching costs are"
                                   : "preferences are");
        }
        std::vector<std::string> causes;
        const Winner joined = winnerIn(moved, rival);
        const Winner before = winnerIn(award_, line.supplier);
        const Winner after = winnerIn(moved, line.supplier);
        if (winnerIn(award_, rival).lineCount == 0 && joined.fixedCost.isPositive()) {
            causes.push_back(
                fmt::format("its fixed cost of {} would be added", formatMoney(joined.fixedCost)));
        }
        if (joined.shipping > winnerIn(award_, rival).shipping) {
            causes.push_back(fmt::format("its delivery charge of {} would be added",
                                         formatMoney(joined.shipping)));
        }
        if (after.shipping > before.shipping) {
            causes.push_back(fmt::format("{} would charge {} for delivery", name(line.supplier),
                                         formatMoney(after.shipping)));
        }
        if (const Money lost = before.parts.supplierDiscount - after.parts.supplierDiscount;
            lost.isPositive()) {
            causes.push_back(fmt::format("{} of the discount from {} would be lost",
                                         formatMoney(lost), name(line.supplier)));
        }
        if (const WholeLot* lot = terms_.lotOf(order_)) {
            causes.push_back(fmt::format("all of the lot {} would go with it", lot->name));
        }
        return fmt::format("the total would be {} higher, because {}", formatMoney(extra),
                           listInWords(causes));
    }

    /// The bundles with this order that did not win, beside what their orders cost in the award.
    std::string losingBundles() const {
        std::string text;
        for (const Offer& offer : terms_.tender().offers) {
            for (const OpenBundle& bundle : terms_.bundles(offer.supplier)) {
                const auto isWon = [&](const AwardLine& line) {
                    return line.supplier == offer.supplier && line.bundle == bundle.name;
                };
                if (!std::ranges::binary_search(bundle.orders, order_) ||
                    std::ranges::any_of(linesOf(award_, order_), isWon)) {
                    continue;
                }
                Money awarded;
                for (const AwardLine& line : award_.lines) {
                    awarded +=
                        std::ranges::binary_search(bundle.orders, line.order) ? line.cost : Money();
                }
                text += fmt::format("; the bundle {} of {} asks {} for items that cost {} here",
                                    bundle.name, name(offer.supplier),
                                    formatMoney(std::accumulate(bundle.prices.begin(),
                                                                bundle.prices.end(), Money())),
                                    formatMoney(awarded));
            }
        }
        return text;
    }

    std::string summaryOf(const Choice& choice) const {
        if (!choice.line) {
            const auto left = std::ranges::find(award_.unawarded, order_, &Unawarded::order);
            return left != award_.unawarded.end() ? "not awarded: " + left->reason : "not awarded";
        }
        const std::string& winner = name(choice.line->supplier);
        if (!choice.line->bundle.empty()) {
            return fmt::format("{} won it as part of the bundle {}", winner, choice.line->bundle);
        }
        const Rival* runnerUp = choice.runnerUp();
        if (runnerUp == nullptr) {
            return winner + (terms_.bidders(order_).size() > 1
                                 ? " made the only qualified bid for this quantity"
                                 : " made the only qualified bid");
        }
        const std::string& other = name(runnerUp->supplier);
        if (runnerUp->difference.isPositive()) {
            return fmt::format("{} made the lowest qualified bid; the runner-up, {}, asks {} more",
                               winner, other, formatMoney(runnerUp->difference));
        }
        return fmt::format("{} asks {} {}, but lost: {}", other,
                           runnerUp->difference.isZero()
                               ? "the same as"
                               : formatMoney(-runnerUp->difference) + " less than",
                           winner, runnerUp->reason);
    }

    const Terms terms_;
    const Project& project_;
    const Award& award_;
    std::size_t order_;
    std::span<const agents::Outcome> outcomes_;
};

} // namespace

const Rival* Choice::runnerUp() const {
    const auto found = std::ranges::find_if(rivals, &Rival::qualified);
    return found != rivals.end() ? &*found : nullptr;
}

std::vector<Choice> explainChoice(const Tender& tender, const Award& award, std::size_t order,
                                  std::span<const agents::Outcome> outcomes) {
    return award.found() ? ChoiceExplainer(tender, award, order, outcomes).run()
                         : std::vector<Choice>();
}

} // namespace bidwright::sourcing
