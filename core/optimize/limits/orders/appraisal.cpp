#include "core/optimize/limits/orders/appraisal.h"

#include "core/optimize/limits/orders/simplex.h"

#include <algorithm>

namespace bidwright::optimize::limits {
namespace {

constexpr int kUsualChoices = 12'000;
/// The most that the price of a row rises, in paces, when some row is broken.
constexpr double kStrainedRise = 5;

/// True if the rows were broken on a menu that left choices out.
bool appraiseOnce(const Model& model, Appraisal& result, const Merit& rival, int width,
                  Effort& effort) {
    Menu menu =
        menuOf(model, {.modes = result.modes, .prices = result.prices, .width = width}, effort);
    result.merit = {menu.uncovered, menu.floor};
    result.bound = std::max(result.bound, menu.uncovered > 0 ? menu.omittedFloor : menu.floor);
    result.strainedPrices = result.prices;
    result.rounded.clear();
    if (result.merit >= rival) {
        return false;
    }
    Simplex simplex(model, std::move(menu));
    bool broken = false;
    if (result.merit.uncovered == 0) {
        const Simplex::Outcome outcome =
            simplex.solve(rival.uncovered > 0 ? kInfinity : rival.value, effort);
        result.merit.value = simplex.bound();
        result.bound =
            std::max(result.bound, std::min(simplex.bound(), simplex.menu().omittedFloor));
        simplex.copyPrices(result.modes, result.strainedPrices);
        broken = simplex.breaksRows() || simplex.bound() > model.valueOf(model.noAward().cost);
        for (std::size_t row = 0; row < result.prices.size(); ++row) {
            const double most =
                broken ? 2 * result.prices[row] + kStrainedRise * model.paces[row] : kInfinity;
            result.prices[row] = std::min(result.strainedPrices[row], most);
        }
        broken = broken && outcome == Simplex::Outcome::Solved;
    }
    if (result.merit < rival) {
        result.rounded = simplex.rounded();
    }
    return broken && simplex.menu().omittedFloor < kInfinity;
}

} // namespace

int usualWidth(const Model& model) {
    return std::clamp(kUsualChoices / std::max(model.problem.orderCount(), 1), 5, 64);
}

Appraisal appraise(const Model& model, Modes modes, Prices prices, const Merit& rival,
                   Effort& effort) {
    Effort whole(effort, kUnlimitedWork);
    Appraisal result{std::move(modes), std::move(prices)};
    if (appraiseOnce(model, result, rival, usualWidth(model), whole)) {
        appraiseOnce(model, result, rival, 2 * usualWidth(model), whole);
    }
    result.work = whole.spent();
    return result;
}

} // namespace bidwright::optimize::limits
