#include "tests/core/io/import/import_checks.h"

namespace bidwright::io {
namespace {

const std::string kRows = "Item,Vendor,Qty,Price\n";

TEST(Prices, RefusalsAndZerosAreNoBid) {
    const char* text = "Item,Qty,A,B,C,D,E,F,G\nPens,5,No Bid,N/A,–,,0,#REF!,2";
    EXPECT_EQ(read(text), "Pens×5: G 2");
    EXPECT_THAT(warningsOf(text),
                AllOf(HasSubstr("took 1 zero price as no bid"), HasSubstr("#REF!")));
    EXPECT_EQ(read(text, {{"accept-zero-prices", ""}}), "Pens×5: E 0, G 2");
}

TEST(Prices, WhatIsNoPriceIsRefusedAtItsCell) {
    for (const auto& [price, cause] : std::initializer_list<std::pair<std::string, const char*>>{
             {"-2", "is negative"},
             {"(2.00)", "is negative"},
             {"about 2", "is not a number"},
             {"3/4/2024", "is not a number"},
             {"5%", "is a percentage"},
             {"2k", "is not a number"},
             {"99999999999999999", "is too large"}}) {
        std::string text = kRows + "Pens,Acme,5,1\nPens,Borg,5,";
        text += price;
        EXPECT_THAT(read(text), AllOf(HasSubstr("row 3, column Price: "), HasSubstr(cause)));
        EXPECT_EQ(read(text, {{"skip-bad-prices", ""}}), "Pens×5: Acme 1");
    }
}

TEST(Prices, DatesAndFormulasWithoutResultsAreRefused) {
    const auto withPrice = [](const std::string& cell) {
        std::string xml = test::sheetData(kRows + "Pens,Acme,5,7");
        const std::string plain = R"(<c r="D2"><v>7</v></c>)";
        auto parts =
            test::workbookParts({{"Bids", xml.replace(xml.find(plain), plain.size(), cell)}});
        parts["xl/styles.xml"] =
            R"(<styleSheet><cellXfs><xf/><xf numFmtId="16"/></cellXfs></styleSheet>)";
        return readPath(TableFiles().add("book.xlsx", test::zipped(parts)));
    };
    EXPECT_THAT(
        withPrice(R"(<c s="1"><v>45413</v></c>)"),
        HasSubstr("sheet \"Bids\", row 2, column Price: the cell holds a date, 2024-05-01"));
    EXPECT_THAT(withPrice("<c><f>3+4</f></c>"), HasSubstr("saved without its result"));
    EXPECT_EQ(withPrice("<c><f>1+0.25</f><v>1.250</v></c>"), "Pens×5: Acme 1.25");
}

TEST(Prices, AShiftedOrIncompleteRowIsRefused) {
    EXPECT_THAT(read(kRows + "Pens,Acme,5,1,250.00"), HasSubstr("row 2: the row has 5 cells"));
    EXPECT_THAT(read(kRows + "Pens,Acme,5,1\nInk,,5,1"),
                HasSubstr("row 3, column Vendor: the supplier's name"));
    EXPECT_THAT(read(kRows + "Pens,Acme,5,1\n,Borg,5,1"),
                HasSubstr("row 3, column Item: the order's name"));
    EXPECT_THAT(read(kRows + "Pens,Acme,many,1"),
                HasSubstr("column Qty: \"many\" is not a number"));
    EXPECT_THAT(read(kRows + "Pens,Acme,-5,1"), HasSubstr("is negative"));
    EXPECT_THAT(read(kRows + "Pens,Acme,,1"), HasSubstr("\"Pens\" has no quantity"));
    EXPECT_THAT(read(kRows), HasSubstr("there are no bids"));
}

TEST(Prices, ATotalThatDisagreesIsFlaggedAndTheUnitPriceStands) {
    const ImportResult result =
        importText("Item,Vendor,Qty,Price,Total\nPens,Acme,300,0.33,100\nInk,Acme,5,2,100");
    EXPECT_EQ(bidsIn(result), "Pens×300: Acme 0.33; Ink×5: Acme 2");
    EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("row 3, column Price: 5 × 2.00 is not")));
}

TEST(Prices, OneFarFromTheOthersIsALikelyTypo) {
    const ImportResult result =
        importText("Item,Qty,A,B,C\nPens,5,12,1.25,13\nInk,5,3,6,9\nPads,5,2,3,250");
    EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("row 2, column B: a likely typo"),
                                             HasSubstr("row 4, column C: a likely typo")));
    EXPECT_EQ(result.tables[0].doubts.size(), 2);
}

TEST(Prices, ADiscountOrAnAmountColumnIsAskedAbout) {
    EXPECT_THAT(outcomesOfAnswers("Item,Vendor,Qty,Price,Discount\nPens,Acme,5,2,10"),
                ElementsAre("Pens×5: Acme 1.8", "Pens×5: Acme 2"));
    EXPECT_THAT(outcomesOfAnswers("Item,Vendor,Amount,Price\nPens,Acme,6,2"),
                ElementsAre("Pens×6: Acme 2", "Pens×1: Acme 2"));
}

