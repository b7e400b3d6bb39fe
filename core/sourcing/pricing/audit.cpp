#include "core/sourcing/pricing/audit.h"

#include "core/domain/overloaded.h"
#include "core/domain/text.h"
#include "core/domain/wide.h"
#include "core/sourcing/limits/shares.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace bidwright::sourcing {
namespace {

class Audit {
public:
    Audit(const Terms& terms, const Award& award)
        : terms_(terms), award_(award), won_(terms.project().suppliers.size()) {
        for (const Winner& winner : award.winners) {
            won_[winner.supplier] = winner;
            spend_ += winner.spend;
        }
    }

    std::vector<Breach> run() && {
        for (const std::size_t order : terms_.tender().orders) {
            checkShares(order);
            checkTies(order);
            checkLot(order);
        }
        checkBundles();
        for (const Winner& winner : award_.winners) {
            checkSupplier(winner);
        }
        for (std::size_t index = 0; index < terms_.limits().size(); ++index) {
            checkLimit(index);
        }
        return std::move(breaches_);
    }

private:
    const std::string& orderName(std::size_t order) const {
        return terms_.project().orders[order].name;
    }
    const Supplier& supplier(std::size_t index) const { return terms_.project().suppliers[index]; }
    void add(std::optional<std::size_t> limit, std::string text) {
        breaches_.push_back({limit, std::move(text)});
    }

    void checkLimit(std::size_t index) {
        std::visit(Overloaded{
                       [&](const WinnerCount& count) { checkCount(count, index); },
                       [&](const AwardRange& range) {
                           for (const auto& suppliers : terms_.recipients(range)) {
                               checkRange(range, suppliers, index);
                           }
                       },
                       [&](const MinimumBatch&) { checkBatches(index); },
                       [&](const PartLimits& parts) { checkParts(parts, index); },
                       // Checked order by order,
                       [](const OneOf<Lock, Ban, Exclusion, KeepIncumbents, Split, WholeLots,
                                      SkipLot, DivideOrders> auto&) {},
                       // and no award can break these.
                       [](const OneOf<SwitchingCost, Preference, ScorePreference> auto&) {},
                   },
                   terms_.limits()[index]);
    }

    void checkShares(std::size_t order) {
        const std::span<const AwardLine> lines = linesOf(award_, order);
        Quantity awarded;
        for (const AwardLine& line : lines) {
            awarded += line.needed;
            const std::span<const Quantity> shares = terms_.shares(order);
            if (!terms_.division(order) &&
                (line.share >= shares.size() || line.needed != shares[line.share])) {
                add({}, fmt::format("{} would be divided", orderName(order)));
            }
            if (&*std::ranges::find(lines, line.supplier, &AwardLine::supplier) != &line) {
                add({}, fmt::format("{} would get two shares of {}", supplier(line.supplier).name,
                                    orderName(order)));
            }
        }
        const Quantity need = terms_.project().orders[order].need();
        const bool mayFallShort =
            terms_.project().allowPartialAward || terms_.bidders(order).empty();
        if (awarded > need || (awarded < need && !mayFallShort)) {
            add({}, fmt::format("{} of {} would be bought, where {} are needed",
                                formatNumber(awarded), orderName(order), formatNumber(need)));
        }
    }

    void checkTies(std::size_t order) {
        const std::span<const Tie> holders = terms_.holders(order);
        const std::size_t shareCount = terms_.shares(order).size();
        for (const AwardLine& line : linesOf(award_, order)) {
            const auto refuse = [&](std::size_t limit) {
                add(limit, fmt::format("{} would go to {}", orderName(order),
                                       supplier(line.supplier).name));
            };
            if (const std::optional<std::size_t> limit = terms_.barrier(order, line.supplier)) {
                refuse(*limit);
            }
            // Holders beyond the number of shares all claim the last.
            for (std::size_t rank = 0; rank < holders.size(); ++rank) {
                if ((shareCount == 1 || std::min(rank, shareCount - 1) == line.share) &&
                    holders[rank].supplier != line.supplier) {
                    refuse(holders[rank].limit);
                }
            }
        }
    }

    void checkLot(std::size_t order) {
        const WholeLot* lot = terms_.lotOf(order);
        if (lot != nullptr &&
            !std::ranges::equal(linesOf(award_, order), linesOf(award_, lot->orders.front()), {},
                                &AwardLine::supplier, &AwardLine::supplier) &&
            (breaches_.empty() || breaches_.back().text != lotBreach(*lot))) {
            add({}, lotBreach(*lot));
        }
    }

    static std::string lotBreach(const WholeLot& lot) {
        return fmt::format("the lot {} would not go whole to one supplier", lot.name);
    }

