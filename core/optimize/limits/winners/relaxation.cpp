#include "core/optimize/limits/winners/relaxation.h"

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
