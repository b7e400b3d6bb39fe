#include "core/optimize/random.h"
#include "core/sourcing/explain/price_to_win.h"
#include "tests/core/sourcing/award/exhaustive_award.h"
#include "tests/core/sourcing/award/random_tenders.h"
#include "tests/core/sourcing/award/tenders.h"

#include <gmock/gmock.h>

#include <functional>
#include <stdexcept>
#include <tuple>

namespace bidwright::sourcing {
namespace {

using Kind = PriceToWin::Kind;

/// No test waits for the clock, however slow the machine.
const optimize::Settings kUnhurried{.threads = 1, .timeLimit = 600};

Project repriced(Project project, const PriceToWin& sought, Money price) {
    project.suppliers[sought.supplier].bids.edit(
        [&](std::vector<Bid>& bids) { std::ranges::find(bids, sought.bid)->unitPrice = price; });
    return project;
}

class PricesToWin : public testing::Test {
protected:
    PriceToWin priceOf(std::size_t order, std::size_t supplier, std::vector<Limit> limits = {}) {
        const Tender tender = test::tenderOf(project, std::move(limits));
        const std::vector<PriceToWin> prices =
            pricesToWin(tender, allocate(tender, settings), kUnhurried);
        const PriceToWin* found = findPriceToWin(prices, order, supplier);
        return found != nullptr ? *found : throw std::out_of_range("the bid did not lose");
    }
    /// Borg's bid of 1.50 on 100 bolts, which Acme wins at 1.00.
    std::string ofBorgsBolts(std::vector<Limit> limits = {}) {
        return describe(priceOf(0, 1, std::move(limits)));
    }
    void editBorgsBolts(const std::function<void(Bid&)>& change) {
        project.suppliers[1].bids.edit([&](std::vector<Bid>& bids) { change(bids.front()); });
    }

    Project project = test::threeBidders();
    optimize::Settings settings{.threads = 1};
};

TEST_F(PricesToWin, AreTheWinnersPricesWhereNothingBinds) {
    const Tender tender = test::tenderOf(project);
    std::vector<std::string> rows;
    for (const PriceToWin& price : pricesToWin(tender, allocate(tender, settings), settings)) {
        EXPECT_EQ(price.kind(), Kind::Exact);
        rows.push_back(project.orders[price.order].name + ' ' +
                       project.suppliers[price.supplier].name + ' ' + describe(price));
    }
    EXPECT_THAT(rows,
                testing::ElementsAre("Bolts Borg 1.00", "Bolts Cole 1.00", "Nuts Acme 2.00",
                                     "Nuts Cole 2.00", "Washers Acme 3.00", "Washers Borg 3.00"));
}

TEST_F(PricesToWin, CountTheFeeThatIsSavedAndTheOrderThatMustMakeRoom) {
    project.suppliers[0].fixedCost = 20_d;
    EXPECT_EQ(ofBorgsBolts(), "1.20");
    project.suppliers[1].capacity = 200_d;
    project.suppliers[0].fixedCost = {};
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) { bids[1].unitPrice = 2.3_d; });
    EXPECT_EQ(ofBorgsBolts(), "0.40"); // The nuts then cost 60 more.
    project.suppliers[1].capacity = 99_d;
    EXPECT_EQ(priceOf(0, 1).kind(), Kind::None);
}

TEST_F(PricesToWin, AreInTheSuppliersOwnTermsAndRoundDown) {
    project.currency = "EUR";
    project.exchangeRates["USD"] = 0.9_d;
    editBorgsBolts([](Bid& bid) {
        bid = {.unitPrice = 60_d,
               .currency = "USD",
               .terms = BidTerms{.pricePer = 40_d, .packSize = 40_d}};
    });
    EXPECT_EQ(priceOf(0, 1).atLeast, 37.037037_d); // Three packs for 100 euros.
    EXPECT_EQ(ofBorgsBolts(), "37.037");
}

TEST_F(PricesToWin, MindAThresholdThatTheLowerPriceMisses) {
    SupplierTerms& terms = project.suppliers[1].terms;
    terms = {.shippingFee = 10_d, .freeShippingFrom = 500_d};
    EXPECT_EQ(ofBorgsBolts(), "1.10");
    terms.freeShippingFrom = 520_d;
    EXPECT_EQ(ofBorgsBolts(), "1.00");
}

TEST_F(PricesToWin, MayBeSetByALimitOnSpend) {
    EXPECT_EQ(ofBorgsBolts({AwardRange{.measure = Measure::Spend, .max = 470_d}}), "0.70");
}

