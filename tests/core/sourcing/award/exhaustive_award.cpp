#include "tests/core/sourcing/award/exhaustive_award.h"

#include "tests/core/sourcing/award/exhaustive_ways.h"

#include <algorithm>
#include <array>
#include <map>

namespace bidwright::test {
namespace {

constexpr double kSlack = 1e-6;

struct Tally {
    bool wins = false;
    double gross = 0;
    double spend = 0;
    double quantity = 0;
    double load = 0;
    double lots = 0;
};

class Exhaustion {
public:
    explicit Exhaustion(const sourcing::Tender& tender)
        : tender_(tender),
          project_(tender.project),
          ranges_(limitsOf<AwardRange>(tender)),
          counts_(limitsOf<WinnerCount>(tender)),
          wholeLots_(awardsLotsWhole(tender)),
          batches_(!limitsOf<MinimumBatch>(tender).empty()),
          preferences_(project_.suppliers.size()),
          chosen_(tender.orders.size()) {
        for (const std::size_t order : tender.orders) {
            ways_.push_back(waysToCover(tender, order));
        }
        for (const SwitchingCost& cost : limitsOf<SwitchingCost>(tender)) {
            switchingCost_ += cost.perOrder.toDouble();
        }
        for (const Offer& offer : tender.offers) {
            for (const Preference& preference : limitsOf<Preference>(tender)) {
                preferences_[offer.supplier] +=
                    preference.supplier == project_.suppliers[offer.supplier].name
                        ? preference.percent.toDouble() / 100
                        : 0;
            }
            for (const ScorePreference& preference : limitsOf<ScorePreference>(tender)) {
                preferences_[offer.supplier] +=
                    preference.percentPerPoint.toDouble() * offer.score / 100;
            }
        }
    }

    void require(std::size_t order, std::size_t supplier) {
        const auto isHeld = [&](const Piece& piece) {
            return piece.offer->supplier == supplier && piece.bundle == nullptr;
        };
        std::erase_if(ways_[std::ranges::find(tender_.orders, order) - tender_.orders.begin()],
                      [&](const Way& way) { return std::ranges::none_of(way.pieces, isHeld); });
    }

    std::optional<BestAward> run() {
        place(0);
        return best_;
    }

private:
    void place(std::size_t at) {
        if (at == ways_.size()) {
            judge();
            return;
        }
        for (const Way& way : ways_[at]) {
            chosen_[at] = &way;
            place(at + 1);
        }
    }

    static double discountOf(const Supplier& supplier, double gross) {
        double percent = 0;
        std::vector<DiscountTier> tiers = supplier.terms.discounts;
        if (const auto from = numberOf(supplier.values, "discount_from_spend")) {
            tiers.push_back({*from, *numberOf(supplier.values, "discount_percent")});
        }
        for (const DiscountTier& tier : tiers) {
            percent = gross > tier.fromSpend.toDouble() - kSlack
                          ? std::max(percent, tier.percent.toDouble())
                          : percent;
        }
        return percent / 100;
    }

    bool holds(const AwardRange& range, const std::vector<Tally>& tallies) const {
        double all = 0;
        for (const Tally& tally : tallies) {
            all += tally.spend;
        }
        const auto within = [&](const Tally& tally) {
            const double amount = std::array{tally.spend, tally.quantity, tally.spend,
                                             tally.lots}[static_cast<int>(range.measure)];
            const double scale = range.measure == Measure::Share ? all / 100 : 1;
            return (!range.max || amount < range.max->toDouble() * scale + kSlack) &&
                   (!range.min || !(tally.wins || range.forced) ||
                    amount > range.min->toDouble() * scale - kSlack);
        };
        if (range.scope == AwardRange::Scope::EachSupplier) {
            return std::ranges::all_of(tender_.offers, [&](const Offer& offer) {
                return within(tallies[offer.supplier]);
            });
        }
        Tally together;
        for (std::size_t index = 0; index < tallies.size(); ++index) {
            const Supplier& supplier = project_.suppliers[index];
            if (range.scope == AwardRange::Scope::Group ? allHold(range.group, supplier.values)
                                                        : supplier.name == range.supplier) {
                together.wins = together.wins || tallies[index].wins;
                together.spend += tallies[index].spend;
                together.quantity += tallies[index].quantity;
                together.lots += tallies[index].lots;
            }
        }
        return within(together);
    }

