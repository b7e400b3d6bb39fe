#include "core/io/requote/returned_form.h"

#include "core/domain/text.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/requote/form_layout.h"
#include "core/io/requote/requote_forms.h"
#include "core/io/sheets/currencies.h"
#include "core/io/sheets/numbers.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

namespace bidwright::io {
namespace {

using namespace requote_form;

constexpr std::size_t kRowsAboveAForm = 30;

std::optional<std::size_t> formHeadingsRow(const Sheet& sheet,
                                           std::initializer_list<std::string_view> headings = {
                                               kLineHeading, kNewPriceHeading}) {
    for (std::size_t row = 0; row < std::min(sheet.rowCount(), kRowsAboveAForm); ++row) {
        const std::vector<std::size_t> filled = sheet.filledColumns(row);
        const auto has = [&](std::string_view heading) {
            return std::ranges::any_of(
                filled, [&](std::size_t column) { return sheet.at(row, column).text == heading; });
        };
        if (std::ranges::all_of(headings, has)) {
            return row;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> rowLabelled(const Sheet& sheet, std::string_view label) {
    for (std::size_t row = 0; row < std::min(sheet.rowCount(), kRowsAboveAForm); ++row) {
        if (sheet.at(row, 0).text == label) {
            return row;
        }
    }
    return std::nullopt;
}

/// A workbook's numbers have a point. Text such as "1,250" may have either mark, and its readings
/// are a thousand times apart, so the one that is nearer to what was sent is meant.
std::optional<Decimal> readingNear(const WrittenNumber& number, const Cell& cell, Decimal sent) {
    if (cell.type == CellType::Number || !number.withComma) {
        return number.withPoint;
    }
    const auto distance = [&](Decimal value) {
        return std::abs(std::log(value.toDouble() / sent.toDouble()));
    };
    return number.isAmbiguous() && !(distance(*number.withComma) < distance(*number.withPoint))
               ? number.withPoint
               : number.withComma;
}

bool isAsSent(const Cell& cell, const Datum& sent) {
    if (cell.strike != Strike::None) {
        return false;
    }
    if (const Decimal* exact = sent.exact()) {
        const std::optional<WrittenNumber> number = scanNumber(cell.text);
        return number && readingNear(*number, cell, *exact) == *exact;
    }
    return sameName(oneLine(cell.text), oneLine(shownText(sent, Shown::AsText)));
}

std::string cellInWords(std::string_view text) {
    return text.empty() ? "nothing" : inQuotes(text);
}

/// Compares a returned table with the one that was sent, row by row.
class FormRows {
public:
    FormRows(const Sheet& sheet, std::size_t headings, const ExportTable& sent,
             const Requote& requote)
        : sheet_(sheet),
          headings_(headings),
          sent_(sent),
          requote_(requote),
          prices_(sent.rows.size()),
          seen_(sent.rows.size()) {
        findColumns();
        for (std::size_t row = headings + 1; row < sheet.rowCount(); ++row) {
            readRow(row);
        }
    }

    const std::vector<std::optional<Money>>& prices() const { return prices_; }

    void report(std::vector<std::string>& warnings) const {
        if (const auto missing = std::ranges::count(seen_, false); missing > 0) {
            warnings.push_back(
                fmt::format("{}: the form lacks {} of those that were sent, and those prices stand",
                            sheet_.file(), countOf(static_cast<std::size_t>(missing), "line")));
        }
        if (!unread_.empty()) {
            warnings.push_back(
                fmt::format("{}: only new prices are read, and not what was changed or added in {}",
                            sheet_.file(), listInWords(unread_, "and", 5)));
        }
    }

private:
    [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string cause) const {
        throw InputError(sheet_.place(row, std::string(sheet_.at(headings_, column).text)),
                         std::move(cause));
    }

    void findColumns() {
        for (const std::size_t column : sheet_.filledColumns(headings_)) {
            const auto found = std::ranges::find(sent_.columns, sheet_.at(headings_, column).text,
                                                 &TableColumn::title);
            if (found == sent_.columns.end()) {
                // A step that was made again has no targets to compare with.
                targets_ = sheet_.at(headings_, column).text == kTargetHeading ? column : targets_;
                continue;
            }
            if (!columns_.emplace(found - sent_.columns.begin(), column).second) {
                refuse(headings_, column, "the form has this column twice");
            }
            answers_ = found->key == kAnswer ? column : answers_;
        }
        for (std::size_t index = 0; index < sent_.columns.size(); ++index) {
            const TableColumn& column = sent_.columns[index];
            // The buyer may have named the project's currency only after the form went out.
            if (column.key == kFixed && !columns_.contains(index) &&
                column.title != bid_form::kCurrencyLabel) {
                throw InputError(sheet_.place(headings_),
                                 fmt::format("the column {} is gone, so the prices cannot be "
                                             "checked against what was asked",
                                             inQuotes(column.title)));
            }
        }
    }

    std::optional<std::size_t> lineOf(std::size_t row) const {
        const std::optional<WrittenNumber> number = scanNumber(sheet_.at(row, columns_.at(0)).text);
        if (!number) {
            return std::nullopt;
        }
        // Saved as text, line 1000 may be "1,000" or "1.000".
        const Decimal line = std::max(number->withPoint, number->withComma).value_or(Decimal());
        const std::int64_t whole = line.micros() / Decimal::kScale;
        if (line != line.rounded(0) || whole < 1 || whole > std::ssize(sent_.rows)) {
            return std::nullopt;
        }
        return static_cast<std::size_t>(whole - 1);
    }

    void readRow(std::size_t row) {
        std::vector<std::size_t> others = sheet_.filledColumns(row);
        if (const std::optional<std::size_t> line = lineOf(row)) {
            readLine(row, *line);
            for (const auto& [index, column] : columns_) {
                std::erase(others, column);
            }
            std::erase(others, targets_);
        } else if (scanNumber(sheet_.at(row, answers_).text)) {
            refuse(row, answers_,
                   "this row was not on the form. Enter a new bid with the project's prices, and "
                   "delete the row");
        }
        for (const std::size_t column : others) {
            leaveUnread(row, column);
        }
    }

    void readLine(std::size_t row, std::size_t line) {
        if (seen_[line]) {
            refuse(row, columns_.at(0), "the form has this line twice");
        }
        seen_[line] = true;
        std::string currency;
        for (const auto& [index, column] : columns_) {
            const TableColumn& kind = sent_.columns[index];
            const Datum& sent = sent_.rows[line][index];
            const Cell cell = sheet_.at(row, column);
            currency = kind.title == bid_form::kCurrencyLabel ? cell.text : currency;
            if (kind.key == kAnswer || isAsSent(cell, sent)) {
                continue;
            }
            if (kind.key == kFixed) {
                refuse(
                    row, column,
                    fmt::format("this was sent as {} and is now {}. Only the column {} may be "
                                "filled in: put this cell back, and change any terms in the "
                                "project itself",
                                cellInWords(shownText(sent, kind.shown)),
                                cell.strike == Strike::None ? cellInWords(cell.text) : "struck out",
                                inQuotes(kNewPriceHeading)));
            }
            leaveUnread(row, column);
        }
        prices_[line] = priceIn(row, requote_.prices[line].price, currency);
    }

    std::optional<Money> priceIn(std::size_t row, Money current,
                                 const std::string& currency) const {
        const Cell cell = sheet_.at(row, answers_);
        if (cell.empty() || cell.text == "-" || cell.text == "–") {
            return std::nullopt;
        }
        if (cell.type == CellType::Uncalculated) {
            refuse(row, answers_,
                   "this formula was saved without its result: open the form and save it again");
        }
        if (cell.strike == Strike::Whole) {
            refuse(row, answers_, "this price is struck out: enter the price, or empty the cell");
        }
        const std::optional<WrittenNumber> number =
            cell.type == CellType::Date ? std::nullopt : scanNumber(cell.text);
        const std::optional<Decimal> price =
            number ? readingNear(*number, cell, current) : std::nullopt;
        if (!price || !number->suffix.empty() || price->isNegative() ||
            (price->isZero() && !current.isZero())) {
            refuse(row, answers_,
                   inQuotes(cell.text) + " is not a price. An empty cell keeps the current price, "
                                         "and a bid that is withdrawn is ruled out in the project");
        }
        if (const std::string code = currencyCode(currency);
            !number->currency.empty() && !code.empty() && number->currency != code &&
            !signCanMean(number->currency, code)) {
            refuse(row, answers_,
                   fmt::format("{} is not in {}, as the bid is", inQuotes(cell.text), currency));
        }
        return *price;
    }

    void leaveUnread(std::size_t row, std::size_t column) {
        unread_.push_back(fmt::format("{}{} ({})", columnLetters(column), row + 1,
                                      cellInWords(sheet_.at(row, column).text)));
    }

    const Sheet& sheet_;
    std::size_t headings_;
    const ExportTable& sent_;
    const Requote& requote_;
    std::map<std::size_t, std::size_t> columns_; ///< From those that were sent to the sheet's.
    std::size_t answers_ = 0;
    std::optional<std::size_t> targets_;
    std::vector<std::optional<Money>> prices_;
    std::vector<bool> seen_;
    std::vector<std::string> unread_;
};

} // namespace

bool isRequoteForm(const Sheet& sheet) {
    const std::optional<std::size_t> reference = rowLabelled(sheet, kReferenceLabel);
    return rowLabelled(sheet, kTitle) ||
           (reference && sheet.at(*reference, 1).text.starts_with("RQ-") &&
            rowLabelled(sheet, kStepLabel)) ||
           formHeadingsRow(sheet, {kLineHeading, bid_form::kOrderHeading, kCurrentPriceHeading,
                                   kNewPriceHeading});
}

ReturnedForm::ReturnedForm(const Sheet& sheet)
    : sheet_(&sheet), headings_(formHeadingsRow(sheet).value_or(0)) {
    if (sheet.isInferred()) {
        throw InputError(place(), "a form for better prices is not read from a PDF: ask for the "
                                  "workbook, or type the prices into your copy of it");
    }
    if (!formHeadingsRow(sheet)) {
        throw InputError(sheet.place(),
                         fmt::format("this form for better prices has lost its heading {} or {}",
                                     inQuotes(kLineHeading), inQuotes(kNewPriceHeading)));
    }
    supplier_ = fact(bid_form::kSupplierLabel);
    reference_ = fact(kReferenceLabel);
    const std::string step = fact(kStepLabel);
    const std::string feedback = fact(kFeedbackLabel);
    try {
        feedback_ = feedbackNamed(feedback);
    } catch (const InputError& error) {
        throw InputError(sheet.place(), "the form's feedback was changed: " + error.cause());
    }
    std::from_chars(step.data(), step.data() + step.size(), step_);
    if (step_ == 0) {
        throw InputError(sheet.place(), inQuotes(step) + " is not the number of a bidding step");
    }
}

std::vector<std::optional<Money>>
ReturnedForm::newPrices(const ExportTable& sent, const Requote& requote,
                        std::vector<std::string>& warnings) const {
    const FormRows rows(*sheet_, headings_, sent, requote);
    rows.report(warnings);
    return rows.prices();
}

std::string ReturnedForm::fact(std::string_view label) const {
    const std::optional<std::size_t> row = rowLabelled(*sheet_, label);
    if (!row || sheet_->at(*row, 1).empty()) {
        throw InputError(sheet_->place(),
                         fmt::format("this form for better prices has lost its {}, so there is no "
                                     "telling what it answers",
                                     inQuotes(label)));
    }
    return std::string(sheet_->at(*row, 1).text);
}

} // namespace bidwright::io
