#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bidwright {

/// An exact number with six decimals, up to about ±9.2 trillion. Products and quotients round half
/// away from zero. A result out of range throws InputError.
class Decimal {
public:
    static constexpr int kPlaces = 6;
    static constexpr std::int64_t kScale = 1'000'000;

    constexpr Decimal() = default;

    static constexpr Decimal fromMicros(std::int64_t micros) { return Decimal(micros); }
    static Decimal whole(std::int64_t value);
    static Decimal fromDouble(double value);

    /// Reads "-12.5" or "1.2e3", and nothing that depends on a locale. Empty if it is not such a
    /// number, or is out of range. Further decimals are rounded.
    static std::optional<Decimal> parse(std::string_view text);

    constexpr std::int64_t micros() const { return micros_; }
    constexpr bool isZero() const { return micros_ == 0; }
    constexpr bool isPositive() const { return micros_ > 0; }
    constexpr bool isNegative() const { return micros_ < 0; }
    constexpr double toDouble() const { return static_cast<double>(micros_) / kScale; }

    /// The shortest text that parse() reads back: "1250.5".
    std::string toString() const;

    Decimal rounded(int places) const;

    /// `percent` hundredths of this number, rounded once.
    Decimal percent(Decimal percent) const;

    Decimal operator-() const { return Decimal() - *this; }
    Decimal operator+(Decimal other) const;
    Decimal operator-(Decimal other) const;
    Decimal operator*(Decimal other) const;
    Decimal operator/(Decimal other) const;
    Decimal& operator+=(Decimal other) { return *this = *this + other; }
    Decimal& operator-=(Decimal other) { return *this = *this - other; }

    constexpr auto operator<=>(const Decimal&) const = default;

private:
    constexpr explicit Decimal(std::int64_t micros) : micros_(micros) {}

    std::int64_t micros_ = 0;
};

using Money = Decimal;
using Quantity = Decimal;
using Days = Decimal;
using Percent = Decimal;

/// For sentences: "1,200" or "0.125".
std::string formatNumber(Decimal value);
/// A total, to the cent: "1,331,495.86".
std::string formatMoney(Money value);
/// A unit price, with two decimals or as many as it has: "4.50", "0.0035".
std::string formatPrice(Money value);

inline namespace literals {
/// 12.50_d
Decimal operator""_d(const char* digits);
} // namespace literals

} // namespace bidwright