TEST_F(PricesToWin, StayWithinTheRulesOnPrice) {
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 1.1_d; });
    EXPECT_EQ(ofBorgsBolts(), "1.00");
    project.suppliers[0].fixedCost = 20_d;
    EXPECT_EQ(ofBorgsBolts(), "1.10");
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 0.8_d; });
    EXPECT_EQ(ofBorgsBolts(), "0.80"); // Nobody else is left.

    project = test::threeBidders();
    editBorgsBolts([](Bid& bid) { bid.terms = BidTerms{.lineFee = 10_d}; });
    EXPECT_EQ(ofBorgsBolts(), "0.90");
    project.ruleSets.front().rules = {parseRule("unit_price", "min", "0.95")};
    EXPECT_EQ(ofBorgsBolts(), "no price wins");
}

TEST_F(PricesToWin, DoNotExistForABidThatIsBarredOrLate) {
    EXPECT_EQ(ofBorgsBolts({Ban{"Bolts", "Borg"}}), "no price wins");
    EXPECT_EQ(ofBorgsBolts({Lock{"Bolts", "Cole"}}), "no price wins");
    editBorgsBolts([](Bid& bid) { bid.leadTime = 30_d; });
    project.orders.edit([](std::vector<Order>& orders) { orders[0].maxLeadTime = 10_d; });
    EXPECT_EQ(ofBorgsBolts(), "no price wins");
}

TEST_F(PricesToWin, AreMeasuredAgainstTheBestAwardAndNotTheSignedOne) {
    project.contracts = runRound(project, settings).contracts;
    editBorgsBolts([](Bid& bid) { bid.unitPrice = 0.9_d; });
    EXPECT_EQ(ofBorgsBolts(), "0.90");
    EXPECT_EQ(describe(priceOf(0, 2)), "0.90");
}

TEST_F(PricesToWin, AreOnlyBoundsBesideAnAwardThatIsNotProved) {
    const Tender tender = test::tenderOf(project);
    Award award = allocate(tender, settings);
    award.status = optimize::Status::Feasible;
    award.gap = Gap{5_d};
    const PriceToWin price = pricesToWin(tender, award, settings).front();
    EXPECT_EQ(price.kind(), Kind::AtLeast);
    EXPECT_EQ(describe(price), "0.95 to 1.00");
}

TEST_F(PricesToWin, AreStillListedWhenStopped) {
    const Tender tender = test::tenderOf(project);
    std::stop_source source;
    const std::vector<PriceToWin> prices =
        pricesToWin(tender, allocate(tender, settings), settings,
                    {source.get_token(), [&](std::size_t done, std::size_t total) {
                         EXPECT_EQ(total, 6U);
                         if (done == 2) {
                             source.request_stop();
                         }
                     }});
    ASSERT_EQ(prices.size(), 6U);
    EXPECT_EQ(describe(prices.front()), "1.00");
    EXPECT_EQ(prices.back().kind(), Kind::AtMost);
    EXPECT_EQ(prices.back().atMost, 4_d);
    EXPECT_EQ(describe(prices.back()), "not worked out");
}

/// Holds prices to win against exhaustive search, and counts their kinds.
class RandomPricesToWin : public testing::Test {
protected:
    void checkAll(const Tender& tender) {
        const Award award = allocate(tender, {.threads = 1}, {}, Obstacles::Skip);
        const std::optional<test::BestAward> best = test::exhaustiveAward(tender);
        for (const PriceToWin& price : pricesToWin(tender, award, kUnhurried)) {
            SCOPED_TRACE(testing::Message() << "order " << price.order << ", supplier "
                                            << price.supplier << ": " << describe(price));
            EXPECT_TRUE(price.isExact());
            ++(price.atLeast ? priced : hopeless);
            check(tender, *best, price);
        }
    }

