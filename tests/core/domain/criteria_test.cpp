#include "core/domain/criteria.h"
#include "core/domain/validation.h"
#include "core/domain/verdicts.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <random>

namespace bidwright {
namespace {

class OwnCriteria : public testing::Test {
protected:
    OwnCriteria() {
        addCriterion(project, {"Warranty", FieldType::Number, "months"});
        addCriterion(project, {"Service", FieldType::Ordered, "", {"Poor", "So-so", "Very good"}});
        addCriterion(project, {"Labels", FieldType::List, "", {"Organic", "Fair, free"}});
        give(0, "warranty", "24");
        give(0, "service", "very good");
        give(0, "labels", "organic|fair, free");
        give(1, "warranty", "1");
        give(1, "service", "so so");
        rules.rules = {rule("warranty", "min", "12"), rule("service", "min", "So-so"),
                       rule("on_time_percent", "min", "90")};
        setWeight(rules, project.catalogue, "Warranty", 5);
        rules.minScore = 20;
        project.announcement.shortlist = {rule("warranty", "min", "6")};
        project.scenarios[0].limits = {
            AwardRange{.scope = AwardRange::Scope::Group,
                       .group = {rule("warranty", "max", "6"), rule("grade", "is", "low")},
                       .max = 30_d},
            WinnerCount{.max = 2}};
    }

    void TearDown() override { validate(project); }

    Rule rule(const char* field, const char* test, const char* value) const {
        return parseRule(field, test, value, project.catalogue);
    }

    void give(std::size_t supplier, const char* key, const char* text) {
        setValue(project.suppliers[supplier].values, key,
                 parseFieldValue(project.catalogue.field(key), text));
    }

    std::string valueText(std::size_t supplier, const char* key) const {
        return toText(valueOf(project.suppliers[supplier].values, key));
    }

