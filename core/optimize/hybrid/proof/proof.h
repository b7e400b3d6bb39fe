#pragma once

#include "core/optimize/hybrid/prices.h"
#include "core/optimize/hybrid/proof/explorer.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::hybrid {

/// A branch and bound that advances in slices, so that it can share the threads with the search and
/// still take the same course whatever their number.
class Proof {
public:
    /// Some open nodes to work on, and then what came of them.
    struct Slice {
        std::vector<Node> nodes;
        std::optional<Choice> found;
        Work work = 0;
    };

    Proof(const Instance& instance, const Prices& prices);

    /// Hands out up to `count` slices, each of which must come back through finish().
    std::vector<Slice> start(int count);
    /// May run on several slices at once.
    void advance(Slice& slice, Cost cutoff, Meter& meter, Work budget) const;
    void finish(std::vector<Slice>& slices, Cost cutoff);

    /// No choice costs less than this, unless it costs at least the cutoff.
    Cost bound() const;
    Work work() const { return work_; }
    /// A guess at the work that remains.
    double workLeft(Cost cutoff) const;

private:
    double leastValue() const;

    const Instance& instance_;
    std::vector<double> paces_;
    std::vector<Node> open_;
    Work work_ = 0;

    struct Milestone {
        double work;
        double value;
    };
    std::optional<Milestone> firstSplit_;
};

} // namespace bidwright::optimize::hybrid
