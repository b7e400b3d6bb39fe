#pragma once

#include "core/optimize/limits/orders/order_tree.h"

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
    void sound(double threshold, Effort& effort);

    const Model& model_;
    Modes modes_;
    Prices prices_;
    int width_;
    double bound_ = -kInfinity;
    std::optional<OrderTree> tree_;
    double plantedGap_ = 0;
    int depth_ = 0; ///< Of the next sounding.
    Work credit_ = 0;
    Work creditNeeded_ = 0;
    bool isNew_ = true;
    bool abandoned_ = false;
};

} // namespace bidwright::optimize::limits
