#include "core/domain/validation.h"
#include "tests/support/three_bidders.h"

#include <gtest/gtest.h>

namespace bidwright {
namespace {

template <typename Change>
std::string faultAfter(Change change) {
    Project project = test::threeBidders();
    change(project);
    return test::inputErrorOf([&] { validate(project); });
}

TEST(Validation, NamesTheItemAndTheCause) {
    EXPECT_EQ(faultAfter([](Project&) {}), "no error");
    EXPECT_EQ(faultAfter([](Project& p) { p.suppliers[1].name = "ACME"; }),
              "supplier \"ACME\": the name is used twice");
    EXPECT_EQ(faultAfter([](Project& p) { p.suppliers[1].capacity = -1_d; }),
              "supplier \"Borg\": the capacity cannot be negative (-1)");
    EXPECT_EQ(faultAfter([](Project& p) { setBids(p.suppliers[0], {{7, 1_d}}); }),
              "supplier \"Acme\": a bid is for an order that does not exist");
    EXPECT_EQ(
        faultAfter([](Project& p) { p.suppliers[0].values["distance_km"] = std::string("5"); }),
        "supplier \"Acme\": distance_km has a value of the wrong kind");
}

TEST(Validation, RefusesLimitsThatMeanNothing) {
    const auto faultOf = [](const Limit& limit) {
        return test::inputErrorOf([&] { validate(limit); });
    };
    EXPECT_EQ(faultOf(WinnerCount{3, 2}), "a limit's minimum is above its maximum");
    EXPECT_EQ(faultOf(AwardRange{.max = 101_d}), "a share must be from 0 to 100 %, not 101");
    EXPECT_EQ(faultOf(Split{"", {70_d, 20_d}}), "the shares of a split add up to 90, not 100");
}

} // namespace
} // namespace bidwright
