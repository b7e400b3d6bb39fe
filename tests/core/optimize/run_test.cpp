#include "core/optimize/run.h"

#include <gtest/gtest.h>

namespace bidwright::optimize {
namespace {

TEST(RunBudget, EndsAfterItsIterationsAndNumbersThemFromOne) {
    std::vector<int> seen;
    optimize::Run run({.iterations = 4},
                      {.onIteration = [&](const Iteration& step) { seen.push_back(step.number); }});
    std::vector<double> progress;
    while (!run.finished()) {
        progress.push_back(run.progress());
        run.report({});
    }
    EXPECT_EQ(seen, (std::vector{1, 2, 3, 4}));
    EXPECT_EQ(progress, (std::vector{0.0, 0.25, 0.5, 0.75}));
}

TEST(RunBudget, EndsWhenCancelled) {
    std::stop_source source;
    const optimize::Run run({}, {.stop = source.get_token()});
    EXPECT_FALSE(run.finished());
    source.request_stop();
    EXPECT_TRUE(run.finished());
}

} // namespace
} // namespace bidwright::optimize
