#include "core/optimize/genetic/operators.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>

namespace bidwright::optimize::genetic {
namespace {

/// How many members the matchmaker compares at once: four registers of them.
constexpr std::size_t kBlock = 4 * kLanes;

Gene randomGene(const Problem& problem, std::size_t order, Random& random) {
    return static_cast<Gene>(random.below(static_cast<int>(problem.options[order].size())));
}

} // namespace

void randomise(Chromosome genes, const Problem& problem, Random& random) {
    for (std::size_t order = 0; order < genes.size(); ++order) {
        genes[order] = randomGene(problem, order, random);
    }
}

std::vector<double> selectionChances(const Population& population, double p) {
    const int count = population.size();
    std::vector<double> chances(count);
    for (int member = 0; member < count; ++member) {
        chances[member] = -population.fitness(member).value();
    }
    if (const auto [least, most] = std::ranges::minmax(chances); least <= 0) {
        // The worst member keeps a small chance, and the unit of cost makes no difference.
        const double floor = most > least ? (most - least) / count : 1;
        for (double& fitness : chances) {
            fitness = fitness - least + floor;
        }
    }
    const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
    for (double& chance : chances) {
        chance = p / count + (1 - p) * chance / total;
    }
    return chances;
}

std::vector<int> reproduce(std::span<const double> chances, int count, Random& random) {
    std::vector<double> edges(chances.size());
    std::partial_sum(chances.begin(), chances.end(), edges.begin());
    std::vector<int> reproduced(count);
    for (int& member : reproduced) {
        // A binary search without branches, since a spin cannot be predicted.
        const double spin = random.uniform() * edges.back();
        std::size_t first = 0;
        for (std::size_t left = edges.size(); left > 1; left -= left / 2) {
            first += static_cast<std::size_t>(edges[first + left / 2 - 1] <= spin) * (left / 2);
        }
        member = static_cast<int>(first);
    }
    return reproduced;
}

void Matchmaker::meet(const Population& population, std::span<const int> reproduced) {
    length_ = population.length();
    width_ = (reproduced.size() + kBlock - 1) / kBlock * kBlock;
    columns_.resize(length_ * width_);
    equalGenes_.resize(width_);
    mates_.assign(reproduced.size(), {});
    for (std::size_t place = 0; place < reproduced.size(); ++place) {
        std::size_t at = place;
        for (const Gene gene : population.genes(reproduced[place])) {
            columns_[at] = gene;
            at += width_;
        }
    }
}

void Matchmaker::countEqualGenes(int parent) {
    constexpr std::size_t kMostInALane = std::numeric_limits<Gene>::max();
    std::ranges::fill(equalGenes_, 0);
    for (std::size_t start = 0; start < length_; start += kMostInALane) {
        const std::size_t stop = std::min(length_, start + kMostInALane);
        for (std::size_t block = 0; block < width_; block += kBlock) {
            std::array<Lanes, kBlock / kLanes> equal{};
            for (std::size_t order = start; order < stop; ++order) {
                const Gene* column = &columns_[order * width_];
                const Gene own = column[parent];
#pragma GCC unroll 4
                for (std::size_t part = 0; part < equal.size(); ++part) {
                    // A lane that compares equal holds −1.
                    equal[part] -= Lanes(loadLanes(column + block + part * kLanes) == own);
                }
            }
            const auto counts = std::bit_cast<std::array<Gene, kBlock>>(equal);
            std::uint32_t* totals = &equalGenes_[block];
            for (std::size_t lane = 0; lane < kBlock; ++lane) {
                totals[lane] += counts[lane];
            }
        }
    }
}

const Matchmaker::Mates& Matchmaker::matesOf(int parent) {
    Mates& mates = mates_[parent];
    if (mates.nearest >= 0) {
        return mates;
    }
    countEqualGenes(parent);
    // The count above the place in one key: the least key is the first of the best, with no branch.
    const auto key = [](std::uint32_t count, std::uint32_t place) {
        return std::uint64_t{count} << 32 | place;
    };
    std::uint64_t farthest = key(~0U, parent);
    std::uint64_t nearest = std::numeric_limits<std::uint64_t>::max();
    const auto consider = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t place = from; place < to; ++place) {
            farthest = std::min(farthest, key(equalGenes_[place], place));
            nearest = std::min(nearest, key(~equalGenes_[place], place));
        }
    };
    consider(0, parent);
    consider(parent + 1, mates_.size());
    const auto placeIn = [](std::uint64_t best) { return static_cast<int>(best & ~0U); };
    return mates = {placeIn(farthest), mates_.size() > 1 ? placeIn(nearest) : parent};
}

int randomMate(int parent, int count, Random& random) {
    if (count < 2) {
        return parent;
    }
    const int other = random.below(count - 1);
    return other < parent ? other : other + 1;
}

void crossUniformly(ConstChromosome first, ConstChromosome second, Chromosome firstChild,
                    Chromosome secondChild, Random& random) {
    constexpr Lanes kCoinOfLane = {1, 2, 4, 8, 16, 32, 64, 128};
    constexpr std::size_t kCoinsInADraw = 64;
    for (std::size_t order = 0; order < first.size();) {
        const std::size_t stop = std::min(first.size(), order + kCoinsInADraw);
        std::uint64_t coins = random.next();
        for (; order + kLanes <= stop; order += kLanes, coins >>= kLanes) {
            const Lanes one = loadLanes(&first[order]);
            const Lanes other = loadLanes(&second[order]);
            const auto heads = Lanes((kCoinOfLane & static_cast<Gene>(coins)) == kCoinOfLane);
            const Lanes swapped = (one ^ other) & heads;
            storeLanes(&firstChild[order], one ^ swapped);
            storeLanes(&secondChild[order], other ^ swapped);
        }
        for (; order < stop; ++order, coins >>= 1) {
            const auto swapped = static_cast<Gene>((first[order] ^ second[order]) * (coins & 1));
            firstChild[order] = first[order] ^ swapped;
            secondChild[order] = second[order] ^ swapped;
        }
    }
}

void mutateOneGene(Chromosome genes, const Problem& problem, Random& random) {
    const int order = random.below(static_cast<int>(genes.size()));
    genes[order] = randomGene(problem, order, random);
}

bool mutateEachGene(Chromosome genes, double probability, const Problem& problem, Random& random) {
    bool redrawn = false;
    for (std::size_t order = 0; order < genes.size(); ++order) {
        if (random.chance(probability)) {
            genes[order] = randomGene(problem, order, random);
            redrawn = true;
        }
    }
    return redrawn;
}

} // namespace bidwright::optimize::genetic
