#pragma once

#include "core/lab/plot.h"

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace bidwright::lab {

struct Sample {
    double mean = 0;
    Quartiles quartiles;
    // These need two values.
    std::optional<double> deviation; ///< The sample standard deviation.
    std::optional<double> margin;    ///< Half the width of the mean's 95 % confidence interval.
};

/// Interpolated between neighbours, as R and NumPy do. There must be a value; any may be +∞.
Quartiles quartilesOf(std::vector<double> values);

/// Empty if there are no values.
std::optional<Sample> describeSample(std::vector<double> values);

struct RankTest {
    double u = 0; ///< The pairs in which the first sample's value is greater; ties count half.
    double p = 1; ///< Two-sided.
    /// Vargha and Delaney's A: the chance that the first sample's value is the smaller.
    double effect = 0.5;
};

/// The Mann–Whitney test. It is exact when a sample has at most eight values and nothing is tied,
/// and otherwise normal with corrections for ties and continuity. Neither sample may be empty.
RankTest mannWhitney(std::span<const double> first, std::span<const double> second);

/// Holm's correction for a family of tests.
std::vector<double> holmAdjusted(std::span<const double> pValues);

/// "negligible", "small", "medium" or "large", by Vargha and Delaney's thresholds.
std::string_view magnitudeOf(double effect);

} // namespace bidwright::lab
