#include "core/io/export/workbook_writer.h"

#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/io/export/cell_styles.h"
#include "core/io/files/classic_locale.h"
#include "core/io/files/files.h"

#include <QDir>
#include <QRegularExpression>
#include <QString>
#include <QTemporaryDir>

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <type_traits>

namespace bidwright::io {
namespace {

/// A column is this many letters wider than its text.
constexpr double kCellSlack = 4;

void requireWritten(lxw_error error) {
    if (error != LXW_NO_ERROR) {
        throw InputError(fmt::format("the workbook cannot be made: {}", lxw_strerror(error)));
    }
}

[[noreturn]] void refuseScratchFolder() {
    throw InputError({.file = QDir::tempPath().toStdString()},
                     "workbooks are put together in this folder, and it is full or cannot be "
                     "written: free some space, or set TMPDIR to another folder");
}

/// Valid XML within a cell's limit, in which "_x000D_" stays those seven characters.
std::string cellString(const std::string& text) {
    constexpr qsizetype kLongest = 32'000;
    static const QRegularExpression notXml(R"([\x{0}\x{FFFE}\x{FFFF}])");
    static const QRegularExpression likeAnEscape("_(?=x[0-9A-Fa-f]{4}_)");
    QString letters = QString::fromStdString(fileText(text))
                          .replace(notXml, " ")
                          .replace(likeAnEscape, "_x005F_");
    if (letters.size() > kLongest) {
        letters = letters.left(kLongest) + u'…';
    }
    return letters.toStdString();
}

std::size_t lengthOf(const Datum& datum, Shown shown) {
    return fileText(shownText(datum, shown)).size();
}

class WorksheetWriter {
public:
    WorksheetWriter(lxw_worksheet* target, CellStyles& styles, const Worksheet& sheet)
        : target_(target), styles_(styles), sheet_(sheet), table_(sheet.table) {}

    void write() {
        preparePage();
        if (!sheet_.heading.empty()) {
            put(0, sheet_.heading, Shown::AsText, CellRole::Title, false);
            worksheet_set_row(target_, row_++, 28, nullptr);
        }
        writeFacts();
        for (const std::string& note : sheet_.notes) {
            put(0, note, Shown::AsText, CellRole::Note, false);
            ++row_;
        }
        if (!table_.columns.empty()) {
            row_ += row_ == 0 ? 0 : 1;
            writeTable();
        }
    }

private:
    void put(std::size_t column, const Datum& datum, Shown shown, CellRole role,
             bool wraps = true) {
        const auto at = static_cast<lxw_col_t>(std::min<std::size_t>(column, LXW_COL_MAX));
        lxw_format* style = styles_.of(role, numberFormat(datum, shown), wraps);
        if (datum.empty()) {
            requireWritten(worksheet_write_blank(target_, row_, at, style));
        } else if (datum.text() != nullptr || datum.answer() != nullptr) {
            const std::string text = cellString(shownText(datum, shown));
            requireWritten(worksheet_write_string(target_, row_, at, text.c_str(), style));
            if (wraps) {
                fitRow(text, widths_[column]);
            }
        } else {
            const double number = datum.exact() ? datum.exact()->toDouble() : *datum.measured();
            requireWritten(worksheet_write_number(
                target_, row_, at, shown == Shown::AsPercent ? number / 100 : number, style));
        }
    }

    /// A value with no remark runs on into the empty cells beside it. Without a table, the sheet
    /// has columns of its own for the value and for what is long.
    void writeFacts() {
        const bool alone = table_.columns.empty();
        for (std::size_t index = 0; index < sheet_.facts.size(); ++index, ++row_) {
            const Fact& fact = sheet_.facts[index];
            const bool toFill = std::ranges::count(sheet_.blankFacts, index) != 0;
            const CellRole role = toFill ? CellRole::ToFill : CellRole::FactValue;
            put(0, fact.label, Shown::AsText, CellRole::Label, false);
            if (alone && fact.value.text() != nullptr) {
                putAcross(shownText(fact));
                continue;
            }
            put(1, fact.value, fact.shown, role, toFill);
            if (!fact.remark.empty()) {
                put(2, fact.remark, Shown::AsText, CellRole::FactValue, alone);
            }
        }
    }

