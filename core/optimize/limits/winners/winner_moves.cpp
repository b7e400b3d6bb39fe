#include "core/optimize/limits/winners/winner_moves.h"

#include <algorithm>
#include <cmath>

namespace bidwright::optimize::limits {
namespace {

constexpr int kTrialsPerRanking = 12;
constexpr double kUnbearableStrain = 1000;
constexpr int kNoOffer = -1;

struct Move {
    double estimate = 0;
    int opened = kNoOffer;
    int closed = kNoOffer;

    auto operator<=>(const Move&) const = default;
};

/// Estimates every move in one pass over the bids, from each order's best and second-best open
/// offer at the present prices, as in the fast interchange of Whitaker and of Resende and Werneck.
class MoveRanking {
public:
    MoveRanking(const Model& model, const Appraisal& current)
        : model_(model),
          modes_(current.modes),
          winners_(model.winnersIn(modes_)),
          tariff_(model.offerCount(), 0),
          standing_(model.lines.size()),
          holdings_(model.listings.size()),
          losses_(model.lines.size()) {
        priceOffers(current.strainedPrices);
        findHoldings(current.strainedPrices);
    }

    /// Those that promise a gain, the most promising first.
    std::vector<Move> moves() {
        std::vector<int> open;
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            if (isOpen(modes_, offer)) {
                open.push_back(offer);
                propose({losses_[offer], kNoOffer, offer});
            }
        }
        std::vector<double> relief(model_.lines.size());
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            if (isOpen(modes_, offer) || !model_.allowed[supplierOf(offer)].has(modeOf(offer))) {
                continue;
            }
            std::ranges::fill(relief, 0);
            double change = standing_[offer];
            for (const Line& line : model_.lines[offer]) {
                const Holding& held = holdings_[line.order];
                const double price = line.cost + tariff_.on(line);
                change += std::min(price - held.best, 0.0);
                if (price < held.second && held.offer != kNoOffer) {
                    relief[held.offer] += held.second - std::max(price, held.best);
                }
            }
            propose({change, offer});
            for (const int closed : open) {
                propose({change + losses_[closed] - relief[closed], offer, closed});
            }
        }
        std::ranges::sort(moves_);
        return std::move(moves_);
    }

private:
    struct Holding {
        double best = kInfinity;
        double second = kInfinity;
        int offer = kNoOffer;
        double spend = 0;
    };

    void priceOffers(const Prices& prices) {
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            standing_[offer] = model_.fixedCost(offer);
        }
        for (std::size_t index = 0; index < model_.rows.size(); ++index) {
            const Row& row = model_.rows[index];
            if (row.belongsToOffer) {
                standing_[row.offers.front()] -= prices[index] * row.limit;
            }
            if (row.belongsToOffer || row.appliesTo(modes_)) {
                tariff_.add(row, prices[index]);
            }
        }
    }

    void findHoldings(const Prices& prices) {
        // What an order that nobody open has bid on counts for.
        double uncovered = model_.valueOf(model_.noAward().cost);
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            if (!isOpen(modes_, offer)) {
                continue;
            }
            for (const Line& line : model_.lines[offer]) {
                Holding& held = holdings_[line.order];
                const double price = line.cost + tariff_.on(line);
                uncovered = std::max(uncovered, 2 * std::abs(price));
                held =
                    price < held.best
                        ? Holding{price, held.best, offer, line.amounts[Tally::Spend]}
                        : Holding{held.best, std::min(price, held.second), held.offer, held.spend};
            }
            losses_[offer] = -standing_[offer];
        }
        double allSpend = 0;
        for (Holding& held : holdings_) {
            held.best = std::min(held.best, uncovered);
            held.second = std::min(held.second, uncovered);
            allSpend += held.spend;
            if (held.offer != kNoOffer) {
                losses_[held.offer] += held.second - held.best;
            }
        }
        // A limit on a supplier's share leaves with it, and so does the credit for that limit.
        for (std::size_t index = 0; index < model_.rows.size(); ++index) {
            const Row& row = model_.rows[index];
            if (prices[index] > 0 && !row.offers.empty() &&
                supplierOf(row.offers.front()) == supplierOf(row.offers.back())) {
                for (const int offer : row.offers) {
                    losses_[offer] -= prices[index] * row.spendFactor * allSpend;
                }
            }
        }
    }

    void propose(const Move& move) {
        if (move.estimate < 0 && isAllowed(move)) {
            moves_.push_back(move);
        }
    }

    bool isAllowed(const Move& move) const {
        const int opened = move.opened == kNoOffer ? -1 : supplierOf(move.opened);
        const int closed = move.closed == kNoOffer ? -1 : supplierOf(move.closed);
        if (opened == closed) {
            return true;
        }
        if ((opened >= 0 && modes_[opened] != Mode::Out) ||
            (closed >= 0 && !model_.allowed[closed].has(Mode::Out))) {
            return false;
        }
        const auto counted = [&](int supplier) {
            return supplier >= 0 && model_.counts(supplier) ? 1 : 0;
        };
        const int winners = winners_ + counted(opened) - counted(closed);
        return winners >= model_.minWinners && winners <= model_.maxWinners;
    }

    const Model& model_;
    const Modes& modes_;
    int winners_;
    Tariff tariff_;
    /// By offer: its fixed cost, less the credit for its own limits.
    std::vector<double> standing_;
    std::vector<Holding> holdings_;
    std::vector<double> losses_; ///< By open offer: what closing it would add.
    std::vector<Move> moves_;
};

