#include "tests/core/io/import/import_checks.h"

// What a table's cells show where its headings do not.
namespace bidwright::io {
namespace {

constexpr const char* kPensAndInk = "Pens×1: A 2, B 3; Ink×1: A 5, B 4";

TEST(Orders, AreNotNamedByARowsNumberOrItsDate) {
    EXPECT_EQ(read("ID,Toode,Vendor,Price\nq1,Pens,A,2\nq2,Pens,B,3\nq3,Ink,A,5\nq4,Ink,B,4"),
              kPensAndInk);
    EXPECT_EQ(read("RFQ,Promised,Vendor,Price\nPens,2026-03-01,A,2\nPens,2026-03-01,B,3\n"
                   "Ink,2026-03-09,A,5\nInk,2026-03-20,B,4"),
              kPensAndInk);
    EXPECT_EQ(read("Model,Store name,Price\nPens,A,2\nPens,B,3\nInk,A,5\nInk,B,4"), kPensAndInk);
    EXPECT_THAT(read("Toode,Liik,Vendor,Price\nPens,Office,A,2\nInk,Office,B,3"),
                HasSubstr("which holds the order"));
}

TEST(Orders, AreNamedByBothEndsOfALane) {
    EXPECT_EQ(read("origin_node,dest_region,dest_zone,Carrier,Rate,Laadung\nOslo,Rome,S,A,5,x\n"
                   "Oslo,Bern,C,A,4,x\nOslo,Rome,S,B,6,x"),
              "Oslo / Rome×1: A 5, B 6; Oslo / Bern×1: A 4");
}

TEST(Orders, MayBeOneThatNoColumnNames) {
    const TableFiles files{{"Pump.csv", "Supplier,Qty,Unit price,MOQ\nA,4,90,5\nB,4,95,"}};
    EXPECT_EQ(readPath(files / "Pump.csv"), "Pump×4: A 90 [min_order_quantity 5], B 95");
    EXPECT_THAT(read("Supplier,Price\nA,90\nB,95\nA,4"), HasSubstr("is headed order"));
}

TEST(Orders, AreNotTheHeadingsWhereSuppliersRecur) {
    EXPECT_THAT(read("Hind,Toode,Vendor,Lisa\n2,Pens,A,9\n3,Pens,B,8\n5,Ink,A,7\n4,Ink,B,6"),
                HasSubstr("no column is headed"));
}

TEST(Orders, AreNotCriteriaOrStatistics) {
    EXPECT_THAT(read("Criteria,A,B\nPrice,8,7\nQuality,9,8\nLead time,6,7"),
                HasSubstr("called like criteria"));
    EXPECT_EQ(read("Item,A,B\nPens,2,3\nInk,5,4\nAverage,3.5,3.5\nRating,4,5"), kPensAndInk);
}

TEST(Goods, DifferByAVariantOrByTheirContentsUnderAnyHeading) {
    EXPECT_EQ(read("Product,Variant,Store,Price\nMilk,1 l,A,1\nMilk,2 l,A,2\nOil,1 l,B,4\n"
                   "Oil,5 l,A,9"),
              "Milk (1 l)×1: A 1; Milk (2 l)×1: A 2; Oil (1 l)×1: B 4; Oil (5 l)×1: A 9");
    for (const char* heading : {"Weight", "Sisu", "Package"}) {
        EXPECT_THAT(outcomesOfAnswers(
                        fmt::format("Item,{},Store,Price\nRice,5 kg,A,8\nRice,1 kg,B,2", heading)),
                    ElementsAre("Rice (5 kg)×1: A 8; Rice (1 kg)×1: B 2", "Rice×1: A 8, B 2",
                                "Rice×1: A 1.6, B 2"))
            << heading;
    }
}

TEST(Goods, AreNotTiedByTheLineNumbersOfSeparateQuotations) {
    const TableFiles files{{"A.csv", "Item,Description,Price\n1,Pens,2\n2,Ink,5"},
                           {"B.csv", "Item,Description,Price\n1,Ink,4\n2,Pens,3"}};
    EXPECT_THAT(outcomesOfAnswers({.paths = {files.path()}}),
                ElementsAre(kPensAndInk, "1×1: A 2, B 4; 2×1: A 5, B 3"));
    files.add("B.csv", "Item,Description,Price\n1,Blue pens,3\n2,Black ink,4");
    EXPECT_EQ(readPath(files.path()), "1×1: A 2, B 3; 2×1: A 5, B 4");
}

TEST(Cells, ShowACurrencyOrAUnitUnderAnyHeading) {
    EXPECT_THAT(read("Item,Vendor,Price,Raha\nPens,A,2,EUR\nPens,B,50,CZK"), HasSubstr("--rate"));
    EXPECT_EQ(read("Item,Vendor,Qty,Dim,Price\nSteel,A,500,kg,1\nSteel,B,0.5,tonne,900"),
              "Steel×500: A 1, B 900 [unit tonne]");
    EXPECT_THAT(read("Item,Vendor,Price,gueltig_bis\nPens,A,2,2001-03-31", {{"valid-on", "today"}}),
                HasSubstr("left out 1 bid"));
}

TEST(Cells, ShowRoundThousandsInAFileThatCommasPart) {
    EXPECT_EQ(read("Item,A Ltd,B Ltd\nRoof,\"84,000\",1\nDuct,\"26,500\",\nFan,\"6,250\",\n"
                   "Lift,\"5,400\",\nTest,\"1,125\","),
              "Roof×1: A Ltd 84000, B Ltd 1; Duct×1: A Ltd 26500; Fan×1: A Ltd 6250; "
              "Lift×1: A Ltd 5400; Test×1: A Ltd 1125");
}

TEST(Cells, OfOnlyZeroAndOneSayWhetherThereIsStock) {
    EXPECT_EQ(read("Item,Vendor,Qty,Price,In stock\nPens,A,5,2,0\nPens,B,5,3,1"),
              "Pens×5: A 2 [available 0], B 3");
}

TEST(Cells, ThatAreAllZeroAreNoPrices) {
    EXPECT_THAT(read("Item,Qty,Price,Total\nPens,5,0.0,0.0"), HasSubstr("no prices in it"));
}

TEST(Suppliers, AreNotLineNumbersFootersOrEstimatesInOtherWords) {
    EXPECT_EQ(read("N° prix;Désignation;Prix unitaire estimé;A prix;B prix\n1.1;Pens;1;2;3\n"
                   "1.2;Ink;1;5;4\n2.1;Pads;1;7;8"),
              std::string(kPensAndInk) + "; Pads×1: A 7, B 8");
    EXPECT_EQ(
        read("Item,A,B,,,,\nPens,2,3\nInk,5,4\n\n,,,Rates used,Description,Per euro,As of today\n"
             ",,,,Pound,1.17"),
        kPensAndInk);
}

TEST(Suppliers, OneWordBesideFirmsMayBeAnEstimateIfItWouldWin) {
    const char* firms = "Pens×5: A Ltd 3, B S.A. 4";
    for (const char* text : {"Item,Qty,Eelarve,A Ltd,B S.A.\nPens,5,2,3,4",
                             ",,A Ltd,,B S.A.,,Eelarve,\nItem,Qty,Price,Total,Price,Total,Price,"
                             "Total\nPens,5,3,15,4,20,2,10"}) {
        EXPECT_THAT(outcomesOfAnswers(text), ElementsAre(HasSubstr("Eelarve 2"), firms)) << text;
    }
    EXPECT_THAT(warningsOf("Item,Qty,Eelarve,A GmbH,B S.A.\nPens,5,9,3,4"),
                HasSubstr("took Eelarve for a supplier"));
}

TEST(Suppliers, MayBeCalledLikeAReference) {
    EXPECT_EQ(read("Item,Vendor,Price\nMilk,Acme,3\nMilk,Target,2"), "Milk×1: Acme 3, Target 2");
    EXPECT_EQ(read("Item,Company,Price\nVan,Acme,3\nVan,Budget,2"), "Van×1: Acme 3, Budget 2");
    EXPECT_THAT(outcomesOfAnswers("Item,Acme price,Target price,Borg price\nMilk,3,2,4"),
                ElementsAre("Milk×1: Acme 3, Target 2, Borg 4", "Milk×1: Acme 3, Borg 4"));
}

TEST(Suppliers, AreNotCountedOnceForEachSizeThatTheyPrice) {
    EXPECT_THAT(
        outcomesOfAnswers("Lane,acme_20,acme_40,borg_20,borg_40\nOslo,8,12,9,11"),
        ElementsAre("Oslo×1: acme 8, borg 9", "Oslo×1: acme 12, borg 11", HasSubstr("acme_40 12")));
}

TEST(Goods, AreMatchedByAColumnThatTellsAndNotByChance) {
    EXPECT_THAT(outcomesOfAnswers("Kood,Product,Shop id,Price\nPens,Biro,A,2\nPens,Ball "
                                  "pen,B,3\nInk,Blue ink,A,5\nInk,Refill,B,4"),
                ElementsAre(HasSubstr("Biro×1: A 2;"), kPensAndInk));
    EXPECT_EQ(read("Lane,Viis,Carrier,Rate\nOslo,Air,A,9\nOslo,Sea,A,2\nOslo,Sea,B,3\nOslo,Air,B,"
                   "8\nRome,Air,A,7"),
              "Oslo (Air)×1: A 9, B 8; Oslo (Sea)×1: A 2, B 3; Rome×1: A 7");
}

TEST(Suppliers, IncludeALowBidThatIsNoMinimumAndNoColumnOfChosenPrices) {
    EXPECT_THAT(
        outcomesOfAnswers("Item,Qty,Low bid,A,B\nPens,1,1,2,3\nInk,1,3,5,4"),
        ElementsAre("Pens×1: Low bid 1, A 2, B 3; Ink×1: Low bid 3, A 5, B 4", kPensAndInk));
    EXPECT_THAT(read("Item,A,B,We pay\nPens,2,3,3\nInk,5,4,4\nPads,7,8,7\nTape,9,8,9"),
                HasSubstr("only repeats the others' prices"));
}

TEST(Scorecards, HoldNoOrders) {
    EXPECT_THAT(read("Vendor,Quality,Risk,Flair,Vigour\nA,8,8,7,9\nB,9,7,9,8"), HasSubstr("? "));
    EXPECT_EQ(read("Vendor,Cost,Service\nA,100,9\nB,90,8"), "Pasted cells×1: A 100, B 90");
}

TEST(Suppliers, AreNotDoubtedForOneWildPrice) {
    EXPECT_EQ(read("Item,Qty,A,B\nPens,9,1.2,125\nInk,5,30.5,28\nPads,7,4.4,4"),
              "Pens×9: A 1.2, B 125; Ink×5: A 30.5, B 28; Pads×7: A 4.4, B 4");
}

TEST(Arithmetic, ShowsAChargeByALandedPriceAndNoTotalByAProductOfOtherColumns) {
    EXPECT_EQ(
        read("Item,Vendor,Unit price,Freight,Landed cost\nPump,A,100,12,112\nPump,B,105,2,107"),
        "Pump×1: A 100 [freight_per_unit 12], B 105 [freight_per_unit 2]");
    EXPECT_EQ(warningsOf("Item,Vendor,Qty,Price,Mass,Kogumass\nPump,A,4,90,3,12\nFan,A,2,20,7,14"),
              "Pasted cells: left out the column Mass.");
}

TEST(Arithmetic, RivalsShowWhetherAPriceIsForAPack) {
    const std::string grid = "Item,Qty,A price,A pack size,B price,B pack size\n";
    EXPECT_EQ(read(grid + "Pens,30,1.2,10,1.1,50\nInk,30,3,6,3.1,24"),
              "Pens×30: A 1.2 [pack_size 10], B 1.1 [pack_size 50]; "
              "Ink×30: A 3 [pack_size 6], B 3.1 [pack_size 24]");
    EXPECT_EQ(read(grid + "Pens,30,12,10,55,50\nInk,30,18,6,60,24"),
              "Pens×30: A 1.2 [pack_size 10], B 1.1 [pack_size 50]; "
              "Ink×30: A 3 [pack_size 6], B 2.5 [pack_size 24]");
}

TEST(Accounting, AColumnThatReordersTheLosersMattersOnceOneOfThemCanWin) {
    const char* text = "Item,Vendor,Qty,Unit price,Crating\nPump,A,1,50,0\nPump,B,1,90,30\n"
                       "Pump,C,1,100,0";
    const ImportResult free = importText(text);
    EXPECT_THAT(
        free.project.sources[0].notes,
        Contains(testing::FieldsAre(SourceNote::Kind::Doubt, HasSubstr("Crating"), "B", "Pump")));
    EXPECT_THAT(outcomeOf({.text = text}, {}, {.suppliers = {{.name = "A", .capacity = 0_d}}}),
                HasSubstr("would change who wins"));
    EXPECT_EQ(read("Item,Vendor,Qty,Unit price,Eelistatud\nPens,A,9,2,1\nPens,B,9,2.5,0"),
              "Pens×9: A 2, B 2.5");
}

TEST(PriceLists, BesideATableOfOrdersLeaveTheirOtherItemsToBeMatched) {
    const TableFiles files{{"orders.csv", "Item,Qty\nPens,5\nInk,2\nPads,3"},
                           {"A.csv", "Item,Price\nPens,2\nInk,5\nNote pads,7"}};
    const ImportResult result = importPath(files.path());
    EXPECT_EQ(bidsIn(result), "Pens×5: A 2; Ink×2: A 5; Pads×3: ");
    EXPECT_NE(result.matching, nullptr);
    EXPECT_THAT(readPath(files.path(), {{"other-items", "add"}}), HasSubstr("Note pads×1: A 7"));
}

TEST(Evidence, ANamedSupplierStaysOneWhenTheBudgetWasMadeFromItsPrices) {
    const std::string bids =
        "Supplier,Item,Price,Budget\nA,Pens,1,1\nB,Pens,2,1\nA,Ink,5,5\nB,Ink,6,5\n"
        "A,Pads,9,9\nB,Pads,8,9";
    EXPECT_THAT(read(bids), HasSubstr("A 1, B 2"));
    EXPECT_THAT(warningsOf(bids), HasSubstr("all its prices equal the estimate"));
}

TEST(Evidence, ATitleThatMerelyStandsOverThePricesIsNoSupplier) {
    const std::string table = "Item,Qty,Unit price,Total\nPens,5,2,10\nInk,2,3,6";
    EXPECT_THAT(read(",,Sheet1\n" + table), Not(HasSubstr("Sheet1 2")));
    EXPECT_THAT(read(",,Spring\nQuotation\n" + table), Not(HasSubstr("Spring 2")));
    EXPECT_THAT(read(",,Acme\n" + table), HasSubstr("Acme 2"));
}

} // namespace
} // namespace bidwright::io
