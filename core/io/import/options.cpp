#include "core/io/import/options.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/import/reading.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>
#include <initializer_list>
#include <utility>

namespace bidwright::io {
namespace {

using Texts = std::vector<std::string>;
template <typename Value>
using Spellings = std::initializer_list<std::pair<std::string_view, Value>>;

/// An option that takes one of a few words. `member` gives the place of its value.
template <auto member, const auto& spellings>
NamedImportOption wordOption(std::string_view name, std::string_view valueName,
                             std::string_view help) {
    const auto set = [](ImportOptions& options, std::string_view text) {
        Texts words;
        for (const auto& [word, value] : spellings) {
            if (sameName(word, text)) {
                std::invoke(member, options) = value;
                return;
            }
            words.resize(words.size() + (word.size() > 1 ? 1 : 0), std::string(word));
        }
        throw InputError(fmt::format("use {}, not {}", listInWords(words, "or"), inQuotes(text)));
    };
    const auto lasting = [](const ImportOptions& options) {
        const auto found = std::ranges::find_if(spellings, [&](const auto& each) {
            return each.second == std::invoke(member, options);
        });
        return found != spellings.end() ? Texts{std::string(found->first)} : Texts();
    };
    return {name, valueName, help, false, set, lasting};
}

template <bool ImportOptions::* member>
NamedImportOption switchOption(std::string_view name, std::string_view help, bool lasts) {
    const auto lasting = [](const ImportOptions& options) {
        return Texts(options.*member ? 1 : 0);
    };
    return {name,
            "",
            help,
            false,
            [](ImportOptions& options, std::string_view) { options.*member = true; },
            lasts ? +lasting : nullptr};
}

Texts unlessEmpty(const std::string& text) {
    return Texts(text.empty() ? 0 : 1, text);
}

const Spellings<RepeatedLines> kRepeats{{"separate", RepeatedLines::Separate},
                                        {"lowest", RepeatedLines::Lowest},
                                        {"first", RepeatedLines::First},
                                        {"last", RepeatedLines::Last}};
const Spellings<DifferingQuantities> kQuantities{{"separate", DifferingQuantities::Separate},
                                                 {"largest", DifferingQuantities::Largest},
                                                 {"smallest", DifferingQuantities::Smallest}};
const Spellings<MergedPrices> kMerged{{"each", MergedPrices::Each}, {"skip", MergedPrices::Skip}};
const Spellings<OtherItems> kOtherItems{{"match", OtherItems::Match}, {"add", OtherItems::Add}};
const Spellings<DecimalMark> kMarks{{"point", DecimalMark::Point},
                                    {"comma", DecimalMark::Comma},
                                    {".", DecimalMark::Point},
                                    {",", DecimalMark::Comma}};
const Spellings<DateOrder> kDateOrders{{"day", DateOrder::DayFirst},
                                       {"month", DateOrder::MonthFirst}};
const Spellings<char> kSeparators{{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}};
constexpr auto kSeparatorOf = [](auto& options) -> auto& { return options.format.separator; };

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
    options.columns.push_back(std::move(choice));
}

void addRowChoice(ImportOptions& options, std::string_view text) {
    auto [label, fact] = optionSides(text, text.rfind('='), "LABEL=FIELD");
    options.rows.push_back({std::move(label), std::move(fact)});
}

void addRate(ImportOptions& options, std::string_view text) {
    const auto [currency, number] = optionSides(text, text.find('='), "CURRENCY=RATE");
    const std::optional<Rate> rate = Rate::parse(number);
    if (!rate || !rate->isPositive()) {
        throw InputError(rate ? "a rate must be above 0"
                              : inQuotes(number) + " is not a number such as 1.25");
    }
    options.rates[currencyCode(currency)] = *rate;
}

} // namespace

