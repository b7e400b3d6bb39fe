#pragma once

#include "core/optimize/genetic/chromosome.h"

#include <vector>

namespace bidwright::optimize::genetic {

/// The population and, after it, its offspring. Adding a member never moves another.
class Population {
public:
    /// `room` is the most members that it will ever hold.
    Population(std::size_t length, std::size_t room);

    int size() const { return static_cast<int>(fitness_.size()); }
    std::size_t length() const { return length_; }
    ConstChromosome genes(int member) const { return {&genes_[member * length_], length_}; }
    const Fitness& fitness(int member) const { return fitness_[member]; }

    /// Where to write the member that add() takes next, or `later` members after that.
    Chromosome vacancy(int later = 0) { return {&genes_[(size() + later) * length_], length_}; }
    void add(Fitness fitness) { fitness_.push_back(fitness); }

    /// Equations (12) and (13): keeps the fittest `count` distinct members, fittest first.
    void keepFittest(int count);
    /// Drops the members from `first` up to `last`, and puts the rest in order, twins included.
    void replace(int first, int last);

private:
    struct Rank {
        Fitness fitness;
        std::uint32_t hash =
            0; ///< Brings twins together, and breaks ties without favouring a gene.
        int member = 0;
    };

    Rank rankOf(int member) const;
    void sortRanks(std::size_t sorted);
    void keepRanked();

    std::size_t length_;
    std::vector<Gene> genes_;
    std::vector<Fitness> fitness_;
    std::vector<Rank> ranks_; ///< Of the members that were kept last time.
    std::vector<Rank> merged_;
    std::vector<Gene> spare_;
};

/// Measures the mean share of genes in which two members differ.
class DiversityMeter {
public:
    explicit DiversityMeter(const Problem& problem);

    double measure(const Population& population);

private:
    std::vector<std::size_t> firstBid_; ///< Of each order, in `takers_`.
    std::vector<std::uint32_t> takers_; ///< How many members take each bid.
};

} // namespace bidwright::optimize::genetic
