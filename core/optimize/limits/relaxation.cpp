#include "core/optimize/limits/relaxation.h"

#include <algorithm>
#include <numeric>

namespace bidwright::optimize::limits {
namespace {

constexpr double kFirstPayOfSpread = 0.15;
constexpr double kLeastBlend = 0.05;
constexpr double kMostBlend = 0.3;
constexpr double kFirstReach = 0.05;
constexpr double kReachGrowth = 1.4;
constexpr double kReachDecay = 0.66;
constexpr int kFailuresPerDecay = 3;

/// The relaxed problem at given multipliers.
class PricedOut {
public:
    PricedOut(const Model& model, const ModeSets& allowed)
        : model_(model),
          allowed_(allowed),
          tariff_(model.offerCount(), model.margin),
          values_(model.lines.size()),
          taken_(model.lines.size()),
          totals_(model.lines.size()),
          modes_(allowed.size()),
          bestModes_(allowed.size()),
          gains_(allowed.size()) {
        for (const Row& row : model.rows) {
            const auto isSure = [&](int offer) {
                return !allowed[supplierOf(offer)].has(Mode::Out);
            };
            priced_.push_back(row.belongsToOffer || !row.onlyIfOpen ||
                              std::ranges::any_of(row.offers, isSure));
        }
    }

    /// A lower bound. Infinite if the winner counts cannot be met.
    double evaluate(const Multipliers& at, Effort& effort) {
        long double value = 0;
        tariff_.clear();
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            values_[offer] = model_.lowered(model_.fixedCost(offer));
        }
        for (std::size_t index = 0; index < model_.rows.size(); ++index) {
            if (const Row& row = model_.rows[index]; priced_[index] && at.rows[index] > 0) {
                tariff_.add(row, at.rows[index]);
                const double credit = model_.lowered(-at.rows[index] * row.limit);
                if (row.belongsToOffer) {
                    values_[row.offers.front()] += credit;
                } else {
                    value += credit;
                }
            }
        }
        pay_.clear();
        for (const double pay : at.orders) {
            value += model_.lowered(pay);
            pay_.push_back(-model_.lowered(-pay));
        }
        for (int supplier = 0; supplier < model_.supplierCount(); ++supplier) {
            weighOffers(supplier, effort);
        }
        value += chooseWinners();
        effort.spend(25 * std::ssize(pay_) + 25 * std::ssize(model_.rows) +
                     Work{60} * model_.supplierCount());
        effort.countEvaluation();
        return model_.lowered(static_cast<double>(value));
    }

    /// By how much the relaxed solution breaks what was priced out.
    void subgradient(Multipliers& slope) {
        slope.orders.assign(pay_.size(), 1);
        slope.rows.assign(model_.rows.size(), 0);
        double allSpend = 0;
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            totals_[offer] = {};
            if (isOpen(modes_, offer)) {
                for (const Line* line : taken_[offer]) {
                    slope.orders[line->order] -= 1;
                    totals_[offer].add(line->amounts);
                }
                allSpend += totals_[offer][Tally::Spend];
            }
        }
        for (std::size_t index = 0; index < model_.rows.size(); ++index) {
            if (const Row& row = model_.rows[index]; priced_[index] && row.appliesTo(modes_)) {
                slope.rows[index] = row.activity(totals_, allSpend) - row.limit;
            }
        }
    }

    const Modes& modes() const { return modes_; }

    /// How much the value would rise if the supplier had to take the mode.
    double penalty(int supplier, Mode mode) const {
        if (!allowed_[supplier].has(mode)) {
            return kInfinity;
        }
        const bool open = modes_[supplier] != Mode::Out;
        const bool counts = model_.counts(supplier);
        if (mode == Mode::Out) {
            return open ? (counts ? replacement_ : 0) - gains_[supplier] : 0;
        }
        const auto value = static_cast<double>(values_[offerOf(supplier, mode)]);
        return value - (open ? gains_[supplier] : (counts ? displaced_ : 0));
    }

private:
    void weighOffers(int supplier, Effort& effort) {
        gains_[supplier] = kInfinity;
        for (const Mode mode : kOpenModes) {
            if (!allowed_[supplier].has(mode)) {
                continue;
            }
            const int offer = offerOf(supplier, mode);
            values_[offer] += takeOrders(offer);
            effort.spend(3 * std::ssize(model_.lines[offer]) + 10 * std::ssize(taken_[offer]));
            if (const auto value = static_cast<double>(values_[offer]); value < gains_[supplier]) {
                gains_[supplier] = value;
                bestModes_[supplier] = mode;
            }
        }
    }

