#include "core/agents/acl_reader.h"
#include "core/domain/step_prices.h"
#include "core/sourcing/round/round.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <map>

namespace bidwright::sourcing {
namespace {

using testing::HasSubstr;
using testing::Not;

class Messages : public testing::Test {
protected:
    /// Asks these suppliers about Nuts. Those with a price answer with it.
    void addStep(const std::map<std::size_t, std::optional<Money>>& answers,
                 bool simulated = false) {
        BiddingStep step{.feedback = Feedback::Rank, .simulated = simulated};
        for (const auto& [index, price] : answers) {
            Supplier& supplier = project.suppliers[index];
            const AskedPrice asked{
                .name = "Nuts", .price = supplier.bids[1].unitPrice, .rank = 2, .newPrice = price};
            step.requotes.push_back(
                {.supplier = supplier.name, .answered = price.has_value(), .prices = {asked}});
            if (!simulated) {
                movePrices(supplier, NameIndex(project.orders), step.requotes.back(),
                           Answers::Apply);
            }
        }
        project.steps.push_back(std::move(step));
    }

    static std::vector<agents::Message> with(const Round& round, const std::string& agent) {
        std::vector<agents::Message> found = round.messages;
        std::erase_if(found, [&](const agents::Message& message) {
            return message.sender != agent && message.receiver != agent;
        });
        return found;
    }

    static std::string textOf(const std::vector<agents::Message>& messages) {
        std::string text;
        for (const agents::Message& message : messages) {
            text += aclText(message) + '\n';
        }
        return text;
    }

    static std::string actsIn(const std::vector<agents::Message>& messages) {
        std::string acts;
        for (const agents::Message& message : messages) {
            acts += (acts.empty() ? "" : " ") + std::string(toText(message.performative));
        }
        return acts;
    }

    /// Every private number begins with 7777, and every private word with "secret".
    void fillWithSecrets() {
        project.catalogue =
            Catalogue({{.name = "Secret rating", .type = FieldType::Number, .rated = true},
                       {.name = "Organic"}});
        project.title = "secret title";
        project.orders.edit([](std::vector<Order>& orders) {
            for (Order& order : orders) {
                order.sellingPrice = 77771_d;
                order.lastPrice = 77772_d;
                order.estimate = 77773_d;
                order.incumbent = "Borg";
            }
            orders[0].plan = StockPlan{77775_d, 77774_d, 77776_d, 77673_d};
            orders.push_back({.name = "Secret product"});
        });
        project.units = {{"crate", 77777_d, "each", "", "Borg"},
                         {"sack", 77778_d, "each", "Secret product"}};
        renameRuleSet(project, 0, "secret rules");
        project.ruleSets[0].rules = {parseRule("secret_rating", "min", "77779", project.catalogue)};
        project.announcement = {
            .audience = Audience::Shortlist,
            .shortlist = {parseRule("secret_rating", "min", "1", project.catalogue)},
            .askCapacity = true};
        project.simulateDeliveries = true;
        for (Supplier& supplier : project.suppliers) {
            supplier.values["secret_rating"] = 77770_d;
            supplier.behaviour.bargaining.largestCut = 7.777_d;
        }
        project.suppliers[1].capacity = 777700_d;
        setBids(project.suppliers[1], {{0, 1.7777_d}, {1, 2.07777_d}, {2, 4.7777_d}});
        addStep({{0, 2.4_d}, {1, 2.007777_d}});
    }

