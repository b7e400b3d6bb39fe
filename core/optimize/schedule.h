#pragma once

#include "core/optimize/settings.h"

#include <cmath>
#include <numbers>

namespace bidwright::optimize {

/// The p of an iteration that starts with `progress` of the budget spent. Iteration n + 1 of N
/// starts at n/N, which makes the linear schedule (4) and (15).
inline double probabilityAt(const Settings& settings, double progress) {
    // Libraries differ in the last bit of exp and cos; twelve decimals are the same everywhere.
    const auto portable = [](double value) { return std::round(value * 1e12) / 1e12; };
    constexpr double kDecay = 5;
    double left = 1 - progress;
    switch (settings.schedule) {
    case Schedule::Linear:
        break;
    case Schedule::Exponential:
        left = portable(std::expm1(kDecay * left) / std::expm1(kDecay));
        break;
    case Schedule::Cosine:
        left = portable((1 + std::cos(std::numbers::pi * progress)) / 2);
        break;
    case Schedule::Step:
        left = progress < 0.5 ? 1 : 0;
        break;
    }
    return left == 1 ? settings.pMax : settings.pMin + (settings.pMax - settings.pMin) * left;
}

} // namespace bidwright::optimize
