#include "core/io/import/import.h"
#include "core/io/matching/review.h"

#include <gmock/gmock.h>

namespace bidwright::io {
namespace {

using testing::ElementsAre;

constexpr std::string_view kList =
    "supplier,item,price\n"
    "Acme,HEX BOLT M8X40,2\nAcme,HEX BOLT M8X45,1\nAcme,NUT NYLOC M8,3\n";

Project demand() {
    Project project;
    project.orders = {{.name = "Hex bolt M8 x 40", .quantity = 10_d},
                      {.name = "Lock nut M8", .quantity = 5_d, .lastPrice = 4_d}};
    return project;
}

MatchReview reviewOf(const Project& project) {
    const ImportResult read = importText(kList, {.requireBids = false}, project);
    return {read.matching, read.project.matches.items()};
}

TEST(MatchReview, CountsWhatIsOpenAndUndoesEachStep) {
    MatchReview review = reviewOf(demand());
    EXPECT_EQ(review.outstanding().ordersWithoutBid, 2U);
    EXPECT_EQ(review.outstanding().spend, 10 * 2 + 5 * 4);
    EXPECT_THAT(review.matches(), ElementsAre());

    review.acceptFrom(0.9);
    EXPECT_EQ(review.outstanding().spend, 5 * 4);
    review.accept(0, 1);
    EXPECT_THAT(review.matches(),
                ElementsAre(ItemMatch{"Hex bolt M8 x 40", "Acme", "HEX BOLT M8X45"}));
    EXPECT_EQ(review.undo(), 0U);
    EXPECT_THAT(review.matches(),
                ElementsAre(ItemMatch{"Hex bolt M8 x 40", "Acme", "HEX BOLT M8X40"}));
    review.undo();
    EXPECT_FALSE(review.canUndo());
    EXPECT_EQ(review.outstanding().open, 2U);
}

TEST(MatchReview, ValuesAnOrderInItsOwnUnit) {
    Project project;
    project.orders = {{.name = "Strong flour", .unit = "kg", .quantity = 500_d},
                      {.name = "Olive oil", .unit = "l", .quantity = 20_d}};
    const ImportResult read = importText("supplier,item,unit,price\n"
                                         "Mill,FLOUR STRONG WHITE,tonne,800\n"
                                         "Mill,OIL OLIVE VIRGIN,case,60\n",
                                         {.requireBids = false}, project);
    const Outstanding left = MatchReview(read.matching, {}).outstanding();
    EXPECT_EQ(left.spend, 400);
    EXPECT_EQ(left.unvalued, 1U); // Nobody has said what a case holds.
}

TEST(MatchReview, KeepsEarlierVerdictsAndNeverSuggestsARejectedItem) {
    Project project = demand();
    project.matches = {{"Lock nut M8", "Borg", "Nut"},
                       {"Lock nut M8", "Acme", "NUT NYLOC M8", false}};
    const MatchReview review = reviewOf(project);
    EXPECT_THAT(review.shownFor(1),
                testing::Each(testing::Field(&Candidate::item, testing::Ne(2U))));
    EXPECT_EQ(review.matches(), project.matches.items());
}

TEST(MatchReview, TakingAMatchBackWithdrawsItsBid) {
    const Project matched =
        importText(kList, {.matches = {{{"Hex bolt M8 x 40", "Acme", "HEX BOLT M8X45"}}}}, demand())
            .project;
    EXPECT_EQ(bidCount(matched), 1U);
    MatchReview review = reviewOf(matched);
    review.reject(0, 1);
    EXPECT_EQ(
        bidCount(importText(kList, {.matches = review.matches(), .requireBids = false}, matched)
                     .project),
        0U);
}

TEST(MatchReview, SearchesByWordsHoweverTheyAreWritten) {
    const std::vector<Product> items{{"Bolt M8X45"}, {"7001", "Bolt, M8 x 40"}, {"Nut M8"}};
    EXPECT_THAT(searchItems(items, "m8 BOL", {"Bolt M8x40"}, 10), ElementsAre(1U, 0U));
    EXPECT_THAT(searchItems(items, "washer", {"Bolt M8x40"}, 10), ElementsAre());
}

} // namespace
} // namespace bidwright::io