std::span<const NamedImportOption> namedImportOptions() {
    using Options = ImportOptions;
    using Text = std::string_view;
    static const auto all = std::to_array<NamedImportOption>({
        {"sheet", "NAME", "Read this sheet of a workbook", true,
         [](Options& options, Text name) { options.sheets.emplace_back(name); }},
        {"where", "COLUMN=VALUE", "Read only these rows; the value * keeps all projects apart",
         true, addRowFilter},
        {"demand", "FILE", "Take the orders and their quantities from this table", false,
         [](Options& options, Text file) { options.demand = file; }},
        {"matches", "FILE", "Apply these confirmed rows of order, supplier and item", false,
         [](Options& options, Text file) { options.matchesFile = file; }},
        wordOption<&Options::otherItems, kOtherItems>("other-items", "match|add",
                                                      "When items are none of the orders"),
        {"quantity", "NUMBER", "The quantity of each order that has none", false,
         [](Options& options, Text text) { options.quantity = optionNumber(text); }},
        {"supplier", "NAME", "Whose prices they are", false,
         [](Options& options, Text name) { options.supplier = trimmed(name); },
         [](const Options& options) { return unlessEmpty(options.supplier); }},
        {"currency", "CODE", "Compare in this currency, which prices that name none are in", false,
         [](Options& options, Text name) { options.currency = currencyCode(name); },
         [](const Options& options) { return unlessEmpty(options.currency); }},
        {"rate", "CODE=NUMBER", "What one unit of another currency is worth in it", true, addRate},
        {"unit", "[ORDER:]UNIT=SIZE", "What a unit holds, such as 'case=24 each'", true,
         [](Options& options, Text text) { options.units.push_back(parseUnitDefinition(text)); },
         [](const Options& options) {
             Texts texts;
             std::ranges::transform(options.units, std::back_inserter(texts),
                                    [](const auto& unit) { return describe(unit); });
             return texts;
         }},
        {"tax-rate", "PERCENT", "The tax in prices that include it and give no rate", false,
         [](Options& options, Text text) { options.taxRate = optionNumber(text); },
         [](const Options& options) {
             return unlessEmpty(options.taxRate ? options.taxRate->toString() : "");
         }},
        {"valid-on", "DATE|today", "Leave out the prices that are not valid on this date", false,
         [](Options& options, Text text) { options.validOn = optionDate(text); }},
        switchOption<&Options::keepMarkedBids>(
            "keep-marked-bids", "Keep the bids marked as withdrawn, struck out or the like", false),
        switchOption<&Options::acceptZeroPrices>("accept-zero-prices",
                                                 "Take a price of zero as a bid", false),
        switchOption<&Options::skipBadPrices>(
            "skip-bad-prices", "Take a price that is negative or no number as no bid", true),
        switchOption<&Options::trustsInferred>(
            "accept-unchecked", "Take the prices of a PDF that no total confirms", false),
        wordOption<&Options::repeats, kRepeats>("repeats", "separate|lowest|first|last",
                                                "When a supplier prices an order twice"),
        wordOption<&Options::quantities, kQuantities>("quantities", "separate|largest|smallest",
                                                      "When suppliers quote different quantities"),
        wordOption<&Options::mergedPrices, kMerged>(
            "merged-prices", "each|skip", "When a price is merged over several orders' rows"),
        wordOption<&Options::decimalMark, kMarks>("decimal-mark", "point|comma",
                                                  "How to read a number such as 1,250"),
        wordOption<&Options::dateOrder, kDateOrders>(
            "date-order", "day|month", "Which comes first in a date such as 01/02/2026"),
        {"encoding", "NAME", "The encoding of a text file, such as windows-1250", false,
         [](Options& options, Text name) { options.format.encoding = name; },
         [](const Options& options) { return unlessEmpty(options.format.encoding); }},
        wordOption<kSeparatorOf, kSeparators>("input-separator", "comma|semicolon|tab|bar",
                                              "What separates a text file's cells"),
        {"header-row", "ROW", "The row that holds the headings", true,
         [](Options& options, Text row) { options.headerRows.push_back(optionRow(row)); }},
        {"column", "COLUMN=ROLE", "Say what a column holds, such as Notes=ignore or F=unit_price",
         true, addColumnChoice},
        {"row", "LABEL=FIELD", "Say what a row under the prices holds, such as Crating=fixed_cost",
         true, addRowChoice,
         [](const Options& options) {
             Texts texts;
             std::ranges::transform(
                 options.rows, std::back_inserter(texts),
                 [](const RowChoice& row) { return row.label + '=' + row.fact; });
             return texts;
         }},
        {"skip-row", "ROW", "Leave out a row", true,
         [](Options& options, Text row) { options.skippedRows.push_back(optionRow(row)); }},
        {"keep-row", "ROW", "Read a row that looks like a total", true,
         [](Options& options, Text row) { options.keptRows.push_back(optionRow(row)); }},
        {"layout", "FILE", "Correct the tables as this saved layout says", false,
         [](Options& options, Text file) { options.layout = file; }},
        {"save-layout", "FILE", "Save these corrections for the source's next file", false,
         [](Options& options, Text file) { options.saveLayout = file; }},
    });
    return all;
}

std::vector<std::pair<std::string, std::string>> lastingOptions(const ImportOptions& options) {
    std::vector<std::pair<std::string, std::string>> pairs;
    for (const NamedImportOption& option : namedImportOptions()) {
        for (const std::string& value :
             option.lasting != nullptr ? option.lasting(options) : Texts()) {
            pairs.emplace_back(option.name, value);
        }
    }
    return pairs;
}

bool isLasting(std::string_view name) {
    return std::ranges::any_of(namedImportOptions(), [&](const NamedImportOption& option) {
        return option.name == name && option.lasting != nullptr;
    });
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
