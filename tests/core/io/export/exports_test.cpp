#include "core/io/export/exports.h"
#include "core/io/export/purchase_orders.h"
#include "core/io/files/files.h"
#include "core/io/sheets/sheet_file.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/signing.h"
#include "tests/support/small_disk.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <map>

namespace bidwright::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// Each sheet as lines of cells between bars, with a # before those that are numbers.
std::map<std::string, std::string> sheetsIn(const std::string& workbook) {
    std::map<std::string, std::string> texts;
    for (const Sheet& sheet : readSheetBytes(workbook, "test.xlsx").sheets) {
        std::string& text = texts[sheet.name()];
        for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
            for (const std::size_t column : sheet.filledColumns(row)) {
                const Cell cell = sheet.at(row, column);
                text += (cell.type == CellType::Number ? "|#" : "|") + std::string(cell.text);
            }
            text += "|\n";
        }
    }
    return texts;
}

std::string contentOf(const ExportFiles& files, const std::filesystem::path& name) {
    const auto found = std::ranges::find(files, name, &ExportFile::path);
    return found == files.end() ? "no such file" : found->content;
}

sourcing::Round roundOf(const Project& project) {
    return sourcing::runRound(project, {.threads = 1});
}

TEST(ResultFiles, HoldTheAwardAndTheVerdictsWithTheirReasons) {
    Project project = test::threeBidders();
    project.suppliers[0].values["distance_km"] = 10_d;
    project.suppliers[1].values["distance_km"] = 420_d;
    project.suppliers[2].values["distance_km"] = 20_d;
    project.ruleSets[0].rules = {parseRule("distance_km", "max", "300")};
    const sourcing::Round round = roundOf(project);
    const ExportFiles files = resultFiles(round);

    EXPECT_EQ(contentOf(files, "awards.csv"),
              "order,supplier,quantity,unit,unit_price,discount,cost,compared_cost,lead_time_days,"
              "currency,description,needed,offer,lot,bundle,goods,freight,duty,line_fee,tax,"
              "bid_currency,bid_amount,build_up\n"
              "Bolts,Acme,100,,1,0,100,100,5,,,100,,,,100,0,0,0,0,,100,\n"
              "Nuts,Acme,200,,2.5,0,500,500,5,,,200,,,,500,0,0,0,0,,500,\n"
              "Washers,Cole,50,,3,0,150,150,5,,,50,,,,150,0,0,0,0,,150,\n");
    EXPECT_THAT(contentOf(files, "suppliers.csv"),
                AllOf(HasSubstr("Acme,propose,15,accept-proposal,,"),
                      HasSubstr("Borg,refuse,,,,distance 420 km is over 300 km,")));
    EXPECT_EQ(std::ranges::count(contentOf(files, "messages.csv"), '\n'),
              std::ssize(round.messages) + 1);
    EXPECT_THAT(contentOf(files, "messages.acl"), HasSubstr(":protocol fipa-contract-net"));
    EXPECT_THAT(contentOf(files, "history.csv"),
                testing::StartsWith("iteration,p,best,mean,worst,diversity"));
}

TEST(Exports, LabelSimulatedDeliveriesAndOnlyThose) {
    Project project = test::threeBidders();
    project.deliveries = {Delivery{"Bolts", "Acme", 1.5_d}};
    project.simulateDeliveries = true;
    const sourcing::Round round = roundOf(project);

    EXPECT_THAT(
        contentOf(resultFiles(round), "fulfilment.csv"),
        AllOf(HasSubstr("Bolts,Acme,1,1.5,5,,no,no,"), HasSubstr("Nuts,Borg,2,2,5,5,no,yes,")));
    auto sheets = sheetsIn(awardWorkbook(round));
    EXPECT_THAT(sheets["Summary"], HasSubstr("1 recorded, 2 simulated"));
    EXPECT_THAT(sheets["Deliveries"], AllOf(HasSubstr("|Outside the terms|Recorded|"),
                                            HasSubstr("|As agreed|Simulated|")));
    EXPECT_THAT(sheets["Verdicts"],
                AllOf(HasSubstr("|Ends|"), HasSubstr("|Continues (simulated)|")));
}

TEST(AwardWorkbook, KeepsNumbersAsNumbersAndTextAsText) {
    Project project = test::threeBidders();
    renameOrder(project, 0, "007");
    renameSupplier(project, 0, "=1+1 <r>&_x000D_\x01</r>");
    auto sheets = sheetsIn(awardWorkbook(roundOf(project)));

    EXPECT_THAT(sheets["Summary"],
                AllOf(HasSubstr("|Total cost|#650|"), HasSubstr("|proved the best possible|")));
    EXPECT_THAT(sheets["By order"], HasSubstr("|007|=1+1 <r>&_x000D_</r>|#100|#1|#100|#5|"));
    EXPECT_THAT(sheets["By supplier"], HasSubstr("|Total|#3|#650|"));
    EXPECT_THAT(sheets["Bid comparison"], HasSubstr("|Nuts|#200|Borg|#2|#2.5|#3|"));
}

