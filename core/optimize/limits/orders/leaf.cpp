#include "core/optimize/limits/orders/leaf.h"

#include "core/optimize/limits/orders/appraisal.h"

#include <algorithm>
#include <utility>

namespace bidwright::optimize::limits {
namespace {

constexpr std::int64_t kLargestMenu = 1'000'000;
constexpr int kDepthStep = 4;

} // namespace

Leaf::Leaf(const Model& model, Modes modes, Prices prices)
    : model_(model),
      modes_(std::move(modes)),
      prices_(std::move(prices)),
      width_(usualWidth(model)) {}

void Leaf::advance(Incumbent& best, Effort& effort) {
    if (std::exchange(isNew_, false)) {
        appraiseModes(best, effort);
        return;
    }
    // A much better award allows a much smaller menu, which is worth a fresh start.
    const double threshold = model_.threshold(best.cost);
    if (!tree_ || threshold - tree_->menu().floor < plantedGap_ / 3) {
        Menu menu = menuOf(model_, {modes_, prices_, threshold, width_}, effort);
        bound_ = std::max(bound_, menu.floor);
        plantedGap_ = threshold - menu.floor;
        tree_.emplace(model_, std::move(menu));
    }
    const bool finished = tree_->advance(best, effort);
    bound_ = std::max(bound_, std::min(tree_->bound(), tree_->menu().omittedFloor));
    if (finished) {
        tree_.reset();
        width_ *= 4;
        abandoned_ = width_ * std::ssize(model_.blockOf) > kLargestMenu;
    } else {
        sound(model_.threshold(best.cost), effort);
    }
}

// Most leaves end here. The others wait their turn, and hold no tree until then.
void Leaf::appraiseModes(Incumbent& best, Effort& effort) {
    Appraisal appraisal = appraise(model_, modes_, prices_, {0, model_.valueOf(best.cost)}, effort);
    prices_ = std::move(appraisal.prices);
    bound_ = appraisal.bound;
    if (!appraisal.rounded.empty()) {
        best.consider(model_.problem, std::move(appraisal.rounded));
    }
}

// A depth-first search says little of its bound until it ends, so a second tree is searched ever
// deeper, with a small part of the work.
void Leaf::sound(double threshold, Effort& effort) {
    credit_ += effort.spent() / 6;
    if (credit_ < creditNeeded_) {
        return;
    }
    Effort part(effort, std::exchange(credit_, 0));
    const Work allowance = part.left();
    const Menu& menu = tree_->menu();
    while (const std::optional<double> least =
               OrderTree(model_, menu).sound(depth_, threshold, part)) {
        bound_ = std::max(bound_, std::min(*least, menu.omittedFloor));
        depth_ += kDepthStep;
    }
    creditNeeded_ = 2 * allowance;
}

} // namespace bidwright::optimize::limits
