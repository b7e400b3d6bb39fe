#include "core/optimize/limits/orders/order_tree.h"

#include <algorithm>

namespace bidwright::optimize::limits {

OrderTree::OrderTree(const Model& model, Menu menu, std::optional<Random> noise)
    : model_(model),
      simplex_(model, std::move(menu)),
      noise_(noise),
      nodeBound_(simplex_.menu().floor),
      finished_(simplex_.menu().uncovered > 0) {}

bool OrderTree::advance(Incumbent& best, Effort& effort) {
    while (!finished_ && !effort.exhausted()) {
        const Simplex::Outcome outcome = simplex_.solve(model_.threshold(best.cost), effort);
        nodeBound_ = std::max(nodeBound_, simplex_.bound());
        if (outcome == Simplex::Outcome::Paused) {
            break;
        }
        if (outcome == Simplex::Outcome::AboveThreshold || !descend(best, effort)) {
            finished_ = !backtrack(model_.threshold(best.cost), effort);
        }
    }
    return finished_;
}

Assignment OrderTree::dive(Effort& effort) {
    Assignment last;
    while (simplex_.solve(kInfinity, effort) == Simplex::Outcome::Solved &&
           !simplex_.breaksRows()) {
        last = simplex_.rounded();
        effort.spend(Work{4} * menu().courseCount());
        const std::optional<int> course = fractionalCourse();
        if (!course) {
            break;
        }
        take(simplex_.favourite(*course));
    }
    return last;
}

std::optional<double> OrderTree::sound(int depth, double threshold, Effort& effort) {
    double least = threshold;
    while (!finished_) {
        const Simplex::Outcome outcome = simplex_.solve(least, effort);
        if (effort.exhausted()) {
            return std::nullopt;
        }
        nodeBound_ = std::max(nodeBound_, simplex_.bound());
        const bool matters = outcome == Simplex::Outcome::Solved && nodeBound_ < least;
        if (const std::optional<int> course =
                matters && depth_ < depth ? fractionalCourse() : std::nullopt) {
            fork(*course);
        } else {
            least = std::min(least, nodeBound_);
            finished_ = !backtrack(least, effort);
        }
    }
    return least;
}

double OrderTree::bound() const {
    if (finished_) {
        return kInfinity;
    }
    return forks_.empty() ? nodeBound_ : forks_.front().bound;
}

void OrderTree::banHopeless(double threshold) {
    for (int course = 0; course < menu().courseCount(); ++course) {
        // A ban moves the choice to the end, so going backwards misses none.
        for (std::size_t at = simplex_.openChoices(course).size(); at-- > 0;) {
            const std::span<const int> open = simplex_.openChoices(course);
            if (open.size() > 1 && simplex_.boundWith(open[at]) > threshold) {
                simplex_.ban(open[at]);
            }
        }
    }
}

/// Large orders come first, which leaves the small ones to fill the room that remains.
std::optional<int> OrderTree::fractionalCourse() {
    std::optional<int> chosen;
    double highest = -kInfinity;
    for (const auto& [choice, value, weight] : simplex_.fractions()) {
        const double score =
            weight * (0.5 + std::min(value, 1 - value)) * (noise_ ? noise_->uniform(0.5, 1) : 1);
        if (score > highest) {
            chosen = menu().choices[choice].course;
            highest = score;
        }
    }
    return chosen;
}

std::optional<int> OrderTree::undecidedCourse() const {
    for (int course = 0; course < menu().courseCount(); ++course) {
        if (simplex_.openChoices(course).size() > 1) {
            return course;
        }
    }
    return std::nullopt;
}

/// False if the node needs no more search. Only the safe bound and the checker decide that, so a
/// solution that merely looks whole is branched on further.
bool OrderTree::descend(Incumbent& best, Effort& effort) {
    banHopeless(model_.threshold(best.cost));
    effort.spend(500 + Work{6} * menu().courseCount());
    std::optional<int> course = fractionalCourse();
    if (!course) {
        course = undecidedCourse();
        if (!course || !simplex_.breaksRows()) {
            best.consider(model_.problem, simplex_.rounded());
            effort.spend(40 * std::ssize(model_.blockOf) + 40 * std::ssize(model_.rows));
        }
    }
    if (!course || nodeBound_ > model_.threshold(best.cost)) {
        return false;
    }
    fork(*course);
    return true;
}

void OrderTree::fork(int course) {
    const int choice = simplex_.favourite(course);
    forks_.push_back({choice, nodeBound_, ++depth_, simplex_.basis(), simplex_.banCount()});
    take(choice);
}

void OrderTree::take(int choice) {
    const int course = menu().choices[choice].course;
    while (simplex_.openChoices(course).size() > 1) {
        const std::span<const int> open = simplex_.openChoices(course);
        simplex_.ban(open.back() == choice ? open.front() : open.back());
    }
}

bool OrderTree::backtrack(double threshold, Effort& effort) {
    while (!forks_.empty() && forks_.back().bound > threshold) {
        forks_.pop_back();
    }
    if (forks_.empty()) {
        return false;
    }
    const Fork& fork = forks_.back();
    simplex_.restore(fork.basis, fork.banCount, effort);
    simplex_.ban(fork.choice);
    nodeBound_ = fork.bound;
    depth_ = fork.depth;
    forks_.pop_back();
    return true;
}

} // namespace bidwright::optimize::limits
