#include "core/domain/input_error.h"
#include "core/io/project/project_file.h"
#include "tests/support/paths.h"
#include "tests/support/small_disk.h"
#include "tests/support/temporary_folder.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace bidwright::io {
namespace {

using testing::HasSubstr;

std::filesystem::path fixture(int version = kProjectVersion) {
    return test::sourceDir() / fmt::format("tests/core/io/project/version{}.bidwright", version);
}

Supplier acme() {
    return {"Acme",
            9'000'000'000'000.000001_d,
            25_d,
            {{"certificates", WordList{"ISO 9001"}},
             {"defect_returns", std::string("refund")},
             {"delivery", WordList{"pickup", "direct"}},
             {"delivery_guaranteed", true},
             {"deposit_required", false},
             {"discount_from_spend", 2000_d},
             {"discount_percent", 2.5_d},
             {"distance_km", 42_d},
             {"grade", std::string("high")},
             {"lead_time_days", 5_d},
             {"lifetime_spares", true},
             {"manufacturers", WordList{"North, Inc.", "South"}},
             {"min_batch", 10_d},
             {"min_batch_period_days", 30_d},
             {"notifies_discontinuation", false},
             {"notifies_prices", true},
             {"notifies_updates", true},
             {"partners", WordList{"Guild"}},
             {"payment", WordList{"no_advance", "credit"}},
             {"quality_system", std::string("certified")},
             {"range", std::string("wide")},
             {"restock_days", 7_d},
             {"unsold_returns", std::string("exchange")},
             {"years_in_market", 12_d}},
            {Bid{0, 4.5_d}, Bid{0, 4.25_d, 400_d, 9_d, 12.5_d, "USD"}, Bid{1, 0_d}},
            {Conduct::Declines, 6_d, 1_d, 20_d, 4_d, 10_d, 7.5_d},
            Standing::Trusted};
}

std::vector<Limit> everyLimit() {
    using enum AwardRange::Scope;
    const Rule near = parseRule("distance_km", "max", "100");
    return {WinnerCount{1, 3},
            AwardRange{EachSupplier, "", {}, Measure::Share, {}, 60_d},
            AwardRange{OneSupplier, "Acme", {}, Measure::Spend, 100_d, 5000_d, true},
            AwardRange{Group, "", {near}, Measure::Quantity, 30_d},
            MinimumBatch{},
            Lock{"Bolts", "Acme"},
            Ban{"=Nuts", "Brace"},
            Exclusion{"Cotter"},
            KeepIncumbents{},
            SwitchingCost{15_d},
            Split{"Bolts", {70_d, 30_d}},
            Preference{"Brace", -2_d},
            ScorePreference{0.25_d}};
}

/// Spells out the defaults too, since changing one would change what old files mean.
Project versionOneProject() {
    const Behaviour silent{Conduct::StaysSilent, 2_d, 0_d, 0_d, 3_d, 0_d, 5_d};
    return {
        "Spring \"fixings\"\n<b>2026</b>",
        "Dvořák & Co",
        "EUR",
        {{"USD", 0.921875_d}},
        {Order{"Bolts", "M8 × 40", "box", 500_d, {}, 9.5_d, 6_d, 14_d, 4.75_d, 5.000001_d, "Acme"},
         Order{.name = "=Nuts", .plan = StockPlan{900_d, 100_d, 250_d, 50_d}}},
        {acme(),
         {.name = "Brace", .behaviour = silent, .standing = Standing::Rejected},
         {.name = "Cotter", .behaviour = {Conduct::Misunderstands}, .standing = Standing::New}},
        {{"Standard", {}, 0, 0_d, 0_d},
         {"Strict",
          {parseRule("distance_km", "max", "300"), parseRule("grade", "min", "standard"),
           parseRule("deposit_required", "is", "no"),
           parseRule("payment", "any_of", "credit|installments"),
           parseRule("certificates", "all_of", "ISO 9001")},
          9,
          1.5_d,
          2_d}},
        {{"Lowest cost", "Standard"}, {"Every limit", "Strict", everyLimit()}},
        1,
        {{"method", "paper"}, {"seed", "7"}},
        true,
        {Audience::DirectContract,
         "Acme",
         {parseRule("range", "is", "wide")},
         72_d,
         true,
         {"Bolts"},
         {{"Bolts", 150_d}},
         {{"Acme", 350_d}}},
        {Contract{"Bolts", "Acme", 500_d, 3.917969_d, 9_d}},
        {Delivery{"Bolts", "Acme", 4_d, 10_d}},
        true,
        {"Cotter"},
        {{"2026-03-31",
          "Lowest cost",
          950_d,
          {Contract{"Bolts", "Brace", 200_d, 4.75_d}},
          {Delivery{"Bolts", "Brace", {}, {}, true, true}},
          {{"Brace", false, true, {"Bolts: not delivered"}}}}}};
}

/// The same with every key that format 2 added.
Project versionTwoProject() {
    Project project = versionOneProject();
    project.exchangeRates["VND"] = *Rate::parse("0.0000326123456789");
    project.units = {{"case", 24_d, "each", "Bolts", "Acme"}};
    project.tax = TaxTreatment::Cost;
    project.maxSurplus = 25_d;
    project.sources = {{"quotes.csv", {{SourceNote::Kind::Doubt, "A remark.", "Acme", "Bolts"}}}};
    project.orders.edit([](std::vector<Order>& orders) {
        orders[0].maxSurplus = 10_d;
        orders[0].lot = "Base";
        orders[0].divisible = true;
        orders[0].code = "B-8";
        orders[0].partNumber = "933-8";
        orders[0].barcode = "0012345678905";
    });
    project.matches = {{"Bolts", "Acme", "Hex bolt", false}};
    Supplier& supplier = project.suppliers[0];
    supplier.terms = {15_d, 100_d, 20_d, {{900'000_d, 50_d}}};
    supplier.bundles = {{"All", 900_d, {"Bolts"}}};
    supplier.bids.edit([](std::vector<Bid>& bids) {
        bids.back().terms = BidTerms{"Brand K", "case", 10_d, 5_d,  20_d, 300_d, {10_d, 5_d}, 9_d,
                                     0.5_d,     4_d,    19_d, true, true, "K-8", "Hex bolt"};
    });
    project.scenarios.push_back({"Lots",
                                 project.ruleSets[0].name,
                                 {WholeLots{}, SkipLot{"Base"}, DivideOrders{}, PartLimits{10_d, 3},
                                  AwardRange{.measure = Measure::Lots, .max = 2_d}}});
    project.contracts = {{"Bolts", "Acme", 500_d, 3.917969_d, 9_d, 480_d, "Brand K", "All", "USD",
                          0.921875_d, 2125_d}};
    return project;
}

std::string projectWith(const std::string& members) {
    return "{\"format\": \"bidwright-project\", \"version\": 1,\n" + members + "}";
}

std::string errorIn(const std::string& text) {
    try {
        parseProject(text, "p.bidwright");
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

TEST(ProjectFile, VersionOneOpensWhole) {
    Project migrated = versionOneProject();
    migrated.maxSurplus = 0_d;
    migrated.contracts.edit([](std::vector<Contract>& contracts) {
        contracts[0].currency = "USD";
        contracts[0].rate = 0.921875_d;
    });
    EXPECT_TRUE(readProject(fixture(1)) == migrated);
}

TEST(ProjectFile, VersionTwoOpensWhole) {
    EXPECT_TRUE(readProject(fixture(2)) == versionTwoProject());
}

TEST(ProjectFile, IsWrittenAsTheFixtureIs) {
    EXPECT_EQ(projectText(versionTwoProject()), readFile(fixture(), kMegabyte));
}

TEST(ProjectFile, KeepsCriteriaProgramsStepsAndPaperwork) {
    const std::filesystem::path file = fixture().replace_filename("version2-rounds.bidwright");
    const Project project = readProject(file);
    EXPECT_EQ(project.paperwork.numberPrefix, "B-");
    EXPECT_EQ(project.suppliers[0].program->command, "agent prices.csv");
    EXPECT_EQ(numberOf(project.suppliers[0].values, "warranty"), 24_d);
    EXPECT_EQ(project.steps[0].requotes[0].prices[0].price, 4.5_d);
    EXPECT_EQ(projectText(project), readFile(file, kMegabyte));
}

TEST(ProjectFile, OfAnEmptyProjectReadsBack) {
    const Project project = parseProject(projectText({}));
    EXPECT_TRUE(project == Project());
    EXPECT_EQ(project.announcement.deadlineHours, 48_d);
}

TEST(ProjectFile, AllowsWhatAScriptMightWrite) {
    const Project project = parseProject("\xEF\xBB\xBF" + projectWith(R"(
        "suppliers": [{"name": "S", "capacity": null, "characteristics": {"grade": null}, "bids": [
            {"order": "b", "unit_price": 0.30000000000000004}, {"order": "A", "unit_price": 1e2}]}],
        "orders": [{"name": "A"}, {"name": "B"}])"));
    EXPECT_TRUE(project.suppliers.at(0) ==
                (Supplier{.name = "S", .bids = {Bid{0, 100_d}, Bid{1, 0.3_d}}}));
}

TEST(ProjectFile, FromANewerVersionIsRefusedBeforeItsKeysAreJudged) {
    EXPECT_THAT(errorIn(R"({"lots": [], "format": "bidwright-project", "version": 3})"),
                HasSubstr("a newer Bidwright saved this project, in format 3"));
}

TEST(ProjectFile, ErrorsNameTheFileTheLineAndThePath) {
    EXPECT_EQ(errorIn(projectWith("\"orders\": [{\"name\": \"A\"},\n{\"name\": 7\n}]")),
              "p.bidwright: line 3, orders[1].name: this must be text in quotes, not a number");
}

TEST(ProjectFile, RefusesWhatItWouldOtherwiseLoseOrMisread) {
    const std::string order = R"("orders": [{"name": "A"}], )";
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"("orders": [{"name": "A", "qty": 1}])", "orders[0].qty: this key is not known"},
        {R"("title": "a", "title": "b")", "title: this key is given twice"},
        {R"("exchange_rates": {"USD": 1, "USD": 2})", "USD: this key is given twice"},
        {R"("orders": [{"quantity": 1}])", "\"name\" is missing"},
        {R"("orders": [{"name": "A", "quantity": 1e13}])", "out of range"},
        {R"("orders": [{"name": "A", "quantity": -1}])", "p.bidwright: order \"A\""},
        {R"("rule_sets": [{"name": "Standard", "min_score": 1.5}])", "whole number"},
        {R"("scenarios": [])", "scenario does not exist"},
        {R"("scenarios": [{"name": "S", "limits": [{"kind": "cap"}]}])", "\"cap\" is not a choice"},
        {R"("scenarios": [{"name": "S", "limits": [{"kind": "split", "shares": [60, 30]}]}])",
         "limits[0]: the shares of a split add up to 90"},
        {R"("suppliers": [{"name": "S", "characteristics": {"grade": "top"}}])",
         "characteristics.grade: \"top\" is not a choice"},
        {R"("suppliers": [{"name": "S", "bids": [{"order": "X", "unit_price": 1}]}])",
         "nothing is named \"X\""},
        {order + R"("suppliers": [{"name": "S", "bids": [{"order": "A", "unit_price": 1},
                                                         {"order": "A", "unit_price": 2}]}])",
         "two bids are for the same order"},
        {"\"title\": \"\xFF\"", "not valid JSON: it must be saved as UTF-8"},
        {R"("orders": [{"name": "A", "quantity": NaN}])", "NaN and Infinity are not allowed"},
        {"\"title\": " + std::string(100'000, '['), "nesting is over the limit of 16"},
    };
    for (const auto& [members, cause] : cases) {
        EXPECT_THAT(errorIn(projectWith(members)), HasSubstr(cause));
    }
    EXPECT_THAT(errorIn("[1]"), HasSubstr("not a Bidwright project"));
    EXPECT_THAT(errorIn(""), HasSubstr("empty"));
}

TEST(ProjectFile, CutShortIsAlwaysRefused) {
    const std::string whole = projectText(versionOneProject());
    for (std::size_t size = 1; size + 1 < whole.size(); size += 7) {
        EXPECT_THAT(errorIn(whole.substr(0, size)), HasSubstr("not valid JSON")) << size;
    }
}

TEST(ProjectFile, IsNeverReplacedByOneThatWouldNotOpen) {
    const test::TemporaryFolder folder;
    Project project = versionOneProject();
    writeProject(folder / "copy.bak", project);
    project.suppliers[1].name = "acme";
    EXPECT_THROW(writeProject(folder / "copy.bak", project), InputError);
    EXPECT_TRUE(isProjectFile(folder / "copy.bak"));
    EXPECT_TRUE(readProject(folder / "copy.bak") == versionOneProject());
}

TEST(ProjectFile, StaysWholeWhenTheDiskIsFull) {
    const test::TemporaryFolder folder;
    test::onSmallDisk(folder.path(), 256, [&] {
        Project project = versionOneProject();
        writeProject(folder / "p.bidwright", project);
        project.title.assign(300'000, 'x');
        EXPECT_THAT([&] { writeProject(folder / "p.bidwright", project); },
                    testing::ThrowsMessage<InputError>(
                        HasSubstr("p.bidwright: the file cannot be written: No space left")));
        EXPECT_TRUE(readProject(folder / "p.bidwright") == versionOneProject());
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
    });
}

TEST(ProjectFile, MayBeUtf16AndWriteWholeNumbersWithAPoint) {
    const std::u16string_view text =
        u"\uFEFF{\"format\": \"bidwright-project\", \"version\": 1.0, \"title\": \"Köln €\"}";
    std::string little;
    std::string big;
    for (const char16_t unit : text) {
        little += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
        big += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
    }
    EXPECT_EQ(parseProject(little).title, "Köln €");
    EXPECT_EQ(parseProject(big).title, "Köln €");
}

} // namespace
} // namespace bidwright::io
