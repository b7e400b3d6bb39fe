#pragma once

#include "core/optimize/limits/population/member.h"

#include <vector>

namespace bidwright::optimize::limits {

/// The best distinct members, best first. Few may share their modes while there are others.
class Population {
public:
    Population(const Model& model, int capacity) : model_(model), capacity_(capacity) {}

    const std::vector<Member>& members() const { return members_; }
    bool isFull() const { return std::ssize(members_) >= capacity_; }

    void admit(std::vector<Member> newcomers);

    /// Any member with probability p, and otherwise the best of three (5).
    const Member& draw(double p, Random& random) const;
    /// For one of the members, the other with the fewest equal genes, or with the most (7).
    const Member& mateOf(const Member& parent, bool outbreed) const;

    /// Fills in the values and the diversity.
    void describe(Iteration& iteration) const;
    std::vector<Assignment> assignments() const;

private:
    const Model& model_;
    int capacity_;
    std::vector<Member> members_;
};

} // namespace bidwright::optimize::limits
