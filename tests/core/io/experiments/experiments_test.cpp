#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/experiments/study_report.h"
#include "core/io/experiments/svg_chart.h"
#include "core/io/files/files.h"
#include "core/io/project/project_file.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/three_bidders.h"

#include <gmock/gmock.h>

#include <array>

namespace bidwright::io {
namespace {

using test::inputErrorOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Experiments : public testing::Test {
protected:
    /// How many runs it had to carry out.
    std::size_t run(const std::filesystem::path& journal, lab::Shard shard = {}) {
        Experiment experiment = prepareExperiment(definition);
        std::size_t count = 0;
        runWithJournal(experiment, journal, {.shard = shard, .onRun = [&](auto&&...) { ++count; }});
        return count;
    }

    static std::string comparisonsIn(const std::filesystem::path& place) {
        return studyTables({mergeJournals(std::array{place}).study}).at(2).content;
    }

    const test::TemporaryFolder folder;
    const std::filesystem::path journal = folder / "journal.jsonl";
    lab::Definition definition{.parameters = {{"iterations", {"4"}}}, .seeds = 4};
};

TEST_F(Experiments, InstancesAreFilesTheirProblemsProjectsAndBuiltInNames) {
    writeFile(folder / "two.txt", "2\n1 1\n5 1 1\n1 1\n6 1 1\n");
    writeProject(folder / "shop.bidwright", test::threeBidders());
    makeFolder(folder / "more");
    writeFile(folder / "more/two.txt", "2\n1 1\n7 1 1\n1 1\n8 1 1\n");
    definition.instances = {folder / "two.txt", folder / "more/two.txt#2",
                            folder / "shop.bidwright", "project", "gap-a-2x5"};
    const Project open = test::threeBidders();
    const Experiment experiment = prepareExperiment(definition, &open);
    std::vector<std::string> names;
    for (const lab::Instance& instance : experiment.study.plan.instances()) {
        names.push_back(instance.name);
    }
    EXPECT_THAT(names, ElementsAre("two.txt#1", folder / "two.txt#2", folder / "more/two.txt#2",
                                   "shop.bidwright", "project", "gap-a-2x5"));
    EXPECT_EQ(experiment.problems[2].find(0, 0)->cost, 8);
    EXPECT_EQ(experiment.problems[4].orderCount(), 3);
    EXPECT_THAT(inputErrorOf([&] { prepareExperiment(definition); }), HasSubstr("in the window"));
}

TEST_F(Experiments, ADefinitionReadsBackWithPathsRelativeToItsFile) {
    definition = {{"tai50a", "data/a.txt#2", "/b.txt"},
                  optimize::Sense::Maximize,
                  {"paper:p-min=0"},
                  {{"population", {"10", "20"}}},
                  5,
                  1ULL << 63,
                  0.5,
                  {{"a.txt#2", 12.5}}};
    writeFile(folder / "saved.json", definitionText(definition, folder.path()));
    EXPECT_EQ(readDefinition(folder / "saved.json"), definition);

    writeFile(folder / "typed.json", R"({"instances": "a.txt", "parameters": {"iterations": 7}})");
    const lab::Definition typed = readDefinition(folder / "typed.json");
    EXPECT_TRUE(sameFile(typed.instances.at(0), folder / "a.txt"));
    EXPECT_THAT(typed.parameters.at("iterations"), ElementsAre("7"));
}

TEST_F(Experiments, ABadDefinitionFileIsRefusedWithItsLine) {
    const auto refusal = [&](std::string_view text) {
        writeFile(folder / "bad.json", text);
        return inputErrorOf([&] { readDefinition(folder / "bad.json"); });
    };
    EXPECT_THAT(refusal("{\n\"seedz\": 3}"), testing::ContainsRegex("bad.json: line 2.*unknown"));
    EXPECT_THAT(refusal(R"({"seeds": 2.5})"), HasSubstr("whole number"));
    EXPECT_THAT(refusal(R"({"version": 2, "new": 1})"), HasSubstr("newer version"));
    EXPECT_THAT(refusal(R"({"methods": [[]]})"), HasSubstr("a word or a number"));
    EXPECT_THAT(refusal(R"({"seeds": 2, "seeds": 3})"), HasSubstr("given twice"));
    EXPECT_THAT(refusal("[]"), HasSubstr("bad.json"));
}

TEST_F(Experiments, AJournalThatIsCutAnywhereResumesToTheSameResults) {
    EXPECT_EQ(run(journal), 13);
    EXPECT_EQ(run(journal), 0);
    const std::string whole = readFile(journal, kMegabyte);
    const std::string expected = comparisonsIn(journal);
    for (std::size_t length = 0; length < whole.size(); length = length * 3 / 2 + 5) {
        const std::string cut = whole.substr(0, length);
        writeFile(journal, cut);
        const auto runsKept = std::max<std::ptrdiff_t>(std::ranges::count(cut, '\n') - 1, 0);
        EXPECT_EQ(run(journal), 13 - runsKept);
        EXPECT_EQ(comparisonsIn(journal), expected);
    }
}

TEST_F(Experiments, MoreSeedsReuseTheFinishedOnes) {
    run(journal);
    definition.seeds = 6;
    EXPECT_EQ(run(journal), 6);
    EXPECT_EQ(lab::progressOf(mergeJournals(std::array{journal}).study).done, 18);
}

TEST_F(Experiments, AJournalIsLeftAloneIfItIsAnothersDamagedOrInUse) {
    run(journal);
    const std::string before = readFile(journal, kMegabyte);
    definition.methods = {"paper"};
    EXPECT_THAT(inputErrorOf([&] { run(journal); }), HasSubstr("another experiment"));
    EXPECT_EQ(readFile(journal, kMegabyte), before);

    writeFile(journal, before + "{\"cell\": 99, \"seed\": 1, \"failure\": \"x\"}\n");
    EXPECT_THAT(inputErrorOf([&] { run(journal); }), HasSubstr("row 15"));
    writeFile(journal, "my notes");
    EXPECT_THAT(inputErrorOf([&] { run(journal); }), HasSubstr("not the journal"));
    EXPECT_EQ(readFile(journal, kMegabyte), "my notes");

    Experiment experiment = prepareExperiment(definition);
    const auto runAgain = [&](auto&&...) { run(folder / "busy.jsonl"); };
    EXPECT_THAT(inputErrorOf([&] {
                    runWithJournal(experiment, folder / "busy.jsonl", {.onRun = runAgain});
                }),
                HasSubstr("running already"));
}

TEST_F(Experiments, AMergeNamesMissingAndUnfinishedParts) {
    const std::array parts{folder / "parts"};
    for (const int part : {1, 3}) {
        run(parts[0] / journalName({part, 3}), {part, 3});
    }
    const std::filesystem::path third = parts[0] / journalName({3, 3});
    std::filesystem::resize_file(third, std::filesystem::file_size(third) - 1);
    EXPECT_THAT(mergeJournals(parts).missingParts,
                ElementsAre("part 2 of 3 is missing", "part 3 of 3 is unfinished: it lacks 1 run"));

    definition.firstSeed = 9;
    run(parts[0] / journalName({2, 3}), {2, 3});
    EXPECT_THAT(inputErrorOf([&] { mergeJournals(parts); }), HasSubstr("other seeds"));
}

TEST_F(Experiments, NamesStayPlainTextInTablesAndCharts) {
    writeFile(folder / "=<b>'&.txt", "1 1\n5 1 1");
    definition.instances = {folder / "=<b>'&.txt"};
    run(journal);
    const StudyReport report{mergeJournals(std::array{journal}).study};
    const std::string runs = studyTables(report).at(0).content;
    EXPECT_THAT(runs, HasSubstr("\n'=<b>'&.txt,iterations,4,paper,optimal,5,"));
    EXPECT_THAT(runs, HasSubstr("=<b>'\\''&.txt' --minimize --iterations 4 --method paper"));
    EXPECT_THAT(svgText(studyPlots(report).at(0).plot), HasSubstr("=&lt;b&gt;'&amp;.txt"));
}

TEST_F(Experiments, TooManyGeneratedBidsAreRefusedBeforeAnyInstanceIsRead) {
    definition.instances.assign(5, "gap-d-1000x5000");
    definition.instances.insert(definition.instances.begin(), "no-such-file");
    EXPECT_THAT(inputErrorOf([&] { prepareExperiment(definition); }),
                HasSubstr("more than 20,000,000 bids"));
}

} // namespace
} // namespace bidwright::io
