// The paper's algorithm beside pagmo's simple genetic algorithm.
#include "core/lab/instances.h"
#include "core/optimize/solve.h"

#include <fmt/format.h>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include <algorithm>
#include <ctime>
#include <vector>

namespace {

namespace lab = bidwright::lab;
namespace optimize = bidwright::optimize;

constexpr int kSeeds = 30;
constexpr int kEvaluations = 25'100;
constexpr double kOptimum = 4882;

/// tai50a as pagmo wants it: whole-number genes, minimised.
struct PagmoTai50a {
    static constexpr std::size_t kSize = lab::kTai50aSize;
    std::vector<optimize::Cost> incomes = lab::tai50aIncomes();

    pagmo::vector_double fitness(const pagmo::vector_double& genes) const {
        optimize::Cost income = 0;
        for (std::size_t order = 0; order < kSize; ++order) {
            income += incomes[static_cast<std::size_t>(genes[order]) * kSize + order];
        }
        return {static_cast<double>(-income)};
    }
    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(kSize, 0), pagmo::vector_double(kSize, kSize - 1)};
    }
    pagmo::vector_double::size_type get_nix() const { return kSize; }
};

struct Result {
    double income = 0;
    std::int64_t evaluations = 0;
};

struct Measurements {
    std::vector<double> milliseconds;
    double meanError = 0;
    std::int64_t evaluations = 0;

    template <typename Solver>
    void measure(Solver solver) {
        const std::clock_t start = std::clock();
        const Result result = solver();
        milliseconds.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
        meanError += 100 * (1 - result.income / kOptimum) / kSeeds;
        evaluations = result.evaluations;
    }

    double median() {
        std::ranges::sort(milliseconds);
        return milliseconds[milliseconds.size() / 2];
    }

    void print(const char* name) {
        fmt::print("| {} | {} | {:.2f} ms | {:.2f} % |\n", name, evaluations, median(), meanError);
    }
};

} // namespace

int main() {
    const optimize::Problem problem = lab::tai50a();
    Measurements paper;
    Measurements peer;
    for (unsigned seed = 1; seed <= kSeeds; ++seed) {
        paper.measure([&] {
            const optimize::Solution solution = optimize::solve(
                problem,
                {.method = optimize::Method::Paper, .seed = seed, .evaluations = kEvaluations});
            return Result{static_cast<double>(-solution.cost), solution.evaluations};
        });
        peer.measure([&] {
            pagmo::sga algorithm(kEvaluations / 100 - 1);
            algorithm.set_seed(seed);
            const pagmo::population last =
                algorithm.evolve(pagmo::population(pagmo::problem(PagmoTai50a()), 100, seed));
            return Result{-last.champion_f()[0],
                          static_cast<std::int64_t>(last.get_problem().get_fevals())};
        });
    }
    fmt::print("| On tai50a, {} seeds | Evaluations | Median processor time | Mean error |\n"
               "|---|---|---|---|\n",
               kSeeds);
    paper.print("`paper`");
    peer.print("pagmo `sga`, default settings");
    fmt::print("\n`paper` is {:.1f} × as fast; the target is 10 ×.\n\n",
               peer.median() / paper.median());
}
