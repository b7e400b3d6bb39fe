#include "core/io/export/exports.h"
#include "core/io/import/import.h"
#include "core/io/project/project_file.h"
#include "core/io/requote/requote_forms.h"
#include "core/io/requote/returns.h"
#include "core/io/results/round_output.h"
#include "core/sourcing/requote/simulation.h"
#include "tests/support/filled_forms.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>
#include <zip.h>

namespace bidwright::io {
namespace {

using test::FilledForm;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// All that is in a workbook: its cells, its properties and whatever else.
std::string everyPartOf(const std::string& workbook) {
    zip_t* archive =
        zip_open_from_source(zip_source_buffer_create(workbook.data(), workbook.size(), 0, nullptr),
                             ZIP_RDONLY, nullptr);
    std::string all;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
        zip_stat_t part;
        zip_stat_index(archive, index, 0, &part);
        std::string content(part.size, '\0');
        zip_file_t* file = zip_fopen_index(archive, index, 0);
        zip_fread(file, content.data(), content.size());
        zip_fclose(file);
        all += part.name + content;
    }
    zip_discard(archive);
    return all;
}

/// The award costs 650: bolts from Acme at 1, nuts from Borg at 2 and washers from Cole at 3.
class RequoteForms : public testing::Test {
protected:
    RequoteForms() { project.currency = "EUR"; }

    void ask(Feedback feedback = Feedback::Target) {
        askForBetterPrices(project, sourcing::allocationOf(project, settings), feedback);
        files = requoteForms(project);
    }
    FilledForm form(std::size_t supplier) const { return FilledForm(files.at(supplier).content); }

    /// By way of the importer, as any file comes in.
    std::vector<std::string> take(const std::vector<FilledForm>& forms) {
        ReturnedForms sheets;
        for (const FilledForm& each : forms) {
            const ImportResult imported = importText(each.csv(), {}, project);
            EXPECT_TRUE(imported.project == project);
            sheets.push_back(imported.returnedForms.at(0));
        }
        return takeReturnedForms(project, sheets, settings);
    }
    std::string refusalOf(const std::vector<FilledForm>& forms) {
        const Project before = project;
        std::string cause = test::inputErrorOf([&] { take(forms); });
        EXPECT_TRUE(project == before) << cause;
        return cause;
    }
    Money price(std::size_t supplier, std::size_t bid) const {
        return project.suppliers[supplier].bids[bid].unitPrice;
    }

