#include "core/io/project/project_file.h"
#include "tests/app/cli/command_line.h"
#include "tests/support/three_bidders.h"

namespace bidwright::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// At the lowest prices Acme gets the bolts (100), Borg the nuts (400) and Cole the washers (150).
class Compete : public CommandLine {
protected:
    Compete() {
        project.suppliers[0].values["distance_km"] = 20_d;
        project.suppliers[1].values["distance_km"] = 420_d;
        project.suppliers[2].values["distance_km"] = 90_d;
        project.suppliers[2].values["min_batch"] = 500_d;
        project.orders.edit([](std::vector<Order>& orders) { orders[1].incumbent = "Acme"; });
        project.scenarios.push_back({"One", "Standard", {WinnerCount{.max = 1}}});
    }

    Finished compete(Arguments flags) const {
        write("p.bidwright", io::projectText(project));
        flags.insert(flags.begin(), {"compete", "p.bidwright", "--json"});
        return run(flags);
    }

    Project project = threeBidders();
};

TEST_F(Compete, PrintsTheKeysThatScriptsRelyOn) {
    project.orders.edit([](auto& orders) { orders.push_back({.name = "Pins", .quantity = 1_d}); });
    const Finished result = compete({"--rule", "distance_km max 300"});

    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.text("status"), "optimal");
    EXPECT_EQ(result.number("objective"), 750);
    EXPECT_EQ(result.number("bound"), 750);
    EXPECT_GE(result.number("seconds"), 0);
    EXPECT_THAT(result.column("awards", "order"), ElementsAre("Bolts", "Nuts", "Washers"));
    EXPECT_THAT(result.column("awards", "supplier"), ElementsAre("Acme", "Acme", "Cole"));
    EXPECT_THAT(result.column("awards", "quantity"), ElementsAre("100", "200", "50"));
    EXPECT_THAT(result.column("unawarded", "reason"),
                ElementsAre("no accepted supplier bid on it"));
    EXPECT_THAT(result.column("suppliers", "reply"), ElementsAre("propose", "refuse", "propose"));
    EXPECT_THAT(result.column("suppliers", "score"), ElementsAre("15", "null", "15"));
    EXPECT_THAT(result.column("suppliers", "decision"),
                ElementsAre("accept-proposal", "null", "accept-proposal"));
    EXPECT_THAT(result.column("suppliers", "cooperation"), testing::Each("null"));
    EXPECT_TRUE(result["warnings"].isArray());
}

TEST_F(Compete, HonoursEveryLimitAndTerm) {
    const std::string near = "near=distance_km max 100";
    const std::vector<std::pair<Arguments, double>> costs{
        {{}, 650},
        {{"--max-winners", "2"}, 675},
        {{"--scenario", "one"}, 750},
        {{"--scenario", "One", "--max-winners", "2"}, 675},
        {{"--scenario", "One", "--no-limits"}, 650},
        {{"--min-winners", "3", "--fixed-cost", "100"}, 950},
        {{"--fixed-cost", "Cole=30"}, 675},
        {{"--max-share", "60"}, 675},
        {{"--max-spend", "Borg=399"}, 750},
        {{"--max-quantity", "Cole=49"}, 675},
        {{"--min-spend", "Cole=151"}, 675},
        {{"--force-spend", "Cole=151"}, 750},
        {{"--min-quantity", "100"}, 675},
        {{"--force-quantity", "Acme=300"}, 750},
        {{"--min-share", "20"}, 675},
        {{"--force-share", "near=50", "--group", near}, 750},
        {{"--min-batch"}, 675},
        {{"--lock", "Bolts=Cole"}, 750},
        {{"--ban", "Bolts=Acme", "--ban", "Bolts=Borg"}, 750},
        {{"--exclude", "acme"}, 700},
        {{"--keep-incumbents"}, 750},
        {{"--switching-cost", "101"}, 750},
        {{"--split", "Nuts=70/30"}, 680},
        {{"--prefer", "Acme=15"}, 675},
        {{"--rule", "min_batch min 1", "--prefer-score", "6.6"}, 950},
        {{"--rule", "min_batch min 1", "--min-score", "15"}, 950},
        {{"--capacity", "Borg=199"}, 750},
        {{"--discount", "Cole=50@900"}, 475},
        {{"--announce-to", "Acme"}, 775},
        {{"--direct-contract", "Borg"}, 750},
        {{"--shortlist", "distance_km max 100"}, 750},
        {{"--only-order", "Nuts"}, 400},
    };
    for (const auto& [flags, cost] : costs) {
        const Finished result = compete(flags);
        EXPECT_EQ(result.number("objective"), cost)
            << testing::PrintToString(flags) << result.errors;
    }
}

