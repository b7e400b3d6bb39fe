#include "core/domain/bid_terms.h"
#include "core/domain/pricing/pricer.h"
#include "core/domain/pricing/terms_levels.h"
#include "core/domain/validation.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

namespace bidwright {
namespace {

using testing::HasSubstr;

template <typename Left, typename Right>
concept Mixes =
    requires(Left left, Right right) { left + right; } || requires(Left left, Right right) {
        left < right;
    } || requires(Left left, Right right) { left += right; } || std::convertible_to<Left, Right>;
static_assert(Mixes<Money, Money> && !Mixes<Money, Quantity> && !Mixes<Days, Percent>);
static_assert(std::same_as<decltype(Quantity() * Money()), Money>);

class Pricing : public testing::Test {
protected:
    void offer(Quantity need, std::vector<Bid> bids, const std::string& unit = "each") {
        project.orders = {{.name = "Gloves", .unit = unit, .quantity = need}};
        setBids(project.suppliers[0], std::move(bids));
    }
    Purchase bought() const {
        return Pricer(project).purchase(quoteOf(project, 0, 0), project.orders[0].need()).value();
    }
    std::string words() const { return buildUp(bought(), project.orders[0]); }
    std::string whyNot() const {
        EXPECT_FALSE(Pricer(project).covers(quoteOf(project, 0, 0), project.orders[0].need()));
        return Pricer(project).whyNot(quoteOf(project, 0, 0), project.orders[0].need());
    }