    void putAcross(const std::string& text) {
        requireWritten(worksheet_merge_range(target_, row_, 1, row_, 2, cellString(text).c_str(),
                                             styles_.of(CellRole::FactValue, "@", true)));
        fitRow(cellString(text), widths_[1] + widths_[2]);
    }

    /// Not every spreadsheet fits a row to its text on opening, so the height is estimated here.
    void fitRow(std::string_view text, double width) {
        constexpr double kLineHeight = 15;
        constexpr double kTallest = 409;
        const double letters = static_cast<double>(text.size());
        // Breaking between words wastes the ends of lines.
        const double wrapped = letters <= width - kCellSlack ? 1 : letters / (0.85 * width) + 0.15;
        const double lines =
            std::ceil(wrapped) + static_cast<double>(std::ranges::count(text, '\n'));
        double& height = heights_[row_];
        if (lines > 1 && lines * kLineHeight > height) {
            height = std::min(lines * kLineHeight, kTallest);
            worksheet_set_row(target_, row_, height, nullptr);
        }
    }

    void writeTable() {
        const std::size_t width = table_.columns.size();
        const lxw_row_t headings = row_;
        for (std::size_t column = 0; column < width; ++column) {
            put(column, table_.columns[column].title, table_.columns[column].shown,
                CellRole::Heading);
        }
        for (std::size_t line = 0; line < table_.rows.size(); ++line) {
            ++row_;
            writeRow(line);
        }
        if (sheet_.blanks.empty() && headings == 0) {
            worksheet_autofilter(target_, headings, 0, row_, width - 1);
        }
        ++row_;
        for (std::size_t column = 0; column < table_.totals.size(); ++column) {
            put(column, table_.totals[column], table_.columns[column].shown, CellRole::Total);
        }
        writeSums();
        for (const Blank& blank : sheet_.blanks) {
            openBlank(blank, headings + 1);
        }
        // A long head that never scrolled would fill a small screen.
        if (sheet_.sums.empty()) {
            worksheet_freeze_panes(target_, headings + 1, headings == 0 ? 1 : 0);
        }
        worksheet_repeat_rows(target_, headings, headings);
    }

    void writeSums() {
        for (const Fact& sum : sheet_.sums) {
            const CellRole role = sum.label == "Total" ? CellRole::Total : CellRole::Sum;
            put(sheet_.sumColumn - 1, sum.label, Shown::AsText, role, false);
            put(sheet_.sumColumn, sum.value, sum.shown, role, false);
            put(sheet_.sumColumn + 1, sum.remark, Shown::AsText, CellRole::Sum, false);
            ++row_;
        }
    }

    void writeRow(std::size_t line) {
        // Ruling the empty cells of a wide, sparse table would multiply its size.
        const bool ruled = table_.columns.size() <= 40;
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const Datum& datum = table_.rows[line][column];
            if (ruled || !datum.empty()) {
                put(column, datum, table_.columns[column].shown,
                    table_.marked.contains({line, column}) ? CellRole::Marked : CellRole::Body);
            }
        }
    }

    void openBlank(const Blank& blank, lxw_row_t top) {
        using enum Blank::Accepts;
        const bool numeric = blank.accepts != Text && blank.accepts != Choice;
        const Shown shown = table_.columns[blank.column].shown;
        const Shown asNumber = shown == Shown::AsText ? Shown::AsNumber : shown;
        for (row_ = top + blank.firstRow; row_ <= top + blank.lastRow; ++row_) {
            put(blank.column, {}, numeric ? asNumber : Shown::AsText, CellRole::ToFill);
        }
        if (blank.accepts == Text || blank.accepts == AnyNumber) {
            return;
        }
        std::vector<std::string> choices = blank.choices;
        // Newer versions of the library take const char*.
        std::vector<std::remove_pointer_t<decltype(lxw_data_validation::value_list)>> list(
            choices.size() + 1);
        std::ranges::transform(choices, list.begin(),
                               [](std::string& word) { return word.data(); });
        std::string complaint = "Choose from the list.";
        lxw_data_validation validation{};
        if (numeric) {
            complaint = blank.accepts == Number ? "Enter a number, 0 or more."
                                                : "Enter a number from 0 to 100.";
            validation.validate = LXW_VALIDATION_TYPE_DECIMAL;
            validation.criteria = LXW_VALIDATION_CRITERIA_BETWEEN;
            validation.maximum_number = blank.accepts == Number ? 9e12 : 100;
        } else {
            validation.validate = LXW_VALIDATION_TYPE_LIST;
            validation.value_list = list.data();
        }
        validation.error_message = complaint.data();
        requireWritten(worksheet_data_validation_range(target_, top + blank.firstRow, blank.column,
                                                       top + blank.lastRow, blank.column,
                                                       &validation));
    }