    /// Takes every order that pays, but only the best of an apart set, and one in any case if it
    /// must win.
    long double takeOrders(int offer) {
        const bool apart = !model_.problem.apart.empty() &&
                           keepsApart(model_.problem.suppliers[supplierOf(offer)]);
        const auto worth = [&](const Line& line) {
            return (1 - model_.margin) * line.cost + tariff_.on(line) - pay_[line.order];
        };
        std::vector<const Line*>& taken = taken_[offer];
        taken.clear();
        long double sum = 0;
        const Line* leastBad = nullptr;
        double leastLoss = kInfinity;
        for (const Line& line : model_.lines[offer]) {
            const double value = worth(line);
            if (value < leastLoss) {
                leastLoss = value;
                leastBad = &line;
            }
            if (value >= 0) {
                continue;
            }
            if (!apart || taken.empty() ||
                model_.blockOf[taken.back()->order] != model_.blockOf[line.order]) {
                taken.push_back(&line);
                sum += value;
            } else if (const double held = worth(*taken.back()); value < held) {
                taken.back() = &line;
                sum += static_cast<long double>(value) - held;
            }
        }
        if (taken.empty() && leastBad != nullptr && model_.mustWin[supplierOf(offer)]) {
            taken.push_back(leastBad);
            sum = leastLoss;
        }
        return sum;
    }

    long double chooseWinners() {
        long double value = 0;
        int winners = 0;
        const auto open = [&](int supplier) {
            modes_[supplier] = bestModes_[supplier];
            value += model_.lowered(gains_[supplier]);
            winners += model_.counts(supplier) ? 1 : 0;
        };
        ranked_.clear();
        for (int supplier = 0; supplier < model_.supplierCount(); ++supplier) {
            modes_[supplier] = Mode::Out;
            if (!allowed_[supplier].has(Mode::Out) ||
                (!model_.counts(supplier) && gains_[supplier] < 0)) {
                open(supplier);
            } else if (model_.counts(supplier) && gains_[supplier] < kInfinity) {
                ranked_.emplace_back(gains_[supplier], supplier);
            }
        }
        std::ranges::sort(ranked_);
        double last = -kInfinity;
        double next = kInfinity;
        for (const auto& [gain, supplier] : ranked_) {
            if (winners >= model_.maxWinners || (winners >= model_.minWinners && gain >= 0)) {
                next = gain;
                break;
            }
            open(supplier);
            last = gain;
        }
        replacement_ = winners == model_.minWinners ? next : std::min(next, 0.0);
        displaced_ = winners == model_.maxWinners ? last : std::max(last, 0.0);
        return winners < model_.minWinners || winners > model_.maxWinners ? kInfinity : value;
    }

    const Model& model_;
    const ModeSets& allowed_;
    std::vector<bool> priced_; ///< A group's minimum counts only once one of them is sure to win.
    Tariff tariff_;
    std::vector<double> pay_;
    std::vector<long double> values_;
    std::vector<std::vector<const Line*>> taken_;
    std::vector<Amounts> totals_;
    Modes modes_;
    Modes bestModes_;
    std::vector<double> gains_; ///< By supplier: the value of its best offer.
    std::vector<std::pair<double, int>> ranked_;
    double replacement_ = 0; ///< The value of what would be opened if a winner were closed.
    double displaced_ = 0;   ///< The value of what would be closed if another were opened.
};

bool coversEveryOrder(const Model& model, const ModeSets& allowed) {
    return std::ranges::all_of(model.listings, [&](const std::vector<Model::Listing>& listed) {
        return std::ranges::any_of(listed, [&](const Model::Listing& listing) {
            return allowed[supplierOf(listing.offer)].has(modeOf(listing.offer));
        });
    });
}

/// The direction of the ascent: a running mean of subgradients, in a metric that lets large and
/// small orders and rows move at their own pace.
class Heading {
public:
    Heading(const Model& model, Multipliers first)
        : pace_{model.spread, model.paces}, mean_(std::move(first)) {}

    /// The product of two slopes, leaving out the rows that the heading cannot lower.
    double dot(const Multipliers& one, const Multipliers& other, const Multipliers& at) const {
        double sum = 0;
        for (std::size_t order = 0; order < one.orders.size(); ++order) {
            sum += pace_.orders[order] * one.orders[order] * other.orders[order];
        }
        for (std::size_t row = 0; row < one.rows.size(); ++row) {
            if (at.rows[row] > 0 || mean_.rows[row] > 0) {
                sum += pace_.rows[row] * one.rows[row] * other.rows[row];
            }
        }
        return sum;
    }

    const Multipliers& mean() const { return mean_; }

