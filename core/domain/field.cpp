#include "core/domain/field.h"

#include "core/domain/input_error.h"
#include "core/domain/overloaded.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright {
namespace {

std::string asChoiceKey(std::string_view text) {
    std::string key = nameKey(text);
    std::ranges::replace_if(key, [](char c) { return c == ' ' || c == '-'; }, '_');
    if (key.ends_with('.')) {
        key.pop_back();
    }
    return key;
}

std::string parseChoice(const Field& field, std::string_view text) {
    auto choice = std::ranges::find(field.choices, nameKey(text), nameKey);
    if (choice == field.choices.end()) {
        choice = std::ranges::find(field.choices, asChoiceKey(text), asChoiceKey);
    }
    if (choice == field.choices.end()) {
        throw InputError(fmt::format("{} is not a choice for {}: use {}", inQuotes(text),
                                     field.label, listInWords(field.choices, "or")));
    }
    return *choice;
}

WordList parseList(const Field& field, std::string_view text) {
    // Free text may hold commas ("Acme, Inc."), and so may the buyer's own choices.
    const bool hasCommas = std::ranges::any_of(
        field.choices, [](const std::string& one) { return one.find(',') != std::string::npos; });
    const std::string_view amongChoices = hasCommas ? "|;" : "|,;";
    const std::string_view separators = field.choices.empty() ? "|" : amongChoices;
    WordList words;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view word = trimmed(text.substr(0, end)); !word.empty()) {
            words.push_back(field.choices.empty() ? std::string(word) : parseChoice(field, word));
        }
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return words;
}

Decimal parseNumber(const Field& field, std::string_view text) {
    const std::optional<Decimal> number = Decimal::parse(text);
    if (number && field.isAdded()) {
        return *number;
    }
    if (!number || number->isNegative()) {
        throw InputError(fmt::format("{} must be a number,{} not {}", field.label,
                                     field.isAdded() ? "" : " 0 or more,", inQuotes(text)));
    }
    if (field.unit == "%" && *number > 100_d) {
        throw InputError(fmt::format("{} cannot be {} %: the most is 100", field.label, text));
    }
    return *number;
}

} // namespace

const FieldValue& valueOf(const FieldValues& values, std::string_view key) {
    static const FieldValue unknown;
    const auto found = values.find(key);
    return found == values.end() ? unknown : found->second;
}

std::optional<Decimal> numberOf(const FieldValues& values, std::string_view key) {
    const auto* number = std::get_if<Decimal>(&valueOf(values, key));
    return number != nullptr ? std::optional(*number) : std::nullopt;
}

void setValue(FieldValues& values, std::string_view key, FieldValue value) {
    const auto* words = std::get_if<WordList>(&value);
    if (std::holds_alternative<std::monostate>(value) || (words != nullptr && words->empty())) {
        values.erase(std::string(key));
    } else {
        values.insert_or_assign(std::string(key), std::move(value));
    }
}

std::optional<bool> parseYesNo(std::string_view text) {
    static constexpr auto yes = std::to_array<std::string_view>(
        {"yes", "y",    "true", "t",    "1",  "1.0", "x",   "on",  "✓",   "✔",
         "ja",  "wahr", "oui",  "vrai", "si", "sí",  "sim", "tak", "так", "да"});
    static constexpr auto no = std::to_array<std::string_view>(
        {"no", "n", "false", "f", "0", "0.0", "off", "✗", "nein", "nee", "falsch", "non", "faux",
         "não", "nie", "ні", "нет"});
    const std::string key = nameKey(text);
    if (std::ranges::find(yes, key) != yes.end()) {
        return true;
    }
    if (std::ranges::find(no, key) != no.end()) {
        return false;
    }
    return std::nullopt;
}

FieldValue parseFieldValue(const Field& field, std::string_view text) {
    text = trimmed(text);
    if (text.empty()) {
        return {};
    }
    switch (field.type) {
    case FieldType::Number:
        return parseNumber(field, text);
    case FieldType::Ordered:
        return parseChoice(field, text);
    case FieldType::List:
        return parseList(field, text);
    case FieldType::YesNo:
        break;
    }
    if (const std::optional<bool> answer = parseYesNo(text)) {
        return *answer;
    }
    throw InputError(fmt::format("{} must be yes or no, not {}", field.label, inQuotes(text)));
}

std::string toText(const FieldValue& value) {
    return std::visit(Overloaded{
                          [](std::monostate) { return std::string(); },
                          [](Decimal number) { return number.toString(); },
                          [](bool answer) { return std::string(answer ? "yes" : "no"); },
                          [](const std::string& word) { return word; },
                          [](const WordList& words) { return join(words, "|"); },
                      },
                      value);
}

std::string describe(const Field& field, const FieldValue& value) {
    if (const auto* number = std::get_if<Decimal>(&value)) {
        const bool isPapers = field.origin == FieldOrigin::Paper;
        if (field.unit.empty()) {
            return isPapers ? formatPrice(*number) : formatNumber(*number);
        }
        const bool singular = isPapers && *number == 1_d && field.unit.ends_with('s');
        return fmt::format("{} {}", formatNumber(*number),
                           field.unit.substr(0, field.unit.size() - (singular ? 1 : 0)));
    }
    if (const auto* words = std::get_if<WordList>(&value)) {
        return field.choices.empty() ? join(*words, ", ") : describeChoice(join(*words, ", "));
    }
    return std::holds_alternative<std::monostate>(value) ? "unknown" : toText(value);
}

std::string describeChoice(std::string_view choice) {
    std::string words(choice);
    std::ranges::replace(words, '_', ' ');
    return words;
}

} // namespace bidwright
