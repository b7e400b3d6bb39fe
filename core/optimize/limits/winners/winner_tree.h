#pragma once

#include "core/optimize/limits/orders/leaf.h"
#include "core/optimize/limits/winners/relaxation.h"

#include <memory>
#include <vector>

namespace bidwright::optimize::limits {

/// The awards in which each supplier has one of some modes.
struct Branch {
    ModeSets allowed;
    std::shared_ptr<const Multipliers> multipliers;
    double bound = -kInfinity;
    int visits = 0;
    std::unique_ptr<Leaf> leaf; ///< Once it is searched with every mode decided.
};

/// Some branches for one task to work on, and then what is left of them.
struct Bough {
    std::vector<Branch> branches;
    Modes hint; ///< Promising modes that the work came across, or empty.

    void explore(const Model& model, Incumbent& best, Effort& effort);
};

/// Best-first branch and bound over the suppliers' modes. It gives the bound and the proof.
class WinnerTree {
public:
    WinnerTree(const Model& model, const Relaxation& root);

    /// Deals out the most urgent branches. They must come back before the tree is asked anything.
    std::vector<Bough> lend(int count, Cost bestCost);
    void takeBack(Bough bough);

    /// No award costs less. It is the best cost once that is proved.
    Cost bound(Cost bestCost) const;

private:
    const Model& model_;
    std::vector<Branch> open_;
    double abandonedBound_ = kInfinity;
};

} // namespace bidwright::optimize::limits
