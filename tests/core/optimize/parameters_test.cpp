#include "core/optimize/parameters.h"

#include <gmock/gmock.h>

#include <stdexcept>

namespace bidwright::optimize {
namespace {

TEST(Parameters, EverySettingSurvivesATripThroughText) {
    const Settings changed{Method::Classic,
                           18'446'744'073'709'551'615U,
                           3,
                           7,
                           5'000'000'000,
                           0.25,
                           20,
                           0,
                           9,
                           0.1,
                           0.7,
                           Schedule::Cosine,
                           true,
                           true,
                           true,
                           0.3,
                           0.6,
                           0.02,
                           4};
    const ParameterValues values = toValues(changed);
    EXPECT_EQ(values.size(), parameters().size());
    EXPECT_EQ(settingsFrom(values), changed);
    EXPECT_EQ(values.at("p-min"), "0.1");
    EXPECT_TRUE(toValues({}).empty());
}

TEST(Parameters, ARefusalNamesTheValueAndWhatIsAllowed) {
    const auto refusal = [](const ParameterValues& values) {
        try {
            settingsFrom(values);
        } catch (const std::invalid_argument& fault) {
            return std::string(fault.what());
        }
        return std::string("accepted");
    };
    EXPECT_EQ(refusal({{"p-max", "1.5"}}), "p-max must be a number from 0 to 1, not \"1.5\"");
    EXPECT_EQ(refusal({{"population", "2.5"}}),
              "population must be a whole number from 2 to 100000, not \"2.5\"");
    EXPECT_THAT(refusal({{"method", "best"}}), testing::HasSubstr("one of auto, paper"));
    EXPECT_THAT(refusal({{"seed", "-1"}}), testing::HasSubstr("from 0 to 18446744073709551615"));
    EXPECT_THAT(refusal({{"time-limit", "nan"}}), testing::HasSubstr("time-limit must be"));
    EXPECT_THAT(refusal({{"freeze-mutation", "maybe"}}), testing::HasSubstr("yes or no"));
    EXPECT_THAT(refusal({{"colour", "red"}}), testing::HasSubstr("no setting called"));
    EXPECT_THAT(refusal({{"p-min", "0.9"}, {"p-max", "0.2"}}), testing::HasSubstr("above p-max"));
    EXPECT_THROW(validate(Settings{.iterations = 0}), std::invalid_argument);
}

TEST(Parameters, AnEmptyValueClearsOnlyAnOptionalSetting) {
    Settings settings{.iterations = 5};
    setParameter(settings, "iterations", "");
    EXPECT_EQ(settings.iterations, std::nullopt);
    EXPECT_THROW(setParameter(settings, "seed", ""), std::invalid_argument);
}

} // namespace
} // namespace bidwright::optimize