    bool allowed(const std::vector<Tally>& tallies) const {
        for (std::size_t index = 0; index < tallies.size(); ++index) {
            const Supplier& supplier = project_.suppliers[index];
            const Tally& tally = tallies[index];
            const double batch =
                batches_ ? numberOf(supplier.values, "min_batch").value_or(0_d).toDouble() : 0;
            if ((supplier.capacity && tally.load > supplier.capacity->toDouble() + kSlack) ||
                (tally.wins && (tally.quantity < batch ||
                                tally.gross < supplier.terms.minOrderValue.toDouble() - kSlack))) {
                return false;
            }
        }
        const auto winners = std::ranges::count_if(tallies, &Tally::wins);
        return winners > 0 &&
               std::ranges::all_of(counts_,
                                   [&](const WinnerCount& count) {
                                       return winners >= count.min.value_or(0) &&
                                              winners <= count.max.value_or(99);
                                   }) &&
               std::ranges::all_of(ranges_,
                                   [&](const AwardRange& range) { return holds(range, tallies); });
    }

    /// False if a lot or a bundle is broken up.
    bool countLotsAndBundles(std::vector<Tally>& tallies) const {
        std::map<std::string, const Offer*> lots;
        std::map<const Bundle*, std::size_t> bundles;
        for (std::size_t at = 0; at < chosen_.size(); ++at) {
            const Piece first = chosen_[at]->pieces.empty() ? Piece() : chosen_[at]->pieces.front();
            const std::string& lot = project_.orders[tender_.orders[at]].lot;
            if (wholeLots_ && !lot.empty() &&
                lots.emplace(lot, first.offer).first->second != first.offer) {
                return false;
            }
            if (first.bundle != nullptr) {
                ++bundles[first.bundle];
            }
        }
        for (const auto& [lot, offer] : lots) {
            if (offer != nullptr) {
                ++tallies[offer->supplier].lots;
            }
        }
        return std::ranges::all_of(
            bundles, [](const auto& taken) { return taken.second == taken.first->orders.size(); });
    }

    void judge() {
        std::vector<Tally> tallies(project_.suppliers.size());
        if (!countLotsAndBundles(tallies)) {
            return;
        }
        for (const Way* way : chosen_) {
            for (const Piece& piece : way->pieces) {
                Tally& tally = tallies[piece.offer->supplier];
                tally.wins = true;
                tally.gross += piece.purchase.goods;
                tally.quantity += piece.purchase.quantity;
                tally.load += piece.purchase.load;
            }
        }
        BestAward award;
        std::vector<double> discounts;
        for (std::size_t index = 0; index < tallies.size(); ++index) {
            const Supplier& supplier = project_.suppliers[index];
            Tally& tally = tallies[index];
            tally.spend =
                tally.gross * (1 - discounts.emplace_back(discountOf(supplier, tally.gross)));
            const std::optional<Money>& free = supplier.terms.freeShippingFrom;
            const bool ships = !free || tally.gross < free->toDouble() - kSlack;
            award.netCost += tally.wins ? supplier.fixedCost.toDouble() +
                                              (ships ? supplier.terms.shippingFee.toDouble() : 0)
                                        : 0;
        }
        for (std::size_t at = 0; at < chosen_.size(); ++at) {
            const double sells =
                project_.orders[tender_.orders[at]].sellingPrice.value_or(Money()).toDouble();
            award.coverage += chosen_[at]->coverage;
            award.shareRanks += chosen_[at]->shareRanks;
            for (const Piece& piece : chosen_[at]->pieces) {
                const std::size_t supplier = piece.offer->supplier;
                award.netCost +=
                    piece.purchase.cost(discounts[supplier]) * (1 - preferences_[supplier]) +
                    (piece.switches ? switchingCost_ : 0) - piece.need * sells;
            }
        }
        const auto merit = [](const BestAward& one) {
            return std::tuple(one.coverage, one.shareRanks, -one.netCost);
        };
        if ((!best_ || merit(award) > merit(*best_)) && allowed(tallies)) {
            best_ = award;
        }
    }

    const sourcing::Tender& tender_;
    const Project& project_;
    std::vector<AwardRange> ranges_;
    std::vector<WinnerCount> counts_;
    bool wholeLots_;
    bool batches_;
    double switchingCost_ = 0;
    std::vector<double> preferences_;
    std::vector<std::vector<Way>> ways_;
    std::vector<const Way*> chosen_;
    std::optional<BestAward> best_;
};

} // namespace

std::optional<BestAward> exhaustiveAward(const sourcing::Tender& tender) {
    return Exhaustion(tender).run();
}

std::optional<BestAward> exhaustiveAwardWith(const sourcing::Tender& tender, std::size_t order,
                                             std::size_t supplier) {
    Exhaustion exhaustion(tender);
    exhaustion.require(order, supplier);
    return exhaustion.run();
}

} // namespace bidwright::test