    /// Steps so far that the bound would rise by `reach` if the slope held. False if it is level.
    bool step(const Multipliers& from, double reach, Multipliers& to) const {
        const double squared = dot(mean_, mean_, from);
        if (squared <= 0) {
            return false;
        }
        const double length = reach / squared;
        to = from;
        for (std::size_t order = 0; order < to.orders.size(); ++order) {
            to.orders[order] += length * pace_.orders[order] * mean_.orders[order];
        }
        for (std::size_t row = 0; row < to.rows.size(); ++row) {
            to.rows[row] = std::max(to.rows[row] + length * pace_.rows[row] * mean_.rows[row], 0.0);
        }
        return true;
    }

    /// Mixes in a slope so as to shorten the mean, and returns the weight that it got.
    double blend(const Multipliers& slope, const Multipliers& at) {
        const double own = dot(mean_, mean_, at);
        const double mixed = dot(mean_, slope, at);
        const double apart = own - 2 * mixed + dot(slope, slope, at);

        const double weight =
            apart > 0 ? std::clamp((own - mixed) / apart, kLeastBlend, kMostBlend) : kMostBlend;
        const auto mix = [&](std::vector<double>& mean, const std::vector<double>& latest) {
            for (std::size_t index = 0; index < mean.size(); ++index) {
                mean[index] += weight * (latest[index] - mean[index]);
            }
        };
        mix(mean_.orders, slope.orders);
        mix(mean_.rows, slope.rows);
        return weight;
    }

private:
    Multipliers pace_;
    Multipliers mean_;
};

void recordUsage(const Modes& modes, double weight, Relaxation& relaxation) {
    for (std::size_t supplier = 0; supplier < modes.size(); ++supplier) {
        for (const Mode mode : kModes) {
            double& usage = relaxation.usage[supplier][static_cast<int>(mode)];
            usage += weight * ((modes[supplier] == mode ? 1 : 0) - usage);
        }
    }
}

/// Every evaluation bounds each mode of each supplier, so the best of them all is kept.
void recordBounds(const Model& model, const PricedOut& relaxed, double value,
                  Relaxation& relaxation) {
    for (int supplier = 0; supplier < model.supplierCount(); ++supplier) {
        for (const Mode mode : kModes) {
            const double penalty = relaxed.penalty(supplier, mode);
            double& bound = relaxation.bounds[supplier][static_cast<int>(mode)];
            bound = std::max(bound, value + model.lowered(penalty));
        }
    }
}

} // namespace

Multipliers firstMultipliers(const Model& model) {
    Multipliers first{model.spread, Prices(model.rows.size())};
    for (double& pay : first.orders) {
        pay *= kFirstPayOfSpread;
    }
    return first;
}

Relaxation relax(const Model& model, const ModeSets& allowed, Multipliers start,
                 const Ascent& ascent, Effort& effort) {
    Relaxation best{.bound = kInfinity,
                    .multipliers = std::move(start),
                    .bounds = std::vector(allowed.size(),
                                          Relaxation::ByMode{-kInfinity, -kInfinity, -kInfinity}),
                    .usage = std::vector<Relaxation::ByMode>(allowed.size())};
    if (!coversEveryOrder(model, allowed)) {
        return best;
    }
    PricedOut relaxed(model, allowed);
    best.bound = relaxed.evaluate(best.multipliers, effort);
    if (best.bound > ascent.threshold) {
        return best;
    }
    recordUsage(relaxed.modes(), 1, best);
    recordBounds(model, relaxed, best.bound, best);
    Multipliers slope;
    relaxed.subgradient(slope);
    Heading heading(model, slope);

    const auto room = [&] {
        return ascent.threshold + static_cast<double>(model.step) - best.bound;
    };

    double reach =
        kFirstReach * std::min(room(), 0.1 * std::reduce(model.spread.begin(), model.spread.end()));
    Multipliers trial;
    int failures = 0;
    for (int step = 1; step < ascent.steps && best.bound <= ascent.threshold &&
                       !effort.exhausted() && heading.step(best.multipliers, reach, trial);
         ++step) {
        const double value = relaxed.evaluate(trial, effort);
        relaxed.subgradient(slope);
        recordBounds(model, relaxed, value, best);
        if (value > best.bound) {
            best.bound = value;
            std::swap(best.multipliers, trial);
            failures = 0;
            if (heading.dot(heading.mean(), slope, best.multipliers) > 0) {
                reach = std::min(reach * kReachGrowth, 2 * room());
            }
        } else if (++failures >= kFailuresPerDecay) {
            failures = 0;
            reach *= kReachDecay;
        }
        recordUsage(relaxed.modes(), heading.blend(slope, best.multipliers), best);
    }
    return best;
}

} // namespace bidwright::optimize::limits
