#include "core/io/import/options.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/import/reading.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>
#include <utility>

namespace bidwright::io {
namespace {

template <typename Value>
Value optionWord(std::string_view text,
                 std::initializer_list<std::pair<std::string_view, Value>> choices) {
    std::vector<std::string> words;
    for (const auto& [word, value] : choices) {
        if (word == text || (word.size() > 1 && sameName(word, text))) {
            return value;
        }
        if (word.size() > 1) {
            words.emplace_back(word);
        }
    }
    throw InputError(fmt::format("use {}, not {}", listInWords(words, "or"), inQuotes(text)));
}

std::pair<std::string, std::string> optionSides(std::string_view text, std::size_t equals,
                                                std::string_view form) {
    if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
        throw InputError(fmt::format("write it as {}, not {}", form, inQuotes(text)));
    }
    return {std::string(trimmed(text.substr(0, equals))),
            std::string(trimmed(text.substr(equals + 1)))};
}

/// Removes "Sheet!" from the front.
std::string takeSheetName(std::string& text) {
    const std::size_t mark = text.rfind('!');
    if (mark == std::string::npos || mark + 1 == text.size()) {
        return {};
    }
    std::string sheet = text.substr(0, mark);
    text.erase(0, mark + 1);
    return sheet;
}

SheetRow optionRow(std::string_view text) {
    std::string digits(text);
    SheetRow named{takeSheetName(digits)};
    const char* end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, named.row).ptr != end || named.row == 0) {
        throw InputError(fmt::format("{} is not a row number", inQuotes(digits)));
    }
    return named;
}

Decimal optionNumber(std::string_view text) {
    const std::optional<Decimal> number = Decimal::parse(trimmed(text));
    if (!number || number->isNegative()) {
        throw InputError(fmt::format("{} is not a number such as 1.25", inQuotes(text)));
    }
    return *number;
}

Date optionDate(std::string_view text) {
    if (sameName(text, "today")) {
        return today();
    }
    const std::optional<WrittenDate> date = scanDate(text);
    if (!date || date->isAmbiguous()) {
        throw InputError(
            fmt::format("{} is not today or a date such as 2026-03-31", inQuotes(text)));
    }
    return date->dayFirst ? *date->dayFirst : *date->monthFirst;
}

void addRowFilter(ImportOptions& options, std::string_view text) {
    auto [column, value] = optionSides(text, text.find('='), "COLUMN=VALUE");
    options.where.push_back({std::move(column), std::move(value)});
}

void addColumnChoice(ImportOptions& options, std::string_view text) {
    auto [column, role] = optionSides(text, text.rfind('='), "COLUMN=ROLE");
    const std::size_t colon = std::min(role.find(':'), role.size());
    ColumnChoice choice{.sheet = takeSheetName(column),
                        .role = nameKey(role.substr(0, colon)),
                        .supplier = role.substr(std::min(colon + 1, role.size()))};
    choice.column = column;
    if (findColumnRole(choice.role) == nullptr) {
        std::vector<std::string> keys;
        for (const ColumnRole& known : columnRoles()) {
            keys.emplace_back(known.key);
        }
        throw InputError(fmt::format("{} is not a role: use {}", inQuotes(choice.role),
                                     listInWords(keys, "or", 12)));
    }
    options.columns.push_back(std::move(choice));
}

void addRate(ImportOptions& options, std::string_view text) {
    const auto [currency, rate] = optionSides(text, text.find('='), "CURRENCY=RATE");
    if (optionNumber(rate).isZero()) {
        throw InputError("a rate must be above 0");
    }
    options.rates[currencyCode(currency)] = optionNumber(rate);
}

} // namespace

