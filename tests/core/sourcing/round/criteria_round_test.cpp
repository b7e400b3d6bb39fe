#include "core/agents/message.h"
#include "core/domain/criteria.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/round/closing.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

/// Acme has delivered late, Borg on time, and Cole never. The buyer thinks little of Borg.
class CriteriaInARound : public testing::Test {
protected:
    CriteriaInARound() {
        project.ruleSets[0].leadTimeTolerance = 9_d;
        project.deliveries = {{"Bolts", "Acme", {}, 6_d}, {"Nuts", "Borg"}};
        closeRound(project, runRound(project, {}), "2026-05-01");
        addCriterion(project, {"Organic"});
        addCriterion(project, {"Manners", FieldType::Ordered, "", {"boorish", "civil"}, true});
        project.suppliers[0].values["organic"] = true;
        project.suppliers[0].values["manners"] = std::string("civil");
        project.suppliers[1].values["manners"] = std::string("boorish");
    }

    Rule rule(const char* field, const char* test, const char* value) const {
        return parseRule(field, test, value, project.catalogue);
    }

    Money cost() const { return runRound(project, {}).award.totalCost; }

    static constexpr int kAllFromAcme = 775;
    static constexpr int kAllFromBorg = 750;
    Project project = test::threeBidders();
};

TEST_F(CriteriaInARound, TheScoreWeighsWhatIsDeclaredRatedAndRecorded) {
    RuleSet& rules = project.ruleSets[0];
    rules.rules = {rule("organic", "is", "yes"), rule("manners", "min", "civil"),
                   rule("on_time_percent", "min", "100")};
    rules.minScore = 17;
    EXPECT_EQ(cost(), Decimal::whole(kAllFromAcme));
    setWeight(rules, project.catalogue, "on_time_percent", 4);
    rules.minScore = 18;
    const Round round = runRound(project, {});
    EXPECT_EQ(round.award.totalCost, Decimal::whole(kAllFromBorg));
    EXPECT_EQ(round.outcomes[0].score, 17);
    EXPECT_EQ(round.outcomes[1].score, 19);
    EXPECT_EQ(round.outcomes[2].score, 15);
}

TEST_F(CriteriaInARound, AShortlistCanAskForAnyOfThem) {
    project.announcement.audience = Audience::Shortlist;
    for (const auto& [condition, total] : {std::pair(rule("organic", "is", "yes"), kAllFromAcme),
                                           {rule("manners", "is", "civil"), kAllFromAcme},
                                           {rule("on_time_percent", "min", "50"), kAllFromBorg}}) {
        project.announcement.shortlist = {condition};
        EXPECT_EQ(cost(), Decimal::whole(total)) << describe(condition);
    }
}

TEST_F(CriteriaInARound, AGroupCanBeChosenByAnyOfThem) {
    for (const auto& [condition, total] : {std::pair(rule("organic", "is", "yes"), 700_d),
                                           {rule("manners", "is", "boorish"), 750_d},
                                           {rule("on_time_percent", "max", "50"), 700_d},
                                           {rule("failed_deliveries", "max", "0"), 950_d}}) {
        project.scenarios[0].limits = {AwardRange{.scope = AwardRange::Scope::Group,
                                                  .group = {condition},
                                                  .measure = Measure::Spend,
                                                  .max = 0_d}};
        EXPECT_EQ(cost(), total) << describe(condition);
    }
}

TEST_F(CriteriaInARound, NoMessageHoldsARatingOrTheRecord) {
    project.ruleSets[0].rules = {rule("manners", "min", "civil"),
                                 rule("on_time_percent", "min", "100")};
    project.announcement = {Audience::Shortlist, "", {rule("past_deliveries", "min", "1")}};
    for (const int needed : {0, 17}) {
        project.ruleSets[0].minScore = needed;
        const Round round = runRound(project, {});
        EXPECT_THAT(round.outcomes[1].reasons, testing::Contains(testing::HasSubstr("boorish")));
        std::string said;
        for (const agents::Message& message : round.messages) {
            said += aclText(message);
        }
        EXPECT_THAT(said, testing::HasSubstr("organic"));
        EXPECT_THAT(said,
                    testing::Not(testing::ContainsRegex("anners|boorish|on.time|past.deliv")));
    }
}

} // namespace
} // namespace bidwright::sourcing
