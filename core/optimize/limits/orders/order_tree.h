#pragma once

#include "core/optimize/limits/orders/simplex.h"
#include "core/optimize/random.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::limits {

/// Depth-first branch and bound over the choices of a menu. It can be paused and carried on.
class OrderTree {
public:
    /// With a generator, the branching varies from one tree to the next.
    OrderTree(const Model& model, Menu menu, std::optional<Random> noise = {});

    /// Looks for awards cheaper than the best. True once the whole menu has been searched.
    bool advance(Incumbent& best, Effort& effort);
    /// Goes down one path for as long as the rows can be met, and rounds the last solution.
    Assignment dive(Effort& effort);

    /// The least bound among the nodes at a depth, or the threshold if that is less. Empty if the
    /// effort runs out first. Like dive(), it uses up the tree.
    std::optional<double> sound(int depth, double threshold, Effort& effort);

    /// No award in the unsearched part has a lower value.
    double bound() const;
    const Menu& menu() const { return simplex_.menu(); }

private:
    /// The branch that takes the choice is being searched; the one that bans it waits.
    struct Fork {
        int choice = 0;
        double bound = 0;
        int depth = 0;
        Simplex::Basis basis;
        std::size_t banCount = 0;
    };

    void banHopeless(double threshold);
    std::optional<int> fractionalCourse();
    std::optional<int> undecidedCourse() const;
    void fork(int course);
    void take(int choice);
    bool descend(Incumbent& best, Effort& effort);
    bool backtrack(double threshold, Effort& effort);

    const Model& model_;
    Simplex simplex_;
    std::optional<Random> noise_;
    std::vector<Fork> forks_;
    double nodeBound_;
    int depth_ = 0;
    bool finished_;
};

} // namespace bidwright::optimize::limits
