#include "tests/core/io/import/import_checks.h"
#include "tests/support/paths.h"

namespace bidwright::io {
namespace {

class PublicBids : public testing::Test {
protected:
    void SetUp() override {
        if (!exists(path({}))) {
            GTEST_SKIP() << "The public bid files are absent.";
        }
    }

    static std::filesystem::path path(const std::string& name) {
        return test::dataDir() / "bids" / name;
    }

    /// Its size, and the cost of each order's lowest bid.
    static std::string summaryOf(const std::string& name, NamedOptions named = {}) {
        const Project project = importPath(path(name), optionsOf(named)).project;
        Money cost;
        for (std::size_t order = 0; order < project.orders.size(); ++order) {
            std::optional<Money> lowest;
            for (const Supplier& supplier : project.suppliers) {
                for (const Bid& bid : bidsOn(supplier.bids.items(), order)) {
                    lowest = std::min(lowest.value_or(bid.unitPrice), bid.unitPrice);
                }
            }
            cost += project.orders[order].need() * lowest.value_or(Money());
        }
        return fmt::format("{} × {}: {}", project.orders.size(), project.suppliers.size(),
                           formatMoney(cost));
    }
};

TEST_F(PublicBids, GiveTheirKnownAnswers) {
    EXPECT_EQ(summaryOf("indot_bridge_overlay.csv"), "92 × 4: 1,331,495.86");
    EXPECT_EQ(summaryOf("indot_2026-05-07.csv", {{"where", "ProjectID=B -43355-A"}}),
              "92 × 4: 1,331,495.86");
    EXPECT_EQ(summaryOf("pdx_2024D016_bid_tab.xlsx"), "34 × 11: 1,612,947.50");
    EXPECT_EQ(summaryOf("pdx_2015D147_bid_tab.xlsx", {{"sheet", "Bid Tab B (Port)"}}),
              "4 × 6: 2,917.50");
    EXPECT_THAT(summaryOf("pdx_2015D006_bid_tab.xlsx"), testing::StartsWith("30 × 12: "));
    EXPECT_EQ(summaryOf("indot_2022-12-14.xls"), "76 × 2: 2,471,912.25");
    EXPECT_EQ(summaryOf("pdx_2023D003_bid_tab.pdf"), "21 × 2: 5,852,748.79");
}

TEST_F(PublicBids, AgreeWithTheirStatedTotals) {
    for (const char* name :
         {"indot_2022-12-14.xls", "indot_bridge_overlay.csv", "pdx_2023D003_bid_tab.pdf"}) {
        EXPECT_THAT(importPath(path(name)).warnings, Not(Contains(HasSubstr("stated total"))))
            << name;
    }
}

TEST_F(PublicBids, KeepEveryRepeatedLine) {
    const Project project =
        importPath(path("indot_2026-05-07.csv"), optionsOf({{"where", "ProjectID=*"}})).project;
    EXPECT_EQ(bidCount(project), 2376);
    EXPECT_THAT(summaryOf("indot_2026-05-07.csv", {{"where", "ProjectID=R -44001-B"}}),
                testing::StartsWith("206 × 3: "));
}

TEST_F(PublicBids, AskTheOneRightQuestion) {
    EXPECT_THAT(readPath(path("indot_2026-05-07.csv")),
                HasSubstr("--where 'ProjectID=B -43355-A'"));
    EXPECT_THAT(readPath(path("pdx_2015D147_bid_tab.xlsx")),
                HasSubstr("--sheet 'Bid Tab B (Port)'"));
    EXPECT_THAT(readPath(path("odoo_pricelist-example.csv")), HasSubstr("--demand FILE"));
    EXPECT_EQ(summaryOf("odoo_pricelist-example.csv", {{"quantity", "1"}}), "2 × 3: 1,312.00");
}

} // namespace
} // namespace bidwright::io
