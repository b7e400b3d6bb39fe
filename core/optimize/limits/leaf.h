#pragma once

#include "core/optimize/limits/order_tree.h"

#include <optional>

namespace bidwright::optimize::limits {

/// The complete search of the awards that have given modes, in instalments.
class Leaf {
public:
    Leaf(const Model& model, Modes modes, Prices prices);

    void advance(Incumbent& best, Effort& effort);

    /// No award in the unsearched part has a lower value.
    double bound() const { return bound_; }
    /// The rest would not fit in memory, so the bound is final.
    bool isAbandoned() const { return abandoned_; }

private:
    void appraiseModes(Incumbent& best, Effort& effort);
    void plant(Cost bestCost, Effort& effort);
    void search(Incumbent& best, Effort& effort);

    const Model& model_;
    Modes modes_;
    Prices prices_;
    int width_;
    double bound_ = -kInfinity;
    std::optional<OrderTree> tree_;
    double plantedGap_ = 0;
    Cost aim_ = 0; ///< The tree looks only for awards that cost less.
    double stride_ = kInfinity;
    Work stepWork_ = 0;
    Work lastStepWork_ = 0;
    int visits_ = 0;
    bool abandoned_ = false;
};

} // namespace bidwright::optimize::limits
