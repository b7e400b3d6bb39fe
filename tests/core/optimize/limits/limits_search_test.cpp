#include "core/optimize/checker.h"
#include "core/optimize/solve.h"
#include "tests/support/small_limited_problems.h"
#include "tests/support/sourcing_events.h"

#include <gmock/gmock.h>

namespace bidwright::optimize {
namespace {

void expectExhaustiveAnswer(const Problem& problem, const Settings& settings) {
    const test::LimitsOracle oracle(problem);
    const std::optional<Cost> optimum = oracle.optimum();
    const Solution solution = solve(problem, settings);
    ASSERT_EQ(solution.status, optimum ? Status::Optimal : Status::Infeasible);
    if (optimum) {
        EXPECT_EQ(solution.cost, optimum);
        EXPECT_EQ(oracle.costOf(solution.assignment), optimum);
    }
}

TEST(LimitsSearch, MatchesExhaustiveSearchWithEveryKindOfLimit) {
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        SCOPED_TRACE(seed);
        expectExhaustiveAnswer(test::SmallProblemMaker(seed).make(),
                               {.method = seed % 2 == 0 ? Method::Hybrid : Method::Auto});
    }
}

TEST(LimitsSearch, ProvesAShopSizedEventInItsOpening) {
    const Problem problem = test::sourcingEvent({10, 40, 0.7, 4, 40}, 3);
    const Solution solution = solve(problem, {.iterations = 100});
    EXPECT_EQ(solution.status, Status::Optimal);
    EXPECT_EQ(solution.history.size(), 1);
}

} // namespace
} // namespace bidwright::optimize
