#include "core/domain/decimal.h"
#include "core/domain/input_error.h"

#include <gtest/gtest.h>

namespace bidwright {
namespace {

TEST(Decimal, ReadsPlainAndScientificNumbersExactly) {
    EXPECT_EQ(Decimal::parse("0.1")->micros(), 100'000);
    EXPECT_EQ(Decimal::parse("-.5")->micros(), -500'000);
    EXPECT_EQ(Decimal::parse("+7.")->micros(), 7'000'000);
    EXPECT_EQ(Decimal::parse("1.25E3")->micros(), 1'250'000'000);
    EXPECT_EQ(Decimal::parse("35e-4")->micros(), 3'500);
    EXPECT_EQ(Decimal::parse("1e-30")->micros(), 0);
}

TEST(Decimal, RoundsAwayTheNoiseOfBinaryFloatingPoint) {
    EXPECT_EQ(Decimal::parse("2213059.2199999997"), 2213059.22_d);
    EXPECT_EQ(Decimal::parse("-0.0000005")->micros(), -1);
    EXPECT_EQ(Decimal::fromDouble(0.1 + 0.2), 0.3_d);
}

TEST(Decimal, RefusesWhatIsNotANumberOrIsTooLarge) {
    for (const char* text : {"", "-", ".", "1,5", "1 000", "1e", "e5", "1.2.3", "nan", "0x10",
                             "1e13", "9223372036855", "1e9999"}) {
        EXPECT_FALSE(Decimal::parse(text)) << text;
    }
}

TEST(Decimal, AddsWithoutDrift) {
    Decimal total;
    for (int count = 0; count < 100'000; ++count) {
        total += 0.01_d;
    }
    EXPECT_EQ(total, 1000_d);
}

TEST(Decimal, RoundsHalfAwayFromZero) {
    EXPECT_EQ(0.000001_d * 0.5_d, 0.000001_d);
    EXPECT_EQ(-0.000001_d * 0.5_d, -0.000001_d);
    EXPECT_EQ(2_d / -3_d, -0.666667_d);
    EXPECT_EQ((2.345_d).rounded(2), 2.35_d);
    EXPECT_EQ((199.99_d).percent(2.5_d), 4.99975_d);
}

TEST(Decimal, RefusesOverflow) {
    EXPECT_THROW(9e12_d + 9e12_d, InputError);
    EXPECT_THROW(-9e12_d - 9e12_d, InputError);
    EXPECT_THROW(4e6_d * 4e6_d, InputError);
    EXPECT_THROW(1_d / 0_d, InputError);
    EXPECT_THROW(Decimal::fromDouble(1e300), InputError);
}

TEST(Decimal, IsWrittenForProgramsAndForPeople) {
    EXPECT_EQ((-0.05_d).toString(), "-0.05");
    EXPECT_EQ((1200_d).toString(), "1200");
    EXPECT_EQ(formatNumber(-123456_d), "-123,456");
    EXPECT_EQ(formatMoney(1331495.855_d), "1,331,495.86");
    EXPECT_EQ(formatMoney(-0.001_d), "0.00");
    EXPECT_EQ(formatPrice(4.5_d), "4.50");
    EXPECT_EQ(formatPrice(0.0035_d), "0.0035");
}

} // namespace
} // namespace bidwright
