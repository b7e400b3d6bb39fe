#include "core/optimize/limits/leaf.h"

#include "core/optimize/limits/appraisal.h"

#include <algorithm>
#include <utility>

namespace bidwright::optimize::limits {
namespace {

constexpr std::int64_t kLargestMenu = 1'000'000;

} // namespace

Leaf::Leaf(const Model& model, Modes modes, Prices prices)
    : model_(model),
      modes_(std::move(modes)),
      prices_(std::move(prices)),
      width_(usualWidth(model)) {}

void Leaf::advance(Incumbent& best, Effort& effort) {
    const double threshold = model_.threshold(best.cost);
    if (std::exchange(isNew_, false)) {
        // Most leaves end here. The others wait their turn, and hold no tree until then.
        Appraisal appraisal =
            appraise(model_, modes_, prices_, {0, -model_.lowered(-threshold) + 1}, effort);
        prices_ = std::move(appraisal.prices);
        bound_ = appraisal.bound;
        if (!appraisal.rounded.empty()) {
            best.consider(model_.problem, std::move(appraisal.rounded));
        }
        return;
    }
    // A much better award allows a much smaller menu, which is worth a fresh start.
    if (!tree_ || threshold - tree_->menu().floor < plantedGap_ / 3) {
        plant(threshold, effort);
    }
    const bool finished = tree_->advance(best, effort);
    bound_ = std::max(bound_, std::min(tree_->bound(), tree_->menu().omittedFloor));
    if (finished) {
        tree_.reset();
        width_ *= 4;
        abandoned_ = width_ * std::ssize(model_.blockOf) > kLargestMenu;
    }
}

void Leaf::plant(double threshold, Effort& effort) {
    Menu menu = menuOf(model_, {modes_, prices_, threshold, width_}, effort);
    bound_ = std::max(bound_, menu.floor);
    plantedGap_ = threshold - menu.floor;
    tree_.emplace(model_, std::move(menu));
}

} // namespace bidwright::optimize::limits