    double widthOf(std::size_t column) const {
        const auto& [key, title, shown] = table_.columns[column];
        std::size_t letters = std::min<std::size_t>(title.size() + 2, 16);
        const auto fit = [&](const TableRow& row) {
            letters = std::max(letters, row.empty() ? 0 : lengthOf(row[column], shown));
        };
        std::ranges::for_each(table_.rows, fit);
        fit(table_.totals);
        for (const Fact& sum : sheet_.sums) {
            if (column == sheet_.sumColumn) {
                letters = std::max(letters, lengthOf(sum.value, sum.shown));
            }
        }
        if (!sheet_.facts.empty() && column < 2) {
            letters = std::max<std::size_t>(letters, column == 0 ? 12 : 16);
        }
        if (shown == Shown::AsText && std::ranges::count(sheet_.blanks, column, &Blank::column)) {
            letters = 28;
        }
        return static_cast<double>(std::min<std::size_t>(letters, 60)) + kCellSlack;
    }

    void preparePage() {
        double pageWidth = 0;
        const auto setWidth = [&](std::size_t column, double width) {
            worksheet_set_column(target_, column, column, width, nullptr);
            widths_.push_back(width);
            pageWidth += width;
        };
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            setWidth(column, widthOf(column));
        }
        if (table_.columns.empty()) {
            setWidth(0, 24);
            setWidth(1, 20);
            setWidth(2, 70);
        }
        if (pageWidth > 135) {
            worksheet_set_landscape(target_);
        }
        // Beyond this, one page across would be too small to read.
        if (pageWidth < 300) {
            worksheet_fit_to_pages(target_, 1, 0);
        }
        constexpr std::uint8_t kA4 = 9;
        worksheet_set_paper(target_, kA4);
        worksheet_gridlines(target_, LXW_HIDE_ALL_GRIDLINES);
        worksheet_set_footer(target_, "&L&A&RPage &P of &N");
        if (!sheet_.blanks.empty() || !sheet_.blankFacts.empty()) {
            lxw_protection allowed{};
            allowed.format_columns = allowed.format_rows = 1;
            worksheet_protect(target_, nullptr, &allowed);
        }
    }

    lxw_worksheet* target_;
    CellStyles& styles_;
    const Worksheet& sheet_;
    const ExportTable& table_;
    std::vector<double> widths_;
    std::map<lxw_row_t, double> heights_;
    lxw_row_t row_ = 0;
};

} // namespace

std::string workbookBytes(std::span<const Worksheet> sheets) {
    const ClassicLocale classic;
    // This version of the library writes only to a named file.
    const QTemporaryDir scratch;
    if (!scratch.isValid()) {
        refuseScratchFolder();
    }
    std::string folder = scratch.path().toStdString();
    const std::string path = folder + "/workbook.xlsx";
    lxw_workbook_options options{.tmpdir = folder.data()};
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook(
        workbook_new_opt(path.c_str(), &options), lxw_workbook_free);

    CellStyles styles(workbook.get());
    for (const Worksheet& sheet : sheets) {
        requireWritten(workbook_validate_sheet_name(workbook.get(), sheet.name.c_str()));
        WorksheetWriter(workbook_add_worksheet(workbook.get(), sheet.name.c_str()), styles, sheet)
            .write();
    }
    if (workbook_close(workbook.release()) != LXW_NO_ERROR) {
        refuseScratchFolder();
    }
    return readFile(path, 1024 * kMegabyte);
}

} // namespace bidwright::io
