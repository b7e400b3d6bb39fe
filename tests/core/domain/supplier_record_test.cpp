#include "core/domain/supplier_record.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright {
namespace {

Project withTwoPastRounds() {
    Project project = test::threeBidders();
    project.pastRounds = {
        {.contracts = {{"Bolts", "Acme", 1_d, 2_d, 5_d},
                       {"Nuts", "acme", 1_d, 2_d, 5_d},
                       {"Pins", "Acme", 1_d, 2_d, 5_d},
                       {"Washers", "Borg", 1_d, 2_d},
                       {"Clips", "Cole", 1_d, 2_d, 5_d}},
         .deliveries = {{"Bolts", "Acme"},
                        {"Nuts", "Acme", 1.9_d, 5.5_d},
                        {"Washers", "Borg", 2.01_d, 90_d},
                        {.order = "Clips", .supplier = "Cole", .simulated = true}}},
        {.contracts = {{"Bolts", "Acme", 1_d, 2_d, 5_d}, {"Nuts", "Acme", 1_d, 2_d, 5_d}},
         .deliveries = {{"Bolts", "Acme", 2_d, 5_d},
                        {.order = "Nuts", .supplier = "Acme", .failed = true}}}};
    project.deliveries = {{"Bolts", "Cole"}};
    return project;
}

TEST(SupplierRecord, CountsRealDeliveriesOfClosedRoundsOnly) {
    const Project project = withTwoPastRounds();
    EXPECT_THAT(deliveryRecords(project),
                testing::ElementsAre(DeliveryRecord{4, 1, {2, 3}, {3, 3}},
                                     DeliveryRecord{1, 0, {0, 0}, {0, 1}}, DeliveryRecord{}));
    EXPECT_EQ(recordsIn(project, project.pastRounds[1])[0], (DeliveryRecord{2, 1, {1, 1}, {1, 1}}));
}

TEST(SupplierRecord, WhatWasNeverJudgedIsUnknownAndNotZero) {
    EXPECT_THAT(buyersKnowledge(withTwoPastRounds()),
                testing::ElementsAre(FieldValues{{"on_time_percent", 66.6_d},
                                                 {"at_agreed_price_percent", 100_d},
                                                 {"failed_deliveries", 1_d},
                                                 {"past_deliveries", 4_d}},
                                     FieldValues{{"at_agreed_price_percent", 0_d},
                                                 {"failed_deliveries", 0_d},
                                                 {"past_deliveries", 1_d}},
                                     FieldValues{}));
    EXPECT_EQ((Share{9999, 10000}.percent()), 99.9_d);
}

TEST(SupplierRecord, StaysWithASupplierThatIsRenamed) {
    Project project = withTwoPastRounds();
    renameSupplier(project, 0, "Acme Ltd");
    EXPECT_EQ(deliveryRecords(project), deliveryRecords(withTwoPastRounds()));
}

TEST(SupplierRecord, ASupplierCannotDeclareItOrARating) {
    const Catalogue catalogue({{.name = "Liked", .rated = true}, {.name = "Local"}});
    const FieldValues claims{{"on_time_percent", 100_d},
                             {"failed_deliveries", 0_d},
                             {"liked", true},
                             {"local", true},
                             {"colour", true},
                             {"grade", 3_d}};
    EXPECT_EQ(withKnowledge(catalogue, claims, {{"failed_deliveries", 2_d}}),
              (FieldValues{{"failed_deliveries", 2_d}, {"local", true}}));
}

} // namespace
} // namespace bidwright
