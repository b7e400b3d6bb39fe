#include "core/io/export/purchase_orders.h"
#include "core/io/export/report_tables.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/rule_facts.h"
#include "core/sourcing/pricing/bid_totals.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

namespace bidwright::io {
namespace {

sourcing::Round awarded(const Project& project) {
    return sourcing::runRound(project, {.threads = 1});
}

std::vector<std::string> shownRows(const ExportTable& table) {
    std::vector<std::string> rows;
    for (const TableRow& row : table.rows) {
        std::string& text = rows.emplace_back();
        for (std::size_t column = 0; column < row.size(); ++column) {
            text += (column == 0 ? "" : "|") + shownText(row[column], table.columns[column].shown);
        }
    }
    return rows;
}

/// The cents that a reader sees, from the digits alone.
std::int64_t shownCents(const Datum& amount) {
    std::string digits = shownText(amount, Shown::AsMoney);
    std::erase_if(digits, [](char character) { return character == ',' || character == '.'; });
    return digits.empty() ? 0 : std::stoll(digits);
}

/// Prices, rates, taxes and discounts that leave fractions of a cent everywhere.
Project awkwardProject(std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto upTo = [&](std::uint64_t most) {
        return Decimal::fromMicros(static_cast<std::int64_t>(1 + random() % (most * 1'000'000)));
    };
    const auto sometimes = [&](Decimal value) { return random() % 3 == 0 ? value : Decimal(); };
    Project project{.currency = "EUR", .exchangeRates = {{"USD", 0.913_d}}};
    project.tax = seed % 2 == 0 ? TaxTreatment::Cost : TaxTreatment::Recoverable;
    std::vector<Order> orders;
    for (const char* name : {"A", "B", "C", "D", "E"}) {
        orders.push_back({.name = name, .quantity = upTo(30).rounded(1) + 1_d});
    }
    project.orders = orders;
    for (const char* name : {"Acme", "Borg", "Cole"}) {
        Supplier supplier{.name = name, .fixedCost = sometimes(upTo(3))};
        supplier.terms.shippingFee = sometimes(upTo(3));
        supplier.terms.discounts = {{upTo(300), upTo(9)}};
        std::vector<Bid> bids;
        bids.reserve(orders.size());
        for (std::size_t order = 0; order < orders.size(); ++order) {
            bids.push_back({.order = order,
                            .unitPrice = upTo(9),
                            .currency = random() % 4 == 0 ? "USD" : "",
                            .terms = BidTerms{.freightPerUnit = sometimes(upTo(1)),
                                              .taxPercent = sometimes(19_d)}});
        }
        setBids(supplier, std::move(bids));
        if (random() % 3 == 0) {
            supplier.bundles = {{"AB", upTo(90), {"A", "B"}},
                                {"BC", upTo(90), {"B", "C"}},
                                {"DE", upTo(90), {"D", "E"}}};
        }
        project.suppliers.push_back(std::move(supplier));
    }
    return project;
}

void expectToAddUp(const ExportTable& table) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].shown == Shown::AsMoney && !table.totals[column].empty()) {
            std::int64_t cents = 0;
            for (const TableRow& row : table.rows) {
                cents += shownCents(row[column]);
            }
            EXPECT_EQ(cents, shownCents(table.totals[column])) << table.columns[column].title;
        }
    }
}

void expectToAddUp(const PurchaseOrder& order) {
    std::map<std::string, std::int64_t> cents;
    for (const PurchaseOrder::Line& line : order.lines) {
        cents[line.currency] += shownCents(line.amount);
    }
    for (const Fact& sum : order.sums) {
        if (sum.label == "Subtotal" || sum.label == "Before tax" || sum.label == "Total") {
            EXPECT_EQ(cents[sum.remark], shownCents(sum.value)) << sum.label;
        } else {
            EXPECT_TRUE(sum.label != "Rounding" || std::abs(shownCents(sum.value)) <= 4);
            cents[sum.remark] += shownCents(sum.value);
        }
    }
    EXPECT_EQ(std::ranges::count(order.sums, "Total", &Fact::label), std::ssize(cents));
}

