#pragma once

#include "core/optimize/genetic/population.h"
#include "core/optimize/random.h"

#include <vector>

// The paper's operators, numbered by its equations.
namespace bidwright::optimize::genetic {

/// (2): each gene is one of its order's bids, all equally likely.
void randomise(Chromosome genes, const Problem& problem, Random& random);

/// (5): the chance of each member, p/K + (1 − p)·F/ΣF. F is shifted if any is not positive.
std::vector<double> selectionChances(const Population& population, double p);

/// Step 3.4: `count` spins of a roulette wheel.
std::vector<int> reproduce(std::span<const double> chances, int count, Random& random);

/// (7): finds mates among the reproduced population. Parents and mates are places in it, and of
/// equally distant mates the first is taken.
class Matchmaker {
public:
    void meet(const Population& population, std::span<const int> reproduced);

    /// Outbreeding: the other with the fewest equal genes.
    int farthestFrom(int parent) { return matesOf(parent).farthest; }
    /// Inbreeding: the other with the most.
    int nearestTo(int parent) { return matesOf(parent).nearest; }

private:
    struct Mates {
        int farthest = -1;
        int nearest = -1;
    };

    const Mates& matesOf(int parent);
    void countEqualGenes(int parent);

    std::size_t length_ = 0;
    std::size_t width_ = 0;
    std::vector<Gene> columns_; ///< Gene by gene, so that one pass compares a parent with all.
    std::vector<std::uint32_t> equalGenes_;
    std::vector<Mates> mates_; ///< Found when first asked for.
};

/// Any other of `count` places, or the parent itself if it is alone.
int randomMate(int parent, int count, Random& random);

/// (8): at each gene a coin decides which child takes after which parent.
void crossUniformly(ConstChromosome first, ConstChromosome second, Chromosome firstChild,
                    Chromosome secondChild, Random& random);

/// (10) and (11): redraws one gene.
void mutateOneGene(Chromosome genes, const Problem& problem, Random& random);

/// The classic mutation: redraws each gene with the given probability. True if it redrew any.
bool mutateEachGene(Chromosome genes, double probability, const Problem& problem, Random& random);

} // namespace bidwright::optimize::genetic
