#pragma once

#include "core/optimize/limits/presolve.h"

#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace bidwright::optimize::limits {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A number for each tally that a single order adds to.
struct Amounts {
    std::array<double, static_cast<int>(Tally::Wins)> values{};

    double& operator[](Tally tally) { return values[static_cast<int>(tally)]; }
    double operator[](Tally tally) const { return values[static_cast<int>(tally)]; }

    double dot(const Amounts& other) const {
        const auto& [a, b, c, d, e] = other.values;
        return values[0] * a + values[1] * b + (values[2] * c + values[3] * d) + values[4] * e;
    }

    void add(const Amounts& other, double factor = 1) {
        for (std::size_t tally = 0; tally < values.size(); ++tally) {
            values[tally] += factor * other.values[tally];
        }
    }
};

/// A bid under one offer.
struct Line {
    int order = 0;
    int offer = 0;
    double cost = 0; ///< Above the least that the order can cost.
    Amounts amounts;
};

/// factor × (the offers' tally) + spendFactor × (all spend) ≤ limit, scaled so that no order adds
/// much more than 1.
struct Row {
    std::vector<int> offers;
    Tally tally = Tally::Load;
    double factor = 0;
    double spendFactor = 0;
    double limit = 0;
    bool belongsToOffer = false;
    bool onlyIfOpen = false; ///< Void while none of its offers is open.

    bool appliesTo(const Modes& modes) const;
    /// The left side, from the totals of each offer.
    double activity(std::span<const Amounts> totals, double allSpend) const;
};

/// A Lagrange multiplier for each row of the model. None is negative.
using Prices = std::vector<double>;

/// What row prices add to each unit of each offer's amounts.
class Tariff {
public:
    /// With a margin, every rate is lowered by that share, so that rounding cannot overstate a sum.
    Tariff(int offerCount, double margin) : rates_(offerCount), margin_(margin) {}

    void clear();
    void add(const Row& row, double price);

    double on(const Line& line) const {
        return rates_[line.offer].dot(line.amounts) + spendRate_ * line.amounts[Tally::Spend];
    }

private:
    std::vector<Amounts> rates_;
    double spendRate_ = 0;
    double margin_;
};

/// An award that has passed the checker, or none yet. Searches look only for cheaper ones.
struct Incumbent {
    Cost cost = 0;
    std::optional<Assignment> assignment;

    void consider(const Problem& problem, Assignment candidate);
    void consider(const Incumbent& other);
};

/// A presolved problem in floating point, laid out for the search. Its values are costs above the
/// sum of each order's least cost.
class Model {
public:
    struct Listing {
        int offer = 0;
        const Line* line = nullptr;
    };

    Model(const Problem& source, Presolved presolved, const Checkpoint& checkpoint = [] {});
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;

    int supplierCount() const { return problem.supplierCount(); }
    int offerCount() const { return static_cast<int>(lines.size()); }
    bool counts(int supplier) const { return problem.suppliers[supplier].countsAsWinner; }
    double fixedCost(int offer) const;
    int winnersIn(const Modes& modes) const;
    /// The modes that a feasible award puts the suppliers in.
    Modes modesOf(const Assignment& assignment) const;

    /// Less by more than rounding can have added.
    double lowered(double value) const { return value * (value > 0 ? 1 - margin : 1 + margin); }
    double valueOf(Cost cost) const { return static_cast<double>(cost - base_); }
    /// The least cost that an award can have, given a lower bound on its value.
    Cost boundFrom(double value) const;
    /// A lower bound above this rules out every award cheaper than `cost`.
    double threshold(Cost cost) const { return -lowered(-valueOf(cost - step)); }
    /// No award yet, at a cost above that of any.
    Incumbent noAward() const { return {ceiling_}; }

    const Problem& problem;
    ModeSets allowed;
    std::vector<bool> mustWin;
    int minWinners;
    int maxWinners;
    Cost step;

    /// The orders of an apart set form a block; any other order is a block by itself.
    std::vector<std::vector<int>> blocks;
    std::vector<int> blockOf;
    /// An order with the same bids as the one before it in its block.
    std::vector<bool> isTwin;
    std::vector<std::vector<Line>> lines;       ///< By offer, in the order of the blocks.
    std::vector<std::vector<Listing>> listings; ///< By order, in the order of the offers.
    std::int64_t lineCount = 0;
    std::vector<double> spread; ///< By order: how much its bids typically differ.
    double typicalLoad = 0;     ///< Of all orders together.
    std::vector<Row> rows;
    std::vector<double> paces; ///< By row: the change of price that moves it by about 1.
    double margin = 0;

private:
    void formBlocks();
    void layOutLines(std::vector<std::vector<Candidate>>& candidates, const Checkpoint& checkpoint);
    void measureSpreads();
    void formRows(const Presolved& presolved, const Checkpoint& checkpoint);
    void measurePaces();

    Cost base_ = 0;
    Cost ceiling_ = 0;
};

} // namespace bidwright::optimize::limits
