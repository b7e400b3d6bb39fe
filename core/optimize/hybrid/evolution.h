#pragma once

#include "core/optimize/hybrid/population.h"
#include "core/optimize/hybrid/proof/proof.h"
#include "core/optimize/hybrid/rebuild/rebuilder.h"

#include <optional>
#include <vector>

namespace bidwright::optimize::hybrid {

struct Plan {
    std::uint64_t seed = 1;
    int threads = 1;
    int population = 6; ///< K
    int crossovers = 4; ///< Nc
    int mutations = 2;  ///< Nm
    int refinements = 6;
    Work taskWork = 4'000'000;        ///< For each offspring and each slice of the proof.
    Work openingWork = 1'000'000'000; ///< For the prices, and again for the first member.
};

/// What one generation did.
struct Generation {
    int outbred = 0;
    int inbred = 0;
    int mutated = 0;
    int evaluations = 0; ///< The choices that were built and judged.
};

/// The population and the proof, which advance together a generation at a time. Each task has its
/// own random numbers and its own amount of work, and their results are merged in a fixed order, so
/// the threads change nothing but the speed.
class Evolution {
public:
    /// Finds the prices and a first member. `start` may be empty.
    Evolution(const Instance& instance, const Plan& plan, Deadline deadline,
              const Assignment& start);

    /// Does nothing once it has concluded or the deadline has passed.
    Generation advance(double p);
    /// Takes in an assignment from elsewhere.
    void adopt(const Assignment& assignment);

    const Population& population() const { return population_; }
    /// No choice costs less.
    Cost bound() const { return bound_; }
    /// The best member is proved optimal, or nothing fits.
    bool concluded() const { return bound_ >= cutoff(); }
    bool provedImpossible() const { return bound_ > ceiling_; }

    Work work() const { return work_; }
    /// A guess at how much more work the proof needs.
    double workToProve() const;

private:
    enum class Birth { Crossover, Mutation, Refinement };

    struct Offspring {
        Birth birth;
        int parent;
        int mate;
        std::uint64_t seed;
        std::optional<Member> child;
        std::vector<int> news; ///< The child's bids that its parent lacks.
        std::vector<Trial> trials;
    };

    /// Only what costs less than this is of interest.
    Cost cutoff() const;
    void addFirstMembers(const Assignment& start, Meter& meter);
    std::vector<Offspring> conceive(double p, Generation& generation);
    int proofSlices() const;
    Member beget(const Offspring& offspring, Rebuilder& rebuilder, Random& random) const;
    void raise(Offspring& offspring, Meter& meter) const;
    void admit(Offspring& offspring);
    void absorb(std::vector<Proof::Slice>& slices);

    const Instance& instance_;
    Plan plan_;
    Deadline deadline_;
    Random random_;
    Cost ceiling_;
    Cost bound_ = 0;
    std::optional<Landscape> landscape_;
    std::optional<Proof> proof_;
    Population population_;
    Cookbook cookbook_;
    Work work_ = 0;
    Work workAtBest_ = 0; ///< When the best member last improved.
};

} // namespace bidwright::optimize::hybrid
