// Prices to win beside a plain solve for each bid with its order locked, which is tried on a
// sample. `prices NAME [SECONDS]` runs one event.
#include "core/domain/edits.h"
#include "core/optimize/random.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/explain/price_to_win.h"
#include "core/sourcing/explain/probe.h"
#include "core/sourcing/round/round.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <string_view>

namespace {

using namespace bidwright;
using sourcing::PriceToWin;

constexpr std::size_t kSample = 20;
const optimize::Settings kSettings{.threads = 2};

struct Recipe {
    std::string_view name;
    int suppliers = 10;
    int orders = 200;
    double capacity = 0; ///< Each supplier's, as a share of all that is needed. 0 for no limit.
    double fee = 0;      ///< As a share of all spend.
    int mostWinners = 0;
    bool hasThresholds = false;
};

constexpr std::array kRecipes{
    Recipe{.name = "loose", .capacity = 0.2, .fee = 0.003},
    Recipe{.name = "tight", .capacity = 0.13, .fee = 0.002},
    Recipe{.name = "high-fees", .capacity = 0.25, .fee = 0.02},
    Recipe{.name = "3-winners", .mostWinners = 3},
    Recipe{.name = "thresholds", .suppliers = 6, .orders = 60, .hasThresholds = true},
    Recipe{.name = "large", .suppliers = 50, .orders = 2000, .capacity = 0.06, .fee = 0.0005},
    Recipe{.name = "large-plain", .suppliers = 50, .orders = 5000},
};

/// Suppliers differ by up to 5 % either way, and their bids by a further 15 %.
sourcing::Tender tenderOf(const Recipe& recipe) {
    optimize::Random random(1);
    const auto around = [&](double value, int percent) {
        return value * (1 + random.between(-100 * percent, 100 * percent) / 1e4);
    };
    const auto rounded = [](double value, int places) {
        return Decimal::fromDouble(value).rounded(places);
    };
    std::vector<Order> orders;
    std::vector<double> prices;
    double need = 0;
    double spend = 0;
    for (int order = 0; order < recipe.orders; ++order) {
        const int quantity = random.between(1, 100);
        orders.push_back({.name = fmt::format("O{}", order), .quantity = Decimal::whole(quantity)});
        need += quantity;
        spend += quantity * prices.emplace_back(around(26, 92));
    }
    Project project{.orders = orders};
    for (int index = 0; index < recipe.suppliers; ++index) {
        Supplier& supplier = project.suppliers.emplace_back(Supplier{fmt::format("S{}", index)});
        if (recipe.capacity > 0) {
            supplier.capacity = rounded(around(recipe.capacity * need, 20), 0);
        }
        supplier.fixedCost = rounded(around(recipe.fee * spend, 50), 0);
        if (recipe.hasThresholds) {
            supplier.terms = {.shippingFee = rounded(spend / 1000, 0),
                              .freeShippingFrom = rounded(around(spend / 10, 50), 0),
                              .discounts = {{rounded(around(spend / 4, 30), 0), 3_d}}};
        }
        const double level = around(1, 5);
        std::vector<Bid> bids;
        bids.reserve(prices.size());
        for (std::size_t order = 0; order < prices.size(); ++order) {
            bids.push_back({order, rounded(around(level * prices[order], 15), 2)});
        }
        setBids(supplier, bids);
    }
    if (recipe.mostWinners > 0) {
        project.scenarios.front().limits = {WinnerCount{.max = recipe.mostWinners}};
    }
    return sourcing::qualify(project, project.scenarios.front());
}

struct Stopwatch {
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    std::clock_t processorStart = std::clock();

    double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    double processorSeconds() const {
        return static_cast<double>(std::clock() - processorStart) / CLOCKS_PER_SEC;
    }
};

/// False if the plain solve proves a price outside the bounds. It ignores what a lower price does
/// to a threshold, so it is no judge of those.
bool agreesWithASolve(const sourcing::Tender& tender, const sourcing::Award& award,
                      const PriceToWin& price, bool canJudge) {
    const Order& order = tender.project.orders[price.order];
    std::vector<Limit> limits = tender.scenario.limits;
    limits.emplace_back(Lock{order.name, tender.project.suppliers[price.supplier].name});
    const sourcing::Award locked =
        allocate(withLimits(tender, limits), kSettings, {}, sourcing::Obstacles::Skip);
    const Money tie = price.bid.unitPrice - (locked.totalCost - award.totalCost) / order.need();
    const std::optional<Money> expected = tie.isNegative() ? std::nullopt : std::optional(tie);
    const std::optional<Money> roundedUp =
        price.atMost ? std::optional<Money>(*price.atMost + 0.000001_d) : std::nullopt;
    return !canJudge || locked.status != optimize::Status::Optimal ||
           award.status != optimize::Status::Optimal ||
           (price.atLeast <= expected && expected <= roundedUp);
}

bool measure(const Recipe& recipe, const optimize::Settings& settings) {
    const sourcing::Tender tender = tenderOf(recipe);
    const sourcing::Award award = allocate(tender, kSettings);
    const Stopwatch ours;
    const std::vector<PriceToWin> prices = pricesToWin(tender, award, settings);
    const auto [seconds, processorSeconds] = std::pair(ours.seconds(), ours.processorSeconds());

    const std::size_t sample = recipe.orders > 1000 ? 2 : kSample;
    const Stopwatch plain;
    bool agrees = true;
    for (std::size_t drawn = 0; drawn < sample; ++drawn) {
        agrees = agreesWithASolve(tender, award, prices[drawn * prices.size() / sample],
                                  !recipe.hasThresholds) &&
                 agrees;
    }
    const double times = static_cast<double>(prices.size()) / static_cast<double>(sample);
    fmt::print("| {} | {} × {} | {} | {} | {} | {:.2f} s ({:.2f}) | {:.0f} s ({:.0f}) |{}\n",
               recipe.name, recipe.suppliers, recipe.orders, prices.size(),
               std::ranges::count_if(prices, &PriceToWin::isExact),
               std::ranges::count(prices, PriceToWin::Kind::AtLeast, &PriceToWin::kind), seconds,
               processorSeconds, plain.seconds() * times, plain.processorSeconds() * times,
               agrees ? "" : " THE TWO DISAGREE");
    std::fflush(stdout);
    return agrees;
}

} // namespace

int main(int count, char** arguments) {
    fmt::print("| Event | Size | Losing bids | Exact | Known to win | Time (processor) | A solve "
               "for each |\n|---|---|--:|--:|--:|--:|--:|\n");
    optimize::Settings settings = kSettings;
    if (count > 2) {
        settings.timeLimit = Decimal::parse(arguments[2]).value_or(1_d).toDouble();
    }
    bool agrees = true;
    for (const Recipe& recipe : kRecipes) {
        if (count < 2 || recipe.name == arguments[1]) {
            agrees = measure(recipe, settings) && agrees;
        }
    }
    return agrees ? 0 : 1;
}
