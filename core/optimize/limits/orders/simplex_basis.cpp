#include "core/optimize/limits/orders/simplex.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace bidwright::optimize::limits {
namespace {

constexpr double kWholeTolerance = 1e-8;
constexpr double kSingular = 1e-12;

} // namespace

void Simplex::ban(int choice) {
    const int course = courseOf(choice);
    const auto first = slots_.begin() + menu_.starts[course];
    std::iter_swap(std::find(first, first + open_[course], choice), first + open_[course] - 1);
    --open_[course];
    banned_[choice] = 1;
    bans_.push_back(choice);
    if (keys_[course] == choice && basicsInCourse_[course] == 0) {
        setKey(course, cheapestIn(course));
    }
}

Simplex::Basis Simplex::basis() const {
    Basis basis{basic_, {}};
    basis.keys.reserve(basic_.size());
    for (const int variable : basic_) {
        basis.keys.push_back(isChoice(variable) ? keys_[courseOf(variable)] : -1);
    }
    return basis;
}

void Simplex::restore(const Basis& basis, std::size_t banCount, Effort& effort) {
    for (; bans_.size() > banCount; bans_.pop_back()) {
        banned_[bans_.back()] = 0;
        ++open_[courseOf(bans_.back())];
    }
    load(basis);
    effort.spend(std::exchange(work_, 0));
}

/// Forms the inverse anew, by bringing the variables into a basis of slacks. The keys of the other
/// courses follow from the prices.
void Simplex::load(const Basis& basis) {
    basic_.resize(size_);
    std::iota(basic_.begin(), basic_.end(), choiceCount_);
    isBasic_.assign(choiceCount_ + 2 * size_, 0);
    basicsInCourse_.assign(menu_.courseCount(), 0);
    inverse_.assign(std::size_t(size_) * size_, 0);
    for (int position = 0; position < size_; ++position) {
        inverseRow(position)[position] = 1;
        isBasic_[basic_[position]] = 1;
    }

    std::vector<char> taken(size_);
    for (const int variable : basis.variables) {
        if (isSlack(variable)) {
            taken[variable - choiceCount_] = 1;
        }
    }
    for (std::size_t at = 0; at < basis.variables.size(); ++at) {
        const int variable = basis.variables[at];
        if (isSlack(variable)) {
            continue;
        }
        if (isChoice(variable)) {
            keys_[courseOf(variable)] = basis.keys[at];
        }
        formColumn(variable);
        transformColumn();
        const auto size = [&](int position) {
            return taken[position] != 0 ? 0 : std::abs(transformed_[position]);
        };
        int position = 0;
        for (int other = 1; other < size_; ++other) {
            position = size(other) > size(position) ? other : position;
        }
        if (size(position) > kSingular) {
            enter(position, variable);
            taken[position] = 1;
        }
    }
    updates_ = 0;
    updatePrices();

    std::ranges::fill(keyTotals_, Amounts{});
    keySpend_ = 0;
    keyCost_ = 0;
    for (int course = 0; course < menu_.courseCount(); ++course) {
        if (basicsInCourse_[course] == 0) {
            keys_[course] = cheapestIn(course);
        }
        countKey(keys_[course], 1);
    }
}

void Simplex::countKey(int choice, double times) {
    keyCost_ += times * costs_[choice];
    for (const Line* line : menu_.linesOf(choice)) {
        keyTotals_[line->offer].add(line->amounts, times);
        keySpend_ += times * line->amounts[Tally::Spend];
    }
    work_ += 8;
}

void Simplex::setKey(int course, int choice) {
    countKey(keys_[course], -1);
    keys_[course] = choice;
    countKey(choice, 1);
}

int Simplex::cheapestIn(int course) {
    if (open_[course] == 1) {
        return openChoices(course).front();
    }
    int cheapest = -1;
    double least = kInfinity;
    for (const int choice : openChoices(course)) {
        if (const double price = costs_[choice] + menu_.charge(tariff_, choice);
            cheapest < 0 || price < least) {
            cheapest = choice;
            least = price;
        }
    }
    work_ += Work{5} * open_[course];
    return cheapest;
}

/// A choice's column is what it adds to the rows, less what its key adds.
void Simplex::formColumn(int variable) {
    std::ranges::fill(column_, 0);
    if (!isChoice(variable)) {
        const int index = variable - choiceCount_;
        column_[index % size_] = index < size_ ? 1 : -1;
        return;
    }
    double spend = 0;
    for (const auto& [choice, sign] :
         {std::pair(variable, 1.0), {keys_[courseOf(variable)], -1.0}}) {
        for (const Line* line : menu_.linesOf(choice)) {
            spend += sign * line->amounts[Tally::Spend];
            for (const int index : rowsOfOffer_[line->offer]) {
                column_[index] += sign * row(index).factor * line->amounts[row(index).tally];
            }
        }
    }
    for (int index = 0; index < size_; ++index) {
        column_[index] += row(index).spendFactor * spend;
    }
    work_ += 40 + 2 * size_;
}

/// Multiplies the column by the inverse. A row whose slack is basic has a unit column there.
void Simplex::transformColumn() {
    nonzeros_.clear();
    for (int index = 0; index < size_; ++index) {
        if (column_[index] != 0 && isBasic_[choiceCount_ + index] == 0) {
            nonzeros_.push_back(index);
        }
    }
    for (int position = 0; position < size_; ++position) {
        const double* inverse = inverseRow(position);
        double sum = isSlack(basic_[position]) ? column_[basic_[position] - choiceCount_] : 0;
        for (const int index : nonzeros_) {
            sum += inverse[index] * column_[index];
        }
        transformed_[position] = sum;
    }
    work_ += size_ * (6 + std::ssize(nonzeros_));
}

