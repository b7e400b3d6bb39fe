#include "core/sourcing/pricing/stretches.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

// At one price break, a larger need never costs less. So a break stays the best for as long as it
// beats what each rival costs at the start of the stretch, and no rival comes within the surplus.
namespace bidwright::sourcing {
namespace {

constexpr std::size_t kMostStretches = 5000;

/// The last of `from`…`to` for which `holds`, which it does for `from` and not after a failure.
template <typename Test>
std::int64_t lastThat(std::int64_t from, std::int64_t to, Test holds) {
    if (from >= to || holds(to)) {
        return std::max(from, to);
    }
    while (to - from > 1) {
        const std::int64_t middle = from + (to - from) / 2;
        (holds(middle) ? from : to) = middle;
    }
    return from;
}

class StretchWalk {
public:
    StretchWalk(const Pricer& pricer, const Pricer& uncapped, const Quote& quote, Quantity step)
        : pricer_(pricer),
          uncapped_(uncapped),
          quote_(quote),
          freeOrder_(quote.order),
          step_(step) {
        freeOrder_.maxSurplus.reset();
    }

    std::vector<Stretch> run() && {
        const std::int64_t units = stepsIn(quote_.order.need());
        for (std::int64_t from = 1; from <= units;) {
            const Field field = fieldAt(from, units);
            from = (field.best == nullptr ? field.until : addStretch(from, field)) + 1;
        }
        return std::move(stretches_);
    }

private:
    /// The order in which the pricer prefers purchases.
    using Merit = std::pair<PurchaseRank, const Bid*>;

    /// The price breaks that can cover one need.
    struct Field {
        const Bid* best = nullptr;
        Quantity bought;
        std::optional<Merit> runnerUp;
        std::int64_t until = 0; ///< No other break joins them up to here.
    };

    Quantity quantityOf(std::int64_t steps) const {
        return Decimal::fromMicros(steps * step_.micros());
    }
    std::int64_t stepsIn(Quantity quantity) const { return quantity.micros() / step_.micros(); }

    std::optional<Merit> meritOf(const Bid& bid, std::int64_t steps) const {
        const std::optional<Purchase> one = pricer_.purchaseAt(quote_, bid, quantityOf(steps));
        return one ? std::optional(Merit{rankOf(quote_, *one), &bid}) : std::nullopt;
    }

    Field fieldAt(std::int64_t steps, std::int64_t units) const {
        Field field{.until = units};
        std::vector<Merit> merits;
        for (const Bid& bid : quote_.bids) {
            if (const std::optional<Merit> merit = meritOf(bid, steps)) {
                merits.push_back(*merit);
            } else if (const auto tooMany = uncapped_.purchaseAt(
                           {freeOrder_, quote_.supplier, quote_.bids}, bid, quantityOf(steps))) {
                const auto barred = [&](std::int64_t need) { return !meritOf(bid, need); };
                field.until =
                    std::min(field.until, lastThat(steps, stepsIn(tooMany->quantity), barred));
            }
        }
        std::ranges::sort(merits);
        if (!merits.empty()) {
            field.bought = merits.front().first.quantity;
            field.best = merits.front().second;
        }
        if (merits.size() > 1) {
            field.runnerUp = merits[1];
        }
        return field;
    }

    /// The steps in a pack, if from here on the break simply sells the fewest packs.
    std::optional<std::int64_t> regularPack(const Bid& bid, std::int64_t from,
                                            Quantity bought) const {
        const Conversion unit = pricer_.conversion(quote_, bid);
        std::int64_t pack = 1;
        if (bid.terms->packSize || unit.soldWhole) {
            const Ratio steps =
                bid.terms->packSize.value_or(1_d).ratio() * unit.ratio * step_.ratio().inverse();
            if (steps.numerator != 1 && steps.denominator != 1) {
                return std::nullopt;
            }
            pack = steps.numerator;
        }
        const std::optional<Percent> cap = pricer_.maxSurplus(quote_.order);
        const bool capBinds = cap && quantityOf(pack - 1) > quantityOf(from).percent(*cap);
        return !capBinds && bought == quantityOf((from + pack - 1) / pack * pack)
                   ? std::optional(pack)
                   : std::nullopt;
    }

    /// Returns where it ends.
    std::int64_t addStretch(std::int64_t from, const Field& field) {
        Stretch stretch{from, std::clamp(stepsIn(field.bought), from, field.until), field.best,
                        regularPack(*field.best, from, field.bought)};
        if (stretch.pack) {
            stretch.to = lastThat(stretch.to, field.until, [&](std::int64_t steps) {
                const std::optional<Merit> merit = meritOf(*field.best, steps);
                return merit && (!field.runnerUp || merit < field.runnerUp);
            });
        }
        Stretch* last = stretches_.empty() ? nullptr : &stretches_.back();
        if (last != nullptr && last->to + 1 == from && last->bid == stretch.bid && stretch.pack &&
            last->pack == stretch.pack) {
            last->to = stretch.to;
        } else if (stretches_.size() < kMostStretches) {
            stretches_.push_back(stretch);
        } else {
            throw InputError(fmt::format(
                "the packs of {} for {} give too many ways to divide the order: allow a larger "
                "surplus, rule an offer out, or award it whole",
                inQuotes(quote_.supplier.name), inQuotes(quote_.order.name)));
        }
        return stretch.to;
    }

    const Pricer& pricer_;
    const Pricer& uncapped_;
    const Quote& quote_;
    Order freeOrder_;
    Quantity step_;
    std::vector<Stretch> stretches_;
};

} // namespace

std::vector<Stretch> stretchesOf(const Pricer& pricer, const Pricer& uncapped, const Quote& quote,
                                 Quantity step) {
    return StretchWalk(pricer, uncapped, quote, step).run();
}

} // namespace bidwright::sourcing
