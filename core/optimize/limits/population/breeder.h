#pragma once

#include "core/optimize/limits/population/member.h"
#include "core/optimize/limits/winners/relaxation.h"
#include "core/optimize/limits/winners/winner_moves.h"

namespace bidwright::optimize::limits {

/// The operators of the population, for one task. What it is given is only read, so tasks can run
/// side by side.
class Breeder {
public:
    struct Surroundings {
        const Model& model;
        const Relaxation& root;
        const MeritBook& known;
        Cost bestCost = 0;
    };

    Breeder(const Surroundings& surroundings, Random random, Effort& effort)
        : around_(surroundings), model_(surroundings.model), random_(random), effort_(effort) {}

    /// Improves the modes, and then assigns the orders.
    Member grow(Modes modes, const Prices& prices);
    /// A member from the relaxed solution, with chance deciding what that leaves in doubt.
    Member sow();
    /// Keeps what the parents agree on, in their modes or else in their assignments.
    Member cross(const Member& parent, const Member& mate);
    /// Changes a few suppliers' modes.
    Member mutate(const Member& parent);
    /// Rebuilds parts of the assignment for the rest of the allowance.
    Member polish(Member member, const Assignment* mate = nullptr);

    /// Whether an award with these modes could be the best.
    bool isPromising(const Member& member) const;

    MeritBook takeLearnt() { return std::move(learnt_); }

private:
    using Usage = std::vector<Relaxation::ByMode>;

    Usage blurred(Usage usage);
    int drawOffer(const Modes& modes);

    const Surroundings& around_;
    const Model& model_;
    Random random_;
    Effort& effort_;
    MeritBook learnt_;
};

} // namespace bidwright::optimize::limits
