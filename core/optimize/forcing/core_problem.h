#pragma once

#include "core/optimize/forcing/regions.h"
#include "core/optimize/shared/effort.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace bidwright::optimize::forcing {

/// A leaf with one move forced, in which only a few orders may leave their homes. It is solved by
/// depth-first search in a fixed sequence of orders. Each supplier's knapsack over the orders that
/// remain is tabulated beforehand, so a node's Lagrangian bound is a few look-ups.
class CoreProblem {
public:
    /// The core has the leaf's first `size` alternatives.
    CoreProblem(const Region& region, const Move& forced, std::size_t size);

    /// Looks for the cheapest assignment below `cost`, and lowers that. False if the effort ended
    /// before the search did.
    bool solve(Cost& cost, Effort& effort);
    /// Where the best assignment that was found differs from the homes. Empty if none was.
    const std::vector<Move>& moves() const { return best_; }

private:
    struct Choice {
        Move move;
        // Where its supplier's rows start in `table_`, with this order to come and without it.
        std::size_t rowBefore = 0;
        std::size_t rowAfter = 0;
    };

    struct CoreOrder {
        std::vector<Choice> choices;
        double multiplier = 0;
    };

    /// Loads are shifted right to index a row, which relaxes the knapsack and keeps rows short.
    struct Knapsack {
        int shift = 0;
        Load lastCell = 0;
        std::size_t firstRow = 0; ///< With every order to come.
    };

    double earned(std::size_t row, int supplier, Load room) const {
        const Knapsack& knapsack = knapsacks_[supplier];
        return table_[row + std::min(room >> knapsack.shift, knapsack.lastCell)];
    }
    double tabulate(Effort& effort);
    double ascend(double cutoff, Effort& effort);
    void search(std::size_t depth, double bound, Cost cost, Effort& effort);

    std::vector<CoreOrder> orders_;
    std::vector<Load> room_;
    Cost fixedCost_ = 0;
    std::vector<Knapsack> knapsacks_;
    std::vector<double> table_;

    std::vector<Move> path_;
    std::vector<std::pair<double, const Move*>> children_; ///< Of all the nodes on the path.
    std::vector<Move> best_;
    Cost bestCost_ = 0;
    double error_ = 0;
};

} // namespace bidwright::optimize::forcing
