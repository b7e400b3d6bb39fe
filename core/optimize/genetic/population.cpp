#include "core/optimize/genetic/population.h"

#include <algorithm>
#include <iterator>

namespace bidwright::optimize::genetic {
namespace {

std::uint32_t hashOf(ConstChromosome genes) {
    constexpr std::uint64_t kMultiplier = 0x9e3779b97f4a7c15;
    std::uint64_t hash = 0;
    const auto absorb = [&](std::uint64_t word) {
        hash = (hash ^ word) * kMultiplier;
        hash ^= hash >> 32;
    };
    for (; genes.size() >= 4; genes = genes.subspan(4)) {
        absorb(genes[0] | std::uint64_t{genes[1]} << 16 | std::uint64_t{genes[2]} << 32 |
               std::uint64_t{genes[3]} << 48);
    }
    std::ranges::for_each(genes, absorb);
    return static_cast<std::uint32_t>(hash);
}

} // namespace

Population::Population(std::size_t length, std::size_t room)
    : length_(length), genes_(length * room), spare_(length * room) {
    fitness_.reserve(room);
}

Population::Rank Population::rankOf(int member) const {
    return {fitness_[member], hashOf(genes(member)), member};
}

void Population::keepFittest(int count) {
    // Most offspring are worse than the whole of a full population, and need no ranking.
    const std::size_t ranked = ranks_.size();
    const bool full = std::ssize(ranks_) >= count;
    for (auto member = static_cast<int>(ranked); member < size(); ++member) {
        if (!full || fitness_[member] <= fitness_[count - 1]) {
            ranks_.push_back(rankOf(member));
        }
    }
    sortRanks(ranked);
    const auto twins = std::ranges::unique(ranks_, [&](const Rank& left, const Rank& right) {
        return left.hash == right.hash &&
               std::ranges::equal(genes(left.member), genes(right.member));
    });
    ranks_.resize(std::min<std::size_t>(twins.begin() - ranks_.begin(), count));
    keepRanked();
}

void Population::replace(int first, int last) {
    ranks_.clear();
    for (int member = 0; member < size(); ++member) {
        if (member < first || member >= last) {
            ranks_.push_back(rankOf(member));
        }
    }
    sortRanks(0);
    keepRanked();
}

/// The order is total apart from twins, so that it does not depend on the library's sort.
void Population::sortRanks(std::size_t sorted) {
    const auto fitter = [this](const Rank& left, const Rank& right) {
        if (left.fitness != right.fitness) {
            return left.fitness < right.fitness;
        }
        if (left.hash != right.hash) {
            return left.hash < right.hash;
        }
        return !std::ranges::equal(genes(left.member), genes(right.member)) &&
               std::ranges::lexicographical_compare(genes(left.member), genes(right.member));
    };
    const auto newcomers = ranks_.begin() + static_cast<std::ptrdiff_t>(sorted);
    std::sort(newcomers, ranks_.end(), fitter);
    merged_.resize(ranks_.size());
    std::merge(ranks_.begin(), newcomers, newcomers, ranks_.end(), merged_.begin(), fitter);
    ranks_.swap(merged_);
}

void Population::keepRanked() {
    fitness_.clear();
    for (Rank& rank : ranks_) {
        std::ranges::copy(genes(rank.member), &spare_[size() * length_]);
        rank.member = size();
        fitness_.push_back(rank.fitness);
    }
    genes_.swap(spare_);
}

DiversityMeter::DiversityMeter(const Problem& problem) {
    std::size_t bidCount = 0;
    for (const std::vector<Option>& bids : problem.options) {
        firstBid_.push_back(bidCount);
        bidCount += bids.size();
    }
    takers_.resize(bidCount);
}

double DiversityMeter::measure(const Population& population) {
    if (population.size() < 2) {
        return 0;
    }
    // A member agrees on a gene with each earlier taker of its bid, so pairs need no comparing.
    std::ranges::fill(takers_, 0);
    std::uint64_t agreements = 0;
    for (int member = 0; member < population.size(); ++member) {
        const ConstChromosome genes = population.genes(member);
        for (std::size_t order = 0; order < genes.size(); ++order) {
            agreements += takers_[firstBid_[order] + genes[order]]++;
        }
    }
    const double pairs = population.size() * (population.size() - 1.0) / 2;
    return 1 - static_cast<double>(agreements) / (pairs * static_cast<double>(population.length()));
}

} // namespace bidwright::optimize::genetic