    void checkBundles() {
        std::map<std::pair<std::size_t, std::string>, std::pair<std::size_t, Money>> taken;
        for (const AwardLine& line : award_.lines) {
            if (!line.bundle.empty()) {
                auto& [orders, price] = taken[{line.supplier, line.bundle}];
                ++orders;
                price += line.parts.goods;
            }
        }
        for (const auto& [key, part] : taken) {
            const Supplier& seller = supplier(key.first);
            const auto bundle = std::ranges::find(seller.bundles, key.second, &Bundle::name);
            if (bundle == seller.bundles.end() ||
                part != std::pair(bundle->orders.size(), bundle->price)) {
                add({},
                    fmt::format("the bundle {} of {} would be broken up", key.second, seller.name));
            }
        }
    }

    void checkSupplier(const Winner& winner) {
        const Supplier& entry = supplier(winner.supplier);
        if (entry.capacity && winner.capacityUse > *entry.capacity) {
            add({}, fmt::format("{} would need a capacity of {} and has {}", entry.name,
                                formatNumber(winner.capacityUse), formatNumber(*entry.capacity)));
        }
        if (winner.parts.grossSpend() < entry.terms.minOrderValue) {
            add({}, fmt::format("{} would get {}, under its minimum order value of {}", entry.name,
                                formatMoney(winner.parts.grossSpend()),
                                formatMoney(entry.terms.minOrderValue)));
        }
    }

    void checkParts(const PartLimits& parts, std::size_t limit) {
        for (const AwardLine& line : award_.lines) {
            const Quantity need = terms_.project().orders[line.order].need();
            if (terms_.division(line.order) &&
                (line.needed < need.percent(parts.smallest.value_or(Percent())) ||
                 (parts.most && std::cmp_greater_equal(line.share, *parts.most)))) {
                add(limit, fmt::format("{} would have a part of {}", orderName(line.order),
                                       formatNumber(line.needed)));
            }
        }
    }

    void checkCount(const WinnerCount& count, std::size_t limit) {
        const auto winners = static_cast<int>(award_.winners.size());
        if (winners < count.min.value_or(0) || winners > count.max.value_or(winners)) {
            add(limit, "there would be " + countOf(award_.winners.size(), "winner"));
        }
    }

    /// Orders the amount against a bound of the range. Shares are cross-multiplied to stay exact.
    std::strong_ordering compare(Measure measure, Decimal amount, Decimal bound) const {
        if (measure != Measure::Share) {
            return amount <=> bound;
        }
        return Wide{amount.micros()} * 100 * Decimal::kScale <=>
               Wide{bound.micros()} * spend_.micros();
    }

    std::string inWords(Measure measure, Decimal amount) const {
        if (measure == Measure::Share) {
            return formatNumber(proRata(100_d, amount, spend_).rounded(2)) + " % of the spend";
        }
        if (measure == Measure::Lots) {
            return countOf(amount.micros() / Decimal::kScale, "lot");
        }
        return measure == Measure::Spend ? formatMoney(amount) : formatNumber(amount) + " units";
    }

    static Decimal amountOf(const Winner& winner, Measure measure) {
        switch (measure) {
        case Measure::Quantity:
            return winner.quantity;
        case Measure::Lots:
            return Decimal::whole(static_cast<std::int64_t>(winner.lotCount));
        case Measure::Spend:
        case Measure::Share:
            break;
        }
        return winner.spend;
    }

    void checkRange(const AwardRange& range, std::span<const std::size_t> suppliers,
                    std::size_t limit) {
        Decimal amount;
        bool wins = false;
        for (const std::size_t index : suppliers) {
            amount += amountOf(won_[index], range.measure);
            wins = wins || won_[index].lineCount > 0;
        }
        const bool under = range.min && (wins || range.forced) &&
                           std::is_lt(compare(range.measure, amount, *range.min));
        const bool over = range.max && std::is_gt(compare(range.measure, amount, *range.max));
        if (under || over) {
            add(limit, fmt::format("{} would get {}",
                                   range.scope == AwardRange::Scope::Group
                                       ? "the group"
                                       : supplier(suppliers.front()).name,
                                   inWords(range.measure, amount)));
        }
    }

    void checkBatches(std::size_t limit) {
        for (const Winner& winner : award_.winners) {
            const Supplier& entry = supplier(winner.supplier);
            const std::optional<Quantity> batch = numberOf(entry.values, fields::kMinBatch);
            if (batch && winner.quantity < *batch) {
                add(limit, fmt::format("{} would get {} units, under its batch of {}", entry.name,
                                       formatNumber(winner.quantity), formatNumber(*batch)));
            }
        }
    }

    const Terms& terms_;
    const Award& award_;
    std::vector<Winner> won_; ///< By supplier.
    Money spend_;
    std::vector<Breach> breaches_;
};

} // namespace

std::vector<Breach> breachesOf(const Terms& terms, const Award& award) {
    return Audit(terms, award).run();
}

std::string describe(const Terms& terms, const Breach& breach) {
    if (!breach.limit) {
        return breach.text;
    }
    return fmt::format("{}, against the limit {}", breach.text,
                       inQuotes(describe(terms.limits()[*breach.limit])));
}

} // namespace bidwright::sourcing
