#include "core/io/project/project_file.h"
#include "tests/app/cli/command_line.h"
#include "tests/support/filled_forms.h"
#include "tests/support/three_bidders.h"

namespace bidwright::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class BetterPrices : public CommandLine {
protected:
    BetterPrices() { write("p.bidwright", io::projectText(threeBidders())); }
};

TEST_F(BetterPrices, RunsTwoStepsByForms) {
    EXPECT_EQ(run({"compete", "p.bidwright", "--requote-forms", "one", "--feedback", "gap"}).status,
              0);
    write("back/acme.csv",
          FilledForm(read("one/Bid form - Acme (step 1).xlsx")).price(2, "1.9").csv());
    EXPECT_EQ(run({"compete", "p.bidwright", "--add", "back", "--requote-forms", "two",
                   "--feedback", "rank", "--save", "q.bidwright"})
                  .status,
              0);
    write("borg.csv", FilledForm(read("two/Bid form - Borg (step 2).xlsx"))
                          .price(2, "1.75")
                          .price(3, "4.5")
                          .csv());

    const Finished result = run({"compete", "q.bidwright", "--add", "borg.csv", "--json"});
    EXPECT_EQ(result.number("total_cost"), 600);
    EXPECT_THAT(result.column("bidding_steps", "saving"), ElementsAre("20", "30"));
    EXPECT_THAT(result.column("bidding_steps", "feedback"), ElementsAre("gap", "rank"));
    EXPECT_THAT(result.column("price_changes", "rose"), ElementsAre("false", "false", "true"));
    EXPECT_THAT(result.errors, HasSubstr("Borg raised its price for Washers"));

    expectRefusal({"compete", "back"}, "added to the one that it was written from");
    expectRefusal({"compete", "p.bidwright", "--requote-forms", "one"}, "may have been filled in");
    expectRefusal({"compete", "p.bidwright", "--feedback", "all"}, "use none, rank, gap or target");
}

TEST_F(BetterPrices, ASimulationIsSavedButNeverOrdered) {
    const Finished result =
        run({"compete", "p.bidwright", "--simulate-steps", "2", "--strategy", "goes-lowest",
             "--largest-cut", "10", "--save", "s.bidwright", "--json"});
    EXPECT_EQ(result.number("total_cost"), 585);
    EXPECT_TRUE(result["simulated_prices"].toBool());
    expectRefusal({"compete", "s.bidwright", "--order-lists", "out"}, "simulated");
    expectRefusal({"compete", "s.bidwright", "--requote-forms", "out"}, "simulated");
    expectRefusal({"compete", "s.bidwright", "--close-round", "--save", "t.bidwright"},
                  "simulated");
    EXPECT_EQ(
        run({"compete", "s.bidwright", "--discard-simulation", "--json"}).number("total_cost"),
        650);
    EXPECT_THAT(
        run({"compete", "s.bidwright", "--undo-step", "--json"}).column("bidding_steps", "saving"),
        ElementsAre("65"));
}

} // namespace
} // namespace bidwright::test
