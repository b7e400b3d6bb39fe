#include "core/sourcing/explain/choice.h"
#include "core/sourcing/explain/probe.h"
#include "tests/core/sourcing/award/exhaustive_award.h"
#include "tests/core/sourcing/award/random_tenders.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

namespace bidwright::sourcing {
namespace {

using optimize::Status;
using test::exhaustiveAward;
using test::randomTender;

/// Returns whether there is an award.
bool expectTheBest(const Tender& tender, const optimize::Settings& settings = {.threads = 1}) {
    const Award award = allocate(tender, settings, {}, Obstacles::Skip);
    const std::optional<test::BestAward> best = exhaustiveAward(tender);
    EXPECT_EQ(award.status, best ? Status::Optimal : Status::Infeasible);
    if (best && award.found()) {
        const Money sales = award.income ? *award.income + award.totalCost : Money();
        EXPECT_EQ(award.comparedCost - sales, best->netCost);
        EXPECT_EQ(award.lines.size(), best->lineCount);
        EXPECT_EQ(award.bound.value_or(award.objective()), award.objective());
    }
    return best.has_value();
}

bool allowsAward(const Tender& tender, std::vector<Limit> limits) {
    return exhaustiveAward(withLimits(tender, std::move(limits))).has_value();
}

std::vector<Limit> limitsAt(const Tender& tender, const LimitSet& indices) {
    return Probe(tender, {}).limits(indices);
}

/// The size of the smallest subset of the limits that allows no award.
std::size_t smallestConflictSize(const Tender& tender) {
    const std::size_t count = tender.scenario.limits.size();
    std::size_t smallest = count;
    for (unsigned mask = 0; mask < 1U << count; ++mask) {
        LimitSet subset;
        for (std::size_t index = 0; index < count; ++index) {
            if ((mask >> index & 1) != 0) {
                subset.push_back(index);
            }
        }
        if (subset.size() < smallest && !allowsAward(tender, limitsAt(tender, subset))) {
            smallest = subset.size();
        }
    }
    return smallest;
}

bool hasSplit(const Tender& tender) {
    return std::ranges::any_of(tender.scenario.limits, [](const Limit& limit) {
        return std::holds_alternative<Split>(limit);
    });
}

TEST(RandomTenders, MatchExhaustiveSearchUnderAllKindsOfLimit) {
    int feasible = 0;
    for (std::uint64_t seed = 0; seed < 1200; ++seed) {
        SCOPED_TRACE(seed);
        feasible += expectTheBest(randomTender(seed, 5)) ? 1 : 0;
    }
    EXPECT_THAT(feasible, testing::AllOf(testing::Gt(400), testing::Lt(1000)));
}

TEST(RandomTenders, PartialAwardsCoverTheMostAndThenCostTheLeast) {
    for (std::uint64_t seed = 2000; seed < 2250; ++seed) {
        SCOPED_TRACE(seed);
        Tender tender = randomTender(seed, 4);
        tender.project.allowPartialAward = true;
        expectTheBest(tender);
    }
}

// allocate() throws if the audit disagrees with the formulation by as much as a millionth.
TEST(RandomTenders, AwkwardAmountsRoundTheSameInTheSearchAndInTheAudit) {
    int awarded = 0;
    for (std::uint64_t seed = 5000; seed < 5400; ++seed) {
        SCOPED_TRACE(seed);
        Project project = randomTender(seed, 4).project;
        project.orders.edit([](std::vector<Order>& orders) {
            for (Order& order : orders) {
                order.quantity = order.quantity / 1.3_d;
            }
        });
        const Tender tender = qualify(project, project.scenarios.front());
        const Award award = allocate(tender, {.threads = 1}, {}, Obstacles::Skip);
        EXPECT_THAT(award.status, testing::AnyOf(Status::Optimal, Status::Infeasible));
        awarded += award.found() ? 1 : 0;
    }
    EXPECT_GT(awarded, 150);
}

TEST(RandomTenders, ConflictsAreRealAndSmallestAndRelaxationsWork) {
    int conflicts = 0;
    for (std::uint64_t seed = 3000; seed < 3300; ++seed) {
        SCOPED_TRACE(seed);
        const Tender tender = randomTender(seed, 5);
        const Award award = allocate(tender, {.threads = 1});
        EXPECT_EQ(award.obstacles.empty(), award.found());
        EXPECT_EQ(award.remedies.empty() && award.conflict.empty(), award.found());
        if (award.conflict.empty()) {
            continue;
        }
        ++conflicts;
        EXPECT_FALSE(allowsAward(tender, limitsAt(tender, award.conflict)));
        if (!hasSplit(tender)) {
            EXPECT_EQ(award.conflict.size(), smallestConflictSize(tender));
            EXPECT_FALSE(award.relaxations.empty());
        }
        for (const Relaxation& relaxation : award.relaxations) {
            EXPECT_TRUE(allowsAward(tender, relaxation.limits)) << relaxation.text;
        }
    }
    EXPECT_GT(conflicts, 50);
}

TEST(RandomTenders, EveryCheaperBidHasARealReasonToLose) {
    int cheaper = 0;
    for (std::uint64_t seed = 4000; seed < 4300; ++seed) {
        const Tender tender = randomTender(seed, 4);
        const Award award = allocate(tender, {.threads = 1}, {}, Obstacles::Skip);
        for (const AwardLine& line : award.lines) {
            const Choice choice = explainChoice(tender, award, line.order).at(line.share);
            for (const Rival& rival : choice.rivals) {
                if (rival.difference.isNegative()) {
                    ++cheaper;
                    EXPECT_THAT(rival.reason,
                                testing::Not(testing::AnyOf(testing::IsEmpty(),
                                                            testing::StartsWith("nothing"),
                                                            testing::EndsWith("because "))))
                        << seed;
                }
            }
        }
    }
    EXPECT_GT(cheaper, 100);
}

} // namespace
} // namespace bidwright::sourcing