TEST_F(Compete, FindsNamesThatHoldAnEqualsSign) {
    renameOrder(project, 0, "L=40");
    renameSupplier(project, 2, "=Cole");
    EXPECT_EQ(compete({"--lock", "L=40==Cole", "--max-spend", "=Cole=200"}).number("objective"),
              775);
}

TEST_F(Compete, ExitsWithOneAndSaysWhyWhenThereIsNoAward) {
    const Finished none = compete({"--capacity", "100"});
    EXPECT_EQ(none.status, 1);
    EXPECT_EQ(none.text("status"), "infeasible");
    EXPECT_TRUE(none["objective"].isNull());
    EXPECT_FALSE(none["obstacles"].toArray().isEmpty());

    const Finished some = compete({"--capacity", "100", "--partial"});
    EXPECT_EQ(some.status, 0);
    EXPECT_THAT(some.column("unawarded", "order"), ElementsAre("Nuts"));
}

TEST_F(Compete, AnswersWhatIfAndWhy) {
    const Finished result = compete({"--max-winners", "2", "--compare-scenarios", "--limit-costs",
                                     "--cost-by-winners", "--why", "washers", "--out", "out"});
    EXPECT_THAT(result.column("scenarios", "total_cost"), ElementsAre("675", "750"));
    EXPECT_THAT(result.column("moved_orders", "order"), ElementsAre("Bolts", "Washers"));
    EXPECT_THAT(result.column("cost_by_winners", "total_cost"), ElementsAre("750", "675", "650"));
    EXPECT_THAT(result.column("limit_costs", "amount"), ElementsAre("25"));
    EXPECT_THAT(result.column("why", "supplier"), ElementsAre("Acme", "Cole", "Borg"));
    EXPECT_THAT(read("out/why.csv"), HasSubstr("at most 2 winners"));
}

TEST_F(Compete, ListsPricesToWinWithTheClosestFirst) {
    const Finished result = compete({"--prices-to-win", "--ban", "Nuts=Cole", "--out", "out"});
    EXPECT_THAT(result.column("prices_to_win", "supplier"),
                ElementsAre("Acme", "Acme", "Borg", "Borg", "Cole", "Cole"));
    EXPECT_THAT(read("out/prices_to_win.csv"),
                testing::AllOf(HasSubstr("order,supplier,unit_price,price_to_win,exact,bound"),
                               HasSubstr("Washers,Acme,3.5,3,yes,,3,"),
                               HasSubstr("Nuts,Cole,3,,yes,,,")));
}

TEST_F(Compete, LaysFlagsOverTheSavedSolverOptions) {
    project.solverOptions = {{"method", "paper"}, {"seed", "7"}, {"iterations", "3"}};
    const Finished result =
        compete({"--seed", "9", "--classic-elites", "2", "--save", "q.bidwright"});
    EXPECT_EQ(result.text("method"), "paper");
    EXPECT_EQ(result.number("seed"), 9);
    EXPECT_THAT(result.errors, HasSubstr("warning: --classic-elites has no effect"));
    EXPECT_EQ(io::readProject(folder / "q.bidwright").solverOptions.at("seed"), "9");
}

TEST_F(Compete, CarriesAFailureIntoTheNextRound) {
    project.suppliers[1].behaviour.failureChance = 100_d;
    const Finished first =
        compete({"--simulate-deliveries", "--offer-again", "--save", "next.bidwright"});
    EXPECT_THAT(first.column("suppliers", "cooperation"),
                ElementsAre("accept", "reject", "accept"));
    EXPECT_THAT(first.column("suppliers", "simulated"), testing::Each("true"));

    const Finished next = run({"compete", "next.bidwright", "--json"});
    EXPECT_THAT(next.column("awards", "order"), ElementsAre("Nuts"));
    EXPECT_THAT(next.column("awards", "supplier"), ElementsAre("Acme"));
}

TEST_F(Compete, WritesEveryKindOfFile) {
    renameOrder(project, 2, "Washers ⌀ 8");
    compete({"--out", "out", "--separator", "semicolon", "--no-bom", "--workbook", "a.xlsx",
             "--order-lists", "lists", "--bid-forms", "forms", "--lp", "m.lp", "--max-winners",
             "2"});
    EXPECT_THAT(read("out/awards.csv"), testing::AllOf(testing::StartsWith("order;supplier;"),
                                                       HasSubstr("Washers ⌀ 8;Acme;50;;3,5;")));
    EXPECT_THAT(read("m.lp"), HasSubstr("\\ supplier 2 is \"Borg\"\n"));
    for (const char* name :
         {"out/suppliers.csv", "out/messages.csv", "out/messages.acl", "out/history.csv", "a.xlsx",
          "lists/Order list - Borg.xlsx", "forms/Bid form - Cole.xlsx"}) {
        EXPECT_FALSE(read(name).empty()) << name;
    }
    EXPECT_THAT(compete({"--bid-forms", "forms"}).errors, HasSubstr("may have been filled in"));
}

