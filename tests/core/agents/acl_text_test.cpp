#include "core/agents/expression.h"
#include "core/agents/message.h"
#include "core/optimize/random.h"

#include <gmock/gmock.h>

#include <algorithm>

namespace bidwright::agents {
namespace {

/// An independent reader of the tokens of FIPA SC00070. Strings come back without their quoting.
std::vector<std::string> tokensOf(const std::string& text) {
    std::vector<std::string> tokens;
    for (std::size_t at = 0; at < text.size();) {
        std::size_t end = at + 1;
        if (text[at] == '#') {
            const std::size_t quote = text.find('"', at);
            const std::size_t length = std::stoul(text.substr(at + 1, quote - at - 1));
            tokens.push_back(text.substr(quote + 1, length));
            end = quote + 1 + length;
        } else if (text[at] == '"') {
            std::string& token = tokens.emplace_back();
            for (; text.at(end) != '"'; ++end) {
                end += text.compare(end, 2, "\\\"") == 0 ? 1 : 0;
                token += text[end];
            }
            ++end;
        } else if (text[at] == '(' || text[at] == ')') {
            tokens.emplace_back(1, text[at]);
        } else if (text[at] != ' ' && text[at] != '\n') {
            end = std::min(text.find_first_of(" \n()", at), text.size());
            tokens.push_back(text.substr(at, end - at));
        }
        at = end;
    }
    return tokens;
}

std::string tokenAfter(const std::vector<std::string>& tokens, const std::string& parameter) {
    return *(std::ranges::find(tokens, parameter) + 1);
}

TEST(AclText, WordsAreBareOnlyWhereTheGrammarAllows) {
    EXPECT_EQ(aclWord("Acme"), "Acme");
    EXPECT_EQ(aclWord("Acme Ltd"), "\"Acme Ltd\"");
    EXPECT_EQ(aclWord("3M"), "\"3M\"");
    EXPECT_EQ(aclWord(""), "\"\"");
    EXPECT_EQ(aclWord("2\" pipe"), "\"2\\\" pipe\"");
    EXPECT_EQ(aclWord("é\\"), "#3\"é\\");
}

// JADE's words are ASCII, and it counts the length of #N"… in characters.
TEST(AclText, AllElseIsQuotedForJade) {
    EXPECT_EQ(aclWord("Müller"), "\"Müller\"");
    EXPECT_EQ(aclString("é\\a\nb"), "\"é\\a\nb\"");
    EXPECT_THAT(aclText({.content = DeliveryReport{{{.order = "é\\"}}}}),
                testing::HasSubstr(":content \"(result"));
}

TEST(AclText, AMessageHasTheStandardForm) {
    const Message message{.performative = Performative::Cfp,
                          .sender = "seller",
                          .receiver = "Acme Ltd",
                          .content =
                              Call{OrderBook({Order{.name = "Bolts", .quantity = 500_d}}, {0}),
                                   {parseRule("distance_km", "max", "300")}},
                          .protocol = std::string(kContractNet),
                          .conversationId = "round-1",
                          .replyWith = "m1",
                          .replyBy = kRoundStart + std::chrono::milliseconds(90'061'007)};
    const std::string text = aclText(message);
    EXPECT_THAT(text,
                testing::StartsWith("(cfp\n  :sender (agent-identifier :name seller)\n"
                                    "  :receiver (set (agent-identifier :name \"Acme Ltd\"))\n"
                                    "  :protocol fipa-contract-net\n"
                                    "  :conversation-id round-1\n"));
    EXPECT_EQ(tokenAfter(tokensOf(text), ":reply-by"), "20000102T010101007Z");
    EXPECT_EQ(tokenAfter(tokensOf(text), ":content"),
              "(supply :requirements (set (max :distance_km 300)) "
              ":orders (set (order :name Bolts :quantity 500)))");
}

TEST(AclText, AnyNameReadsBackFromTheEnvelopeAndTheContent) {
    constexpr std::string_view kAlphabet = "ab1 \"\\()#:-@\n=<";
    optimize::Random random(7);
    for (int trial = 0; trial < 500; ++trial) {
        std::string name;
        for (int length = random.between(1, 6); length > 0; --length) {
            name += kAlphabet[random.below(static_cast<int>(kAlphabet.size()))];
        }
        const auto tokens = tokensOf(aclText(
            {.sender = name, .receiver = "seller", .content = DeliveryReport{{{.order = name}}}}));
        ASSERT_EQ(tokenAfter(tokens, ":name"), name);
        ASSERT_EQ(tokenAfter(tokensOf(tokenAfter(tokens, ":content")), ":order"), name);
    }
}

} // namespace
} // namespace bidwright::agents
