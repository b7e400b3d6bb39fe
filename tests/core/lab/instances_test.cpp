#include "core/domain/input_error.h"
#include "core/lab/instances.h"

#include <gmock/gmock.h>

#include <algorithm>

namespace bidwright::lab {
namespace {

using optimize::Option;
using optimize::Problem;

TEST(Instances, Tai50aHasTheKnownOptimum) {
    const Problem problem = tai50a();
    double cost = 0;
    for (const auto& bids : problem.options) {
        cost += static_cast<double>(std::ranges::min(bids, {}, &Option::cost).cost);
    }
    EXPECT_EQ(problem.objective(cost), 4882);
    EXPECT_EQ(problem.suppliers.front().capacity, 50);
}

TEST(Instances, TypeDPricesLightBidsHigherAndOffersFourFifthsOfAnEvenShare) {
    const Problem problem = generateGap({GapType::D, 4, 200});
    optimize::Load firstRow = 0;
    for (const auto& bids : problem.options) {
        firstRow += bids.front().load;
        for (const Option& bid : bids) {
            EXPECT_THAT(bid.cost + bid.load, testing::AllOf(testing::Ge(101), testing::Le(121)));
        }
    }
    EXPECT_EQ(problem.suppliers.front().capacity, firstRow / 5);
}

TEST(Instances, TypesAAndBHaveCapacitiesLikeThePublishedOnes) {
    // The published a05100 has 342 and b05100 has 209.
    EXPECT_NEAR(generateGap({GapType::A, 5, 100}).suppliers[3].capacity, 342, 60);
    EXPECT_NEAR(generateGap({GapType::B, 5, 100}).suppliers[3].capacity, 225, 40);
}

TEST(Instances, TypeEHasExponentialLoads) {
    const Problem problem = generateGap({GapType::E, 1, 5000});
    double total = 0;
    for (const auto& bids : problem.options) {
        total += static_cast<double>(bids[0].load);
        EXPECT_NEAR(bids[0].cost, 1000.0 / static_cast<double>(bids[0].load), 10);
    }
    EXPECT_NEAR(total / 5000, 10.5, 0.5);
}

TEST(Instances, ANameGivesTheTypeTheSizeAndTheSeed) {
    const Problem named = *builtInProblem("gap-c-3x20-7");
    EXPECT_EQ(nameOf({GapType::C, 3, 20, 7}), "gap-c-3x20-7");
    EXPECT_EQ(named.orderCount(), 20);
    EXPECT_EQ(named.suppliers[2].capacity,
              generateGap({GapType::C, 3, 20, 7}).suppliers[2].capacity);
    for (const char* name : {"gap-", "gap-f-3x20", "gap-c-3", "gap-c-3x20.txt", "gap1"}) {
        EXPECT_FALSE(builtInProblem(name)) << name;
    }
    EXPECT_THROW(builtInProblem("gap-c-0x20"), InputError);
    EXPECT_THROW(builtInProblem("gap-c-100000x100000"), InputError);
}

} // namespace
} // namespace bidwright::lab
