#include "core/io/project/project_file.h"
#include "tests/app/cli/command_line.h"

namespace bidwright::test {
namespace {

using Spreadsheets = CommandLine;

TEST_F(Spreadsheets, OfAProjectReadBackToTheSameProject) {
    for (const char* source :
         {"resources/samples/cycle-shop.bidwright", "tests/core/io/project/version1.bidwright"}) {
        const std::string original = io::projectText(io::readProject(sourceDir() / source));
        for (const char* separator : {"comma", "semicolon", "tab"}) {
            run({"prepare", sourceDir() / source, "--tables", "tables", "--separator", separator});
            const Finished result = run({"prepare", "tables", "--save", "back.bidwright"});
            ASSERT_EQ(result.status, 0) << result.errors;
            EXPECT_EQ(read("back.bidwright"), original) << separator;
        }
    }
}

TEST_F(Spreadsheets, AreNeverOverwrittenByTheResults) {
    const std::string bids = "order,supplier,quantity,unit_price\nBolts,Acme,10,2\n";
    write("tables/bids.csv", bids);
    write("awards.csv", bids);
    expectRefusal({"compete", "tables", "--out", "tables/."}, "choose another folder");
    expectRefusal({"compete", "awards.csv", "--out", "."}, "this is an input");
    EXPECT_EQ(read("awards.csv"), bids);
    EXPECT_FALSE(exists(folder / "messages.csv"));
    EXPECT_EQ(run({"compete", "tables", "--out", "tables/results"}).status, 0);
}

TEST_F(Spreadsheets, ThatAreBadNameTheFileTheRowAndTheColumn) {
    write("bids.csv", "Item,Vendor,Qty,Unit Price\nBolts,Acme,10,2\nNuts,Acme,10,-2\n");
    expectRefusal({"compete", "bids.csv"}, "bids.csv, row 3, column Unit Price");
}

TEST_F(Spreadsheets, OfALettingAreAwardedByProjectOrByLine) {
    write("letting.csv",
          "ProjectID,Pay Item,Description,Quantity,Unit,Bidder Name,Unit Price,Extension\n"
          "B-1,105-1,Mobilisation,1,LS,Alder,900,900\n"
          "B-1,105-1,Mobilisation,1,LS,Birch,700,700\n"
          "B-1,401-2,Asphalt,10,TON,Alder,50,500\n"
          "B-1,401-2,Asphalt,10,TON,Birch,80,800\n"
          "B-1,401-2,Asphalt,4,TON,Alder,55,220\n"
          "B-1,401-2,Asphalt,4,TON,Birch,60,240\n"
          "R-2,105-1,Mobilisation,1,LS,Alder,400,400\n"
          "R-2,105-1,Mobilisation,1,LS,Birch,450,450\n"
          "R-2,605-3,Kerb,20,LFT,Alder,12,240\n"
          "R-2,605-3,Kerb,20,LFT,Birch,8,160\n");
    const auto costWith = [&](const Arguments& options) {
        Arguments arguments{"compete", "letting.csv", "--json", "--where"};
        arguments.insert(arguments.end(), options.begin(), options.end());
        return run(arguments).number("objective");
    };
    expectRefusal({"compete", "letting.csv"}, "--where ProjectID=B-1");
    EXPECT_EQ(costWith({"ProjectID=B-1"}), 700 + 500 + 220);
    EXPECT_EQ(costWith({"ProjectID=B-1", "--max-winners", "1"}), 900 + 500 + 220);
    EXPECT_EQ(costWith({"ProjectID=*"}), 1420 + 400 + 160);
    EXPECT_EQ(costWith({"ProjectID=*", "--whole-lots"}), 1620 + 450 + 160);
}

TEST_F(Spreadsheets, OfRealBidsGiveTheirKnownAnswers) {
    const std::filesystem::path bids = dataDir() / "bids";
    if (!exists(bids)) {
        GTEST_SKIP() << bids << " is absent";
    }
    // The least cost with at most 1, 2, 3 and 20 winners.
    const std::vector<std::pair<Arguments, std::array<double, 4>>> known{
        {{bids / "indot_bridge_overlay.csv"}, {1855375.11, 1431033.97, 1345519.36, 1331495.86}},
        {{bids / "pdx_2024D016_bid_tab.xlsx"}, {2940525, 2262197, 1916427, 1612947.5}},
        {{bids / "pdx_2015D147_bid_tab.xlsx", "--sheet", "Bid Tab B (Port)"},
         {2940, 2918.75, 2917.5, 2917.5}}};
    for (const auto& [input, costs] : known) {
        for (std::size_t index = 0; index < costs.size(); ++index) {
            Arguments arguments{"compete", "--json", "--max-winners",
                                std::to_string(index < 3 ? index + 1 : 20)};
            arguments.insert(arguments.end(), input.begin(), input.end());
            const Finished result = run(arguments);
            EXPECT_NEAR(result.number("objective"), costs[index], 0.005)
                << input[0] << result.errors;
            EXPECT_EQ(result.text("status"), "optimal");
        }
    }
    // The sum of the state's own winning bids.
    const Finished lots = run({"compete", bids / "indot_2026-05-07.csv", "--where", "ProjectID=*",
                               "--whole-lots", "--json"});
    EXPECT_NEAR(lots.number("objective"), 34397806.69, 0.005) << lots.errors;
}

} // namespace
} // namespace bidwright::test