TEST(DecimalMarks, ANumberWithNothingToGoByIsAskedAbout) {
    const std::string text = "Item;Vendor;Qty;Price\nPens;Acme;4;1,250";
    EXPECT_THAT(read(text),
                AllOf(HasSubstr("row 2, column Price"), HasSubstr("--decimal-mark comma")));
    EXPECT_THAT(outcomesOfAnswers(text), ElementsAre("Pens×4: Acme 1250", "Pens×4: Acme 1.25"));
    EXPECT_THAT(read(kRows + "Pens,Acme,4,\"1,250\""), HasSubstr("--decimal-mark"));
}

TEST(DecimalMarks, OtherNumbersSettleIt) {
    EXPECT_EQ(read("Item;Qty;A;B\nPens;1.000;1,250;0,9"), "Pens×1000: A 1.25, B 0.9");
    EXPECT_EQ(read("Item;Qty;A;B\nPens;1,000;1,250;999.5"), "Pens×1000: A 1250, B 999.5");
    EXPECT_EQ(read("Item;Vendor;Qty;Price;Total\nPens;A;4;1,250;5"), "Pens×4: A 1.25");
    EXPECT_EQ(read("Item;Vendor;Qty;Price;Total\nPens;A;4;1,250;5000"), "Pens×4: A 1250");
    EXPECT_EQ(read(kRows + "Pens,A,4,1.250"), "Pens×4: A 1.25");
    EXPECT_EQ(read("Item;Qty;A;B\nPens;1;1,250;1,250\nInk;1;2,5;900.50"),
              "Pens×1: A 1.25, B 1250; Ink×1: A 2.5, B 900.5");
}

TEST(Currencies, AreNeverComparedAsBareNumbers) {
    for (const char* text : {
             "Item,Vendor,Qty,Price,Currency\nPens,A,5,2,USD\nPens,B,5,3,eur",
             "Item,Qty,A,B\nPens,5,$2,3 €",
             "Item,Qty,A (USD),B (EUR)\nPens,5,2,3",
             "Item,Qty,A,,B,\nPens,5,$,2,€,3",
             "Item,Vendor,Qty,,Price\nPens,A,5,$,2\nPens,B,5,€,3",
             "Item,Vendor,Qty,Price,\nPens,A,5,2,$\nPens,B,5,3,€",
             "Item,Qty,A,B\n,,USD,EUR\nPens,5,2,3",
             "Item,Qty,A,B\nPens,5,2,3\nCurrency,,USD,EUR",
             "Item,Vendor,Qty,Price,Currency\nPens,A,5,2,\nPens,B,5,3,EUR",
         }) {
        EXPECT_THAT(read(text), AllOf(HasSubstr("? "), HasSubstr("--rate"))) << text;
        EXPECT_EQ(read(text, {{"rate", "EUR=1.1"}}), "Pens×5: A 2, B 3 EUR") << text;
    }
    const Project project = importText("Item,Qty,A,B\nPens,5,$2,3 €",
                                       optionsOf({{"currency", "usd"}, {"rate", "€=1.1"}}))
                                .project;
    EXPECT_EQ(project.currency, "USD");
    EXPECT_EQ(project.exchangeRates.at(project.suppliers[1].bids[0].currency)
                  .convert(project.suppliers[1].bids[0].unitPrice),
              3.3_d);
}

TEST(Repeats, OneCodeCanStandForSeveralOrders) {
    const char* text = "Item,Description,Vendor,Qty,Price\n7,Pipe,A,10,1\n7,Pipe lined,A,4,2\n"
                       "7,Pipe lined,B,4,3\n7,Pipe,B,10,1.5";
    EXPECT_EQ(read(text), "7 (Pipe)×10: A 1, B 1.5; 7 (Pipe lined)×4: A 2, B 3");
    EXPECT_THAT(warningsOf(text), HasSubstr("read as 2 separate orders"));
    EXPECT_EQ(read(kRows + "Pipe,A,10,1\nPipe,A,4,1\nPipe,B,4,3\nPipe,B,10,3"),
              "Pipe (10)×10: A 1, B 3; Pipe (4)×4: A 1, B 3");
    EXPECT_EQ(
        read("Line,Item,Vendor,Qty,Price\n1,Pipe,A,5,2\n1,Pipe,B,5,3\n2,Pipe,A,7,1\n2,Pipe,B,7,2"),
        "Pipe (1)×5: A 2, B 3; Pipe (2)×7: A 1, B 2");
    EXPECT_EQ(read("Item,Qty,A,B\nNorth\nPipe,5,1,2\nSouth\nPipe,5,3,4"),
              "Pipe (North)×5: A 1, B 2; Pipe (South)×5: A 3, B 4");
    EXPECT_EQ(read("Item,Qty,A,B\nPipe,5,1,2\nPipe,5,3,4"),
              "Pipe (1)×5: A 1, B 2; Pipe (2)×5: A 3, B 4");
}