    Project project{.currency = "EUR", .suppliers = {{.name = "Alder"}}};
};

TEST_F(Pricing, APlainBidNeedsNoWords) {
    offer(250_d, {{0, 0.08_d}});
    EXPECT_EQ(bought().cost, 20_d);
    EXPECT_EQ(words(), "");
}

TEST_F(Pricing, BuysWholePacksAndPaysFreightOnThem) {
    offer(250_d,
          {{.unitPrice = 8_d,
            .terms = BidTerms{.pricePer = 100_d, .packSize = 100_d, .freightPerUnit = 0.01_d}}});
    EXPECT_EQ(words(), "3 packs of 100 = 300, 50 over, 24.00 + freight 3.00");
    EXPECT_EQ(bought().unitPrice, 0.08_d);
    project.maxSurplus = 20_d;
    EXPECT_EQ(bought().cost, 27_d);
    project.maxSurplus = 19.9_d;
    EXPECT_EQ(whyNot(), "it sells no fewer than 300, and the surplus may be at most 19.9 %");
}

TEST_F(Pricing, BuysMoreOnlyWhenThatCostsLess) {
    offer(990_d, {{0, 2_d}, {0, 1_d, 1000_d}});
    EXPECT_EQ(words(), "1,000 to reach the price break, 10 over, 1,000.00");
    project.suppliers[0].capacity = 995_d;
    EXPECT_EQ(bought().quantity, 990_d);
    offer(500_d, {{0, 2_d}, {0, 1_d, 1000_d}});
    project.suppliers[0].capacity.reset();
    EXPECT_EQ(bought().quantity, 500_d);
}

TEST_F(Pricing, ConvertsUnitsWithOneRounding) {
    offer(500_d, {{.unitPrice = 900_d, .terms = BidTerms{.unit = "tonne"}}}, "kg");
    EXPECT_EQ(words(), "0.5 tonne = 500 kg, 450.00");
    offer(100_d, {{.unitPrice = 12'000_d, .terms = BidTerms{.unit = "dozen"}}});
    EXPECT_EQ(bought().cost, 100'000_d);
    offer(100_d, {{.unitPrice = 12_d, .terms = BidTerms{.unit = "case"}}});
    project.units = {{"case", 24_d, "each"}};
    EXPECT_EQ(words(), "5 cases = 120 each, 20 over, 60.00");
}

TEST_F(Pricing, TakesDiscountsInTurnAndTaxesAllThatIsInvoiced) {
    offer(10_d, {{.unitPrice = 120_d,
                  .terms = BidTerms{.discounts = {10_d, 10_d},
                                    .lineFee = 50_d,
                                    .freightPerUnit = 2_d,
                                    .dutyPercent = 10_d,
                                    .taxPercent = 20_d,
                                    .taxIncluded = true}}});
    EXPECT_EQ(words(), "1,000.00 − discount 190.00 + freight 20.00 + duty 81.00 + fee 50.00, "
                       "with 192.20 tax on top");
    EXPECT_EQ(bought().cost, 961_d);
    project.tax = TaxTreatment::Cost;
    EXPECT_EQ(bought().cost, 1153.2_d);
    offer(7_d, {{.unitPrice = 9.99_d, .terms = BidTerms{.taxPercent = 21_d, .taxIncluded = true}}});
    EXPECT_EQ(bought().cost, 69.93_d);
}

TEST_F(Pricing, TakesTheCheapestOfferThatIsInStockAndNotRuledOut) {
    offer(10_d, {{.unitPrice = 8_d, .terms = BidTerms{.offer = "K"}},
                 {.unitPrice = 5_d, .terms = BidTerms{.offer = "L"}},
                 {.unitPrice = 1_d, .terms = BidTerms{.offer = "M", .available = 9_d}}});
    EXPECT_EQ(bought().bid.terms->offer, "L");
    ruleOut(project.suppliers[0], 0, "l");
    EXPECT_EQ(bought().bid.terms->offer, "K");
    ruleOut(project.suppliers[0], 0, "K");
    EXPECT_EQ(whyNot(), "it has only 9 in stock");
}

TEST_F(Pricing, ConvertsTheTotalAtAllTheDigitsOfTheRate) {
    offer(1'000'000_d, {{.unitPrice = 1_d, .currency = "VND"}});
    project.exchangeRates["VND"] = *Rate::parse("0.0000326123456789");
    EXPECT_EQ(bought().cost, 32.612346_d);
    EXPECT_EQ(bought().own.goods, 1'000'000_d);
}

TEST_F(Pricing, ErrorsNameTheBidAndTheCause) {
    offer(5_d, {{.unitPrice = 1_d, .terms = BidTerms{.unit = "l"}}}, "kg");
    EXPECT_THAT(test::inputErrorOf([&] { bought(); }),
                HasSubstr(R"(the bid of "Alder" on "Gloves": "l" is a volume)"));
    offer(9e12_d, {{0, 9e12_d}});
    EXPECT_THAT(test::inputErrorOf([&] { bought(); }),
                HasSubstr(R"("Gloves": an amount is too large)"));
    offer(5_d, {{.unitPrice = 1_d, .terms = BidTerms{.packSize = 0_d}}});
    EXPECT_EQ(test::inputErrorOf([&] { validate(project); }),
              R"(supplier "Alder": a pack size must be above 0, not 0, in the bid on "Gloves")");
}

TEST(Rates, KeepTheirDigits) {
    for (const char* text :
         {"0.0000326", "1.08437512345678", "25400", "0.000000000000123456789012", "0"}) {
        EXPECT_EQ(Rate::parse(text)->toString(), text);
    }
    EXPECT_EQ(Rate::parse("3.26E-5"), Rate::parse("0.00003260"));
    EXPECT_EQ(Rate::parse("0.000000000000123456789012")->convert(9e12_d), 1.111111_d);
    EXPECT_FALSE(Rate::parse("1,5"));
}

TEST(BidTermList, ReadsBackWhatItWritesAndChangesNothingOnAnError) {
    const BidTerms all{"K",   "case", 10_d, 5_d,  20_d, 0_d,   {10_d, 5_d}, 9_d,
                       0.5_d, 4_d,    19_d, true, true, "K-8", "Bolt"};
    BidTerms copy;
    for (const BidTerm& term : bidTerms()) {
        EXPECT_EQ(valueOf(copy, term), FieldValue()) << term.key;
        setTerm(copy, term, toText(valueOf(all, term)));
    }
    EXPECT_THROW(setTerm(copy, *findBidTerm("line_fee"), "-1"), InputError);
    EXPECT_THROW(setTerm(copy, *findBidTerm("line_discount_percent"), "10+101"), InputError);
    EXPECT_TRUE(copy == all);
}

TEST(TermsLevels, JoinShippingTiersAndTheMinimumOrder) {
    Supplier supplier{.values = {{"discount_percent", 1_d}, {"discount_from_spend", 10_d}},
                      .terms = {15_d, 100_d, 50_d, {{2000_d, 5_d}, {100_d, 2_d}}}};
    EXPECT_THAT(termsLevelsOf(supplier),
                testing::ElementsAre(TermsLevel{50_d, 1_d, 15_d}, TermsLevel{100_d, 2_d, 0_d},
                                     TermsLevel{2000_d, 5_d, 0_d}));
    supplier.terms.discounts.push_back({100_d, 3_d});
    EXPECT_THAT(test::inputErrorOf([&] { termsLevelsOf(supplier); }),
                HasSubstr("2 % from 100.00 and of 3 % from 100.00 contradict"));
}

} // namespace
} // namespace bidwright
