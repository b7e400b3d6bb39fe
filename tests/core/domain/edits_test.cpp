#include "core/domain/bid_coverage.h"
#include "core/domain/edits.h"
#include "core/domain/validation.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <array>

namespace bidwright {
namespace {

Project projectWithMentions() {
    Project project = test::threeBidders();
    project.scenarios[0].limits = {Lock{"Nuts", "Acme"}, Exclusion{"Cole"}, WinnerCount{.max = 2}};
    project.deliveries = {{"Nuts", "Acme"}};
    project.orders.edit([](std::vector<Order>& orders) { orders[0].incumbent = "acme"; });
    return project;
}

TEST(OrdersBidOn, CountEachPricedOrBundledOrderOnce) {
    const Project project = test::threeBidders();
    Supplier supplier{.bids = {Bid{0, 2_d}, Bid{0, 1_d, 50_d}}};
    EXPECT_EQ(ordersBidOn(project.orders.items(), supplier), 1U);
    supplier.bundles = {{"A", 9_d, {"bolts", "Nuts"}}, {"B", 9_d, {"NUTS", "Washers"}}};
    EXPECT_EQ(ordersBidOn(project.orders.items(), supplier), 3U);
}

TEST(Edits, ARenameFollowsEveryMention) {
    Project project = projectWithMentions();
    renameSupplier(project, 0, " Apex ");
    renameOrder(project, 1, "Locknuts");
    EXPECT_EQ(project.scenarios[0].limits[0], Limit(Lock{"Locknuts", "Apex"}));
    EXPECT_EQ(project.deliveries[0], (Delivery{"Locknuts", "Apex"}));
    EXPECT_EQ(project.orders[0].incumbent, "Apex");
}

TEST(Edits, ARefusedRenameChangesNothing) {
    Project project = projectWithMentions();
    EXPECT_THROW(renameSupplier(project, 0, "BORG"), InputError);
    EXPECT_THROW(renameOrder(project, 0, " "), InputError);
    EXPECT_EQ(project, projectWithMentions());
}

TEST(Edits, RemovingAnOrderKeepsEveryOtherBidWithItsOrder) {
    Project project = projectWithMentions();
    removeOrders(project, std::array<std::size_t, 1>{1});
    validate(project);
    EXPECT_EQ(project.orders[1].name, "Washers");
    EXPECT_EQ(bidsOn(project.suppliers[0].bids.items(), 1).front().unitPrice, 3.5_d);
    EXPECT_EQ(project.scenarios[0].limits.size(), 2U);
    EXPECT_TRUE(project.deliveries.empty());
}

TEST(Edits, RemovingASupplierRemovesItsLimits) {
    Project project = projectWithMentions();
    removeSuppliers(project, std::array<std::size_t, 2>{2, 0});
    ASSERT_EQ(project.suppliers.size(), 1U);
    EXPECT_EQ(project.suppliers[0].name, "Borg");
    EXPECT_THAT(project.scenarios[0].limits, testing::ElementsAre(Limit(WinnerCount{.max = 2})));
}

TEST(Edits, ScenariosOutliveTheirRuleSet) {
    Project project;
    EXPECT_THROW(removeRuleSet(project, 0), InputError);
    project.ruleSets.push_back({.name = "Strict"});
    removeRuleSet(project, 0);
    EXPECT_EQ(project.scenarios[0].ruleSet, "Strict");
}

TEST(Edits, ACopyIsASnapshot) {
    Project project = test::threeBidders();
    const Project snapshot = project;
    project.suppliers[0].bids.edit([](std::vector<Bid>& bids) { bids.clear(); });
    EXPECT_EQ(bidCount(snapshot), 9U);
    EXPECT_EQ(bidCount(project), 6U);
    EXPECT_EQ(&snapshot.orders.items(), &project.orders.items());
}

TEST(Edits, WhatIsOfferedAgainFollowsRenamesAndRemovalsInAnyLetterCase) {
    using Amounts = std::map<std::string, Quantity>;
    Project project = test::threeBidders();
    Announcement& offer = project.announcement;
    offer.onlyOrders = {"bolts", "nuts"};
    offer.quantityLeft = {{"BOLTS", 30_d}, {"nuts", 5_d}};
    offer.capacityInUse = {{"acme", 10_d}, {"Acme", 20_d}, {"borg", 1_d}};

    renameOrder(project, 0, "Screws");
    renameSupplier(project, 0, "Apex");
    removeOrders(project, std::array<std::size_t, 1>{1});
    removeSuppliers(project, std::array<std::size_t, 1>{1});
    EXPECT_EQ(offer.quantityLeft, (Amounts{{"Screws", 30_d}}));
    EXPECT_EQ(offer.capacityInUse, (Amounts{{"Apex", 30_d}}));

    removeOrders(project, std::array<std::size_t, 1>{0});
    EXPECT_EQ(offer, Announcement());
}

} // namespace
} // namespace bidwright