Modes after(Modes modes, const Move& move) {
    if (move.closed != kNoOffer) {
        modes[supplierOf(move.closed)] = Mode::Out;
    }
    if (move.opened != kNoOffer) {
        modes[supplierOf(move.opened)] = modeOf(move.opened);
    }
    return modes;
}

bool isNoBetter(const MeritBook& book, const Modes& modes, const Merit& merit) {
    const auto found = book.find(modes);
    return found != book.end() && found->second >= merit;
}

/// Switches, all at once, the suppliers that cannot keep to their side of a discount threshold.
void easeThresholds(const Model& model, Appraisal& current, Effort& effort) {
    Modes modes = current.modes;
    for (std::size_t index = 0; index < model.rows.size(); ++index) {
        const Row& row = model.rows[index];
        if (row.tally == Tally::ListSpend && row.appliesTo(current.modes) &&
            current.strainedPrices[index] > kUnbearableStrain * current.prices[index]) {
            const int supplier = supplierOf(row.offers.front());
            const Mode other = modes[supplier] == Mode::List ? Mode::Discount : Mode::List;
            modes[supplier] = model.allowed[supplier].has(other) ? other : modes[supplier];
        }
    }
    if (modes != current.modes) {
        Appraisal trial = appraise(model, std::move(modes), current.prices, current.merit, effort);
        if (trial.merit < current.merit && !effort.interrupted()) {
            current = std::move(trial);
        }
    }
}

/// The estimate for an offer gets better once the price of its own limits has been seen.
void learnPrices(const Model& model, int offer, const Prices& seen, Appraisal& current) {
    for (std::size_t index = 0; index < model.rows.size(); ++index) {
        if (model.rows[index].belongsToOffer && model.rows[index].offers.front() == offer) {
            current.prices[index] = current.strainedPrices[index] = seen[index];
        }
    }
}

} // namespace

void improveModes(const Model& model, Appraisal& current, const MeritBook& known, MeritBook& learnt,
                  Effort& effort) {
    easeThresholds(model, current, effort);
    for (bool improved = true; improved && !effort.exhausted();) {
        improved = false;
        learnt[current.modes] = current.merit;
        effort.spend(5 * model.lineCount +
                     Work{20} * model.offerCount() * model.winnersIn(current.modes));
        int trials = 0;
        for (const Move& move : MoveRanking(model, current).moves()) {
            Modes modes = after(current.modes, move);
            if (isNoBetter(known, modes, current.merit) ||
                isNoBetter(learnt, modes, current.merit)) {
                continue;
            }
            Appraisal trial =
                appraise(model, std::move(modes), current.prices, current.merit, effort);
            learnt[trial.modes] = trial.merit;
            improved = trial.merit < current.merit && !effort.interrupted();
            if (improved) {
                current = std::move(trial);
            } else {
                learnPrices(model, move.opened, trial.prices, current);
            }
            if (improved || ++trials == kTrialsPerRanking || effort.exhausted()) {
                break;
            }
        }
    }
}

} // namespace bidwright::optimize::limits
