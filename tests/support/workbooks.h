#pragma once

#include "core/domain/decimal.h"
#include "core/io/sheets/delimited.h"

#include <fmt/core.h>
#include <zip.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

// Workbooks made in memory, part by part, so that a test can hold whatever a real one might.
namespace bidwright::test {

using WorkbookParts = std::map<std::string, std::string>;

inline std::string zipped(const WorkbookParts& parts, zip_int32_t method = ZIP_CM_STORE) {
    zip_source_t* bytes = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(bytes);
    zip_t* archive = zip_open_from_source(bytes, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(),
                         zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, index, method, 1);
    }
    zip_close(archive);
    zip_stat_t stat;
    zip_source_stat(bytes, &stat);
    std::string file(stat.size, '\0');
    zip_source_open(bytes);
    zip_source_read(bytes, file.data(), file.size());
    zip_source_close(bytes);
    zip_source_free(bytes);
    return file;
}

struct Worksheet {
    std::string name;
    std::string xml; ///< What goes inside <worksheet>.
    bool hidden = false;
};

/// Add "xl/sharedStrings.xml" and "xl/styles.xml" to the result as a test needs them.
inline WorkbookParts workbookParts(const std::vector<Worksheet>& sheets) {
    const auto link = [](std::string_view id, std::string_view kind, std::string_view target) {
        return fmt::format(R"(<Relationship Id="{}" Type="relationships/{}" Target="{}"/>)", id,
                           kind, target);
    };
    WorkbookParts parts;
    std::string tabs;
    std::string links = link("strings", "sharedStrings", "sharedStrings.xml") +
                        link("styles", "styles", "/xl/styles.xml");
    for (std::size_t index = 0; index < sheets.size(); ++index) {
        const std::string id = fmt::format("sheet{}", index + 1);
        tabs += fmt::format(R"(<sheet name="{}" state="{}" r:id="{}"/>)", sheets[index].name,
                            sheets[index].hidden ? "hidden" : "visible", id);
        links += link(id, "worksheet", "worksheets/" + id + ".xml");
        parts["xl/worksheets/" + id + ".xml"] = "<worksheet>" + sheets[index].xml + "</worksheet>";
    }
    parts["_rels/.rels"] =
        "<Relationships>" + link("book", "officeDocument", "xl/workbook.xml") + "</Relationships>";
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";
    parts["xl/workbook.xml"] = "<workbook><sheets>" + tabs + "</sheets></workbook>";
    return parts;
}

/// The <sheetData> of a comma-separated table. Plain numbers are stored as numbers.
inline std::string sheetData(std::string_view csv) {
    const io::Sheet table = io::readDelimited(csv, "table", ',');
    std::string xml = "<sheetData>";
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        xml += fmt::format(R"(<row r="{}">)", row + 1);
        for (const std::size_t column : table.filledColumns(row)) {
            const std::string_view text = table.at(row, column).text;
            const auto number = Decimal::parse(text);
            xml += fmt::format(R"(<c r="{}{}")", io::columnLetters(column), row + 1);
            xml += number && number->toString() == text
                       ? fmt::format("><v>{}</v></c>", text)
                       : fmt::format(R"( t="inlineStr"><is><t><![CDATA[{}]]></t></is></c>)", text);
        }
        xml += "</row>";
    }
    return xml + "</sheetData>";
}

} // namespace bidwright::test
