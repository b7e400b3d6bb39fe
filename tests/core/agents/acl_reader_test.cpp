#include "core/agents/acl_reader.h"
#include "tests/support/paths.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <fstream>
#include <iterator>
#include <map>

namespace bidwright::agents {
namespace {

using testing::HasSubstr;

const std::string kCallForBolts =
    "(cfp :content (supply :orders (set (order :name Bolts :quantity 5))))";

std::string faultIn(const std::string& text) {
    return test::inputErrorOf([&] { readMessages(text); });
}

std::string faultInOffer(const std::string& slots) {
    return faultIn(kCallForBolts + "(propose :content (offer " + slots + "))");
}

TEST(AclReader, TheLogOfTheReleaseIsStillRead) {
    std::ifstream file(test::sourceDir() / "tests/fuzz/seeds/acl/released.acl");
    const std::vector<Message> log =
        readMessages(std::string(std::istreambuf_iterator<char>(file), {}));
    std::map<std::string, std::vector<std::string>> said;
    for (const Message& message : log) {
        said[message.sender].push_back(summaryOf(message));
    }
    EXPECT_THAT(said["Müller"], testing::ElementsAre("register", "capacity 500", "2 bids", "modify",
                                                     "1 order delivered (simulated)"));
    const auto proposal = std::ranges::find(log, Performative::Propose, &Message::performative);
    ASSERT_NE(proposal, log.end());
    EXPECT_EQ(proposal->stage, Stage::Proposal);
    EXPECT_EQ(std::get<Proposal>(proposal->content).bids[0].unitPrice, 1.25_d);
    EXPECT_EQ(log.back().stage, Stage::Cooperation);
}

TEST(AclReader, ItReadsTheLayoutOfJade) {
    const Message message = readMessages(kCallForBolts + R"acl((PROPOSE
 :sender  ( agent-identifier :name "Müller@host:1099/JADE"  :addresses (sequence http://h:7778/acc ))
 :receiver  (set ( agent-identifier :name seller ) )
 :content  "(OFFER :Bids (set (bid :order \"bolts\" :price 1.5E-1 :pack-size 10)))"
 :reply-with  seller1700000000000  :X-JADE-trace true :language  fipa-sl ))acl")
                                .back();
    EXPECT_EQ(message.sender, "Müller@host:1099/JADE");
    const Bid& bid = std::get<Proposal>(message.content).bids[0];
    EXPECT_EQ(bid.unitPrice, 0.15_d);
    EXPECT_EQ(bid.terms->packSize, Quantity(10_d));
}

TEST(AclReader, ARefusalMayBeInAnyWords) {
    EXPECT_EQ(summaryOf(readMessages("(refuse :content \"no, thanks\")")[0]), "no, thanks");
    EXPECT_TRUE(std::holds_alternative<Explanation>(readMessages("(refuse)")[0].content));
}

TEST(AclReader, NothingIsDroppedOrGuessed) {
    EXPECT_THAT(faultInOffer(":capcity 5"), HasSubstr(":capcity is unknown in (offer …)"));
    EXPECT_THAT(faultInOffer(":capacity 5 :capacity 6"), HasSubstr("or is there twice"));
    EXPECT_THAT(faultInOffer(":capacity"), HasSubstr("has no value"));
    EXPECT_THAT(
        faultInOffer(":bids (set (bid :order Bolts :price 1,5))"),
        HasSubstr("message 2: in the content, in the bid on \"Bolts\", \"1,5\" is not a num"));
    EXPECT_THAT(faultInOffer(":bids (set (bid :order Bolts))"), HasSubstr("has no :price"));
    EXPECT_THAT(faultInOffer(":bids (set (bid :order Nuts :price 1))"),
                HasSubstr("no order \"Nuts\""));
    EXPECT_THAT(faultInOffer(":bids (set (bid :order Bolts :price 1) (bid :order bolts :price 2))"),
                HasSubstr("two bids on \"Bolts\""));
    EXPECT_THAT(faultInOffer(":declares (characteristics :grade best)"), HasSubstr("not a choice"));
    EXPECT_THAT(faultInOffer(":declares (characteristics :on_time_percent 100)"),
                HasSubstr("no characteristic that is asked for"));
    EXPECT_THAT(faultIn("(inform :sender (agent-identifier :name a) :sender b)"),
                HasSubstr("is there twice"));
    EXPECT_THAT(faultIn("(inform :reply-by 20000230T000000000Z)"), HasSubstr("is not a time"));
    EXPECT_THAT(faultIn("(subscribe)"), HasSubstr("no performative of this protocol"));
    EXPECT_THAT(faultIn("Starting up\n(inform)"), HasSubstr("found \"Starting up\""));
    EXPECT_THAT(faultIn("(inform :content \"(done)"), HasSubstr("not closed"));
    EXPECT_THAT(faultIn("(refuse :content \"M\xFCller\")"), HasSubstr("not UTF-8"));
    EXPECT_THAT(faultIn("(refuse :content #1\"ü)"), HasSubstr("not UTF-8"));
}

TEST(AclReader, SizeAndNestingAreLimited) {
    const auto nested = [](std::size_t depth) {
        return std::string(depth, '(') + std::string(depth, ')');
    };
    EXPECT_TRUE(parseList(nested(kDeepestNesting)).isList());
    EXPECT_THAT(faultIn(nested(kDeepestNesting + 1)), HasSubstr("at most 32 deep"));
    EXPECT_THAT(faultIn("(propose :content \"" + nested(100'000) + "\")"), HasSubstr("32 deep"));
    // Both are refused before their end has come.
    EXPECT_THAT(faultIn("(inform :content \"" + std::string(kMostBytes, 'x')), HasSubstr("16 MiB"));
    EXPECT_THAT(faultIn("(inform :content #99999999999\""), HasSubstr("16 MiB"));
}

} // namespace
} // namespace bidwright::agents
