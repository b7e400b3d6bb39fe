#include "core/optimize/limits/winners/winner_tree.h"
#include "tests/support/small_limited_problems.h"

#include <gmock/gmock.h>

namespace bidwright::optimize::limits {
namespace {

// The heuristics find the optimum of a small problem at once, which would hide a proof that prunes
// too much. So here the proof works alone, and in instalments small enough to pause everywhere.
void expectSoundProof(const Model& model, std::optional<Cost> optimum) {
    Run run({}, {});
    Meter meter({run});
    Incumbent best = model.noAward();
    WinnerTree tree(model, {.multipliers = firstMultipliers(model)});
    for (int round = 0; round < 10'000 && tree.bound(best.cost) < best.cost; ++round) {
        for (Bough& bough : tree.lend(2, best.cost)) {
            Effort effort(run, meter, 5000);
            bough.explore(model, best, effort);
            tree.takeBack(std::move(bough));
        }
        ASSERT_LE(tree.bound(best.cost), optimum.value_or(best.cost));
    }
    EXPECT_EQ(tree.bound(best.cost), best.cost);
    EXPECT_EQ(best.assignment ? std::optional(best.cost) : std::nullopt, optimum);
}

TEST(Proof, NeverPassesTheOptimumAndEndsOnIt) {
    for (std::uint64_t seed = 5000; seed < 5500; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = test::SmallProblemMaker(seed).make();
        const std::optional<Cost> optimum = test::LimitsOracle(problem).optimum();
        if (std::optional<Presolved> presolved = presolve(problem)) {
            expectSoundProof(Model(problem, std::move(*presolved)), optimum);
        } else {
            EXPECT_FALSE(optimum);
        }
    }
}

TEST(Proof, AccountsForWhatANarrowMenuLeavesOut) {
    int narrowed = 0;
    for (std::uint64_t seed = 6000; seed < 6300; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = test::SmallProblemMaker(seed).make();
        std::optional<Presolved> presolved = presolve(problem);
        if (!presolved) {
            continue;
        }
        const Model model(problem, std::move(*presolved));
        Modes modes;
        for (ModeSet allowed : model.allowed) {
            modes.push_back(allowed.has(Mode::List) ? Mode::List : allowed.first());
        }
        optimize::Run run({}, {});
        Meter meter({run});
        Effort effort(run, meter, kUnlimitedWork);
        const auto bestOn = [&](const Menu& menu) {
            Incumbent best = model.noAward();
            OrderTree(model, menu).advance(best, effort);
            return best;
        };
        const Menu narrow =
            menuOf(model, {.modes = modes, .prices = model.paces, .width = 2}, effort);
        const Incumbent best =
            bestOn(menuOf(model, {.modes = modes, .prices = model.paces, .width = 1000}, effort));
        if (best.assignment && model.modesOf(*best.assignment) == modes) {
            EXPECT_LE(model.boundFrom(narrow.floor), best.cost);
            if (bestOn(narrow).cost > best.cost) {
                ++narrowed;
                EXPECT_LE(model.boundFrom(narrow.omittedFloor), best.cost);
            }
        }
    }
    EXPECT_GT(narrowed, 10);
}

} // namespace
} // namespace bidwright::optimize::limits
