#include "core/io/files/files.h"
#include "core/io/programs/command.h"
#include "core/io/programs/program_channel.h"
#include "core/sourcing/round/programs.h"
#include "tests/support/paths.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <csignal>
#include <sstream>
#include <thread>

namespace bidwright::io {
namespace {

using agents::Reply;
using sourcing::Round;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string kCheapNuts = ":bids (set (bid :order Nuts :price 1))";

/// Acme is the program. Without Acme the award comes to 700, and with its entered bids to 650.
class AgentPrograms : public testing::Test {
protected:
    void useCommand(const std::string& command, Decimal seconds = 60_d, std::size_t supplier = 0) {
        project.suppliers[supplier].program = AgentProgram{command, seconds};
    }
    void useScript(const std::string& script, Decimal seconds = 60_d) {
        writeFile(folder / "agent.sh", script + '\n');
        useCommand("sh agent.sh", seconds);
    }
    /// A program that says this, and then keeps what it is told.
    void useWords(const std::string& words, Decimal seconds = 60_d) {
        writeFile(folder / "words", words);
        useScript("cat words; cat > heard", seconds);
    }
    void useOffer(const std::string& slots) {
        useWords("(propose :content (offer " + slots + ")) (inform)");
    }
    void useExample(const std::string& prices, const std::string& options = {}) {
        writeFile(folder / "prices.csv", prices);
        useCommand("python3 '" + test::sourceDir().string() +
                   "/resources/agents/price_list_agent.py' prices.csv " + options);
    }

    /// Also checks that what is kept repeats the round without the program.
    Round run(const std::stop_token& stop = {}) {
        const auto open = [&](const Supplier& one) {
            return channelTo(one.program->command, folder.path());
        };
        Round round = sourcing::runRound(project, {}, {stop}, {open});
        keepAnswers(project, round.programAnswers);
        EXPECT_TRUE(sourcing::asAnnounced(project) == round.project());

        const Round again = sourcing::runRound(project, {});
        EXPECT_EQ(again.contracts, round.contracts);
        EXPECT_EQ(again.deliveries, round.deliveries);
        EXPECT_EQ(describe(again.outcomes[0]), describe(round.outcomes[0]));
        EXPECT_EQ(again.outcomes[0].reasons, round.outcomes[0].reasons);
        return round;
    }

    void expectLeftOut(Reply reply, const std::string& cause) {
        const Round round = run();
        EXPECT_EQ(round.outcomes[0].reply, reply) << cause;
        EXPECT_THAT(round.warnings, Contains(HasSubstr(cause)));
        EXPECT_THAT(round.outcomes[0].reasons, Contains(HasSubstr(cause)));
        EXPECT_EQ(round.award.totalCost, 700_d) << cause;
    }

    static std::string acts(const Round& round) {
        std::string text;
        for (const agents::Message& message : round.messages) {
            if (message.sender == "Acme" || message.receiver == "Acme") {
                text += (message.sender == "Acme" ? "<" : ">");
                text += toText(message.performative);
            }
        }
        return text;
    }

    std::string written(const char* name) const { return readFile(folder / name, kMegabyte); }

    /// Of the process ids that the script wrote to "ids".
    void expectAllGone(int count) const {
        std::istringstream ids(written("ids"));
        for (pid_t id = 0; ids >> id; --count) {
            EXPECT_NE(kill(id, 0), 0) << id;
        }
        EXPECT_EQ(count, 0);
    }