TEST(Paperwork, ShownLinesAddUpToShownTotals) {
    int rounded = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const sourcing::Round round = awarded(awkwardProject(seed));
        const ExportTable byOrder = awardWithFeesTable(round);
        expectToAddUp(byOrder);
        const auto cost = std::ranges::find(byOrder.columns, "cost", &TableColumn::key);
        EXPECT_EQ(shownCents(byOrder.totals[cost - byOrder.columns.begin()]),
                  shownCents(round.award.totalCost));
        rounded += shownRows(byOrder).back().starts_with("Rounding") ? 1 : 0;
        expectToAddUp(addingUp(winnerTable(round)));
        for (const auto& order : purchaseOrders(round, WhenUnsigned::Drafts, "2026-03-31")) {
            expectToAddUp(order);
        }
    }
    EXPECT_GT(rounded, 5);
}

TEST(Bidders, EachTotalIsWhatTheSolverFindsForThatSupplierAlone) {
    for (std::uint64_t seed = 1; seed <= 15; ++seed) {
        const Project project = awkwardProject(seed);
        const auto totals = bidTotals(sourcing::qualify(project, project.scenarios[0]));
        ASSERT_EQ(totals.size(), 3U);
        EXPECT_TRUE(std::ranges::is_sorted(totals, {}, &sourcing::BidTotal::total));
        for (const sourcing::BidTotal& bid : totals) {
            Project alone = project;
            alone.suppliers = {project.suppliers[bid.supplier]};
            // The award takes a bundle's discount off each of its lines.
            EXPECT_NEAR(bid.total.value_or(Money()).toDouble(),
                        awarded(alone).award.totalCost.toDouble(), 1e-5)
                << seed;
        }
    }
}

TEST(Bidders, AreRankedOnlyWhereTheirTotalsCompare) {
    Project project = test::threeBidders();
    project.suppliers[2].terms.shippingFee = 50_d;
    project.suppliers.push_back({.name = "Dale", .bids = {Bid{0, 9_d}}});
    project.suppliers.push_back(
        {.name = "Ebor", .bundles = {{"All", 750_d, {"Bolts", "Nuts", "Washers"}}}});
    project.suppliers.push_back({.name = "Idle"});
    project.scenarios[0].limits = {Exclusion{"Cole", "No insurance"}};
    const sourcing::Round round = awarded(project);

    EXPECT_THAT(
        shownRows(bidderTable(round).table),
        testing::ElementsAre("1|Borg|3|750.00||Awarded 1 order", "1|Ebor|3|750.00||Not awarded",
                             "3|Acme|3|775.00|3.3 %|Awarded 2 orders",
                             "4|Cole|3|1,000.00|33.3 %|Excluded", "|Dale|1|900.00||Not awarded"));
    EXPECT_THAT(shownRows(exclusionTable(round)),
                testing::ElementsAre("Cole|Excluded by the buyer|No insurance",
                                     testing::StartsWith("Idle|")));
    EXPECT_TRUE(acceptedTable(round).rows.empty());
}

TEST(RuleFacts, LeaveOutWhatHadNoPartInTheRound) {
    const auto labels = [](const Project& project) {
        std::vector<std::string> found;
        for (const Fact& fact : ruleFacts(awarded(project))) {
            found.push_back(fact.label);
        }
        return found;
    };
    Project project = test::threeBidders();
    project.currency = "EUR";
    project.exchangeRates["USD"] = 0.9_d;
    project.tax = TaxTreatment::Cost;
    project.maxSurplus = 5_d;
    project.units = {{"case", 24_d, "each"}};
    EXPECT_THAT(labels(project), testing::ElementsAre("Awarded on"));

    project.ruleSets[0].rules = {parseRule("years_in_market", "min", "3")};
    project.scenarios[0].limits = {WinnerCount{.max = 2}};
    setBids(project.suppliers[0],
            {{.unitPrice = 1_d, .currency = "USD", .terms = BidTerms{.taxPercent = 5_d}}});
    EXPECT_THAT(labels(project), testing::ElementsAre("Awarded on", "Score needed", "Conditions",
                                                      "Award limits", "Exchange rates", "Tax"));
}

} // namespace
} // namespace bidwright::io
