#include "core/lab/instances.h"

#include "core/domain/input_error.h"
#include "core/optimize/random.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <span>

namespace bidwright::lab {
namespace {

using optimize::Cost;
using optimize::Load;

constexpr std::int64_t kMostGeneratedBids = 5'000'000;

struct DrawnBid {
    Cost cost = 0;
    Load load = 0;
};

std::size_t bidCountOf(const GapRecipe& recipe) {
    const std::int64_t bidCount = std::int64_t{recipe.suppliers} * recipe.orders;
    if (recipe.suppliers < 1 || recipe.orders < 1 || bidCount > kMostGeneratedBids) {
        throw InputError(fmt::format("cannot generate {} suppliers × {} orders: each must be at "
                                     "least 1, and their product at most 5,000,000",
                                     recipe.suppliers, recipe.orders));
    }
    return static_cast<std::size_t>(bidCount);
}

DrawnBid drawBid(GapType type, optimize::Random& random) {
    if (type == GapType::D) {
        const int load = random.between(1, 100);
        return {111 - load + random.between(-10, 10), load};
    }
    if (type == GapType::E) {
        // ⌊1 − 10 ln U⌋ is geometric. Drawing it so avoids a logarithm, whose last bit varies.
        constexpr double kGoOn = 0.9048374180359595; // exp(−1/10)
        int load = 1;
        while (random.chance(kGoOn)) {
            ++load;
        }
        return {std::max(1, 1000 / load - random.below(10)), load};
    }
    const int load = random.between(5, 25);
    return {random.between(10, 50), load};
}

/// The most that any supplier would carry if each order went to its cheapest bid.
Load heaviestGreedyLoad(const GapRecipe& recipe, std::span<const Cost> costs,
                        std::span<const Load> loads) {
    const auto orders = static_cast<std::size_t>(recipe.orders);
    std::vector<Load> carried(recipe.suppliers);
    for (std::size_t order = 0; order < orders; ++order) {
        std::size_t cheapest = order;
        for (std::size_t at = order; at < costs.size(); at += orders) {
            cheapest = costs[at] < costs[cheapest] ? at : cheapest;
        }
        carried[cheapest / orders] += loads[cheapest];
    }
    return std::ranges::max(carried);
}

std::vector<Load> capacitiesFor(const GapRecipe& recipe, std::span<const Cost> costs,
                                std::span<const Load> loads) {
    const Load suppliers = recipe.suppliers;
    std::vector<Load> capacities(recipe.suppliers);
    if (recipe.type == GapType::A || recipe.type == GapType::B) {
        // A: 0.6 × 15 × M/L + 0.4 × the heaviest greedy load. B: 70 % of that.
        const Load tenths =
            90 * Load{recipe.orders} + 4 * suppliers * heaviestGreedyLoad(recipe, costs, loads);
        std::ranges::fill(capacities,
                          tenths * (recipe.type == GapType::A ? 10 : 7) / (100 * suppliers));
        return capacities;
    }
    for (std::size_t supplier = 0; supplier < capacities.size(); ++supplier) {
        const auto row = loads.subspan(supplier * recipe.orders, recipe.orders);
        const Load share = 8 * std::accumulate(row.begin(), row.end(), Load{0}) / (10 * suppliers);
        capacities[supplier] =
            recipe.type == GapType::E ? std::max(share, std::ranges::max(row)) : share;
    }
    return capacities;
}

/// Takes `separator` and then a number from the front of the text.
template <typename Number>
bool takeNumber(std::string_view& text, char separator, Number& number) {
    if (!text.starts_with(separator)) {
        return false;
    }
    const auto [stop, error] = std::from_chars(text.data() + 1, text.data() + text.size(), number);
    text.remove_prefix(stop - text.data());
    return error == std::errc();
}

std::optional<GapRecipe> recipeNamed(std::string_view name) {
    constexpr std::string_view kPrefix = "gap-";
    if (!name.starts_with(kPrefix)) {
        return std::nullopt;
    }
    name.remove_prefix(kPrefix.size());
    if (name.empty() || name.front() < 'a' || name.front() > 'e') {
        return std::nullopt;
    }
    GapRecipe recipe{.type = static_cast<GapType>(name.front() - 'a')};
    name.remove_prefix(1);
    const bool read = takeNumber(name, '-', recipe.suppliers) &&
                      takeNumber(name, 'x', recipe.orders) &&
                      (name.empty() || takeNumber(name, '-', recipe.seed));
    return read && name.empty() ? std::optional(recipe) : std::nullopt;
}

} // namespace

std::vector<Cost> tai50aIncomes() {
    constexpr std::int64_t kModulus = 2'147'483'647;
    constexpr std::size_t kSize = kTai50aSize;
    std::vector<Cost> incomes(kSize * kSize);
    std::int64_t state = 123'456'789;
    for (std::size_t row = 0; row < kSize; ++row) {
        for (std::size_t column = row + 1; column < kSize; ++column) {
            state = 16807 * state % kModulus;
            incomes[row * kSize + column] = incomes[column * kSize + row] = 100 * state / kModulus;
        }
    }
    return incomes;
}

optimize::Problem tai50a(optimize::Sense sense) {
    return paperProblem(sense, tai50aIncomes(), kTai50aSize);
}

optimize::Problem paperProblem(optimize::Sense sense, const std::vector<Cost>& values, int size) {
    return optimize::denseProblem(sense, values, std::vector<Load>(values.size(), 1),
                                  std::vector<Load>(size, size));
}

optimize::Problem generateGap(const GapRecipe& recipe, optimize::Sense sense) {
    const std::size_t bidCount = bidCountOf(recipe);
    optimize::Random random(recipe.seed, static_cast<std::uint64_t>(recipe.type));
    std::vector<Cost> costs;
    std::vector<Load> loads;
    for (std::size_t count = 0; count < bidCount; ++count) {
        const DrawnBid bid = drawBid(recipe.type, random);
        costs.push_back(bid.cost);
        loads.push_back(bid.load);
    }
    return optimize::denseProblem(sense, costs, loads, capacitiesFor(recipe, costs, loads));
}

std::string nameOf(const GapRecipe& recipe) {
    return fmt::format("gap-{}-{}x{}-{}", static_cast<char>('a' + static_cast<int>(recipe.type)),
                       recipe.suppliers, recipe.orders, recipe.seed);
}

bool isBuiltIn(std::string_view name) {
    return name == "tai50a" || recipeNamed(name);
}

std::size_t generatedBidCount(std::string_view name) {
    const std::optional<GapRecipe> recipe = recipeNamed(name);
    return recipe ? bidCountOf(*recipe) : 0;
}

std::optional<optimize::Problem> builtInProblem(std::string_view name,
                                                std::optional<optimize::Sense> sense) {
    if (name == "tai50a") {
        return tai50a(sense.value_or(optimize::Sense::Maximize));
    }
    if (const std::optional<GapRecipe> recipe = recipeNamed(name)) {
        return generateGap(*recipe, sense.value_or(optimize::Sense::Minimize));
    }
    return std::nullopt;
}

} // namespace bidwright::lab
