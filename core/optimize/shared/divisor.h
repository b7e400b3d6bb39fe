#pragma once

#include <cstdint>
#include <numeric>

namespace bidwright::optimize {

/// Keeps the greatest common divisor of many values, from a start of 0. One division settles the
/// usual case, in which it stays as it is.
inline void includeInDivisor(std::int64_t& divisor, std::int64_t value) {
    if (divisor != 1 && (divisor == 0 || value % divisor != 0)) {
        divisor = std::gcd(divisor, value);
    }
}

} // namespace bidwright::optimize
