#include "core/lab/statistics.h"

#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace bidwright::lab {
namespace {

constexpr std::size_t kLargestExactSample = 8;

double quantileOfSorted(std::span<const double> sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const double below = sorted[static_cast<std::size_t>(place)];
    const double above = sorted[static_cast<std::size_t>(std::ceil(place))];
    return below == above ? below : below + (above - below) * (place - std::floor(place));
}

/// P(U ≤ u) without ties. The counts of U are the coefficients of a Gaussian binomial.
double exactTail(std::size_t u, std::size_t few, std::size_t many) {
    std::vector<double> counts(u + 1);
    counts[0] = 1;
    double arrangements = 1;
    for (std::size_t factor = 1; factor <= few; ++factor) {
        for (std::size_t at = u; at >= many + factor; --at) {
            counts[at] -= counts[at - many - factor];
        }
        for (std::size_t at = factor; at <= u; ++at) {
            counts[at] += counts[at - factor];
        }
        arrangements *= static_cast<double>(many + factor) / static_cast<double>(factor);
    }
    return std::accumulate(counts.begin(), counts.end(), 0.0) / arrangements;
}

} // namespace

Quartiles quartilesOf(std::vector<double> values) {
    std::ranges::sort(values);
    return {values.front(), quantileOfSorted(values, 0.25), quantileOfSorted(values, 0.5),
            quantileOfSorted(values, 0.75), values.back()};
}

std::optional<Sample> describeSample(std::vector<double> values) {
    if (values.empty()) {
        return std::nullopt;
    }
    const auto count = static_cast<double>(values.size());
    Sample sample{.mean = std::accumulate(values.begin(), values.end(), 0.0) / count};
    if (values.size() > 1) {
        double squares = 0;
        for (const double value : values) {
            squares += (value - sample.mean) * (value - sample.mean);
        }
        sample.deviation = std::sqrt(squares / (count - 1));
        sample.margin = quantile(boost::math::students_t(count - 1), 0.975) * *sample.deviation /
                        std::sqrt(count);
    }
    sample.quartiles = quartilesOf(std::move(values));
    return sample;
}

RankTest mannWhitney(std::span<const double> first, std::span<const double> second) {
    std::vector<std::pair<double, bool>> pooled; // The flag marks the first sample.
    for (const double value : first) {
        pooled.emplace_back(value, true);
    }
    for (const double value : second) {
        pooled.emplace_back(value, false);
    }
    std::ranges::sort(pooled);

    RankTest test;
    double secondsBelow = 0;
    double ties = 0; // Σ (t³ − t)
    for (auto level = pooled.begin(); level != pooled.end();) {
        const auto next = std::find_if(
            level, pooled.end(), [&](const auto& entry) { return entry.first != level->first; });
        const auto tied = static_cast<double>(next - level);
        const auto firsts = static_cast<double>(
            std::count_if(level, next, [](const auto& entry) { return entry.second; }));
        test.u += firsts * (secondsBelow + (tied - firsts) / 2);
        secondsBelow += tied - firsts;
        ties += tied * tied * tied - tied;
        level = next;
    }

    const auto [few, many] = std::minmax({first.size(), second.size()});
    const auto pairs = static_cast<double>(few * many);
    const auto all = static_cast<double>(few + many);
    const double smaller = std::min(test.u, pairs - test.u);
    const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    test.effect = 1 - test.u / pairs;
    if (few <= kLargestExactSample && ties == 0) {
        test.p = 2 * exactTail(static_cast<std::size_t>(smaller), few, many);
    } else if (variance > 0) {
        test.p = 2 * cdf(boost::math::normal(), (smaller + 0.5 - pairs / 2) / std::sqrt(variance));
    }
    test.p = std::min(test.p, 1.0);
    return test;
}

std::vector<double> holmAdjusted(std::span<const double> pValues) {
    std::vector<std::size_t> ascending(pValues.size());
    std::iota(ascending.begin(), ascending.end(), 0);
    std::ranges::sort(ascending, {}, [&](std::size_t test) { return pValues[test]; });
    std::vector<double> adjusted(pValues.size());
    double running = 0;
    auto remaining = static_cast<double>(pValues.size());
    for (const std::size_t test : ascending) {
        running = std::max(running, std::min(1.0, remaining * pValues[test]));
        adjusted[test] = running;
        --remaining;
    }
    return adjusted;
}

std::string_view magnitudeOf(double effect) {
    const double size = std::max(effect, 1 - effect);
    if (size >= 0.64) {
        return size >= 0.71 ? "large" : "medium";
    }
    return size >= 0.56 ? "small" : "negligible";
}

} // namespace bidwright::lab
