#include "core/optimize/limits/winners/priced_out.h"

#include <algorithm>

namespace bidwright::optimize::limits {

PricedOut::PricedOut(const Model& model, const ModeSets& allowed)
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
        const auto isSure = [&](int offer) { return !allowed[supplierOf(offer)].has(Mode::Out); };
        priced_.push_back(row.belongsToOffer || !row.onlyIfOpen ||
                          std::ranges::any_of(row.offers, isSure));
    }
}

double PricedOut::evaluate(const Multipliers& at, Effort& effort) {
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

void PricedOut::subgradient(Multipliers& slope) {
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

double PricedOut::penalty(int supplier, Mode mode) const {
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

void PricedOut::weighOffers(int supplier, Effort& effort) {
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
long double PricedOut::takeOrders(int offer) {
    const bool apart =
        !model_.problem.apart.empty() && keepsApart(model_.problem.suppliers[supplierOf(offer)]);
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

long double PricedOut::chooseWinners() {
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

} // namespace bidwright::optimize::limits
