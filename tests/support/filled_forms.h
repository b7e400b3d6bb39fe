#pragma once

#include "core/io/files/csv_writer.h"
#include "core/io/sheets/sheet_file.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::test {

/// A form for better prices in a supplier's hands, who sends it back as CSV.
struct FilledForm {
    explicit FilledForm(const std::string& workbook) {
        const io::Sheet sheet = io::readSheetBytes(workbook, "form.xlsx").sheets.at(0);
        for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
            std::vector<std::string>& cells = rows.emplace_back();
            for (std::size_t column = 0; column <= sheet.columnCount(); ++column) {
                cells.emplace_back(sheet.at(row, column).text);
            }
        }
    }

    std::vector<std::string>& row(std::string_view firstCell) {
        return rows.at(std::ranges::find(rows, firstCell, [](auto& cells) { return cells[0]; }) -
                       rows.begin());
    }

    /// A heading that is not there means the column after the last.
    FilledForm& set(int line, std::string_view heading, const std::string& text) {
        const std::vector<std::string>& headings = row("Line");
        const auto column = std::find(headings.begin(), headings.end() - 1, heading);
        row(std::to_string(line)).at(column - headings.begin()) = text;
        return *this;
    }
    FilledForm& price(int line, const std::string& text) {
        return set(line, "New unit price", text);
    }

    std::string csv() const {
        io::CsvWriter writer(io::Separator::Comma);
        for (const std::vector<std::string>& cells : rows) {
            for (const std::string& cell : cells) {
                writer.text(cell);
            }
            writer.endRow();
        }
        return writer.finish();
    }

    std::vector<std::vector<std::string>> rows;
};

} // namespace bidwright::test
