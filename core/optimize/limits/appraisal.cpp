#include "core/optimize/limits/appraisal.h"

#include "core/optimize/limits/simplex.h"

#include <algorithm>

namespace bidwright::optimize::limits {

int usualWidth(const Model& model) {
    constexpr int kUsualChoices = 12'000;
    return std::clamp(kUsualChoices / std::max(model.problem.orderCount(), 1), 5, 64);
}

Appraisal appraise(const Model& model, Modes modes, Prices prices, const Merit& rival,
                   Effort& effort) {
    Effort whole(effort, kUnlimitedWork);
    Appraisal result{std::move(modes), std::move(prices)};
    Menu menu = menuOf(
        model, {.modes = result.modes, .prices = result.prices, .width = usualWidth(model)}, whole);
    result.merit = {menu.uncovered, menu.floor};
    result.bound = menu.uncovered > 0 ? menu.omittedFloor : menu.floor;
    if (result.merit < rival) {
        Simplex simplex(model, std::move(menu));
        if (result.merit.uncovered == 0) {
            simplex.solve(rival.uncovered > 0 ? kInfinity : rival.value, whole);
            simplex.copyPrices(result.modes, result.prices);
            result.merit.value = simplex.bound();
            result.bound =
                std::max(result.bound, std::min(simplex.bound(), simplex.menu().omittedFloor));
        }
        if (result.merit < rival) {
            result.rounded = simplex.rounded();
        }
    }
    result.work = whole.spent();
    return result;
}

} // namespace bidwright::optimize::limits
