#include "core/domain/catalogue.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <set>

namespace bidwright {
namespace {

TEST(Catalogue, EveryCharacteristicHasAFieldAndEveryKeyIsUnique) {
    std::set<int> covered;
    std::set<std::string_view> keys;
    for (const Field& field : Catalogue().fields()) {
        covered.insert(field.characteristic);
        EXPECT_TRUE(keys.insert(field.key).second) << field.key;
    }
    ASSERT_EQ(covered.size(), 24U);
    for (const Characteristic& characteristic : Catalogue().characteristics()) {
        EXPECT_TRUE(covered.contains(characteristic.number));
    }
}

TEST(Catalogue, ReadsValuesAsPeopleTypeThem) {
    const auto read = [](const char* key, const char* text) {
        return parseFieldValue(fieldByKey(key), text);
    };
    EXPECT_EQ(read("grade", " HIGH "), FieldValue(std::string("high")));
    EXPECT_EQ(read("payment", "No advance, credit"), FieldValue(WordList{"no_advance", "credit"}));
    EXPECT_EQ(read("partners", "Acme, Inc. | Borg"), FieldValue(WordList{"Acme, Inc.", "Borg"}));
    EXPECT_EQ(read("lifetime_spares", "TRUE"), FieldValue(true));
    EXPECT_EQ(read("lifetime_spares", "Nein"), FieldValue(false));
    EXPECT_EQ(read("distance_km", ""), FieldValue());
}

TEST(Catalogue, SaysWhatAFieldAccepts) {
    const auto errorFor = [](const char* key, const char* text) {
        return test::inputErrorOf([&] { parseFieldValue(fieldByKey(key), text); });
    };
    EXPECT_EQ(errorFor("grade", "best"),
              "\"best\" is not a choice for grade: use low, standard or high");
    EXPECT_THAT(errorFor("distance_km", "-3"), testing::HasSubstr("0 or more"));
    EXPECT_THAT(errorFor("discount_percent", "101"), testing::HasSubstr("the most is 100"));
    EXPECT_THAT(errorFor("lifetime_spares", "maybe"), testing::HasSubstr("yes or no"));
    EXPECT_THAT(errorFor("colour", "red"), testing::HasSubstr("is not a field"));
}

} // namespace
} // namespace bidwright