TEST(Repeats, ASecondPriceIsAskedAbout) {
    EXPECT_THAT(outcomesOfAnswers(kRows + "Pens,A,5,3\nPens,B,5,4\nPens,A,5,2\nPens,A,5,2.5"),
                ElementsAre("Pens×5: A 2, B 4", "Pens×5: A 3, B 4", "Pens×5: A 2.5, B 4",
                            "Pens (1)×5: A 3, B 4; Pens (2)×5: A 2; Pens (3)×5: A 2.5"));
    // Suppliers' own wording does not make three orders of one.
    EXPECT_THAT(
        read("Item,Description,Vendor,Qty,Price\n7,Blue,A,5,1\n7,Black,A,5,2\n7,Biro,B,5,3"),
        HasSubstr("is repeated"));
}

TEST(Repeats, AnExactCopyCountsOnceAndSaysSo) {
    const std::string text = kRows + "Pens,A,5,3\nPens,B,5,4\nPens,A,5,3";
    EXPECT_EQ(read(text), "Pens×5: A 3, B 4");
    EXPECT_THAT(warningsOf(text), HasSubstr("row 4, column Price: \"A\" repeats its bid"));
    EXPECT_THAT(read(kRows + "Pens,A,5,3\nPens,A,5,3"), HasSubstr("--repeats separate"));
}

TEST(Repeats, FallingPricesMayBePriceBreaks) {
    const std::string text = kRows + "Pens,A,10,3\nPens,A,100,2";
    EXPECT_THAT(outcomesOfAnswers(text),
                ElementsAre(HasSubstr("--demand"), "Pens (10)×10: A 3; Pens (100)×100: A 2"));
    EXPECT_EQ(read(text, {{"demand", TableFiles().add("need.csv", "Item,Qty\nPens,50")}}),
              "Pens×50: A 3 from 10, A 2 from 100");
}

TEST(Repeats, BiddersThatDisagreeOnQuantityOrUnitAreAskedAbout) {
    EXPECT_THAT(
        outcomesOfAnswers(kRows + "Pens,A,5,3\nPens,B,6,4"),
        ElementsAre("Pens×6: A 3, B 4", "Pens×5: A 3, B 4", "Pens (5)×5: A 3; Pens (6)×6: B 4"));
    const std::string units = "Item,Vendor,Qty,Unit,Price\nPens,A,5,each,3\nPens,B,5,";
    EXPECT_EQ(read(units + "PCS,4"), "Pens×5: A 3, B 4");
    EXPECT_THAT(read(units + "box,4"), HasSubstr("how many \"each\" make one \"box\""));
}

TEST(Repeats, NamesThatLookAlikeAreFlagged) {
    EXPECT_THAT(
        warningsOf(kRows + "1.1,Acme Inc,5,3\n11,\"Acme, Inc.\",5,4"),
        AllOf(HasSubstr("\"Acme Inc\" and \"Acme, Inc.\" look like one"), Not(HasSubstr("1.1"))));
}

TEST(Projects, SeveralInOneTableAreAskedAbout) {
    const char* text =
        "Project,Item,Vendor,Qty,Price\nP 1,Pens,A,5,3\nP 1,Pens,B,5,4\nP2,Pens,A,7,2";
    EXPECT_THAT(read(text), HasSubstr("--where 'Project=P 1'"));
    EXPECT_THAT(outcomesOfAnswers(text), ElementsAre("Pens×5: A 3, B 4", "Pens×7: A 2",
                                                     "Pens (P 1)×5: A 3, B 4; Pens (P2)×7: A 2"));
    EXPECT_EQ(read(text, {{"where", "qty=5"}, {"where", "vendor=b"}}), "Pens×5: B 4");
    EXPECT_THAT(read(text, {{"where", "Project=P3"}}), HasSubstr("no row has \"P3\""));
    EXPECT_THAT(read(text, {{"where", "Job=P2"}}), HasSubstr("there is no column \"Job\""));
}

TEST(Options, BadValuesSayWhatWouldBeRight) {
    for (const auto& [name, value] : NamedOptions{{"where", "Project"},
                                                  {"rate", "EUR=0"},
                                                  {"repeats", "sum"},
                                                  {"column", "A"},
                                                  {"header-row", "0"},
                                                  {"valid-on", "01/02/2026"},
                                                  {"colour", ""}}) {
        ImportOptions options;
        EXPECT_THROW(setImportOption(options, name, value), InputError) << name;
    }
}

TEST(Stopping, GivesBackTheBaseProject) {
    const std::stop_source stopper;
    const Project base{.title = "Before"};
    const ImportResult result =
        importText(kRows + "Pens,A,5,3", {}, base,
                   {stopper.get_token(), [&](double) { stopper.request_stop(); }});
    EXPECT_TRUE(result.cancelled);
    EXPECT_EQ(result.project, base);
}

} // namespace
} // namespace bidwright::io