    Project project = test::threeBidders();
    RuleSet& rules = project.ruleSets[0];
};

TEST_F(OwnCriteria, EachEarnsItsWeightOnceItHasARule) {
    const Score acme = judgeScore(rules, project.suppliers[0].values);
    EXPECT_EQ(acme.highest, 15 + 5 + 1 + 1);
    EXPECT_EQ(acme.points, 21);
    EXPECT_TRUE(acme.accepted);
    EXPECT_THAT(
        judgeScore(rules, project.suppliers[1].values).reasons,
        testing::ElementsAre("score 16 of 22 is under the 20 needed",
                             "Warranty 1 months is under 12 months, which costs 5 points",
                             "share on time unknown (wanted: share on time at least 90 %)"));
    addCriterion(project, {"Local"});
    setWeight(rules, project.catalogue, "local", 9);
    EXPECT_EQ(highestScore(rules), 22);
}

TEST_F(OwnCriteria, ARenameTakesValuesRulesAndWeightAlong) {
    EXPECT_THAT(changeCriterion(project, 0, {"Gewähr, voll", FieldType::Number, "months"}),
                testing::IsEmpty());
    EXPECT_EQ(valueText(0, "gewähr_voll"), "24");
    EXPECT_EQ(valueText(0, "warranty"), "");
    EXPECT_EQ(judgeScore(rules, project.suppliers[0].values).points, 21);
    EXPECT_EQ(describe(project.announcement.shortlist.at(0)), "Gewähr, voll at least 6 months");
    EXPECT_THAT(describe(project.scenarios[0].limits.at(0)), testing::HasSubstr("Gewähr"));
}

TEST_F(OwnCriteria, RemovingOneTellsAllThatGoesWithIt) {
    EXPECT_THAT(
        removeCriterion(project, 0),
        testing::ElementsAre(
            "the value is lost for Acme (24 months) and Borg (1 months)",
            R"(the rule set "Standard" loses the condition "Warranty at least 12 months")",
            R"(the rule set "Standard" needs 17 of 17 points instead of 20 of 22)",
            testing::HasSubstr(R"(the scenario "Lowest cost" loses the limit "at most 30 %)"),
            R"(the shortlist loses the condition "Warranty at least 6 months")"));
    EXPECT_THAT(project.scenarios[0].limits, testing::ElementsAre(Limit(WinnerCount{.max = 2})));
    EXPECT_EQ(judgeScore(rules, project.suppliers[1].values).points, 16);
}

TEST_F(OwnCriteria, AnotherTypeKeepsWhatCanBeReadAsIt) {
    EXPECT_THAT(changeCriterion(project, 0, {"Warranty", FieldType::Ordered, "", {"1", "12"}}),
                testing::ElementsAre("the value is lost for Acme (24 months)",
                                     testing::HasSubstr("loses the limit"),
                                     testing::HasSubstr("the shortlist loses")));
    EXPECT_EQ(valueText(1, "warranty"), "1");
    EXPECT_EQ(rules.rules.at(0), rule("warranty", "min", "12"));
}

TEST_F(OwnCriteria, ChoicesCanBeRenamedAndRemovedAndUnitsChanged) {
    EXPECT_THAT(changeCriterion(project, 1,
                                {"Service", FieldType::Ordered, "", {"poor", "Fair", "Very good"}}),
                testing::ElementsAre(R"("So-so" becomes "Fair")"));
    EXPECT_EQ(valueText(1, "service"), "Fair");
    EXPECT_EQ(rules.rules.at(1), rule("service", "min", "fair"));
    EXPECT_THAT(changeCriterion(project, 2, {"Labels", FieldType::List, "", {"Fair, free"}}),
                testing::ElementsAre("the value is lost for Acme (Organic)"));
    EXPECT_EQ(valueText(0, "labels"), "Fair, free");
    EXPECT_THAT(changeCriterion(project, 0, {"Warranty", FieldType::Number, "years"}),
                testing::ElementsAre("the numbers are not converted from months"));
}

TEST_F(OwnCriteria, OneThatIsRefusedChangesNothing) {
    const Project before = project;
    const std::vector<std::pair<Criterion, const char*>> cases{
        {{"WARRANTY!"}, R"(taken by the criterion "Warranty")"},
        {{"Distance km"}, R"(taken by the built-in characteristic "distance")"},
        {{"Lead time"}, "built-in"},
        {{"Payment terms"}, "built-in"},
        {{"Share on time"}, "built-in"},
        {{"Fixed cost"}, "Bidwright uses that name itself"},
        {{"?"}, "needs a letter or a digit"},
        {{"Fit", FieldType::Ordered, "", {"good"}}, "two or more choices"},
        {{"Fit", FieldType::Ordered, "", {"good", "Good"}}, "is there twice"},
        {{"Fit", FieldType::List, "", {"a|b"}}, "cannot be a choice"},
        {{"Fit", FieldType::YesNo, "kg"}, "only a number has a unit"}};
    for (const auto& one : cases) {
        EXPECT_THAT(test::inputErrorOf([&] { addCriterion(project, one.first); }),
                    testing::HasSubstr(one.second));
        EXPECT_THAT(test::inputErrorOf([&] { (void)changeCriterion(project, 2, one.first); }),
                    testing::HasSubstr(one.second));
    }
    EXPECT_EQ(project, before);
}

TEST_F(OwnCriteria, WeightsAndRecordsAreChecked) {
    const auto errorAfter = [this](auto change) {
        Project copy = project;
        return test::inputErrorOf([&] {
            change(copy);
            validate(copy);
        });
    };
    EXPECT_THAT(errorAfter([](Project& copy) { copy.ruleSets[0].weights["grade"] = 2; }),
                testing::HasSubstr("grade is a requirement"));
    EXPECT_THAT(errorAfter([](Project& copy) { copy.ruleSets[0].weights["range"] = 101; }),
                testing::HasSubstr("from 0 to 100"));
    EXPECT_THAT(
        errorAfter([](Project& copy) { copy.suppliers[0].values["on_time_percent"] = 100_d; }),
        testing::HasSubstr("worked out from past deliveries"));
    EXPECT_THAT(
        errorAfter([](Project& copy) { copy.scenarios[0].limits = {ScorePreference{5_d}}; }),
        testing::HasSubstr("from 0 to 4.54 %, as the highest score is 22"));
}

// Each of these fields is the only one of its characteristic, so the score can be counted here.
TEST(WeightedScore, IsThePapersCountWhenAllWeightsAreOne) {
    const std::vector<std::string> keys{"lifetime_spares", "notifies_updates", "notifies_prices",
                                        "notifies_discontinuation"};
    std::mt19937 random(15);
    for (int trial = 0; trial < 200; ++trial) {
        RuleSet plain;
        RuleSet weighted;
        FieldValues values;
        int failures = 0;
        int weightedPoints = 11;
        for (const std::string& key : keys) {
            const bool isAsked = random() % 2 == 0;
            const auto answer = random() % 3;
            const int weight = static_cast<int>(random() % 6);
            if (isAsked) {
                plain.rules.push_back(parseRule(key, "is", "yes"));
            }
            setValue(values, key, answer == 2 ? FieldValue() : FieldValue(answer == 1));
            setWeight(weighted, {}, key, weight);
            failures += isAsked && answer != 1 ? 1 : 0;
            weightedPoints += isAsked && answer != 1 ? 0 : weight;
        }
        weighted.rules = plain.rules;
        ASSERT_EQ(judgeScore(plain, values).points, 15 - failures);
        ASSERT_EQ(judgeScore(weighted, values).points, weightedPoints);
    }
}

} // namespace
} // namespace bidwright
