#include "core/optimize/forcing/instance.h"

#include <algorithm>

namespace bidwright::optimize::forcing {

Instance::Instance(const Problem& problem)
    : ofOrder(problem.options.size()),
      ofSupplier(problem.suppliers.size()),
      mostWinners(problem.maxWinners.value_or(problem.supplierCount())) {
    for (int order = 0; order < problem.orderCount(); ++order) {
        const std::vector<Option>& options = problem.options[order];
        const Cost lowest = std::ranges::min(options, {}, &Option::cost).cost;
        offset += lowest;
        for (const Option& option : options) {
            if (option.load <= problem.suppliers[option.supplier].capacity) {
                const Move move{order, option.supplier, option.cost - lowest, option.load};
                ofOrder[order].push_back(move);
                ofSupplier[option.supplier].push_back(move);
                ++size;
            }
        }
    }
    for (int supplier = 0; supplier < problem.supplierCount(); ++supplier) {
        const SupplierTerms& terms = problem.suppliers[supplier];
        Load all = 0;
        for (const Move& move : ofSupplier[supplier]) {
            all += move.load;
        }
        capacities.push_back(std::min(terms.capacity, all));
        fees.push_back(terms.levels.front().fee);
        counted.push_back(problem.maxWinners && terms.countsAsWinner ? 1 : 0);
    }
}

const Move* Instance::find(int order, int supplier) const {
    const auto found = std::ranges::lower_bound(ofOrder[order], supplier, {}, &Move::supplier);
    return found != ofOrder[order].end() && found->supplier == supplier ? &*found : nullptr;
}

} // namespace bidwright::optimize::forcing