    int priced = 0;
    int hopeless = 0;

private:
    static void check(const Tender& tender, const test::BestAward& best, const PriceToWin& sought) {
        const auto winsAt = [&](Money price, double slack) {
            Tender changed = tender;
            changed.project = repriced(tender.project, sought, price);
            const std::optional<test::BestAward> with =
                test::exhaustiveAwardWith(changed, sought.order, sought.supplier);
            return with && std::tuple(with->coverage, with->shareRanks, slack - with->netCost) >=
                               std::tuple(best.coverage, best.shareRanks, -best.netCost);
        };
        // The oracle does not round each amount to a millionth, as an invoice does.
        if (const std::optional<Money> price = sought.atLeast) {
            EXPECT_TRUE(winsAt(*price, 1e-4) || winsAt(*price - 0.00005_d, 1e-4));
        }
        const Money lowest = sought.atMost ? Money(*sought.atMost + 0.001_d) : Money();
        for (const Decimal way : {0_d, 0.02_d, 0.15_d, 0.4_d, 0.7_d, 1_d}) {
            const Money price = lowest + (sought.bid.unitPrice - lowest) * way;
            EXPECT_FALSE(lowest <= sought.bid.unitPrice && winsAt(price, 1e-6)) << price.toString();
        }
    }
};

TEST_F(RandomPricesToWin, MatchExhaustiveSearchUnderAllKindsOfLimit) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        SCOPED_TRACE(seed);
        Tender tender = test::randomTender(seed, 4);
        tender.project.allowPartialAward = seed % 5 == 0;
        checkAll(tender);
    }
    EXPECT_GT(priced, 300);
    EXPECT_GT(hopeless, 80);
}

TEST_F(RandomPricesToWin, MatchExhaustiveSearchUnderRealTerms) {
    for (std::uint64_t seed = 10000; seed < 10200; ++seed) {
        SCOPED_TRACE(seed);
        Tender tender = test::randomTender(seed, 3, test::Offering::RealTerms);
        tender.project.allowPartialAward = seed % 5 == 0;
        checkAll(tender);
    }
    EXPECT_GT(priced, 200);
    EXPECT_GT(hopeless, 80);
}

TEST_F(RandomPricesToWin, MatchExhaustiveSearchWithBundlesAndDividedOrders) {
    for (std::uint64_t seed = 20000; seed < 20060; ++seed) {
        SCOPED_TRACE(seed);
        Tender tender = test::randomTender(seed, 2, test::Offering::Everything);
        tender.project.allowPartialAward = seed % 5 == 0;
        checkAll(tender);
    }
    EXPECT_GT(priced, 30);
}

/// Too large to try every award, with capacities that bind and fees that matter.
Project crowdedEvent(std::uint64_t seed) {
    constexpr std::size_t kOrders = 24;
    optimize::Random random(seed);
    const auto number = [&](int low, int high) {
        return Decimal::whole(random.between(low, high));
    };
    Project project;
    std::vector<Order> orders;
    orders.reserve(kOrders);
    for (std::size_t order = 0; order < kOrders; ++order) {
        orders.push_back({.name = "O" + std::to_string(order), .quantity = number(100, 900)});
    }
    project.orders = orders;
    for (int index = 0; index < 6; ++index) {
        Supplier& supplier =
            project.suppliers.emplace_back(Supplier{"S" + std::to_string(index), number(2500, 5000),
                                                    number(0, seed % 2 == 0 ? 200 : 2000)});
        std::vector<Bid> bids;
        bids.reserve(kOrders);
        for (std::size_t order = 0; order < kOrders; ++order) {
            bids.push_back({order, number(800, 1100 + 40 * index) * 0.01_d});
        }
        setBids(supplier, bids);
    }
    return project;
}

TEST(CrowdedPricesToWin, MatchASolveWithTheOrderLocked) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        const Project project = crowdedEvent(seed);
        const std::vector<Limit> limits(seed % 3 == 0 ? 1 : 0, WinnerCount{.max = 4});
        const Tender tender = test::tenderOf(project, limits);
        const Award award = allocate(tender, kUnhurried);
        const std::vector<PriceToWin> prices =
            pricesToWin(tender, award, {.threads = 2, .timeLimit = 600});
        ASSERT_EQ(prices.size(), 120U);
        for (std::size_t index = seed; index < prices.size(); index += 17) {
            const PriceToWin& price = prices[index];
            const Order& order = project.orders[price.order];
            std::vector<Limit> locked = limits;
            locked.emplace_back(Lock{order.name, project.suppliers[price.supplier].name});
            const Award forced = allocate(test::tenderOf(project, locked), kUnhurried);
            const double tie = price.bid.unitPrice.toDouble() -
                               ((forced.totalCost - award.totalCost) / order.need()).toDouble();
            EXPECT_TRUE(price.isExact());
            EXPECT_NEAR(price.atLeast ? price.atLeast->toDouble() : std::min(tie, 0.0), tie, 2e-6)
                << seed << ' ' << index;
        }
    }
}

} // namespace
} // namespace bidwright::sourcing