TEST(AwardWorkbook, SaysWhyThereIsNoAward) {
    Project project = test::threeBidders();
    for (Supplier& supplier : project.suppliers) {
        supplier.capacity = 100_d;
    }
    const sourcing::Round round = roundOf(project);
    EXPECT_THAT(
        sheetsIn(awardWorkbook(round))["Summary"],
        AllOf(HasSubstr("no award is possible"), HasSubstr("|Why|"), Not(HasSubstr("Total"))));
    EXPECT_TRUE(orderLists(round).empty());
}

TEST(OrderLists, ShowAWinnerOnlyItsOwnOrdersAtThePricesItBid) {
    Project project = test::threeBidders();
    project.currency = "EUR";
    project.exchangeRates["USD"] = 0.5_d;
    project.suppliers[1].fixedCost = 7_d;
    setBids(project.suppliers[1], {{.order = 1, .unitPrice = 3_d, .currency = "USD"}});
    renameSupplier(project, 0, "../cole");
    const ExportFiles files = orderLists(roundOf(project));

    EXPECT_THAT(files, ElementsAre(testing::Field(&ExportFile::path, "Order list - Borg.xlsx"),
                                   testing::Field(&ExportFile::path, "Order list - Cole.xlsx"),
                                   testing::Field(&ExportFile::path, "Order list - cole 2.xlsx")));
    EXPECT_THAT(sheetsIn(files.at(0).content)["Order list"],
                AllOf(HasSubstr("|Nuts|#200|#3|#600|#600|USD|"),
                      HasSubstr("|Total|#7|EUR|\n|Total|#600|USD|"), Not(HasSubstr("Bolts")),
                      Not(HasSubstr("Cole"))));
}

TEST(OrderLists, CanBeSentAsTheyAreAndGiveNothingAway) {
    Project project = test::threeBidders();
    project.title = "Acme against Borg";
    project.buyer = "Cafe Lune";
    project.currency = "EUR";
    project.paperwork = {.buyerAddress = "1 Quay\nCork",
                         .deliveryAddress = "Back door",
                         .supplierAddresses = {{"ACME", "2 Mill Lane"}, {"Borg", "3 Fjord"}},
                         .note = "30 days net"};
    project.orders.edit([](std::vector<Order>& orders) {
        orders[0] = {.name = "Bolts",
                     .quantity = 97_d,
                     .maxPrice = 9.1_d,
                     .lastPrice = 9.2_d,
                     .estimate = 9.3_d};
    });
    setBids(project.suppliers[0],
            {{.unitPrice = 1_d, .terms = BidTerms{.packSize = 50_d, .taxPercent = 10_d}}});
    project.suppliers[0].terms.shippingFee = 4.5_d;
    project.scenarios[0].limits = {Preference{"Acme", 7_d}};
    const sourcing::Round round = roundOf(project);
    const auto orders = purchaseOrders(round, WhenUnsigned::NextNumbers, "2026-02-26");
    const auto acme =
        std::ranges::find(orders, "Acme", [](const auto& one) { return one.supplier.name; });

    EXPECT_EQ(acme->fileName(), "2026-02-26 PO-0001 Acme");
    EXPECT_EQ(
        sheetsIn(orderWorkbook(*acme))["Order list"],
        "|Purchase order|\n|Number|PO-0001|\n|Date|2026-02-26|\n|Supplier|Acme|\n|2 Mill Lane|\n"
        "|Buyer|Cafe Lune|\n|1 Quay|\n|Cork|\n|Deliver to|Back door|\n|Deliver by|2026-03-03|\n"
        "|Currency|EUR|\n|Total|#114.5|\n|Note|30 days net|\n|\n"
        "|Order|Quantity|Unit price|Amount|Tax|Lead time (days)|Build-up|\n"
        "|Bolts|#100|#1|#100|#10|#5|2 packs of 50 = 100, 100.00|\n"
        "|Subtotal|#100|EUR|\n|Shipping|#4.5|EUR|\n|Before tax|#104.5|EUR|\n|Tax|#10|EUR|\n"
        "|Total|#114.5|EUR|\n");
    EXPECT_EQ(purchaseOrders(round, WhenUnsigned::Drafts, "2026-02-26")[0].fileName(),
              "2026-02-26 Draft Borg");
}

