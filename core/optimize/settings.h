#pragma once

#include <cstdint>
#include <optional>

namespace bidwright::optimize {

enum class Method { Auto, Paper, Classic, Static, Hybrid, Exact };

/// The paper's algorithm or one of its baselines.
constexpr bool isGenetic(Method method) {
    return method == Method::Paper || method == Method::Classic || method == Method::Static;
}

/// How p(n) falls from pMax to pMin. The paper's is Linear (15).
enum class Schedule { Linear, Exponential, Cosine, Step };

/// The paper's N, K, Nc and Nm are all this.
inline constexpr int kPaperSize = 100;

struct Settings {
    Method method = Method::Auto;
    std::uint64_t seed = 1;
    int threads = 0; ///< 0 for every core. It changes the speed, never the result.

    // A run ends at the first budget that is spent. With none given, the method has its own.
    std::optional<int> iterations; ///< N
    std::optional<std::int64_t> evaluations;
    std::optional<double> timeLimit; ///< Seconds

    // The method's own defaults apply when these are empty: 100 each for the paper's.
    std::optional<int> population; ///< K
    std::optional<int> crossovers; ///< Nc
    std::optional<int> mutations;  ///< Nm

    double pMin = 0.01;
    double pMax = 1;
    Schedule schedule = Schedule::Linear;

    // Ablation: a frozen operator behaves as it does in the static method.
    bool freezeReproduction = false;
    bool freezeCrossover = false;
    bool freezeMutation = false;

    double staticMutation = 0.1; ///< Of a chromosome, in the static method.
    double classicCrossover = 0.9;
    std::optional<double> classicMutation; ///< Of a gene; 1/M when empty.
    int classicElites = 1;

    bool operator==(const Settings&) const = default;
};

} // namespace bidwright::optimize
