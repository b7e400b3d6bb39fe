#include "core/io/sheets/numbers.h"

#include <gtest/gtest.h>

#include <utility>

namespace bidwright::io {
namespace {

TEST(Numbers, AreReadAsPeopleWriteThem) {
    for (const auto& [text, value] : std::initializer_list<std::pair<const char*, const char*>>{
             {"1234.5", "1234.5"},
             {"1,234.50", "1234.5"},
             {"1.234,50 €", "1234.5"},
             {"1\u00A0234,5", "1234.5"},
             {"CHF 1'234.50", "1234.5"},
             {"12,34,567.5", "1234567.5"},
             {"1.234.567", "1234567"},
             {"0,250", "0.25"},
             {"1234,567", "1234.567"},
             {"$ .50", "0.5"},
             {"Rs.50", "50"},
             {"12,-", "12"},
             {"(3.50)", "-3.5"},
             {"$(3.50)", "-3.5"},
             {"-$3", "-3"},
             {"3-", "-3"},
             {"−3", "-3"},
             {"1.5E+03", "1500"},
             {"１２．５", "12.5"},
             {"5 %", "5"},
             {"$4,249.76*", "4249.76"},
             {"12 EUR", "12"},
             {"12.", "12"},
             {"+7", "7"},
         }) {
        for (const DecimalMark usual : {DecimalMark::Point, DecimalMark::Comma}) {
            const std::optional<Decimal> number = readNumber(text, usual);
            EXPECT_EQ(number ? number->toString() : "no number", value) << text;
        }
    }
}

TEST(Numbers, DatesRangesAndMistakesAreNotNumbers) {
    for (const char* text : {"", "abc", "31.01.2024", "1/2/2024", "2024-03-15", "5-7", "1,2,3",
                             "1 2", "12.5.0", "about 5", "5k", "12 per 100", "NaN", "inf", "1e999",
                             "12.50¹", "1,23.4", "€5 USD", "99999999999999999999"}) {
        EXPECT_FALSE(readNumber(text)) << text;
    }
}

TEST(Numbers, ThreeDigitsAfterTheOnlyMarkAreAmbiguous) {
    EXPECT_TRUE(scanNumber("1,250")->isAmbiguous());
    EXPECT_TRUE(scanNumber("1.250")->isAmbiguous());
    EXPECT_EQ(readNumber("1,250", DecimalMark::Point), 1250_d);
    EXPECT_EQ(readNumber("1,250", DecimalMark::Comma), 1.25_d);
}

TEST(Numbers, KeepTheirCurrencyAndUnit) {
    const WrittenNumber number = scanNumber("4,50 €/kg").value();
    EXPECT_EQ(number.currency, "EUR");
    EXPECT_EQ(number.suffix, "/kg");
    EXPECT_EQ(scanNumber("$5 CAD")->currency, "CAD");
    EXPECT_EQ(scanNumber("3 each")->suffix, "each");
}

TEST(Numbers, NoBidHasManySpellings) {
    for (const char* text : {"", "No Bid", "NO-BID", "n/a", "N.A.", "-", "—", "$ -", "N/B"}) {
        EXPECT_TRUE(meansNoValue(text)) << text;
    }
    for (const char* text : {"0", "Bolts", "EUR", "included"}) {
        EXPECT_FALSE(meansNoValue(text)) << text;
    }
}

} // namespace
} // namespace bidwright::io
