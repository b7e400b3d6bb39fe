#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <iterator>
#include <utility>

namespace bidwright::optimize {

/// xoshiro256** (Blackman and Vigna), seeded through SplitMix64. It has its own distributions
/// because the standard library's differ between implementations.
class Random {
public:
    /// Each stream of a seed is an independent sequence, for one task among several.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
        seed ^= mix(stream);
        for (std::uint64_t& word : state_) {
            seed += 0x9e3779b97f4a7c15;
            word = mix(seed);
        }
    }

    std::uint64_t next() {
        const std::uint64_t result = std::rotl(state_[1] * 5, 7) * 9;
        const std::uint64_t shifted = state_[1] << 17;
        state_[2] ^= state_[0];
        state_[3] ^= state_[1];
        state_[1] ^= state_[2];
        state_[0] ^= state_[3];
        state_[2] ^= shifted;
        state_[3] = std::rotl(state_[3], 45);
        return result;
    }

    /// Uniform in [0, count), without bias (Lemire's method).
    int below(int count) {
        const auto range = static_cast<std::uint32_t>(count);
        std::uint64_t product = (next() >> 32) * range;
        if (static_cast<std::uint32_t>(product) < range) {
            const std::uint32_t rejected = -range % range;
            while (static_cast<std::uint32_t>(product) < rejected) {
                product = (next() >> 32) * range;
            }
        }
        return static_cast<int>(product >> 32);
    }

    /// Uniform in [low, high].
    int between(int low, int high) { return low + below(high - low + 1); }

    /// Uniform in [0, 1).
    double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }

    bool chance(double probability) { return uniform() < probability; }

    template <typename Items>
    void shuffle(Items& items) {
        for (int last = static_cast<int>(std::size(items)) - 1; last > 0; --last) {
            std::swap(items[last], items[below(last + 1)]);
        }
    }

private:
    static constexpr std::uint64_t mix(std::uint64_t bits) {
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }

    std::array<std::uint64_t, 4> state_{};
};

} // namespace bidwright::optimize
