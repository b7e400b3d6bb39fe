#pragma once

#include "core/optimize/problem.h"

#include <compare>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace bidwright::optimize::genetic {

/// x_j, held as the place of the chosen bid among order j's options, so that every gene is a bid.
using Gene = std::uint16_t;
using Chromosome = std::span<Gene>;
using ConstChromosome = std::span<const Gene>;

/// Less is fitter: F is −value(). Any feasible chromosome is fitter than any other.
struct Fitness {
    double penalty = 0; ///< Zero exactly when it is feasible.
    Cost cost = 0;

    bool feasible() const { return penalty == 0; }
    double value() const { return static_cast<double>(cost) + penalty; }
    auto operator<=>(const Fitness&) const = default;
};

/// Eight genes in one register. Every 64-bit processor has these, so nothing is chosen at run time.
using Lanes = Gene __attribute__((vector_size(16)));
inline constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(Gene);

inline Lanes loadLanes(const Gene* genes) {
    Lanes lanes;
    std::memcpy(&lanes, genes, sizeof lanes);
    return lanes;
}

inline void storeLanes(Gene* genes, Lanes lanes) {
    std::memcpy(genes, &lanes, sizeof lanes);
}

} // namespace bidwright::optimize::genetic
