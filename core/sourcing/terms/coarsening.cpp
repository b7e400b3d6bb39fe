#include "core/sourcing/terms/coarsening.h"

#include <algorithm>
#include <numeric>

namespace bidwright::sourcing {
namespace {

void refineStep(std::int64_t& step, std::int64_t amount) {
    if (step == 0 || amount % step != 0) {
        step = std::gcd(step, amount);
    }
}

Steps largestSteps(const optimize::Problem& problem) {
    Steps steps;
    for (const optimize::SupplierTerms& supplier : problem.suppliers) {
        refineStep(steps.money, supplier.fixedCost);
    }
    for (const std::vector<optimize::Option>& options : problem.options) {
        for (const optimize::Option& option : options) {
            for (const optimize::Cost amount :
                 {option.cost, option.spend, option.costRebate, option.spendRebate}) {
                refineStep(steps.money, amount);
            }
            refineStep(steps.load, option.load);
            refineStep(steps.quantity, option.quantity);
        }
    }
    for (std::int64_t* step : {&steps.money, &steps.load, &steps.quantity}) {
        *step = std::max<std::int64_t>(*step, 1);
    }
    return steps;
}

void divideRoundingUp(std::optional<std::int64_t>& amount, std::int64_t step) {
    if (amount) {
        amount = *amount / step + (*amount % step != 0 ? 1 : 0);
    }
}

} // namespace

Steps coarsen(optimize::Problem& problem) {
    const Steps steps = largestSteps(problem);
    for (std::vector<optimize::Option>& options : problem.options) {
        for (optimize::Option& option : options) {
            option.cost /= steps.money;
            option.spend /= steps.money;
            option.costRebate /= steps.money;
            option.spendRebate /= steps.money;
            option.load /= steps.load;
            option.quantity /= steps.quantity;
        }
    }
    for (optimize::SupplierTerms& supplier : problem.suppliers) {
        supplier.fixedCost /= steps.money;
        divideRoundingUp(supplier.discountFrom, steps.money);
        if (supplier.capacity != optimize::kUnlimited) {
            supplier.capacity /= steps.load;
        }
    }
    for (optimize::Range& range : problem.ranges) {
        if (range.measure == optimize::Measure::Share) {
            continue;
        }
        const std::int64_t step =
            range.measure == optimize::Measure::Spend ? steps.money : steps.quantity;
        divideRoundingUp(range.min, step);
        if (range.max) {
            *range.max /= step;
        }
    }
    return steps;
}

} // namespace bidwright::sourcing