    Project project = test::threeBidders();
};

TEST_F(Messages, NothingPrivateIsInAnyMessageToOrFromASupplier) {
    fillWithSecrets();
    for (const int minScore : {0, 16}) {
        project.ruleSets[0].minScore = minScore;
        const Round round = runRound(project, {});
        const std::vector<agents::Message> messages = with(round, "Acme");
        ASSERT_THAT(actsIn(messages), HasSubstr(minScore == 0 ? "cfp propose cfp propose accept-"
                                                              : "cfp propose reject-proposal"));
        const std::string text = textOf(messages);
        for (const char* secret : {"777", "77673", "ecret", "Borg", "Cole"}) {
            EXPECT_THAT(text, Not(HasSubstr(secret)));
        }
        EXPECT_THAT(text, HasSubstr(":key organic"));
        EXPECT_THAT(textOf(with(round, "Borg")), HasSubstr("(unit :name crate :amount 77777"));
        EXPECT_THAT(round.outcomes[0].reasons, testing::Contains(HasSubstr("77,770")));

        // Agents within the program get no more than the text says.
        const std::vector<agents::Message> read = agents::readMessages(text, project.catalogue);
        for (std::size_t index = 0; index < messages.size(); ++index) {
            agents::Message original = messages[index];
            if (auto* call = std::get_if<agents::Call>(&original.content)) {
                EXPECT_EQ(call->book.orders()[3], Order());
                std::vector<Order> announced = call->book.orders().items();
                announced.pop_back();
                call->book = agents::OrderBook(announced, {0, 1, 2});
                EXPECT_EQ(call->book.orders().items(), announced);
            } else if (auto* proposal = std::get_if<agents::Proposal>(&original.content)) {
                proposal->book = std::get<agents::Proposal>(read[index].content).book;
            }
            EXPECT_TRUE(original == read[index]) << aclText(original);
        }
    }
}

TEST_F(Messages, LargeListsAreSharedAndNotCopied) {
    const Round round = runRound(project, {});
    const auto& call = std::get<agents::Call>(round.messages.front().content);
    EXPECT_EQ(call.book.orders().items().data(), project.orders.items().data());
    EXPECT_EQ(round.tender.offers[2].bids.items().data(), project.suppliers[2].bids.items().data());
}

TEST_F(Messages, TheConversationGoesThroughEachBiddingStep) {
    addStep({{0, 2.2_d}, {2, std::nullopt}});
    addStep({{0, 1.9_d}, {2, 2.8_d}});
    const Round round = runRound(project, {});
    EXPECT_EQ(round.award.totalCost, 630_d);
    EXPECT_EQ(actsIn(with(round, "Borg")), "cfp propose accept-proposal");
    EXPECT_EQ(actsIn(with(round, "Cole")), "cfp propose cfp cfp propose accept-proposal");

    const std::vector<agents::Message> acme = with(round, "Acme");
    ASSERT_EQ(actsIn(acme), "cfp propose cfp propose cfp propose accept-proposal");
    EXPECT_EQ(acme[0].protocol, "fipa-iterated-contract-net");
    EXPECT_THAT(contentText(acme[1]), HasSubstr(":order Nuts :price 2.5 "));
    EXPECT_THAT(contentText(acme[2]), HasSubstr("(standing :order Nuts :price 2.5 :rank 2)"));
    EXPECT_THAT(contentText(acme[3]), HasSubstr(":order Nuts :price 2.2 "));
    EXPECT_THAT(contentText(acme[5]), HasSubstr(":order Nuts :price 1.9 "));
    EXPECT_GE(acme[4].sent, *acme[2].replyBy) << "Cole has until the deadline";
    EXPECT_EQ(acme[6].inReplyTo, acme[5].replyWith);
    EXPECT_THAT(textOf(round.messages), Not(HasSubstr("X-simulated")));
}

TEST_F(Messages, TheLastAnswerDecidesWhoIsWithinTheRequirements) {
    addStep({{0, 9_d}, {1, std::nullopt}, {2, 2.1_d}});
    project.announcement.onlyOrders = {"Nuts"};
    project.ruleSets[0].rules = {parseRule("unit_price", "max", "2.6")};
    project.suppliers[1].behaviour.replyHours = 49_d;
    const Round round = runRound(project, {});
    EXPECT_EQ(actsIn(with(round, "Acme")), "cfp propose cfp refuse");
    EXPECT_EQ(actsIn(with(round, "Borg")), "cfp propose reject-proposal");
    EXPECT_EQ(actsIn(with(round, "Cole")), "cfp refuse cfp propose accept-proposal");
    EXPECT_EQ(round.award.totalCost, 420_d);
}

TEST_F(Messages, SimulatedPricesAreLabelledFromTheirStepOn) {
    addStep({{0, 1.9_d}}, true);
    const Round round = runRound(project, {});
    std::vector<bool> labelled;
    std::ranges::transform(with(round, "Acme"), std::back_inserter(labelled), agents::isSimulated);
    EXPECT_THAT(labelled, testing::ElementsAre(false, false, true, true, true));
    EXPECT_EQ(round.award.totalCost, 630_d);
    EXPECT_THAT(round.warnings, testing::Contains(HasSubstr("the prices are simulated")));
}

} // namespace
} // namespace bidwright::sourcing
