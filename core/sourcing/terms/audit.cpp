#include "core/sourcing/terms/audit.h"

#include "core/domain/text.h"
#include "core/sourcing/terms/pricing.h"
#include "core/sourcing/terms/shares.h"

#include <fmt/core.h>

#include <algorithm>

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
        }
        checkCapacities();
        for (std::size_t index = 0; index < terms_.limits().size(); ++index) {
            const Limit& limit = terms_.limits()[index];
            if (const auto* count = std::get_if<WinnerCount>(&limit)) {
                checkCount(*count, index);
            } else if (const auto* range = std::get_if<AwardRange>(&limit)) {
                for (const std::vector<std::size_t>& suppliers : terms_.recipients(*range)) {
                    checkRange(*range, suppliers, index);
                }
            } else if (std::holds_alternative<MinimumBatch>(limit)) {
                checkBatches(index);
            }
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

    void checkShares(std::size_t order) {
        const std::span<const AwardLine> lines = linesOf(award_, order);
        Quantity awarded;
        for (const AwardLine& line : lines) {
            awarded += line.quantity;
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
                if (std::min(rank, shareCount - 1) == line.share &&
                    holders[rank].supplier != line.supplier) {
                    refuse(holders[rank].limit);
                }
            }
        }
    }

    void checkCapacities() {
        for (const Winner& winner : award_.winners) {
            const Supplier& entry = supplier(winner.supplier);
            if (entry.capacity && winner.capacityUse > *entry.capacity) {
                add({},
                    fmt::format("{} would need a capacity of {} and has {}", entry.name,
                                formatNumber(winner.capacityUse), formatNumber(*entry.capacity)));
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
        __extension__ using Wide = __int128;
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
        return measure == Measure::Spend ? formatMoney(amount) : formatNumber(amount) + " units";
    }

    void checkRange(const AwardRange& range, std::span<const std::size_t> suppliers,
                    std::size_t limit) {
        Decimal amount;
        bool wins = false;
        for (const std::size_t index : suppliers) {
            amount += range.measure == Measure::Quantity ? won_[index].quantity : won_[index].spend;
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
