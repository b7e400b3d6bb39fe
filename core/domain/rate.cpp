#include "core/domain/rate.h"

#include "core/domain/wide.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright {
namespace {

constexpr int kMostRatePlaces = 36;
constexpr int kPlacesInOneStep = 18;

std::int64_t powerOfTen(int exponent) {
    std::int64_t power = 1;
    for (; exponent > 0; --exponent) {
        power *= 10;
    }
    return power;
}

} // namespace

Rate::Rate(std::int64_t digits, int places) : digits_(digits), places_(places) {
    for (; places_ > 0 && digits_ % 10 == 0; --places_) {
        digits_ /= 10;
    }
}

std::optional<Rate> Rate::parse(std::string_view text) {
    if (!Decimal::parse(text)) {
        return std::nullopt;
    }
    // Decimal reads the digits, with the point moved as far to the right as they still fit.
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    const int exponent = mark < text.size() ? std::stoi(std::string(text.substr(mark + 1))) : 0;
    for (int places = kMostRatePlaces; places >= Decimal::kPlaces; --places) {
        const std::optional<Decimal> shifted = Decimal::parse(
            fmt::format("{}e{}", text.substr(0, mark), exponent + places - Decimal::kPlaces));
        if (shifted) {
            return Rate(shifted->micros(), places);
        }
    }
    return std::nullopt;
}

double Rate::toDouble() const {
    return static_cast<double>(digits_) / std::pow(10.0, places_);
}

std::string Rate::toString() const {
    std::string text = fmt::format("{:0{}}", std::abs(digits_), places_ + 1);
    if (places_ > 0) {
        text.insert(text.size() - places_, 1, '.');
    }
    return digits_ < 0 ? '-' + text : text;
}

Money Rate::convert(Money amount) const {
    if (amount.isZero() || (digits_ == 1 && places_ == 0)) {
        return amount;
    }
    if (places_ <= kPlacesInOneStep) {
        return amount.times({digits_, powerOfTen(places_)});
    }
    const Wide divisor =
        Wide{powerOfTen(kPlacesInOneStep)} * powerOfTen(places_ - kPlacesInOneStep);
    const Wide half = amount.isNegative() ? -divisor / 2 : divisor / 2;
    return Decimal::fromMicros(
        static_cast<std::int64_t>((Wide{amount.micros()} * digits_ + half) / divisor));
}

} // namespace bidwright
