#pragma once

#include "core/optimize/limits/orders/menu.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::limits {

/// The linear relaxation of a menu, by a dual simplex method with generalised upper bounds.
///
/// Each course has a key, the choice that takes whatever the basic choices of the course leave.
/// Only the rows need a basis, so it stays small however many orders there are. A row may be broken
/// at a very high price, so there is always a solution. Nothing rests on the method's accuracy:
/// bound() is worked out afresh from the prices, with a margin for rounding.
class Simplex {
public:
    enum class Outcome { Solved, AboveThreshold, Paused };

    /// Enough to return to a solved state.
    struct Basis {
        std::vector<int> variables;
        std::vector<int> keys;
    };

    /// A choice that takes part of its course.
    struct Fraction {
        int choice = 0;
        double value = 0;
        double weight = 0; ///< How much the rows feel a change in this course.
    };

    Simplex(const Model& model, Menu menu);

    const Menu& menu() const { return menu_; }

    /// After a pause, a further call carries on.
    Outcome solve(double threshold, Effort& effort);

    // These describe the state that solve() left.
    /// No award from the open choices has a lower value.
    double bound() const { return bound_; }
    /// The same for the awards that take this open choice.
    double boundWith(int choice) const;
    bool breaksRows() const;
    std::vector<Fraction> fractions();
    /// The open choice that takes most of a course.
    int favourite(int course) const;
    Assignment rounded() const;
    /// Sets the prices of all the rows that apply under the modes.
    void copyPrices(const Modes& modes, Prices& prices) const;

    std::span<const int> openChoices(int course) const {
        return {slots_.data() + menu_.starts[course], static_cast<std::size_t>(open_[course])};
    }
    /// The course must have another open choice. This reorders its open choices.
    void ban(int choice);
    std::size_t banCount() const { return bans_.size(); }

    Basis basis() const;
    /// Lifts the bans made since there were `banCount`, and returns to the basis of that time.
    void restore(const Basis& basis, std::size_t banCount, Effort& effort);

private:
    /// Where the dual step meets a variable. Variables are the choices, then a slack for each row,
    /// then a surplus for each row.
    struct Breakpoint {
        double step = kInfinity;
        double slope = 0;
        int variable = -1;
    };

    struct Leaving {
        int position = -1;
        double value = 0;
    };

    bool isChoice(int variable) const { return variable < choiceCount_; }
    int courseOf(int choice) const { return menu_.choices[choice].course; }
    const Row& row(int index) const { return model_.rows[menu_.rows[index]]; }
    double* inverseRow(int position) { return &inverse_[std::size_t(position) * size_]; }
    bool isSlack(int variable) const {
        return variable >= choiceCount_ && variable < choiceCount_ + size_;
    }
    bool isSeed(int variable) const {
        return isSlack(variable) && seeds_[variable - choiceCount_] > 0;
    }
    double keyValue(int course) const;
    double basicCost(int variable) const;

    void load(const Basis& basis);
    void setKey(int course, int choice);
    void countKey(int choice, double times);
    int cheapestIn(int course);
    void enter(int position, int variable);
    void swapKeyWith(int position);
    void formColumn(int variable);
    void transformColumn();
    void updatePrices();
    double updateValues();
    std::optional<Leaving> chooseLeaving();
    Breakpoint breakpointIn(int course);
    Breakpoint firstBlockingBreakpoint();
    bool pivot(const Leaving& leaving);
    void certify();

    const Model& model_;
    Menu menu_;
    int size_; ///< Of the basis: the number of rows.
    int choiceCount_;
    double breakingPrice_;
    std::vector<double> costs_; ///< Perturbed, so that ties do not stall the method.
    std::vector<std::vector<int>> rowsOfOffer_;
    /// The method starts from the menu's prices. A basic slack holds its row at that price, and
    /// counts as banned, until it first leaves the basis.
    std::vector<double> seeds_;

    std::vector<int> slots_; ///< Each course's choices, the open ones first.
    std::vector<int> open_;
    std::vector<char> banned_;
    std::vector<int> bans_;

    std::vector<int> keys_;
    std::vector<int> basicsInCourse_;
    std::vector<int> basic_; ///< The variable at each position.
    std::vector<char> isBasic_;
    std::vector<double> inverse_;
    std::vector<double> values_;
    std::vector<double> prices_;
    std::vector<Amounts> keyTotals_;
    double keySpend_ = 0;
    double keyCost_ = 0;
    int pivots_ = 0;  ///< Since the last solution.
    int updates_ = 0; ///< Since the inverse was last formed.

    Tariff tariff_;
    Tariff slopes_;
    Tariff safeTariff_;
    double leastSlope_ = 0;
    std::vector<double> direction_;
    std::vector<double> column_;
    std::vector<double> transformed_;
    std::vector<int> nonzeros_;
    std::vector<Breakpoint> breakpoints_;
    Work work_ = 0;

    double bound_ = 0;
    std::vector<double> regrets_;
};

} // namespace bidwright::optimize::limits
