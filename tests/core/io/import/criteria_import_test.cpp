#include "core/domain/criteria.h"
#include "core/domain/verdicts.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/export/exports.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/options/project_source.h"
#include "core/io/project/project_file.h"
#include "tests/core/io/import/import_checks.h"
#include "tests/support/three_bidders.h"

namespace bidwright::io {
namespace {

constexpr const char* kTwoBids = "order,supplier,quantity,unit_price\nTea,Acme,1,2\nTea,Borg,1,3";
constexpr const char* kOwnCriteria = "Criterion,Type,Unit,Choices,Rated,Weight\n"
                                     "Cold chain,number,°C,,,4\n"
                                     "Organic,yes or no\n"
                                     "Brand,ordered,,\"poor, fair, good\",yes\n"
                                     "Depots,list\n"
                                     "payment,,,,,0";
constexpr const char* kOwnAnswers = "Supplier,Cold chain (°C),organic,Brand,Depots\n"
                                    "Acme,-18,yes,Good,Leeds|York\nBorg,4,,poor,";
constexpr const char* kOwnRules = "field,test,value\nCold chain,max,-10\nscore,min,18";

void expectOwnCriteriaIn(const ImportResult& result) {
    const Project& project = result.project;
    EXPECT_THAT(result.warnings, IsEmpty());
    EXPECT_THAT(
        project.catalogue.criteria(),
        ElementsAre(Criterion{"Cold chain", FieldType::Number, "°C"}, Criterion{"Organic"},
                    Criterion{"Brand", FieldType::Ordered, "", {"poor", "fair", "good"}, true},
                    Criterion{"Depots", FieldType::List}));
    EXPECT_EQ(project.suppliers.at(0).values, (FieldValues{{"cold_chain", -18_d},
                                                           {"organic", true},
                                                           {"brand", std::string("good")},
                                                           {"depots", WordList{"Leeds", "York"}}}));
    EXPECT_EQ(judgeScore(project.ruleSets[0], project.suppliers[0].values).points, 18);
    EXPECT_EQ(judgeScore(project.ruleSets[0], project.suppliers[1].values).points, 14);
}

Project withOwnCriteria() {
    Project project = test::threeBidders();
    addCriterion(project, {"Warranty", FieldType::Number, "months"});
    addCriterion(project, {.name = "Liked", .rated = true});
    return project;
}

TEST(CriteriaTable, IsReadFromAFolderOrAWorkbook) {
    const TableFiles folder{{"bids.csv", kTwoBids},
                            {"criteria.csv", kOwnCriteria},
                            {"suppliers.csv", kOwnAnswers},
                            {"rules.csv", kOwnRules}};
    expectOwnCriteriaIn(importPath(folder.path()));
    const TableFiles files;
    expectOwnCriteriaIn(importPath(files.addWorkbook({{"Bids", kTwoBids},
                                                      {"Suppliers", kOwnAnswers},
                                                      {"Rules", kOwnRules},
                                                      {"Criteria", kOwnCriteria}})));
}

TEST(CriteriaTable, ATendersSheetOfThatNameIsNotTakenForIt) {
    const TableFiles files;
    for (const char* other : {"Criterion,Weight\nPrice,60%", "Criterion,Type\nPrice,Scored"}) {
        const ImportResult result =
            importPath(files.addWorkbook({{"Bids", kTwoBids}, {"Criteria", other}}));
        EXPECT_EQ(bidsIn(result), "Tea×1: Acme 2, Borg 3");
        EXPECT_THAT(result.project.catalogue.criteria(), IsEmpty());
    }
}

TEST(CriteriaTable, AFaultIsNamedWithItsPlace) {
    for (const auto& [rows, error] :
         {std::pair("Fit,colour", "row 2, column type: \"colour\" is not a type"),
          {"Grade,number", "row 2: criterion \"Grade\": the name is taken by the built-in"},
          {"Fit,list\nFIT,list", "row 3, column criterion: \"FIT\" is listed in row 2 already"},
          {"Fit,list,1.5", "column weight: a weight is a whole number from 0 to 100"},
          {"Fit,,2", "\"Fit\" is new, so it needs a type"},
          {"grade,,2", "grade is a requirement"},
          {",list", "the criterion's name is missing"}}) {
        const TableFiles folder{{"bids.csv", kTwoBids},
                                {"criteria.csv", std::string("criterion,type,weight\n") + rows}};
        EXPECT_THAT(readPath(folder.path()), AllOf(HasSubstr("criteria.csv"), HasSubstr(error)));
    }
}

TEST(CriteriaTable, SaysWhatAChangeOfTypeLoses) {
    Project base = withOwnCriteria();
    base.suppliers[0].values["warranty"] = 24_d;
    const TableFiles files{{"criteria.csv", "criterion,type\nWarranty,yes_no"}};
    EXPECT_THAT(importPath(files / "criteria.csv", {}, base).warnings,
                ElementsAre(HasSubstr("Warranty has changed, so the value is lost for Acme")));
}

TEST(CriteriaTable, OfAnotherShapeIsLeftOutWithAWarning) {
    const TableFiles folder{{"bids.csv", kTwoBids}, {"criteria.csv", "Aspect,Points\nPrice,60"}};
    const ImportResult read = importPath(folder.path());
    EXPECT_EQ(read.project.suppliers.size(), 2U);
    EXPECT_THAT(read.warnings, testing::Contains(HasSubstr("columns criterion and type")));
}

TEST(CriteriaColumns, AreReadBesideBidsAndWhereTheUserSays) {
    const auto warrantyIn = [](const char* text, NamedOptions named = {}) {
        const Project project = importText(text, optionsOf(named), withOwnCriteria()).project;
        return numberOf(project.suppliers[1].values, "warranty");
    };
    EXPECT_EQ(warrantyIn("Item,Vendor,Price,Warranty\nBolts,Borg,1,6\nNuts,Borg,2,6"), 6_d);
    EXPECT_EQ(warrantyIn("Supplier,Warranty\nBorg,7 months"), 7_d);
    EXPECT_EQ(warrantyIn("Supplier,Cover\nBorg,8", {{"column", "Cover=warranty"}}), 8_d);
    EXPECT_EQ(
        warrantyIn("Item,Acme,Borg\nBolts,1,2\nNuts,2,1\nCover,3,9", {{"row", "Cover=warranty"}}),
        9_d);
    EXPECT_THAT(read(kTwoBids, {{"column", "quantity=warranty"}}), HasSubstr("is not a role"));
    EXPECT_THAT(read(kTwoBids, {{"row", "Tea=warranty"}}), HasSubstr("is neither ignore nor"));
}

TEST(CriteriaColumns, NoneCanTakeTheNameOfAnotherColumnOfTheSuppliers) {
    for (const Field& fact : supplierFacts()) {
        EXPECT_THAT(test::inputErrorOf([&] { Catalogue({{fact.key}}); }),
                    HasSubstr("choose another"))
            << fact.key;
    }
}

TEST(CriteriaForms, AskForWhatIsDeclaredAndTakeNothingElse) {
    const Project project = withOwnCriteria();
    const TableFiles files;
    std::string asked;
    const auto form = files.add("form.xlsx", bidForms(project).front().content);
    for (const TableReading& table : importPath(form, {}, project).tables) {
        for (std::size_t row = 0; table.kind == TableKind::Answers && row < table.endRow; ++row) {
            asked += std::string(table.sheet->at(row, *table.columnFor(Role::Field)).text) + ' ';
        }
    }
    EXPECT_THAT(asked,
                AllOf(HasSubstr(" warranty "), Not(HasSubstr("liked")), Not(HasSubstr("on_time"))));

    const auto answered = [&](const std::string& answers) {
        return Importer({.paths = {files.addWorkbook(
                             {{"Prices", std::string(bid_form::kTitle) +
                                             "\nSupplier,Acme\n\nOrder,Unit price\nBolts,1"},
                              {"Questions", "Field,Answer\n" + answers}})}})
            .attempt({}, project);
    };
    const ImportResult result = answered("warranty,36\nformer,yes").result;
    EXPECT_EQ(numberOf(result.project.suppliers.at(0).values, "warranty"), 36_d);
    EXPECT_THAT(result.warnings, Contains(HasSubstr("has no criterion \"former\"")));
    for (const char* claim : {"liked,yes", "on_time_percent,100"}) {
        const ImportAttempt attempt = answered(claim);
        EXPECT_THAT(attempt.error ? attempt.error->what() : "",
                    HasSubstr("is not one of the form's questions"));
    }
}

TEST(CriteriaRoundTrip, SurvivesTheProjectFileAndTheFolderOfTables) {
    Project project = withOwnCriteria();
    addCriterion(project,
                 {"=Größe, 2.", FieldType::Ordered, "", {"--", "-", "n/a", "+", "A. Co."}});
    addCriterion(project, {"Price list", FieldType::List, "", {"a, b"}});
    addCriterion(project, {"Growth", FieldType::Number, "%"});
    addCriterion(project, {"Quantity", FieldType::Number});
    project.suppliers[0].values = {{"größe_2", std::string("-")},
                                   {"price_list", WordList{"a, b"}},
                                   {"growth", 120.5_d},
                                   {"quantity", -1.125_d},
                                   {"liked", false}};
    project.suppliers[1].values = {{"größe_2", std::string("A. Co.")}};
    project.suppliers[2].values = {{"größe_2", std::string("n/a")}};
    const auto rule = [&](const char* field, const char* test, const char* value) {
        return parseRule(field, test, value, project.catalogue);
    };
    project.ruleSets = {
        {.rules = {rule("größe_2", "any_of", "--|+"), rule("growth", "min", "-5"),
                   rule("failed_deliveries", "max", "0")},
         .weights = {{"failed_deliveries", 3}, {"growth", 0}, {"payment", 2}}},
        {.name = "Other", .rules = {rule("liked", "is", "yes")}, .weights = {{"liked", 7}}}};
    EXPECT_EQ(parseProject(projectText(project), "saved"), project);
    for (const Separator separator : {Separator::Comma, Separator::Semicolon}) {
        const TableFiles folder;
        for (const auto& [name, content] : projectTables(project, separator)) {
            folder.add(name, content);
        }
        EXPECT_EQ(projectText(importPath(folder.path()).project), projectText(project));
    }
}

TEST(CriteriaOptions, NameThemInRulesGroupsAndWeights) {
    const TableFiles folder{{"bids.csv", kTwoBids}, {"criteria.csv", kOwnCriteria}};
    ProjectSource source;
    source.setInput(folder.path());
    source.setOption("rule", "Cold chain max -10");
    source.setOption("rule", "share on time min 90");
    source.setOption("weight", "Cold chain=7");
    source.setOption("weight", "deposit_required=2");
    source.setOption("shortlist", "depots any_of Leeds");
    source.setOption("group", "green=organic is yes");
    std::vector<std::string> warnings;
    const Draft draft = source.load(warnings);
    EXPECT_EQ(highestScore(draft.project.ruleSets[0]), 16 + 7 + 1);
    EXPECT_EQ(describe(draft.project.announcement.shortlist.at(0)), "Depots include Leeds");
    EXPECT_EQ(describe(draft.groups.at("green").at(0)), "Organic: yes");
}

} // namespace
} // namespace bidwright::io
