#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <gtest/gtest.h>

#include <vector>

namespace bidwright {
namespace {

TEST(Text, NamesMatchWhateverTheirCaseAndSpacing) {
    EXPECT_TRUE(sameName(" MÜLLER  &\nSöhne\u00a0", "müller & söhne"));
    EXPECT_TRUE(sameName("ЧЕРКАСИ", "Черкаси"));
    EXPECT_FALSE(sameName("Muller", "Müller"));
    EXPECT_FALSE(sameName("0012", "12"));
    EXPECT_FALSE(sameName("a\xff", "a\xfe"));
}

TEST(Text, TrimsEveryKindOfSpace) {
    EXPECT_EQ(trimmed("\u00a0\t a b\r\n"), "a b");
    EXPECT_EQ(trimmed("  "), "");
    EXPECT_EQ(trimmed("à"), "à");
}

TEST(Text, ListsReadAsASentence) {
    const std::vector<std::string> words{"a", "b", "c", "d"};
    EXPECT_EQ(listInWords(words), "a, b, c and d");
    EXPECT_EQ(listInWords(words, "or", 2), "a, b or 2 more");
    EXPECT_EQ(countOf(1, "order"), "1 order");
    EXPECT_EQ(countOf(1200, "order"), "1,200 orders");
}

TEST(Text, AnErrorNamesItsPlace) {
    EXPECT_STREQ(InputError({"q.xlsx", "Tab", 7, "Price"}, "not a number").what(),
                 "q.xlsx, sheet \"Tab\", row 7, column Price: not a number");
    EXPECT_STREQ(InputError("no bids").what(), "no bids");
}

} // namespace
} // namespace bidwright
