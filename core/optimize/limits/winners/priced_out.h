#pragma once

#include "core/optimize/limits/model/effort.h"
#include "core/optimize/limits/model/model.h"

#include <utility>
#include <vector>

namespace bidwright::optimize::limits {

struct Multipliers {
    std::vector<double> orders; ///< What an offer is paid for taking each order.
    Prices rows;
};

/// The problem with "each order once" and the rows priced out. Each offer takes the orders that
/// pay, and the best offers are opened within the winner counts.
class PricedOut {
public:
    PricedOut(const Model& model, const ModeSets& allowed);

    /// A lower bound. Infinite if the winner counts cannot be met.
    double evaluate(const Multipliers& at, Effort& effort);

    // These describe the last evaluation.
    const Modes& modes() const { return modes_; }
    /// By how much the relaxed solution breaks what was priced out.
    void subgradient(Multipliers& slope);
    /// How much the value would rise if the supplier had to take the mode.
    double penalty(int supplier, Mode mode) const;

private:
    void weighOffers(int supplier, Effort& effort);
    long double takeOrders(int offer);
    long double chooseWinners();

    const Model& model_;
    const ModeSets& allowed_;
    std::vector<bool> priced_; ///< A group's minimum counts only once one of them is sure to win.
    Tariff tariff_;
    std::vector<double> pay_;
    std::vector<long double> values_;
    std::vector<std::vector<const Line*>> taken_;
    std::vector<Amounts> totals_;
    Modes modes_;
    Modes bestModes_;
    std::vector<double> gains_; ///< By supplier: the value of its best offer.
    std::vector<std::pair<double, int>> ranked_;
    double replacement_ = 0; ///< The value of what would be opened if a winner were closed.
    double displaced_ = 0;   ///< The value of what would be closed if another were opened.
};

} // namespace bidwright::optimize::limits
