#include "ui/import/sheet_preview.h"

#include "ui/import/import_words.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

constexpr qsizetype kLongestPreviewText = 30;
/// A title above the table would make its column wide, and push the prices out of sight.
constexpr qsizetype kLongestPreviewTitle = 13;

const InputError* troubleIn(const io::ImportAttempt& attempt) {
    if (attempt.question) {
        return &*attempt.question;
    }
    return attempt.error ? &*attempt.error : nullptr;
}

} // namespace

std::vector<SheetPreview>
SheetPreview::allOf(const std::shared_ptr<const io::ImportAttempt>& attempt) {
    std::vector<SheetPreview> sheets;
    const std::vector<io::TableReading>& tables = attempt->result.tables;
    for (auto first = tables.begin(); first != tables.end();) {
        const auto end = std::find_if(first, tables.end(), [&](const io::TableReading& table) {
            return table.sheet != first->sheet;
        });
        sheets.push_back({attempt, {first, end}});
        first = end;
    }
    return sheets;
}

SheetPreview::SheetPreview(std::shared_ptr<const io::ImportAttempt> attempt,
                           std::span<const io::TableReading> tables)
    : attempt_(std::move(attempt)), tables_(tables) {
    const InputError* trouble = troubleIn(*attempt_);
    if (trouble == nullptr || trouble->place().file != sheet().file() ||
        trouble->place().sheet != sheet().name()) {
        return;
    }
    const Place& place = trouble->place();
    trouble_ = {place.row > 0 ? place.row - 1 : tables_.front().headerRow};
    const io::TableReading& table = tableAt(trouble_->row);
    for (std::size_t column = 0; column < table.columns.size() && !place.column.empty(); ++column) {
        if (table.columns[column].heading == place.column ||
            io::columnLetters(column) == place.column) {
            trouble_->column = column;
        }
    }
}

const io::TableReading& SheetPreview::tableAt(std::size_t row) const {
    const auto found = std::ranges::upper_bound(tables_, row, {}, &io::TableReading::endRow);
    return found != tables_.end() ? *found : tables_.back();
}

bool SheetPreview::isDataRow(std::size_t row) const {
    return tableAt(row).use == io::TableUse::Used && row > tableAt(row).headerRow &&
           !sheet().isBlank(row);
}

std::optional<io::SkipReason> SheetPreview::skipReasonAt(std::size_t row) const {
    const auto found =
        std::ranges::equal_range(tableAt(row).skipped, row, {}, &io::SkippedRow::row);
    return found.empty() ? std::nullopt : std::optional(found.front().reason);
}

void SheetPreview::showIn(TableModel& model) const {
    const io::TableReading& table = tables_.front();
    std::vector<Column> columns{{tr("Taken for")}};
    for (std::size_t column = 0; column < sheet().columnCount(); ++column) {
        const QString letters = toQString(io::columnLetters(column));
        const QString use =
            table.use == io::TableUse::Used || table.use == io::TableUse::NotRecognised
                ? ImportWords::columnUse(table, column)
                : tr("Ignored");
        const qsizetype colon = use.indexOf(": ");
        const QString bidder =
            colon < 0 ? QString() : '\n' + clipped(use.mid(colon + 2), kLongestPreviewText);
        const io::Role role =
            column < table.columns.size() ? table.columns[column].role : io::Role::Ignored;
        columns.push_back({tr("%1 · %2").arg(letters, use.left(colon)) + bidder,
                           isPrice(role) || role == io::Role::Quantity ||
                               role == io::Role::Estimate || role == io::Role::LastPrice,
                           use});
    }
    model.setRowTitles([](int row) { return Cell{QString::number(row + 1)}; });
    model.setTable(std::move(columns), sheet().rowCount(), [preview = *this](int row, int column) {
        const auto at = static_cast<std::size_t>(row);
        return column < kFirstSheetColumn
                   ? preview.rowUse(at)
                   : preview.cellAt(at, static_cast<std::size_t>(column - kFirstSheetColumn));
    });
}

Cell SheetPreview::rowUse(std::size_t row) const {
    const io::TableReading& table = tableAt(row);
    if (trouble_ && trouble_->row == row && row != table.headerRow) {
        return {.text = tr("See above"), .tone = Tone::Bad, .icon = Icon::Error};
    }
    if (row == table.headerRow && table.use != io::TableUse::NotChosen) {
        return {.text = tr("Headings"), .tone = Tone::Accent, .filled = true, .bold = true};
    }
    if (const std::optional<io::SkipReason> reason = skipReasonAt(row)) {
        return {.text = ImportWords::skipReason(*reason),
                .toolTip = tr("This row is skipped."),
                .tone = Tone::Muted,
                .icon = Icon::Dash};
    }
    if (!isDataRow(row) || troubleIn(*attempt_) != nullptr) {
        return {};
    }
    return {.text = tr("Read"), .tone = Tone::Good, .icon = Icon::Tick};
}

Cell SheetPreview::cellAt(std::size_t row, std::size_t column) const {
    const io::TableReading& table = tableAt(row);
    const QString text = toQString(sheet().at(row, column).text);
    const bool isTitle =
        row < table.headerRow && (column >= table.columns.size() || table.bidderOf(column).empty());
    Cell cell{.text = shortened(text, isTitle ? kLongestPreviewTitle : kLongestPreviewText),
              .exact = text};
    cell.toolTip = cell.text != text ? clipped(text, 600) : QString();
    const bool isIgnored =
        column >= table.columns.size() || table.columns[column].role == io::Role::Ignored;
    if (trouble_ && trouble_->row == row && trouble_->column == column) {
        cell.tone = Tone::Bad;
        cell.filled = true;
        cell.icon = Icon::Error;
    } else if (row == table.headerRow && table.use != io::TableUse::NotChosen) {
        cell.tone = Tone::Accent;
        cell.filled = cell.bold = true;
        cell.toolTip =
            tr("%1\nTaken for: %2").arg(clipped(text, 600), ImportWords::columnUse(table, column));
    } else if (isIgnored || !isDataRow(row) || skipReasonAt(row)) {
        cell.tone = Tone::Muted;
    }
    for (const io::Doubt& doubt :
         std::ranges::equal_range(table.doubts, row, {}, &io::Doubt::row)) {
        if (doubt.column == column) {
            cell.tone = Tone::Warning;
            cell.filled = true;
            cell.icon = Icon::Warning;
            cell.toolTip = asSentence(toQString(doubt.text));
        }
    }
    return cell;
}

} // namespace bidwright::ui
