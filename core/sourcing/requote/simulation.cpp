#include "core/sourcing/requote/simulation.h"

#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/optimize/random.h"
#include "core/sourcing/requote/feedback.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright::sourcing {
namespace {

/// The price at which the feedback says that the bid would lead. Empty if it says no such thing.
std::optional<Money> priceToLead(const AskedPrice& asked) {
    if (asked.gap && asked.gap->isPositive()) {
        return Money(Decimal(asked.price) / (Decimal(*asked.gap) + 100_d) * 99_d);
    }
    return asked.target;
}

/// `room` is how far it may still go.
Money cutBy(Strategy strategy, const AskedPrice& asked, Feedback feedback, Money room,
            optimize::Random& random) {
    switch (strategy) {
    case Strategy::Holds:
        break;
    case Strategy::Concedes:
        return Decimal(room) / 3_d;
    case Strategy::Undercuts:
        if (const std::optional<Money> price = priceToLead(asked)) {
            return asked.price - *price;
        }
        return feedback == Feedback::None || asked.rank > 1 ? room.percent(50_d) : Money();
    case Strategy::Gambles:
        return room.percent(Decimal::whole(random.between(0, 100)));
    case Strategy::GoesLowest:
        return room;
    }
    return {};
}

void answerAsSimulated(Requote& requote, const Project& project, const Supplier& supplier,
                       std::uint64_t seed) {
    const auto [strategy, largestCut] = bargainingOf(supplier, seed);
    const NameIndex orders(project.orders);
    optimize::Random random(seed, digestOf(nameKey(supplier.name)) + project.steps.size());
    requote.answered = true;
    requote.prices.edit([&, strategy = *strategy, largestCut = *largestCut](auto& prices) {
        for (AskedPrice& asked : prices) {
            const Money real = currentPrice(supplier, orders, asked).value_or(asked.price);
            const Money tick = tickOf(real);
            const Money lowest = real - roundedDown(real.percent(largestCut), tick);
            const Money room = std::max(asked.price - lowest, Money());
            const Money cut = cutBy(strategy, asked, project.steps.back().feedback, room, random);
            const Money price = std::max(roundedDown(asked.price - cut, tick), lowest);
            if (price < asked.price) {
                asked.newPrice = price;
            }
        }
    });
}

} // namespace

void simulateSteps(Project& project, std::size_t count, Feedback feedback,
                   const optimize::Settings& settings, const Watch& watch) {
    constexpr std::size_t kMostSteps = 50;
    if (count == 0 || count > kMostSteps) {
        throw InputError(fmt::format("from 1 to {} steps can be simulated at once", kMostSteps));
    }
    requireUnsigned(project);
    Project simulated = project;
    const NameIndex suppliers(project.suppliers);
    Allocation allocation = allocationOf(simulated, settings, watch.stop);
    for (std::size_t done = 0; done < count && watch.proceed(done, count); ++done) {
        askForBetterPrices(simulated, allocation, feedback, Bidders::Simulated, {watch.stop});
        for (Requote& requote : simulated.steps.back().requotes) {
            answerAsSimulated(requote, simulated,
                              simulated.suppliers[*suppliers.find(requote.supplier)],
                              settings.seed);
        }
        allocation = allocationOf(simulated, settings, watch.stop);
        simulated.steps.back().after = totalOf(allocation.award);
    }
    project = std::move(simulated);
}

Bargaining bargainingOf(const Supplier& supplier, std::uint64_t seed) {
    using enum Strategy;
    static constexpr std::array kDrawn{Concedes, Undercuts, Undercuts, Gambles};
    optimize::Random random(seed, digestOf(nameKey(supplier.name)));
    const Strategy strategy = kDrawn.at(random.below(kDrawn.size()));
    const Percent largestCut = Decimal::whole(random.between(4, 15));
    const Bargaining& own = supplier.behaviour.bargaining;
    return {own.strategy.value_or(strategy), own.largestCut.value_or(largestCut)};
}

} // namespace bidwright::sourcing