    test::TemporaryFolder folder;
    Project project = test::threeBidders();
    Supplier& acme = project.suppliers[0];
};

TEST_F(AgentPrograms, TheExampleGoesThroughAllStages) {
    const std::string name = "Écrou \"M6\" (\\";
    renameOrder(project, 1, name);
    project.announcement.askCapacity = true;
    useExample("order,price,pack_size\n\"Écrou \"\"M6\"\" (\\\",1,150\nScrews,1,\n",
               "--capacity 300");
    const Round round = run();
    EXPECT_EQ(acts(round), ">request<inform>cfp<propose>accept-proposal<inform>inform");
    EXPECT_EQ(round.award.totalCost, 600_d);
    EXPECT_THAT(round.warnings, IsEmpty());
    EXPECT_TRUE(round.outcomes[0].cooperation->continues);
    EXPECT_THAT(round.deliveries,
                ElementsAre(Delivery{.order = name, .supplier = "Acme", .simulated = true}));
    EXPECT_EQ(acme.bids.size(), 1U);
    EXPECT_EQ(acme.capacity, Quantity(300_d));
}

TEST_F(AgentPrograms, TheExampleTakesADirectContractAndItsCancellation) {
    useExample("order,price\nBolts,1\nNuts,1\nWashers,1\n");
    project.announcement = {.audience = Audience::DirectContract, .supplier = "Acme"};
    project.cancelledSuppliers = {"Acme"};
    const Round round = run();
    EXPECT_EQ(acts(round), ">request<agree>accept-proposal>cancel<inform");
    EXPECT_TRUE(round.outcomes[0].cancelled);
}

TEST_F(AgentPrograms, TheExampleAnswersACallForBetterPricesOnce) {
    useExample("order,price,lowest\nNuts,2.5,1.8\n");
    EXPECT_EQ(run().award.totalCost, 700_d);
    const AskedPrice asked{.name = "Nuts", .price = 2.5_d, .target = 1.95_d};
    project.steps = {
        {.feedback = Feedback::Target, .requotes = {{.supplier = "Acme", .prices = {asked}}}}};
    const Round round = run();
    EXPECT_EQ(acts(round), ">cfp<propose>cfp<propose>accept-proposal<inform>inform");
    EXPECT_EQ(round.award.totalCost, 690_d);
    EXPECT_EQ(project.steps[0].requotes[0].prices[0].newPrice, Money(1.95_d));
    EXPECT_THAT(run().warnings, Contains(HasSubstr("no call for better prices to answer")));
}

TEST_F(AgentPrograms, AFailureAtALaterStepLeavesTheBidsStanding) {
    project.steps = {{.requotes = {{.supplier = "Acme",
                                    .prices = {AskedPrice{.name = "Nuts", .price = 2.5_d}}}}}};
    for (const char* script : {"exit 1", "echo nonsense"}) {
        useScript(script);
        EXPECT_EQ(run().award.totalCost, 650_d) << script;
        EXPECT_FALSE(project.steps[0].requotes[0].answered);
    }
}

TEST_F(AgentPrograms, EveryTermComesFromTheProposalAndNoneFromTheProject) {
    const std::string two = " :bids (set (bid :order Bolts :price 1) (bid :order Nuts :price 1))";
    const std::vector<std::pair<std::string, Decimal>> totals{
        {"", 450_d},
        {":capacity 200", 500_d},
        {":fixed-cost 30", 480_d},
        {":shipping-fee 20 :free-shipping-from 301", 470_d},
        {":min-order-value 301", 700_d},
        {":discounts (set (tier :from-spend 300 :percent 10))", 420_d},
        {":declares (characteristics :discount_percent 20 :discount_from_spend 1)", 390_d},
        {":bundles (set (bundle :name All :price 400 :orders (set bolts nuts washers)))", 400_d}};
    for (const auto& [terms, total] : totals) {
        acme = {.name = "Acme", .capacity = 1_d, .fixedCost = 999_d, .bids = {Bid{2, 0.01_d}}};
        acme.terms = {.shippingFee = 99_d, .discounts = {{0_d, 50_d}}};
        useOffer(terms + two);
        EXPECT_EQ(run().award.totalCost, total) << terms;
    }
}

TEST_F(AgentPrograms, TheSellerHoldsItToTheRequirementsAndTheShortlist) {
    project.ruleSets[0].rules = {parseRule("lead_time_days", "max", "5")};
    useOffer(":bids (set (bid :order Nuts :price 1 :lead-time 6) "
             "(bid :order Bolts :price 1 :lead-time 5))");
    EXPECT_EQ(run().award.totalCost, 650_d);

    useOffer(kCheapNuts);
    const Round slow = run();
    EXPECT_EQ(describe(slow.outcomes[0]), "Rejected: requirements not met");
    EXPECT_THAT(written("heard"), HasSubstr("(reject-proposal"));

    project.ruleSets[0].rules.clear();
    project.announcement = {.audience = Audience::Shortlist,
                            .shortlist = {parseRule("lead_time_days", "max", "5")}};
    EXPECT_THAT(run().outcomes[0].reasons, Contains(HasSubstr("not on the shortlist")));
    useOffer(kCheapNuts + " :declares (characteristics :lead_time_days 2)");
    EXPECT_EQ(run().award.totalCost, 500_d);
}

TEST_F(AgentPrograms, AnOfferOfWhatIsLeftKeepsTheOtherBidsAndTheWholeCapacity) {
    project.announcement = {.onlyOrders = {"Nuts"},
                            .quantityLeft = {{"Nuts", 50_d}},
                            .capacityInUse = {{"Acme", 100_d}}};
    useOffer(":capacity 30 :bids (set (bid :order Nuts :price 1 :capacity-use 25))");
    EXPECT_EQ(run().award.totalCost, 50_d);
    EXPECT_EQ(acme.capacity, Quantity(130_d));
    EXPECT_EQ(acme.bids.size(), 3U);
}

TEST_F(AgentPrograms, ItsReportIsJudgedButIsNoRealDelivery) {
    useWords("(propose :content (offer " + kCheapNuts +
             ")) (inform :content (result (set (done :order nuts :price 1.2))))");
    const Round round = run();
    EXPECT_FALSE(round.outcomes[0].cooperation->continues);
    EXPECT_TRUE(round.outcomes[0].cooperation->simulated);
    EXPECT_THAT(written("heard"), HasSubstr("charged 1.20, over the declared 1.00"));

    project.deliveries = {{.order = "Nuts", .supplier = "Acme"}};
    EXPECT_TRUE(run().outcomes[0].cooperation->continues);
}

TEST_F(AgentPrograms, SignedContractsStartNoProgram) {
    project.contracts = sourcing::runRound(project, {}).contracts;
    useScript("touch started");
    EXPECT_THAT(run().warnings, Contains(HasSubstr("the project has signed contracts")));
    EXPECT_FALSE(exists(folder / "started"));
}

TEST_F(AgentPrograms, SilenceMeetsTheDeadline) {
    useScript("exec sleep 600", 0.1_d);
    expectLeftOut(Reply::Silent, "gave no answer within 0.1 s");
    useScript("printf '(propose :content '; sleep 600; echo '(offer))'", 0.1_d);
    expectLeftOut(Reply::Silent, "gave no answer within 0.1 s");
    useScript("yes ''", 0.1_d);
    expectLeftOut(Reply::Silent, "gave no answer within 0.1 s");
    useScript("yes >&2", 0.1_d);
    expectLeftOut(Reply::Silent, "gave no answer within 0.1 s");
    EXPECT_LT(acme.program->errorOutput.size(), 2100U);
}

TEST_F(AgentPrograms, ACrashIsToldWithItsErrorOutput) {
    useScript(R"(printf 'no \033[1mprice list \377' >&2; exit 3)");
    expectLeftOut(Reply::Silent, "ended with status 3");
    EXPECT_THAT(run().warnings, Contains(testing::EndsWith("no  [1mprice list \uFFFD")));
    useScript("kill -KILL $$");
    expectLeftOut(Reply::Silent, "was ended by the signal SIGKILL");
    useCommand("./absent");
    expectLeftOut(Reply::Silent, "could not be started: there is no program \"./absent\"");
    permissions(folder / "agent.sh", std::filesystem::perms::owner_all);
    useCommand("./agent.sh");
    expectLeftOut(Reply::Silent, "could not be started: Exec format error");
}

TEST_F(AgentPrograms, NonsenseAndFloodsAreNotUnderstood) {
    useWords("hello\n");
    expectLeftOut(Reply::NotUnderstood, "found \"hello\"");
    EXPECT_THAT(written("heard"), HasSubstr("(not-understood"));
    EXPECT_EQ(acts(run()), ">cfp>not-understood");

    useScript("yes '(inform)' | head -c 3000000");
    expectLeftOut(Reply::NotUnderstood, "this inform does not answer cfp");
    useScript("yes '(' | head -c 30000");
    expectLeftOut(Reply::NotUnderstood, "at most 32 deep");
    useScript(R"(printf '(propose :content "'; head -c 17000000 /dev/zero)");
    expectLeftOut(Reply::NotUnderstood, "at most 16 MiB");
    useScript("printf '(propose :content'");
    expectLeftOut(Reply::NotUnderstood, "ends in the middle of a message");
}

TEST_F(AgentPrograms, AProposalThatWouldEndTheRoundIsNotUnderstood) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {":bids (set (bid :order Nuts :price -1))", "cannot be negative"},
        {":bids (set (bid :order Nuts :price 1 :currency USD))", "no exchange rate"},
        {":bids (set (bid :order Nuts :price 1 :unit furlong))", "say how they relate"},
        {":bids (set (bid :order Nuts :price 9e9))", "the total of a proposal"},
        {":bids (set (bid :order Nuts :price 0 :pack_size 9e12))", "the total quantity"},
        {":discounts (set (tier :from-spend 1 :percent 9) (tier :from-spend 2 :percent 1))",
         "contradict each other"}};
    for (const auto& [slots, cause] : faults) {
        useOffer(slots);
        expectLeftOut(Reply::NotUnderstood, cause);
    }
    useOffer(":capacity 9e12 :bids (set (bid :order Nuts :price 4.999999999999999e9 "
             ":capacity-use 9e11 :lead-time 9e12))");
    EXPECT_EQ(run().award.totalCost, 700_d);
}

TEST_F(AgentPrograms, ItSpeaksUnderNoOtherNameAndToNobodyElse) {
    useWords("(propose :sender (agent-identifier :name Borg) :content (offer " + kCheapNuts + "))");
    expectLeftOut(Reply::NotUnderstood, "the sender must be \"Acme\", not \"Borg\"");
    EXPECT_EQ(project.suppliers[1].bids, test::threeBidders().suppliers[1].bids);

    project.announcement.audience = Audience::Shortlist;
    useWords("(request :receiver (set (agent-identifier :name df)) :content (search))");
    expectLeftOut(Reply::NotUnderstood, "the receiver must be \"seller\"");
    EXPECT_THAT(written("heard"), testing::Not(HasSubstr("Borg")));
}

TEST_F(AgentPrograms, AProposalStandsWhateverFollowsIt) {
    const std::string proposes = "echo '(propose :content (offer " + kCheapNuts + "))'; ";
    for (const char* then : {"exit 1", "echo nonsense",
                             "echo '(inform :content (result (set (done :order Bolts))))'"}) {
        useScript(proposes + then);
        const Round round = run();
        EXPECT_EQ(round.award.totalCost, 500_d) << then;
        EXPECT_THAT(round.deliveries, IsEmpty());
        EXPECT_THAT(round.warnings, Contains(HasSubstr("the program of Acme")));
    }
}

TEST_F(AgentPrograms, AllAreCalledAtOnceAndNoneBlocksAnotherByNotReading) {
    project.orders.edit([](auto& orders) { orders[0].description.assign(300'000, 'x'); });
    // Acme never reads, and answers only once Borg has read more than a pipe holds.
    useScript("until [ -e read ]; do sleep 0.01; done; echo '(refuse)'");
    useCommand("sh -c \"head -c 300000 > /dev/null; touch read; echo '(refuse)'\"", 60_d, 1);
    const Round round = run();
    EXPECT_EQ(round.outcomes[0].reply, Reply::Refuse);
    EXPECT_EQ(round.outcomes[1].reply, Reply::Refuse);
}

const std::string kStubborn = "trap '' TERM INT HUP; echo $$ > ids; sleep 600 & echo $! >> ids; "
                              "(setsid sleep 600 & echo $! >> ids); ";

TEST_F(AgentPrograms, NoProcessIsLeftEvenIfItLeftItsGroup) {
    useScript(kStubborn + "echo '(refuse)'");
    run();
    expectAllGone(3);
}

TEST_F(AgentPrograms, StopEndsTheWaitAndTheProgram) {
    useScript(kStubborn + "touch ready; wait", 3600_d);
    std::stop_source stop;
    const std::jthread stopper([&] {
        while (!exists(folder / "ready")) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        stop.request_stop();
    });
    EXPECT_THAT(run(stop.get_token()).warnings, Contains(HasSubstr("stopped before its answer")));
    expectAllGone(3);
}

TEST(AgentCommand, IsSplitIntoWordsAndNothingIsExpanded) {
    EXPECT_THAT(wordsOfCommand(R"( a  "b c"'d "e' f\ g "" $HOME;* C:\x "\"")"),
                ElementsAre("a", "b cd \"e", "f g", "", "$HOME;*", "C:\\x", "\""));
    for (const char* command : {"", "a 'b", "a\nb"}) {
        EXPECT_THROW(wordsOfCommand(command), InputError);
    }
}

} // namespace
} // namespace bidwright::io
