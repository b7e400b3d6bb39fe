#pragma once

#include "core/optimize/balance/balancer.h"
#include "core/optimize/limits/population/breeder.h"
#include "core/optimize/limits/population/population.h"
#include "core/optimize/limits/winners/winner_tree.h"
#include "core/optimize/shared/budget.h"

#include <functional>
#include <optional>

namespace bidwright::optimize::limits {

/// The population and the proof, advanced together. Each iteration is a fixed list of tasks with
/// fixed allowances, whose results are merged in order, so threads change only the speed.
class Evolution {
public:
    /// Finds a first award and tries a short proof, which settles the easy cases on one thread.
    Evolution(const Model& model, Run& run, const Stage& stage);

    /// Breeds, works on the proof, and reports an iteration.
    void iterate(double p);
    /// Reports the state as an iteration that used `p`.
    void report(Iteration iteration);
    /// Takes in a feasible award from elsewhere.
    void adopt(const Assignment& assignment);

    bool isProved() const { return tree_->bound(best_.cost) == best_.cost; }
    Solution solution() const;

    Work work() const { return work_; }
    /// The work that had been done when the best award was found.
    Work workAtBest() const { return workAtBest_; }

private:
    using Operator = std::function<Member(Breeder&)>;

    struct Yield {
        std::optional<Member> member;
        MeritBook learnt;
        Work work = 0;
    };

    void awardQuickly(Effort& effort);
    void awardByCapacities();
    void open(Effort& effort);
    std::vector<Operator> plan(Iteration& iteration);
    Yield breed(const Operator& make, Random random) const;
    Yield prove(Bough& bough, Work allowance) const;
    void rebalance();
    void absorb(std::vector<Yield> yields);

    const Model& model_;
    Run& run_;
    Deadline deadline_;
    Work allowance_;
    Random random_;
    Incumbent best_;
    Relaxation root_;
    std::optional<WinnerTree> tree_;
    Population population_;
    balance::Balancer balancer_;
    MeritBook known_;
    Modes hint_;
    Work work_ = 0;
    Work workAtBest_ = 0;
};

} // namespace bidwright::optimize::limits
