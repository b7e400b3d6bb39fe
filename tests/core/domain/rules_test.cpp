#include "core/domain/rules.h"
#include "tests/support/three_bidders.h"

#include <gtest/gtest.h>

namespace bidwright {
namespace {

std::string verdictOn(const char* field, const char* test, const char* wanted, const char* actual) {
    return whyBroken(parseRule(field, test, wanted), parseFieldValue(fieldByKey(field), actual))
        .value_or("holds");
}

TEST(Rules, BoundsAreInclusive) {
    EXPECT_EQ(verdictOn("distance_km", "max", "300", "300"), "holds");
    EXPECT_EQ(verdictOn("distance_km", "max", "300", "420"), "distance 420 km is over 300 km");
    EXPECT_EQ(verdictOn("years_in_market", "min", "5", "5.0"), "holds");
    EXPECT_EQ(verdictOn("years_in_market", "min", "5", "1"),
              "time in the market 1 year is under 5 years");
}

TEST(Rules, OrderedWordsCompareByRankAndNotBySpelling) {
    EXPECT_EQ(verdictOn("grade", "min", "standard", "high"), "holds");
    EXPECT_EQ(verdictOn("grade", "min", "standard", "low"), "grade low is below standard");
    EXPECT_EQ(verdictOn("quality_system", "max", "internal", "certified"),
              "quality system certified is above internal");
    EXPECT_EQ(verdictOn("grade", "any_of", "low|high", "standard"),
              "grade (standard) is not low or high");
}

TEST(Rules, ListsAreSetsThatIgnoreCase) {
    EXPECT_EQ(verdictOn("certificates", "any_of", "CE|UL", "iso 9001|ce"), "holds");
    EXPECT_EQ(verdictOn("certificates", "all_of", "CE|UL", "ce"), "certificates (ce) lack UL");
    EXPECT_EQ(verdictOn("delivery", "is", "direct|pickup", "pickup|direct"), "holds");
    EXPECT_NE(verdictOn("delivery", "is", "direct", "pickup|direct"), "holds");
}

TEST(Rules, AnUnknownValueFailsEveryTest) {
    for (const Field& field : Catalogue().fields()) {
        const std::string value = field.choices.empty() ? "1" : field.choices.front();
        for (const RuleTest test : testsFor(field)) {
            EXPECT_FALSE(holds(parseRule(field.key, toText(test), value), {})) << field.key;
        }
    }
}

TEST(Rules, RefusesATestThatMakesNoSenseForTheField) {
    EXPECT_EQ(test::inputErrorOf([] { parseRule("certificates", "min", "CE"); }),
              "\"min\" is not a test for certificates: use any_of, all_of or is");
    EXPECT_EQ(test::inputErrorOf([] { parseRule("grade", "min", " "); }),
              "the rule on grade has no value");
}

TEST(Limits, ReadInTheBuyersWords) {
    EXPECT_EQ(describe(Limit(WinnerCount{.max = 1})), "at most 1 winner");
    EXPECT_EQ(describe(Limit(AwardRange{.max = 25_d})), "at most 25 % of spend to each supplier");
    EXPECT_EQ(describe(Limit(AwardRange{.scope = AwardRange::Scope::Group,
                                        .group = {parseRule("distance_km", "max", "100")},
                                        .min = 30_d,
                                        .forced = true})),
              "at least 30 % of spend to the suppliers with distance at most 100 km");
    EXPECT_EQ(describe(Limit(Split{"Bolts", {70_d, 30_d}})), "Bolts is split 70/30");
}

} // namespace
} // namespace bidwright
