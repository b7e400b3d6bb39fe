#include "core/domain/decimal.h"

#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/domain/wide.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace bidwright {
namespace {

constexpr Wide kLargest = std::numeric_limits<std::int64_t>::max();

[[noreturn]] void refuseOverflow() {
    throw InputError("an amount is too large: the largest is about 9.2 trillion");
}

Decimal checked(Wide micros) {
    if (micros > kLargest || micros < -kLargest) {
        refuseOverflow();
    }
    return Decimal::fromMicros(static_cast<std::int64_t>(micros));
}

Wide roundedQuotient(Wide dividend, Wide divisor) {
    const Wide half = (divisor < 0 ? -divisor : divisor) / 2;
    dividend += dividend < 0 ? -half : half;
    // Most products fit in 64 bits, where dividing is many times quicker.
    if (dividend > -kLargest && dividend < kLargest && divisor == Decimal::kScale) {
        return static_cast<std::int64_t>(dividend) / Decimal::kScale;
    }
    return dividend / divisor;
}

bool allDigits(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign and tells whether it was a minus.
bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) {
        text.remove_prefix(1);
    }
    return negative;
}

std::optional<int> parseExponent(std::string_view text) {
    const bool negative = takeSign(text);
    if (text.empty() || text.size() > 3 || !allDigits(text)) {
        return std::nullopt;
    }
    int exponent = 0;
    std::from_chars(text.data(), text.data() + text.size(), exponent);
    return negative ? -exponent : exponent;
}

std::string grouped(Decimal value, std::size_t leastPlaces) {
    std::string text = value.toString();
    const std::size_t point = std::min(text.find('.'), text.size());
    if (leastPlaces > 0) {
        text.resize(std::max(text.size(), point + 1 + leastPlaces), '0');
        text[point] = '.';
    }
    const std::size_t firstDigit = value.isNegative() ? 1 : 0;
    for (std::size_t at = point; at > firstDigit + 3;) {
        at -= 3;
        text.insert(at, 1, ',');
    }
    return inUsersNotation(std::move(text));
}

} // namespace

Ratio Ratio::operator*(Ratio other) const {
    const std::int64_t first = std::gcd(numerator, other.denominator);
    const std::int64_t second = std::gcd(other.numerator, denominator);
    const Wide above = Wide{numerator / first} * (other.numerator / second);
    const Wide below = Wide{denominator / second} * (other.denominator / first);
    if (above > kLargest || below > kLargest) {
        throw InputError("a conversion has too many digits to be exact");
    }
    return {static_cast<std::int64_t>(above), static_cast<std::int64_t>(below)};
}

Decimal Decimal::whole(std::int64_t value) {
    return checked(Wide{value} * kScale);
}

Decimal Decimal::fromDouble(double value) {
    const double micros = std::round(value * kScale);
    if (!(std::abs(micros) < static_cast<double>(kLargest))) {
        refuseOverflow();
    }
    return Decimal(static_cast<std::int64_t>(micros));
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
    const bool negative = takeSign(text);
    std::optional<int> exponent = 0;
    if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        exponent = parseExponent(text.substr(mark + 1));
        text = text.substr(0, mark);
    }
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string_view integer = text.substr(0, point);
    const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
    if (!exponent || (integer.empty() && fraction.empty()) || !allDigits(integer) ||
        !allDigits(fraction)) {
        return std::nullopt;
    }

    const auto digit = [&](std::size_t index) {
        if (index < point) {
            return integer[index] - '0';
        }
        return index - point < fraction.size() ? fraction[index - point] - '0' : 0;
    };
    const std::ptrdiff_t kept = std::ssize(integer) + *exponent + kPlaces;
    Wide micros = 0;
    for (std::ptrdiff_t index = 0; index < kept && micros <= kLargest; ++index) {
        micros = micros * 10 + digit(index);
    }
    if (kept >= 0 && digit(kept) >= 5) {
        ++micros;
    }
    if (micros > kLargest) {
        return std::nullopt;
    }
    return checked(negative ? -micros : micros);
}

std::string Decimal::toString() const {
    std::string text = (micros_ < 0 ? "-" : "") + std::to_string(std::abs(micros_ / kScale));
    if (const std::int64_t fraction = std::abs(micros_ % kScale); fraction != 0) {
        std::string digits = std::to_string(kScale + fraction);
        digits.front() = '.';
        text.append(digits, 0, digits.find_last_not_of('0') + 1);
    }
    return text;
}

Decimal Decimal::rounded(int places) const {
    Wide step = 1;
    for (int place = places; place < kPlaces; ++place) {
        step *= 10;
    }
    return checked(roundedQuotient(micros_, step) * step);
}

Ratio Decimal::ratio() const {
    return Ratio{micros_, 1} * Ratio{1, kScale};
}

Decimal Decimal::times(Ratio ratio, Decimal factor) const {
    Wide product = Wide{micros_} * factor.micros_;
    if (!ratio.isOne()) {
        // Quotient and remainder are scaled apart, since the three factors can need 189 bits.
        const Wide quotient = product / ratio.denominator;
        if ((quotient < 0 ? -quotient : quotient) > kLargest * kScale / ratio.numerator) {
            refuseOverflow();
        }
        product = quotient * ratio.numerator +
                  product % ratio.denominator * ratio.numerator / ratio.denominator;
    }
    return checked(roundedQuotient(product, kScale));
}

Decimal Decimal::percent(Decimal percent) const {
    if (percent.isZero()) {
        return {};
    }
    return checked(roundedQuotient(Wide{micros_} * percent.micros_, Wide{100} * kScale));
}

Decimal Decimal::operator+(Decimal other) const {
    return checked(Wide{micros_} + other.micros_);
}

Decimal Decimal::operator-(Decimal other) const {
    return checked(Wide{micros_} - other.micros_);
}

Decimal Decimal::operator*(Decimal other) const {
    return checked(roundedQuotient(Wide{micros_} * other.micros_, kScale));
}

Decimal Decimal::operator/(Decimal other) const {
    if (other.isZero()) {
        throw InputError("an amount is divided by zero");
    }
    return checked(roundedQuotient(Wide{micros_} * kScale, other.micros_));
}

std::string formatNumber(Decimal value) {
    return grouped(value, 0);
}

std::string formatMoney(Money value) {
    return grouped(value.rounded(2), 2);
}

std::string formatPrice(Money value) {
    return grouped(value, 2);
}

Decimal literals::operator""_d(const char* digits) {
    std::string text(digits);
    std::erase(text, '\'');
    return Decimal::parse(text).value();
}

} // namespace bidwright