/// The variable's column must have just been transformed.
void Simplex::enter(int position, int variable) {
    double* pivotRow = inverseRow(position);
    nonzeros_.clear();
    for (int index = 0; index < size_; ++index) {
        if (pivotRow[index] != 0) {
            pivotRow[index] /= transformed_[position];
            nonzeros_.push_back(index);
        }
    }

    for (int other = 0; other < size_; ++other) {
        double* inverse = inverseRow(other);
        if (const double factor = transformed_[other]; other != position && factor != 0) {
            for (const int index : nonzeros_) {
                inverse[index] -= factor * pivotRow[index];
            }
            work_ += std::ssize(nonzeros_);
        }
        // A basic slack's column is set exactly, so that rounding does not fill the inverse.
        if (isSlack(variable)) {
            inverse[variable - choiceCount_] = other == position ? 1 : 0;
        }
    }
    for (const auto& [changed, by] : {std::pair(basic_[position], -1), {variable, 1}}) {
        isBasic_[changed] = by > 0 ? 1 : 0;
        if (isChoice(changed)) {
            basicsInCourse_[courseOf(changed)] += by;
        }
    }
    basic_[position] = variable;
    ++updates_;
    work_ += Work{4} * size_;
}

void Simplex::swapKeyWith(int position) {
    const int choice = basic_[position];
    const int course = courseOf(choice);
    values_[position] = keyValue(course);
    double* inverse = inverseRow(position);
    std::transform(inverse, inverse + size_, inverse, std::negate{});
    for (int other = 0; other < size_; ++other) {
        if (other != position && isChoice(basic_[other]) && courseOf(basic_[other]) == course) {
            std::transform(inverse, inverse + size_, inverseRow(other), inverse, std::minus{});
        }
    }
    basic_[position] = keys_[course];
    isBasic_[keys_[course]] = 1;
    isBasic_[choice] = 0;
    setKey(course, choice);
}

double Simplex::basicCost(int variable) const {
    if (isChoice(variable)) {
        return costs_[variable] - costs_[keys_[courseOf(variable)]];
    }
    return isSlack(variable) ? -seeds_[variable - choiceCount_] : breakingPrice_;
}

void Simplex::updatePrices() {
    std::ranges::fill(prices_, 0);
    for (int position = 0; position < size_; ++position) {
        const double cost = basicCost(basic_[position]);
        if (cost == 0) {
            continue;
        }
        const double* inverse = inverseRow(position);
        for (int index = 0; index < size_; ++index) {
            prices_[index] -= cost * inverse[index];
        }
        work_ += size_;
    }
    tariff_.clear();
    for (int index = 0; index < size_; ++index) {
        tariff_.add(row(index), prices_[index]);
    }
    work_ += 200 + 15 * size_ + 3 * model_.offerCount();
}

double Simplex::keyValue(int course) const {
    double value = 1;
    for (int position = 0; position < size_; ++position) {
        if (isChoice(basic_[position]) && courseOf(basic_[position]) == course) {
            value -= values_[position];
        }
    }
    return value;
}

bool Simplex::breaksRows() const {
    for (int position = 0; position < size_; ++position) {
        if (basic_[position] >= choiceCount_ + size_ && values_[position] > kWholeTolerance) {
            return true;
        }
    }
    return false;
}

std::vector<Simplex::Fraction> Simplex::fractions() {
    // Rows with no price count too: the next pivot may give them one.
    const double leastPrice =
        0.2 * (std::reduce(prices_.begin(), prices_.end()) + static_cast<double>(model_.step)) /
        std::max(size_, 1);
    std::vector<Fraction> found;
    for (int position = 0; position < size_; ++position) {
        const int choice = basic_[position];
        const double value = values_[position];
        if (isChoice(choice) && open_[courseOf(choice)] > 1 && value > kWholeTolerance &&
            value < 1 - kWholeTolerance) {
            formColumn(choice);
            double weight = 0;
            for (int index = 0; index < size_; ++index) {
                weight += std::abs(column_[index]) * (prices_[index] + leastPrice);
            }
            found.push_back({choice, value, weight});
        }
    }
    return found;
}

int Simplex::favourite(int course) const {
    if (basicsInCourse_[course] == 0) {
        return keys_[course];
    }
    const bool keyIsOpen = banned_[keys_[course]] == 0;
    int best = keyIsOpen ? keys_[course] : openChoices(course).front();
    double most = keyIsOpen ? keyValue(course) : -kInfinity;
    for (int position = 0; position < size_; ++position) {
        const int choice = basic_[position];
        if (isChoice(choice) && courseOf(choice) == course && banned_[choice] == 0 &&
            values_[position] > most) {
            best = choice;
            most = values_[position];
        }
    }
    return best;
}

Assignment Simplex::rounded() const {
    std::vector<int> chosen(menu_.courseCount());
    for (int course = 0; course < menu_.courseCount(); ++course) {
        chosen[course] = favourite(course);
    }
    return menu_.assignmentOf(chosen);
}

void Simplex::copyPrices(const Modes& modes, Prices& prices) const {
    for (std::size_t index = 0; index < prices.size(); ++index) {
        if (model_.rows[index].appliesTo(modes)) {
            prices[index] = 0;
        }
    }
    for (int index = 0; index < size_; ++index) {
        prices[menu_.rows[index]] = std::max(prices_[index], 0.0);
    }
}

} // namespace bidwright::optimize::limits