TEST_F(Compete, RefusesBadFlagsByName) {
    compete({});
    write("mine/suppliers.csv", "supplier,capacity\n");
    const std::vector<std::pair<Arguments, std::string>> cases{
        {{"--max-winners", "two"}, "--max-winners two: \"two\" is not a whole number"},
        {{"--max-spend", "30%"}, "--max-spend 30%: this takes an amount, not a percentage"},
        {{"--switching-cost", "5 %"}, "not a percentage"},
        {{"--max-share", "120%"}, "from 0 to 100"},
        {{"--exclude", "Nobody"}, "there is no supplier \"Nobody\": choose \"Acme\""},
        {{"--why", "Pins"}, "there is no order \"Pins\""},
        {{"--split", "60/30"}, "add up to 90"},
        {{"--rule", "colour is red"}, "\"colour\" is not a field"},
        {{"--capacity", "-1"}, "cannot be negative"},
        {{"--separator", "x"}, "comma, semicolon or tab"},
        {{"--close-round"}, "--save"},
        {{"--save", "./p.bidwright"}, "this is an input"},
        {{"--out", "mine"}, "would be replaced by their verdicts"},
        {{"--out", "p.bidwright/x"}, "the folder cannot be made"},
    };
    for (auto [flags, cause] : cases) {
        flags.insert(flags.begin(), {"compete", "p.bidwright"});
        expectRefusal(flags, cause);
    }
    EXPECT_TRUE(io::readProject(folder / "p.bidwright") == project);
}

TEST_F(Compete, SummarisesTheSampleForPeople) {
    const Finished result =
        run({"compete", sourceDir() / "resources/samples/cycle-shop.bidwright"});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, testing::AllOf(HasSubstr("Total cost"), HasSubstr("the best possible"),
                                           HasSubstr("Refused"), HasSubstr("(simulated)")));
}

TEST_F(Compete, OffersARefusedDirectContractAgainAndSaysWhenARoundStaysOpen) {
    project.suppliers[0].behaviour.conduct = Conduct::Declines;
    compete({"--direct-contract", "Acme", "--offer-again", "--save", "next.bidwright"});
    EXPECT_EQ(run({"compete", "next.bidwright", "--json"}).number("objective"), 700);

    EXPECT_THAT(compete({"--capacity", "1", "--close-round", "--save", "open.bidwright"}).errors,
                HasSubstr("without being closed"));
}

TEST_F(Compete, WarnsOfASoleSourceAndLetsTheBuyerKeepIt) {
    project.suppliers.resize(1);
    project.deliveries = {{"Bolts", "Acme", {}, 6_d}};
    EXPECT_THAT(compete({"--close-round", "--save", "lost.bidwright"}).errors,
                HasSubstr("without Acme, nobody is left to supply Bolts, Nuts and Washers"));
    compete({"--close-round", "--overrule", "Acme", "--save", "kept.bidwright"});
    EXPECT_EQ(io::readProject(folder / "kept.bidwright").suppliers[0].standing, Standing::New);
}

TEST_F(Compete, AnnouncesOnlyTheOrdersThatAreNamed) {
    project.announcement.onlyOrders = {"Nuts"};
    EXPECT_THAT(
        compete({"--only-order", "bolts", "--only-order", "washers"}).column("awards", "order"),
        ElementsAre("Bolts", "Washers"));
}

TEST_F(Compete, TakesTheScoreAsARuleAsTheRulesTableDoes) {
    EXPECT_THAT(compete({"--rule", "min_batch min 1", "--rule", "Score min 15"})
                    .column("awards", "supplier"),
                testing::Each("Cole"));
}

TEST_F(Compete, AppliesARateHoweverTheProjectSpellsTheCurrency) {
    project.currency = "EUR";
    project.exchangeRates = {{"usd", 1_d}};
    project.suppliers[0].bids.edit([](auto& bids) { bids[0].currency = "usd"; });
    EXPECT_EQ(compete({"--rate", "USD=0.5"}).number("objective"), 600);
    EXPECT_THAT(compete({"--rate", "UDS=0.5"}).errors, HasSubstr("the rate for UDS has no effect"));
}

TEST_F(Compete, NamesTheFileOfABadSavedOptionUnlessAFlagReplacesIt) {
    project.solverOptions = {{"seed", "x"}};
    EXPECT_THAT(compete({}).errors, HasSubstr("p.bidwright: solver_options: seed must be"));
    EXPECT_EQ(compete({"--seed", "2"}).status, 0);
}

} // namespace
} // namespace bidwright::test
