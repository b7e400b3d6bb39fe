#include "tests/core/io/sheets/sheet_checks.h"
#include "tests/support/workbooks.h"

#include <gmock/gmock.h>

namespace bidwright::io {
namespace {

using testing::HasSubstr;

test::WorkbookParts oneRow(const std::string& cells) {
    return test::workbookParts({{"Bids", "<sheetData><row>" + cells + "</row></sheetData>"}});
}

Sheet firstSheetOf(const test::WorkbookParts& parts) {
    return readSheetBytes(test::zipped(parts, ZIP_CM_DEFLATE), "quotes").sheets.front();
}

TEST(Xlsx, ReadsEveryKindOfCell) {
    auto parts = oneRow(R"(<c t="s"><v>1</v></c><c t="inlineStr"><is><t>in_x000A_line</t></is></c>
        <c><f>1+1</f><v>2.2999999999999998</v></c><c t="b"><v>1</v></c><c t="e"><v>#REF!</v></c>
        <c r="G1"><f>A1</f></c><c t="str"><f>""</f><v></v></c>
        <x:c t="str"><x:v>A &amp; B</x:v></x:c>)");
    parts["xl/sharedStrings.xml"] = "<sst><si><t/></si><si><r><t>Bo</t></r><r><t>lt</t></r>"
                                    "<rPh><t>guide</t></rPh></si></sst>";
    const Sheet sheet = firstSheetOf(parts);
    EXPECT_EQ(rowsOf(sheet),
              (Rows{{"Bolt", "in\nline", "2.3", "TRUE", "#REF!", "", "=…", "", "A & B"}}));
    EXPECT_EQ(sheet.at(0, 2).type, CellType::Number);
    EXPECT_EQ(sheet.at(0, 4).type, CellType::Error);
    EXPECT_EQ(sheet.at(0, 6).type, CellType::Uncalculated);
}

TEST(Xlsx, KeepsWhatANumberFormatSays) {
    auto parts = oneRow(R"(<c s="1"><v>45366</v></c><c s="2"><v>0.075</v></c><c s="3"><v>7</v></c>
        <c s="4"><v>9.5</v></c><c s="5"><v>3</v></c><c s="6"><v>4</v></c>)");
    parts["xl/styles.xml"] = R"x(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/>
        <numFmt numFmtId="165" formatCode="#,##0.00\ [$€-407];[Red]\-0"/>
        <numFmt numFmtId="166" formatCode="_(&quot;$&quot;* #,##0.00_)"/>
        <numFmt numFmtId="167" formatCode="0 &quot;days&quot;"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
        <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="164"/>
        <xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>)x";
    const Sheet sheet = firstSheetOf(parts);
    EXPECT_EQ(rowsOf(sheet), (Rows{{"2024-03-15", "7.5%", "0007", "9.5 EUR", "3 $", "4"}}));
    EXPECT_EQ(sheet.at(0, 0).type, CellType::Date);
}

TEST(Xlsx, KnowsWhatIsMergedOrHidden) {
    const Sheet sheet = firstSheetOf(
        test::workbookParts({{"Old",
                              R"(<cols><col min="2" max="2" hidden="1"/></cols><sheetData>
             <row r="2"><c><v>1</v></c></row><row r="4" hidden="1"><c r="B4"><v>2</v></c></row>
             </sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>)",
                              true}}));
    EXPECT_TRUE(sheet.isHidden());
    EXPECT_EQ(sheet.shownAt(2, 0).text, "1");
    EXPECT_TRUE(sheet.at(2, 0).empty());
    EXPECT_TRUE(sheet.shownAt(3, 0).empty());
    EXPECT_TRUE(sheet.isRowHidden(3) && !sheet.isRowHidden(1));
    EXPECT_TRUE(sheet.isColumnHidden(1) && !sheet.isColumnHidden(0));
}

TEST(Xlsx, NamesTheDamage) {
    const auto refusalOfRow = [](const std::string& cells) {
        return refusalOf(test::zipped(oneRow(cells)));
    };
    EXPECT_THAT(refusalOfRow("<c><v>1</c>"), HasSubstr("damaged (xl/worksheets/sheet1.xml"));
    EXPECT_THAT(refusalOfRow(R"(<c t="s"><v>9</v></c>)"), HasSubstr("sheet \"Bids\", row 1"));
    EXPECT_THAT(refusalOfRow(R"(<c r="B1"><v>1</v></c><c r="A1"><v>1</v></c>)"),
                HasSubstr("out of sequence"));
    EXPECT_THAT(refusalOf(test::zipped(oneRow("")).substr(0, 200)),
                HasSubstr("cannot be unpacked"));
    EXPECT_THAT(refusalOf(test::zipped({{"content.xml", "<a/>"}})), HasSubstr("save it as .xlsx"));
}

TEST(Xlsx, RefusesBeyondTheLimits) {
    std::string nested;
    for (int level = 0; level < 100; ++level) {
        nested += "<a>";
    }
    EXPECT_THAT(refusalOf(test::zipped(oneRow(nested))), HasSubstr("nested too deeply"));
    EXPECT_THAT(refusalOf(test::zipped(oneRow(R"(</row><row r="999999999">)"))),
                HasSubstr("limit of 2,000,000 rows"));

    auto withEntities = oneRow("");
    withEntities["xl/workbook.xml"].insert(0, R"(<!DOCTYPE a [<!ENTITY b "c">]>)");
    EXPECT_THAT(refusalOf(test::zipped(withEntities)), HasSubstr("document type"));

    std::string huge = test::zipped(oneRow(""), ZIP_CM_DEFLATE);
    constexpr std::size_t topByteOfUnpackedSize = 27;
    huge[huge.rfind("PK\x01\x02") + topByteOfUnpackedSize] = '\x7F';
    EXPECT_THAT(refusalOf(huge), HasSubstr("unpacked, the workbook is over the limit of 768 MB"));
}

} // namespace
} // namespace bidwright::io