std::span<const NamedImportOption> namedImportOptions() {
    using Options = ImportOptions;
    using Text = std::string_view;
    static constexpr auto all = std::to_array<NamedImportOption>({
        {"sheet", "NAME", "Read this sheet of a workbook", true,
         [](Options& options, Text name) { options.sheets.emplace_back(name); }},
        {"where", "COLUMN=VALUE", "Read only these rows; the value * keeps all projects apart",
         true, addRowFilter},
        {"demand", "FILE", "Take the orders and their quantities from this table", false,
         [](Options& options, Text file) { options.demand = file; }},
        {"quantity", "NUMBER", "The quantity of each order that has none", false,
         [](Options& options, Text text) { options.quantity = optionNumber(text); }},
        {"supplier", "NAME", "Whose prices they are, for a table that does not say", false,
         [](Options& options, Text name) { options.supplier = trimmed(name); }},
        {"currency", "CODE", "Compare in this currency, which prices that name none are in", false,
         [](Options& options, Text name) { options.currency = currencyCode(name); }},
        {"rate", "CODE=NUMBER", "What one unit of another currency is worth in it", true, addRate},
        {"valid-on", "DATE|today", "Leave out the prices that are not valid on this date", false,
         [](Options& options, Text text) { options.validOn = optionDate(text); }},
        {"keep-marked-bids", "", "Keep the bids marked as withdrawn, rejected or the like", false,
         [](Options& options, Text) { options.keepMarkedBids = true; }},
        {"accept-zero-prices", "", "Take a price of zero as a bid", false,
         [](Options& options, Text) { options.acceptZeroPrices = true; }},
        {"skip-bad-prices", "", "Take a price that is negative or no number as no bid", false,
         [](Options& options, Text) { options.skipBadPrices = true; }},
        {"repeats", "separate|lowest|first|last", "When a supplier prices an order twice", false,
         [](Options& options, Text word) {
             using enum RepeatedLines;
             options.repeats = optionWord<RepeatedLines>(
                 word,
                 {{"separate", Separate}, {"lowest", Lowest}, {"first", First}, {"last", Last}});
         }},
        {"quantities", "separate|largest|smallest", "When suppliers quote different quantities",
         false,
         [](Options& options, Text word) {
             using enum DifferingQuantities;
             options.quantities = optionWord<DifferingQuantities>(
                 word, {{"separate", Separate}, {"largest", Largest}, {"smallest", Smallest}});
         }},
        {"decimal-mark", "point|comma", "How to read a number such as 1,250", false,
         [](Options& options, Text word) {
             using enum DecimalMark;
             options.decimalMark = optionWord<DecimalMark>(
                 word, {{"point", Point}, {"comma", Comma}, {".", Point}, {",", Comma}});
         }},
        {"date-order", "day|month", "Which comes first in a date such as 01/02/2026", false,
         [](Options& options, Text word) {
             using enum DateOrder;
             options.dateOrder =
                 optionWord<DateOrder>(word, {{"day", DayFirst}, {"month", MonthFirst}});
         }},
        {"encoding", "NAME", "The encoding of a text file, such as windows-1250", false,
         [](Options& options, Text name) { options.format.encoding = name; }},
        {"input-separator", "comma|semicolon|tab|bar", "What separates a text file's cells", false,
         [](Options& options, Text word) {
             options.format.separator = optionWord<char>(
                 word, {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}});
         }},
        {"header-row", "ROW", "The row that holds the headings", true,
         [](Options& options, Text row) { options.headerRows.push_back(optionRow(row)); }},
        {"column", "COLUMN=ROLE", "Say what a column holds, such as Notes=ignore or F=unit_price",
         true, addColumnChoice},
        {"skip-row", "ROW", "Leave out a row", true,
         [](Options& options, Text row) { options.skippedRows.push_back(optionRow(row)); }},
        {"keep-row", "ROW", "Read a row that looks like a total", true,
         [](Options& options, Text row) { options.keptRows.push_back(optionRow(row)); }},
    });
    return all;
}

void setImportOption(ImportOptions& options, std::string_view name, std::string_view value) {
    const auto known = namedImportOptions();
    const auto option = std::ranges::find(known, name, &NamedImportOption::name);
    if (option == known.end()) {
        throw InputError(inQuotes(name) + " is not an import option");
    }
    option->set(options, value);
}

} // namespace bidwright::io
