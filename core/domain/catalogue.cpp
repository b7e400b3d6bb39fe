#include "core/domain/catalogue.h"

#include "core/domain/input_error.h"
#include "core/domain/overloaded.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright {
namespace {

std::string parseChoice(const Field& field, std::string_view text) {
    std::string key = nameKey(text);
    std::ranges::replace_if(key, [](char c) { return c == ' ' || c == '-'; }, '_');
    if (std::ranges::find(field.choices, key) == field.choices.end()) {
        throw InputError(fmt::format("{} is not a choice for {}: use {}", inQuotes(text),
                                     field.label, listInWords(field.choices, "or")));
    }
    return key;
}

WordList parseList(const Field& field, std::string_view text) {
    // Free text may hold commas ("Acme, Inc."); the fixed choices never do.
    const std::string_view separators = field.choices.empty() ? "|" : "|,;";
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
    if (!number || number->isNegative()) {
        throw InputError(
            fmt::format("{} must be a number, 0 or more, not {}", field.label, inQuotes(text)));
    }
    if (field.unit == "%" && *number > 100_d) {
        throw InputError(fmt::format("{} cannot be {} %: the most is 100", field.label, text));
    }
    return *number;
}

} // namespace

std::span<const Characteristic> characteristics() {
    static constexpr std::array<Characteristic, kCharacteristicCount> all{{
        {1, "Price"},
        {2, "Product grade"},
        {3, "Distance"},
        {4, "Delivery terms"},
        {5, "Lead time"},
        {6, "Minimum batch"},
        {7, "Payment terms"},
        {8, "Quality system"},
        {9, "Spare parts"},
        {10, "Partners"},
        {11, "Years in the market"},
        {12, "Certificates"},
        {13, "Discount"},
        {14, "Restocking"},
        {15, "Product update notices"},
        {16, "Price change notices"},
        {17, "Discontinuation notices"},
        {18, "Returns of defective goods"},
        {19, "Returns of unsold goods"},
        {20, "Product range"},
    }};
    return all;
}

std::span<const Field> allFields() {
    using enum FieldType;
    // clang-format off
    static const std::vector<Field> all{
        {fields::kUnitPrice, 1, Number, "unit price"},
        {"grade", 2, Ordered, "grade", "", {"low", "standard", "high"}},
        {"manufacturers", 2, List, "manufacturers"},
        {"distance_km", 3, Number, "distance", "km"},
        {"delivery", 4, List, "delivery options", "", {"pickup", "warehouse", "direct"}},
        {"delivery_guaranteed", 4, YesNo, "guaranteed delivery"},
        {fields::kLeadTime, 5, Number, "lead time", "days"},
        {fields::kMinBatch, 6, Number, "minimum batch", "units"},
        {"min_batch_period_days", 6, Number, "minimum batch period", "days"},
        {"payment", 7, List, "payment options", "", {"prepaid", "no_advance", "credit", "installments"}},
        {"deposit_required", 7, YesNo, "deposit required"},
        {"quality_system", 8, Ordered, "quality system", "", {"none", "internal", "certified"}},
        {"lifetime_spares", 9, YesNo, "lifetime spare parts"},
        {"partners", 10, List, "partners"},
        {"years_in_market", 11, Number, "time in the market", "years"},
        {"certificates", 12, List, "certificates"},
        {fields::kDiscountPercent, 13, Number, "discount", "%"},
        {fields::kDiscountFromSpend, 13, Number, "spend that earns the discount"},
        {"restock_days", 14, Number, "restocking interval", "days"},
        {"notifies_updates", 15, YesNo, "notice of product updates"},
        {"notifies_prices", 16, YesNo, "notice of price changes"},
        {"notifies_discontinuation", 17, YesNo, "notice of discontinued products"},
        {"defect_returns", 18, Ordered, "return of defective goods", "", {"none", "exchange", "refund"}},
        {"unsold_returns", 19, Ordered, "return of unsold goods", "", {"none", "exchange", "refund"}},
        {"range", 20, Ordered, "product range", "", {"narrow", "wide"}},
    };
    // clang-format on
    return all;
}

const Field* findField(std::string_view key) {
    const auto all = allFields();
    const auto found = std::ranges::find(all, key, &Field::key);
    return found == all.end() ? nullptr : &*found;
}

const Field& fieldByKey(std::string_view key) {
    if (const Field* field = findField(key)) {
        return *field;
    }
    throw InputError(inQuotes(key) + " is not a field of a supplier or a bid");
}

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
        if (field.unit.empty()) {
            return formatPrice(*number);
        }
        const bool singular = *number == 1_d && field.unit.ends_with('s');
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
