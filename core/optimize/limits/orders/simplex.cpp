#include "core/optimize/limits/orders/simplex.h"

#include "core/optimize/random.h"

#include <algorithm>
#include <numeric>
#include <utility>

// The pivoting of the method. simplex_basis.cpp keeps the basis and reads the solution from it.
namespace bidwright::optimize::limits {
namespace {

constexpr double kPrimalTolerance = 1e-9;
constexpr double kPivotTolerance = 1e-10;
/// Breaking a row by a millionth of its largest order costs as much as the dearest award.
constexpr double kBreakingFactor = 1e6;
constexpr int kUpdatesPerInverse = 100;
constexpr int kPivotsPerRow = 50;

} // namespace

Simplex::Simplex(const Model& model, Menu menu)
    : model_(model),
      menu_(std::move(menu)),
      size_(static_cast<int>(menu_.rows.size())),
      choiceCount_(static_cast<int>(menu_.choices.size())),
      breakingPrice_(kBreakingFactor * model.valueOf(model.noAward().cost)),
      rowsOfOffer_(rowsByOffer(model, menu_)),
      seeds_(menu_.prices),
      slots_(choiceCount_),
      banned_(choiceCount_),
      values_(size_),
      prices_(size_),
      keyTotals_(model.lines.size()),
      tariff_(model.offerCount(), 0),
      slopes_(model.offerCount(), 0),
      safeTariff_(model.offerCount(), model.margin),
      direction_(size_),
      column_(size_),
      transformed_(size_),
      regrets_(choiceCount_) {
    // All the perturbations together stay well under one step, so they cannot spoil a proof.
    const double perturbation = 0.1 * static_cast<double>(model.step) / (menu_.courseCount() + 1);
    Random random(0);
    costs_.reserve(choiceCount_);
    for (const Menu::Choice& choice : menu_.choices) {
        costs_.push_back(choice.cost + perturbation * random.uniform());
    }
    for (double& seed : seeds_) {
        seed = std::min(seed, breakingPrice_);
    }
    std::iota(slots_.begin(), slots_.end(), 0);
    for (int course = 0; course < menu_.courseCount(); ++course) {
        open_.push_back(menu_.starts[course + 1] - menu_.starts[course]);
        keys_.push_back(menu_.starts[course]);
    }
    load({});
    work_ += 8 * choiceCount_ + 40 * model.offerCount();
}

Simplex::Outcome Simplex::solve(double threshold, Effort& effort) {
    effort.countEvaluation();
    while (true) {
        if (updates_ >= kUpdatesPerInverse + size_) {
            load(basis());
        }
        const double value = updateValues();
        const std::optional<Leaving> leaving = chooseLeaving();
        const bool paused = leaving && effort.exhausted();
        const bool stuck = leaving && ++pivots_ > kPivotsPerRow * (size_ + 1);
        const bool ending = !leaving || paused || stuck;
        if (ending || value > threshold) {
            certify();
        }
        effort.spend(std::exchange(work_, 0));
        if ((ending || value > threshold) && bound_ > threshold) {
            pivots_ = 0;
            return Outcome::AboveThreshold;
        }
        if (paused) {
            return Outcome::Paused;
        }
        if (ending) {
            pivots_ = 0;
            return Outcome::Solved;
        }
        if (!pivot(*leaving)) {
            pivots_ = kPivotsPerRow * (size_ + 1);
        }
    }
}

/// Returns the value of the dual solution.
double Simplex::updateValues() {
    double value = menu_.settledValue + keyCost_;
    for (int index = 0; index < size_; ++index) {
        column_[index] = menu_.limits[index] - row(index).activity(keyTotals_, keySpend_);
        value -= prices_[index] * column_[index];
    }
    transformColumn();
    values_ = transformed_;
    return value;
}

/// Dual steepest edge. A key that has to leave first trades places with a basic choice.
std::optional<Simplex::Leaving> Simplex::chooseLeaving() {
    Leaving best;
    bool bestIsKey = false;
    double bestScore = 0;
    const auto weigh = [&](int position, double value, bool banned, bool isKey) {
        if ((banned ? std::abs(value) : -value) <= kPrimalTolerance) {
            return;
        }
        const double* inverse = inverseRow(position);
        const double score =
            value * value / std::inner_product(inverse, inverse + size_, inverse, 0.0);
        work_ += size_;
        if (score > bestScore) {
            best = {position, value};
            bestIsKey = isKey;
            bestScore = score;
        }
    };
    for (int position = 0; position < size_; ++position) {
        const int variable = basic_[position];
        weigh(position, values_[position],
              isChoice(variable) ? banned_[variable] != 0 : isSeed(variable), false);
        if (isChoice(variable)) {
            const int course = courseOf(variable);
            const double key =
                basicsInCourse_[course] == 1 ? 1 - values_[position] : keyValue(course);
            weigh(position, key, banned_[keys_[course]] != 0, true);
        }
    }
    if (best.position < 0) {
        return std::nullopt;
    }
    if (bestIsKey) {
        swapKeyWith(best.position);
    }
    return best;
}

/// The first choice of a course that becomes as cheap as its key along the direction.
Simplex::Breakpoint Simplex::breakpointIn(int course) {
    const int key = keys_[course];
    const double keySlope = menu_.charge(slopes_, key);
    std::optional<double> keyPrice;
    Breakpoint first;
    for (const int choice : openChoices(course)) {
        if (choice == key) {
            continue;
        }
        const double slope = keySlope - menu_.charge(slopes_, choice);
        if (slope <= leastSlope_ || isBasic_[choice] != 0) {
            continue;
        }
        if (!keyPrice) {
            keyPrice = costs_[key] + menu_.charge(tariff_, key);
        }
        const double step =
            std::max(costs_[choice] + menu_.charge(tariff_, choice) - *keyPrice, 0.0) / slope;
        if (step < first.step || (step == first.step && slope > first.slope)) {
            first = {step, slope, choice};
        }
    }
    work_ += Work{6} * open_[course] * menu_.choices[key].size;
    return first;
}

/// Finds the nearest breakpoint that the step cannot pass, and lists those of the courses that are
/// wholly with their keys. The step passes these by changing the key.
Simplex::Breakpoint Simplex::firstBlockingBreakpoint() {
    Breakpoint blocking;
    const auto meet = [&](const Breakpoint& point) {
        if (point.step < blocking.step ||
            (point.step == blocking.step && point.slope > blocking.slope)) {
            blocking = point;
        }
    };
    for (int index = 0; index < size_; ++index) {
        const bool falls = direction_[index] < 0;
        const int variable = choiceCount_ + index + (falls ? 0 : size_);
        const double slope = std::abs(direction_[index]);
        if (slope > leastSlope_ && (isBasic_[variable] == 0 || isSeed(variable))) {
            const double room = falls ? prices_[index] : breakingPrice_ - prices_[index];
            meet({std::max(room, 0.0) / slope, slope, variable});
        }
    }
    breakpoints_.clear();
    for (int course = 0; course < menu_.courseCount(); ++course) {
        if (basicsInCourse_[course] > 0) {
            meet(breakpointIn(course));
        } else if (open_[course] > 1) {
            if (const Breakpoint point = breakpointIn(course); point.step < blocking.step) {
                breakpoints_.push_back(point);
            }
        }
    }
    std::erase_if(breakpoints_,
                  [&](const Breakpoint& point) { return point.step >= blocking.step; });
    work_ += menu_.courseCount() + 4 * std::ssize(breakpoints_);
    return blocking;
}

/// Moves the prices as far as the dual value keeps rising. False if rounding leaves no way on.
bool Simplex::pivot(const Leaving& leaving) {
    const double sign = leaving.value < 0 ? 1 : -1;
    const double* inverse = inverseRow(leaving.position);
    slopes_.clear();
    leastSlope_ = 0;
    for (int index = 0; index < size_; ++index) {
        direction_[index] = sign * inverse[index];
        slopes_.add(row(index), direction_[index]);
        leastSlope_ = std::max(leastSlope_, kPivotTolerance * std::abs(direction_[index]));
    }
    const Breakpoint blocking = firstBlockingBreakpoint();
    int entering = blocking.variable;

    const auto later = [](const Breakpoint& one, const Breakpoint& other) {
        return std::pair(one.step, one.variable) > std::pair(other.step, other.variable);
    };
    std::ranges::make_heap(breakpoints_, later);
    double rise = std::abs(leaving.value);
    while (!breakpoints_.empty()) {
        std::ranges::pop_heap(breakpoints_, later);
        const Breakpoint point = breakpoints_.back();
        breakpoints_.pop_back();
        rise -= point.slope;
        if (rise <= kPrimalTolerance) {
            entering = point.variable;
            break;
        }
        setKey(courseOf(point.variable), point.variable);
        if (const Breakpoint next = breakpointIn(courseOf(point.variable));
            next.step < blocking.step) {
            breakpoints_.push_back(next);
            std::ranges::push_heap(breakpoints_, later);
        }
        work_ += 60;
    }
    if (entering < 0) {
        return false;
    }
    formColumn(entering);
    transformColumn();
    if (std::abs(transformed_[leaving.position]) < leastSlope_ / 2) {
        return false;
    }
    const int left = basic_[leaving.position];
    if (isSlack(left)) {
        seeds_[left - choiceCount_] = 0;
    }
    enter(leaving.position, entering);
    updatePrices();
    if (isChoice(left) && basicsInCourse_[courseOf(left)] == 0 &&
        banned_[keys_[courseOf(left)]] != 0) {
        setKey(courseOf(left), cheapestIn(courseOf(left)));
    }
    return true;
}

/// The Lagrangian bound at the present prices, which holds whatever they are.
void Simplex::certify() {
    long double bound = menu_.settledValue;
    safeTariff_.clear();
    for (int index = 0; index < size_; ++index) {
        const double price = std::max(prices_[index], 0.0);
        safeTariff_.add(row(index), price);
        bound += model_.lowered(-price * menu_.limits[index]);
    }
    for (int course = 0; course < menu_.courseCount(); ++course) {
        double least = kInfinity;
        for (const int choice : openChoices(course)) {
            regrets_[choice] =
                model_.lowered(menu_.choices[choice].cost) + menu_.charge(safeTariff_, choice);
            least = std::min(least, regrets_[choice]);
        }
        for (const int choice : openChoices(course)) {
            regrets_[choice] -= least;
        }
        bound += least;
        work_ += 4 + 6 * open_[course];
    }
    bound_ = model_.lowered(static_cast<double>(bound));
}

double Simplex::boundWith(int choice) const {
    return model_.lowered(bound_ + model_.lowered(regrets_[choice]));
}

} // namespace bidwright::optimize::limits
