#include "core/io/files/csv_writer.h"
#include "core/io/files/json_writer.h"

#include <gtest/gtest.h>

#include <limits>

namespace bidwright::io {
namespace {

TEST(CsvWriter, GuardsTextButNotNumbers) {
    CsvWriter csv;
    csv.text("=1+1").text("-5").number(-5_d).number(-0.25).number(-7).text(" @x").endRow();
    EXPECT_EQ(csv.finish(), "'=1+1,'-5,-5,-0.25,-7,\"' @x\"\n");
}

TEST(CsvWriter, GuardCanBeUndoneExactly) {
    for (const std::string_view text : {"=a", "'=a", "''+a", "'tis", "a=b", "'", ""}) {
        const std::string cell = CsvWriter().text(text).finish();
        EXPECT_EQ(withoutFormulaGuard(cell), text);
    }
}

TEST(CsvWriter, QuotesSeparatorsQuotesAndLineBreaks) {
    CsvWriter csv;
    csv.row({"a,b", "5\" bolt", "two\nlines", "x;=y", ""});
    EXPECT_EQ(csv.finish(), "\"a,b\",\"5\"\" bolt\",\"two\nlines\",\"x;=y\",\n");
}

TEST(CsvWriter, PairsSemicolonsWithUnambiguousDecimalCommas) {
    CsvWriter csv(Separator::Semicolon);
    csv.number(4.5_d).number(1.125_d).number(std::optional<Decimal>()).text("1.5");
    EXPECT_EQ(csv.finish(), "4,5;1,1250;;1.5");
}

TEST(CsvWriter, MarksUtf8OnlyWhereItMatters) {
    EXPECT_EQ(CsvWriter().text("Müller").finish(), "\xEF\xBB\xBFMüller");
}

TEST(JsonWriter, KeepsDigitsAndEscapesText) {
    JsonWriter json;
    json.beginObject();
    json.key("cost").value(9'000'000'000'000.000001_d);
    json.key("row").beginArray(JsonWriter::Layout::OneLine);
    json.value("a\"\\\n\t\xFFé");
    json.value(std::numeric_limits<double>::infinity());
    json.value(true);
    json.value(std::optional(3));
    json.end();
    json.key("none").values(std::vector<int>());
    json.end();
    EXPECT_EQ(json.finish(), R"({
  "cost": 9000000000000.000001,
  "row": ["a\"\\\n\u0009�é", null, true, 3],
  "none": []
}
)");
}

} // namespace
} // namespace bidwright::io
