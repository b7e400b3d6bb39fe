#pragma once

#include "core/optimize/hybrid/member.h"
#include "core/optimize/random.h"

#include <vector>

namespace bidwright::optimize::hybrid {

/// Distinct members, best first after each cull(). Numbers in brackets are the paper's equations.
class Population {
public:
    const std::vector<Member>& members() const { return members_; }
    const Member& best() const { return members_.front(); }
    Member& operator[](int index) { return members_[index]; }
    int size() const { return static_cast<int>(members_.size()); }

    void add(Member member) { members_.push_back(std::move(member)); }

    /// With probability p any member, otherwise one by fitness, which halves with each rank (5).
    int select(double p, Random& random) const;
    /// The member least like this one, or most like it (7). It is its own mate if it is alone.
    int mateOf(int member, bool outbreeding) const;
    /// Keeps the best `count`, without near copies of better members (12, 13).
    /// Beyond them it keeps a hopeful: an overloaded member much nearer the bound than the best.
    void cull(int count, Cost bound);
    /// If so, it is the last member.
    bool hasHopeful() const { return hasHopeful_; }

    /// The mean share of genes in which two members differ.
    double diversity() const;

private:
    std::vector<Member> members_;
    bool hasHopeful_ = false;
};

} // namespace bidwright::optimize::hybrid
