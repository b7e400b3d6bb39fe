#include "core/io/export/table.h"

#include <gmock/gmock.h>

namespace bidwright::io {
namespace {

ExportTable partsTable() {
    return {"Parts",
            {{"part", "Part"}, {"code"}, {"note", "Note"}, {"cost", "Cost", Shown::AsMoney}},
            {{"=Bolt", true, {}, 1250.125_d}, {"螺母", false, {}, -2_d}},
            {"Total", {}, {}, 1248.125_d},
            {{1, 3}}};
}

TEST(ExportTable, KeepsEveryKeyAndDigitForScripts) {
    EXPECT_EQ(csvText(partsTable()),
              "\xEF\xBB\xBFpart,code,note,cost\n'=Bolt,yes,,1250.125\n螺母,no,,-2\n");
    JsonWriter json;
    writeJson(json, partsTable());
    EXPECT_THAT(
        json.finish(),
        testing::HasSubstr(R"({"part": "=Bolt", "code": true, "note": null, "cost": 1250.125})"));
}

TEST(ExportTable, DropsEmptyColumnsForPeopleAndKeepsItsMarks) {
    const ExportTable table = forPeople(partsTable());
    EXPECT_EQ(table.columns.size(), 2U);
    EXPECT_THAT(table.marked, testing::ElementsAre(testing::Pair(1, 1)));
}

TEST(ExportTable, AlignsWideLettersAndNumbersInATerminal) {
    EXPECT_EQ(terminalText(partsTable()), "Parts\n"
                                          "  Part       Cost\n"
                                          "  =Bolt  1,250.13\n"
                                          "  螺母      -2.00\n"
                                          "  Total  1,248.13\n");
    EXPECT_THAT(terminalText(partsTable(), 1), testing::HasSubstr("… and 1 more row\n  Total"));
}

TEST(ExportTable, WrapsLongTextAndCannotSteerATerminal) {
    const std::string half(30, 'x');
    const ExportTable table{"T", {{"", "A"}, {"", "B"}}, {{half + "\n" + half, "\033[2J"}}};
    EXPECT_THAT(terminalText(table), testing::EndsWith("  " + half + "   [2J\n  " + half + "\n"));
}

} // namespace
} // namespace bidwright::io