TEST(OrderLists, NumbersRunOnAndANewWeekKeepsTheLast) {
    const test::TemporaryFolder folder;
    Project project = test::threeBidders();
    const auto numbers = [&] {
        std::vector<std::string> found;
        for (const auto& order : purchaseOrders(roundOf(project), WhenUnsigned::Drafts, "")) {
            found.push_back(order.number);
        }
        return found;
    };
    const auto lists = [&] { return inFolder(folder.path(), orderLists(roundOf(project))); };
    sourcing::signAward(project, roundOf(project));
    sourcing::signAward(project, roundOf(project));
    EXPECT_THAT(numbers(), testing::UnorderedElementsAre("PO-0001", "PO-0002", "PO-0003"));
    const ExportFiles first = lists();
    writeFiles(first);
    EXPECT_THAT(earlierOrdersUnder(lists()), testing::IsEmpty());

    sourcing::closeRound(project, roundOf(project), "2026-03-31");
    sourcing::signAward(project, roundOf(project));
    EXPECT_THAT(numbers(), testing::UnorderedElementsAre("PO-0004", "PO-0005", "PO-0006"));
    const ExportFiles earlier = earlierOrdersUnder(lists());
    ASSERT_EQ(earlier.size(), 3U);
    EXPECT_THAT(earlier[0].path.string(),
                AllOf(HasSubstr("/Earlier/"), HasSubstr("PO-0002 Borg.xlsx")));
    EXPECT_TRUE(earlier[0].content == first[0].content);
}

TEST(BidForms, AskEveryQuestionAndGiveNothingAway) {
    Project project = test::threeBidders();
    project.orders = {{"Bolts", "M8", "box", 100_d, {}, 9.1_d, 9.2_d, 14_d, 9.3_d, 9.4_d, "Borg"},
                      {.name = "Nuts", .quantity = 200_d},
                      {.name = "Washers"}};
    project.suppliers[2].standing = Standing::Rejected;
    const ExportFiles files = bidForms(project);
    ASSERT_EQ(files.size(), 2U);

    auto sheets = sheetsIn(contentOf(files, "Bid form - Acme.xlsx"));
    EXPECT_EQ(sheets.size(), 3U);
    EXPECT_THAT(sheets["Prices"],
                AllOf(HasSubstr("|Supplier|Acme|"), Not(HasSubstr("Borg")),
                      testing::EndsWith("|Bolts|M8|#100|box|#14|\n|Nuts|#200|\n")));
    for (const Field& field : Catalogue().fields().subspan(1)) {
        EXPECT_EQ(sheets["Questions"].find("|" + field.key + "|\n") != std::string::npos,
                  field.isDeclared())
            << field.key;
    }
}

TEST(ExportFiles, NeverReplaceAnInputOrEachOther) {
    const test::TemporaryFolder folder;
    const std::vector inputs{folder / "awards.csv", folder / "tables"};
    writeFiles({{inputs[0], "mine"}, {inputs[1] / "bids.csv", "mine"}});
    std::filesystem::create_symlink(inputs[1] / "bids.csv", folder / "link.csv");
    const auto refusal = [&](const std::filesystem::path& second) {
        return test::inputErrorOf(
            [&] { writeFiles({{folder / "first", ""}, {second, ""}}, inputs); });
    };

    EXPECT_THAT(refusal(folder / "tables/../awards.csv"), HasSubstr("this is an input"));
    EXPECT_THAT(refusal(folder / "link.csv"), HasSubstr("this is an input"));
    EXPECT_THAT(refusal(inputs[1] / "new.csv"), HasSubstr("this holds the input"));
    EXPECT_THAT(refusal(folder / "./first"), HasSubstr("two exports"));
    EXPECT_FALSE(exists(folder / "first"));
    EXPECT_EQ(readFile(inputs[0], 10), "mine");
}

TEST(ExportFiles, NameTheOrderListsOfSuppliersThatNoLongerWin) {
    const test::TemporaryFolder folder;
    Project project = test::threeBidders();
    writeFiles(inFolder(folder.path(), orderLists(roundOf(project))));
    project.scenarios[0].limits = {Exclusion{"Cole"}};
    EXPECT_THAT(leftoversBeside(inFolder(folder.path(), orderLists(roundOf(project)))),
                ElementsAre("Order list - Cole.xlsx"));
}

TEST(ExportFiles, AreAllKeptWhenTheDiskHasRoomForOnlySome) {
    const test::TemporaryFolder folder;
    test::onSmallDisk(folder.path(), 256, [&] {
        const auto write = [&](const std::string& first, const std::string& second) {
            writeFiles(inFolder(folder.path(), {{"awards.csv", first}, {"messages.csv", second}}));
        };
        write("old", "old");
        EXPECT_THAT(test::inputErrorOf([&] { write("new", std::string(300'000, 'n')); }),
                    HasSubstr("messages.csv: the file cannot be written: No space left"));
        EXPECT_EQ(readFile(folder / "awards.csv", 10), "old");
        EXPECT_EQ(readFile(folder / "messages.csv", 10), "old");
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
    });
}

TEST(AwardWorkbook, NamesTheTemporaryFolderWhenThatIsFull) {
    const test::TemporaryFolder folder;
    const sourcing::Round round = roundOf(test::threeBidders());
    test::onSmallDisk(folder.path(), 4, [&] {
        setenv("TMPDIR", folder.path().c_str(), 1);
        EXPECT_THAT(test::inputErrorOf([&] { awardWorkbook(round); }),
                    AllOf(HasSubstr(folder.path().filename()), HasSubstr("it is full")));
    });
}

} // namespace
} // namespace bidwright::io