    Project project = test::threeBidders();
    optimize::Settings settings{.threads = 1};
    ExportFiles files;
};

TEST_F(RequoteForms, HoldNothingPrivateInAnyCellOrProperty) {
    setBids(project.suppliers[0], {{0, 5.4321_d}, {1, 2.5_d}});
    setBids(project.suppliers[1], {{0, 4.8642_d}, {1, 2.7531_d}, {2, 4.1357_d}});
    project.suppliers.pop_back();
    project.suppliers[1].bundles = {{"Rival kit", 9876.25_d, {"Bolts", "Nuts"}}};
    project.suppliers[0].behaviour.bargaining = {Strategy::Gambles, 13.579_d};
    project.scenarios[0] = {.name = "Secret plan", .limits = {Preference{"Acme", 1.2468_d}}};
    project.orders.edit([](std::vector<Order>& orders) {
        orders[0].estimate = 6.1111_d;
        orders[0].lastPrice = 6.2222_d;
        orders[0].sellingPrice = 9.3333_d;
        orders[0].maxPrice = 8.4444_d;
        orders[0].incumbent = "Borg";
    });
    for (const Feedback feedback :
         {Feedback::None, Feedback::Rank, Feedback::Gap, Feedback::Target}) {
        ask(feedback);
        const std::string sent =
            files[0].path.string() + everyPartOf(files[0].content) + form(0).csv();
        EXPECT_THAT(sent, HasSubstr("5.4321"));
        EXPECT_THAT(sent, HasSubstr("docProps/core.xml"));
        for (const char* secret :
             {"Borg", "Rival", "Secret", "Washers", "ambles", "4.864", "2.753", "4.135", "9876",
              "13.57", "1.246", "6.111", "6.222", "9.333", "8.444"}) {
            EXPECT_THAT(sent, Not(HasSubstr(secret))) << wordFor(feedback);
        }
    }
}

TEST_F(RequoteForms, BecomeTheNextStepOneByOne) {
    ask();
    EXPECT_THAT(form(0).row("2"), ElementsAre("2", "Nuts", "200", "EUR", "2.5", "1.98", "", ""));
    EXPECT_THAT(take({form(0).price(2, "1,98 €"), form(1)}),
                ElementsAre(HasSubstr("no new price on the form of Borg")));
    EXPECT_THAT(take({form(2).price(3, "3.1")}), ElementsAre(HasSubstr("Cole raised its price")));
    EXPECT_THAT(take({form(0), form(2).price(3, "3.1")}), testing::SizeIs(2));
    ASSERT_EQ(project.steps.size(), 1);
    EXPECT_EQ(project.steps[0].before, (AwardTotal{650_d, 3}));
    EXPECT_EQ(project.steps[0].after, (AwardTotal{651_d, 3}));
    EXPECT_EQ(price(0, 1), 1.98_d);
    EXPECT_EQ(price(0, 2), 3.5_d) << "a target is not a price";
    EXPECT_EQ(project.suppliers[1], test::threeBidders().suppliers[1]);
    EXPECT_TRUE(parseProject(projectText(project), "p") == project);
}

TEST_F(RequoteForms, AreReadByAProjectThatDidNotKeepItsSteps) {
    const Project unasked = project;
    ask(Feedback::Gap);
    const FilledForm first = form(0).price(2, "1.9");
    take({first});
    ask(Feedback::Rank);
    const FilledForm second = form(1).price(2, "1.8");
    take({second});
    const Project kept = std::exchange(project, unasked);
    EXPECT_THAT(refusalOf({second}), HasSubstr("no answers to step 1"));
    EXPECT_THAT(take({second, first}), IsEmpty());
    EXPECT_TRUE(project == kept);

    ask(Feedback::Target);
    project = kept;
    EXPECT_THAT(take({form(2).price(3, "2.8")}), IsEmpty());
    EXPECT_EQ(project.steps.at(2).feedback, Feedback::Target);
    EXPECT_EQ(project.steps.at(2).after->cost, 600_d);
}

TEST_F(RequoteForms, PriceEachOfferBreakAndBundleAsItWasQuoted) {
    project.exchangeRates["USD"] = Rate();
    setBids(project.suppliers[0], {{.unitPrice = 1400_d,
                                    .currency = "USD",
                                    .terms = BidTerms{.offer = "Box",
                                                      .pricePer = 1000_d,
                                                      .discounts = {10_d, 5_d},
                                                      .taxIncluded = true}},
                                   {0, 1_d},
                                   {0, 0.9_d, 50_d}});
    project.suppliers[0].bundles = {{"Kit", 600_d, {"Nuts", "Washers"}}};
    ask(Feedback::Rank);
    EXPECT_THAT(take({form(0).price(2, "0.85").price(3, "1,250").price(4, "500")}), IsEmpty());
    EXPECT_THAT((std::vector{price(0, 0), price(0, 1), price(0, 2)}),
                ElementsAre(1_d, 0.85_d, 1250_d));
    EXPECT_EQ(project.steps[0].after->cost, 585_d);
}

TEST_F(RequoteForms, FollowRenamesAndLeaveTheBuyersEditsOutOfTheSaving) {
    ask();
    renameOrder(project, 1, "Hex nuts");
    renameSupplier(project, 0, "Acme Ltd");
    project.orders.edit([](std::vector<Order>& orders) { orders[0].quantity = 10_d; });
    EXPECT_THAT(take({form(0).price(2, "1.9")}), IsEmpty());
    EXPECT_EQ(sourcing::savingOf(project.steps[0]), 20_d);
}

TEST_F(RequoteForms, RefuseWhatMayBeAPriceForSomethingElse) {
    ask();
    const auto filled = [&] { return form(0).price(2, "1.9"); };
    for (const auto& [heading, text] : {std::pair("Order", "Bolts"),
                                        {"Quantity", "2000"},
                                        {"Currency", "USD"},
                                        {"Current price", "1.9"}}) {
        EXPECT_THAT(refusalOf({form(1).price(1, "1"), filled().set(2, heading, text)}),
                    HasSubstr(std::string("column ") + heading + ": this was sent as"));
    }
    for (const char* text : {"0", "no bid", "5 %", "1.9/kg", "(1.9)", "1.8-1.9"}) {
        EXPECT_THAT(refusalOf({form(0).price(2, text)}), HasSubstr("is not a price")) << text;
    }
    EXPECT_THAT(refusalOf({form(0).price(2, "1.9 USD")}), HasSubstr("is not in EUR"));
    EXPECT_THAT(refusalOf({filled().set(2, "Line", "4")}), HasSubstr("was not on the form"));
    EXPECT_THAT(refusalOf({filled(), form(0).price(2, "1.8")}), HasSubstr("also from Acme"));
    FilledForm doubled = filled();
    doubled.rows.push_back(doubled.rows.back());
    EXPECT_THAT(refusalOf({doubled}), HasSubstr("this line twice"));
    FilledForm passedOn = filled();
    passedOn.row("Supplier")[1] = "Borg";
    EXPECT_THAT(refusalOf({passedOn}), HasSubstr("was written for"));
    FilledForm bare = filled();
    bare.rows.erase(bare.rows.begin(), std::ranges::find(bare.rows, bare.row("Line")));
    EXPECT_THAT(refusalOf({bare}), HasSubstr("has lost its"));
}

TEST_F(RequoteForms, RefuseAnotherStepProjectOrRound) {
    ask();
    const FilledForm acme = form(0).price(2, "1.9");
    const FilledForm late = form(1).price(2, "1.8");
    take({acme});
    ask();
    EXPECT_THAT(refusalOf({late}), HasSubstr("ended when step 2 began"));
    EXPECT_THAT(take({acme}), ElementsAre(HasSubstr("already has the prices of Acme")));

    project = test::threeBidders();
    project.pastRounds.emplace_back();
    EXPECT_THAT(refusalOf({acme}), HasSubstr("another project or an earlier round"));
    project = test::threeBidders();
    setBids(project.suppliers[0], {{0, 7_d}, {1, 8_d}, {2, 9_d}});
    EXPECT_THAT(refusalOf({acme}), HasSubstr("another project"));
    project = {};
    EXPECT_THAT(refusalOf({acme}), HasSubstr("added to the one that it was written from"));
}

TEST_F(RequoteForms, PointOutWhatIsNotRead) {
    ask();
    FilledForm edited =
        form(0).price(1, "0.9").set(2, "Target price", "1.5").set(1, "Remark", "from May");
    edited.rows.pop_back();
    std::swap(edited.rows.back(), edited.rows[edited.rows.size() - 2]);
    EXPECT_THAT(take({edited}),
                ElementsAre(HasSubstr("lacks 1 line"),
                            testing::AllOf(HasSubstr("1.5"), HasSubstr("from May"))));
    EXPECT_EQ(price(0, 0), 0.9_d);
    EXPECT_EQ(price(0, 1), 2.5_d);
}

TEST_F(RequoteForms, SimulatedPricesAreLabelledAndReachNoOrderOrTableOfBids) {
    project.suppliers[0].behaviour.bargaining = {Strategy::GoesLowest, 10_d};
    ask();
    const std::string realBids = projectTables(project).front().content;
    sourcing::simulateSteps(project, 1, Feedback::Gap, settings);
    const sourcing::Round round = sourcing::runRound(project, settings);

    EXPECT_EQ(projectTables(project).front().content, realBids);
    EXPECT_THAT(test::inputErrorOf([&] { orderLists(round); }), HasSubstr("simulated"));
    EXPECT_THAT(roundJson(round, {}), HasSubstr(R"("simulated_prices": true)"));
    EXPECT_THAT(roundText(round, {}, 50), HasSubstr("(simulated prices)"));
    EXPECT_THAT(tenderLp(round.tender), HasSubstr("simulated"));
    for (const ExportFile& file : resultFiles(round)) {
        EXPECT_THAT(file.content,
                    HasSubstr(file.path.extension() == ".csv" ? "simulated_prices" : "X-simulated"))
            << file.path;
    }
    for (const Sheet& sheet : readSheetBytes(awardWorkbook(round), "award.xlsx").sheets) {
        EXPECT_THAT(std::string(sheet.at(0, 0).text), HasSubstr("simulated")) << sheet.name();
    }

    EXPECT_THAT(take({form(1).price(1, "0.95")}),
                ElementsAre(HasSubstr("simulation is discarded")));
    EXPECT_EQ(project.steps.back().after->cost, 645_d);
}

} // namespace
} // namespace bidwright::io
