#include "core/optimize/limits/leaf.h"

#include "core/optimize/limits/appraisal.h"

#include <algorithm>
#include <utility>

namespace bidwright::optimize::limits {
namespace {

constexpr std::int64_t kLargestMenu = 1'000'000;
constexpr int kPlainVisits = 2;
constexpr double kFirstStride = 1.0 / 16;
/// A step that would end this near the best award, in strides, goes all the way.
constexpr double kLastStride = 2;
/// The stride doubles while a step takes less than this many times the work of the one before.
constexpr Work kStepGrowth = 3;

} // namespace

Leaf::Leaf(const Model& model, Modes modes, Prices prices)
    : model_(model),
      modes_(std::move(modes)),
      prices_(std::move(prices)),
      width_(usualWidth(model)) {}

void Leaf::advance(Incumbent& best, Effort& effort) {
    if (visits_++ == 0) {
        appraiseModes(best, effort);
        return;
    }
    // Once a plain search has failed to finish, aim at a fraction of the gap and widen it in
    // steps. Each finished step raises the bound, and small steps find the cheapest awards first.
    if (visits_ == kPlainVisits + 1 && best.cost < model_.noAward().cost) {
        stride_ = (model_.valueOf(best.cost) - bound_) * kFirstStride;
        tree_.reset();
    }
    while (bound_ <= model_.threshold(best.cost) && !abandoned_ && !effort.exhausted()) {
        // A much better award allows a much smaller menu, which is worth a fresh start.
        if (!tree_ || model_.threshold(best.cost) - tree_->menu().floor < plantedGap_ / 3) {
            plant(best.cost, effort);
        }
        search(best, effort);
    }
}

// Most leaves end here. The others wait their turn, and hold no tree until then.
void Leaf::appraiseModes(Incumbent& best, Effort& effort) {
    const Merit rival{0, model_.valueOf(best.cost)};
    Appraisal appraisal = appraise(model_, modes_, prices_, rival, effort);
    prices_ = std::move(appraisal.prices);
    bound_ = appraisal.bound;
    if (!appraisal.rounded.empty()) {
        best.consider(model_.problem, std::move(appraisal.rounded));
    }
}

void Leaf::plant(Cost bestCost, Effort& effort) {
    const bool withinReach = bound_ + kLastStride * stride_ >= model_.valueOf(bestCost);
    aim_ = withinReach ? bestCost : std::min(model_.boundFrom(bound_ + stride_) + model_.step, bestCost);
    Menu menu = menuOf(model_, {modes_, prices_, model_.threshold(aim_), width_}, effort);
    bound_ = std::max(bound_, menu.floor);
    plantedGap_ = model_.threshold(aim_) - menu.floor;
    tree_.emplace(model_, std::move(menu));
}

void Leaf::search(Incumbent& best, Effort& effort) {
    Incumbent aimed{std::min(aim_, best.cost)};
    const Work before = effort.spent();
    const bool finished = tree_->advance(aimed, effort);
    stepWork_ += effort.spent() - before;
    best.consider(aimed);
    const double beyondAim = aimed.cost < best.cost ? model_.lowered(model_.valueOf(aimed.cost)) : kInfinity;
    const double omitted = tree_->menu().omittedFloor;
    bound_ = std::max(bound_, std::min({tree_->bound(), omitted, beyondAim}));
    if (!finished) {
        return;
    }
    if (omitted <= model_.threshold(aimed.cost)) {
        width_ *= 4;
        abandoned_ = width_ * std::ssize(model_.blockOf) > kLargestMenu;
    }
    if (stepWork_ < kStepGrowth * lastStepWork_) {
        stride_ *= 2;
    }
    lastStepWork_ = std::exchange(stepWork_, 0);
    tree_.reset();
}

} // namespace bidwright::optimize::limits
