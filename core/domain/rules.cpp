#include "core/domain/rules.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright {
namespace {

WordList wordsOf(const FieldValue& value) {
    const auto* words = std::get_if<WordList>(&value);
    return words != nullptr ? *words : WordList{toText(value)};
}

WordList missingFrom(const WordList& present, WordList wanted) {
    std::erase_if(wanted, [&](const std::string& word) {
        return std::ranges::any_of(present, [&](const auto& had) { return sameName(had, word); });
    });
    return wanted;
}

/// A number as it is, and an ordered word as its place among the choices.
Decimal rank(const Rule& rule, const FieldValue& value) {
    if (const auto* number = std::get_if<Decimal>(&value)) {
        return *number;
    }
    const auto& choices = rule.field.choices;
    return Decimal::whole(std::ranges::find(choices, toText(value)) - choices.begin());
}

std::string inWords(const Field& field, const WordList& words, std::string_view conjunction) {
    const std::string text = listInWords(words, conjunction);
    return field.choices.empty() ? text : describeChoice(text);
}

RuleTest parseTest(const Field& field, std::string_view text) {
    std::vector<std::string> allowed;
    for (const RuleTest test : testsFor(field)) {
        if (sameName(describeChoice(toText(test)), describeChoice(text))) {
            return test;
        }
        allowed.emplace_back(toText(test));
    }
    throw InputError(fmt::format("{} is not a test for {}: use {}", inQuotes(text), field.key,
                                 listInWords(allowed, "or")));
}

} // namespace

std::string_view toText(RuleTest test) {
    static constexpr auto names =
        std::to_array<std::string_view>({"min", "max", "is", "any_of", "all_of"});
    return names.at(static_cast<std::size_t>(test));
}

std::span<const RuleTest> testsFor(const Field& field) {
    using enum RuleTest;
    static constexpr std::array number{Max, Min, Is};
    static constexpr std::array merit{Min, Max, Is};
    static constexpr std::array yesNo{Is};
    static constexpr std::array ordered{Min, Max, Is, AnyOf};
    static constexpr std::array list{AnyOf, AllOf, Is};
    switch (field.type) {
    case FieldType::Number:
        return field.origin == FieldOrigin::Paper || field.key == fields::kFailedDeliveries ? number
                                                                                            : merit;
    case FieldType::Ordered:
        return ordered;
    case FieldType::List:
        return list;
    case FieldType::YesNo:
        break;
    }
    return yesNo;
}

Rule parseRule(std::string_view field, std::string_view test, std::string_view value,
               const Catalogue& catalogue) {
    Rule rule{catalogue.field(field)};
    rule.test = parseTest(rule.field, test);
    rule.value = parseFieldValue(operandOf(rule.field, rule.test), value);
    if (toText(rule.value).empty()) {
        throw InputError(fmt::format("the rule on {} has no value", rule.field.label));
    }
    return rule;
}

Field operandOf(Field field, RuleTest test) {
    field.type = test == RuleTest::AnyOf ? FieldType::List : field.type;
    return field;
}

std::string describe(const Rule& rule) {
    const Field& field = rule.field;
    switch (rule.test) {
    case RuleTest::Min:
        return fmt::format("{} at least {}", field.label, describe(field, rule.value));
    case RuleTest::Max:
        return fmt::format("{} at most {}", field.label, describe(field, rule.value));
    case RuleTest::AnyOf:
    case RuleTest::AllOf:
        return fmt::format(
            "{} {} {}", field.label, field.type == FieldType::List ? "include" : "is",
            inWords(field, wordsOf(rule.value), rule.test == RuleTest::AnyOf ? "or" : "and"));
    case RuleTest::Is:
        break;
    }
    return fmt::format("{}: {}", field.label, describe(field, rule.value));
}

bool holds(const Rule& rule, const FieldValue& value) {
    if (std::holds_alternative<std::monostate>(value)) {
        return false;
    }
    if (rule.test == RuleTest::Min) {
        return rank(rule, value) >= rank(rule, rule.value);
    }
    if (rule.test == RuleTest::Max) {
        return rank(rule, value) <= rank(rule, rule.value);
    }
    const WordList present = wordsOf(value);
    const WordList wanted = wordsOf(rule.value);
    const std::size_t missing = missingFrom(present, wanted).size();
    if (rule.test == RuleTest::AnyOf) {
        return missing < wanted.size();
    }
    return missing == 0 && (rule.test == RuleTest::AllOf || missingFrom(wanted, present).empty());
}

bool allHold(std::span<const Rule> rules, const FieldValues& values) {
    return std::ranges::all_of(
        rules, [&](const Rule& rule) { return holds(rule, valueOf(values, rule.field.key)); });
}

std::optional<std::string> whyBroken(const Rule& rule, const FieldValue& value) {
    if (holds(rule, value)) {
        return std::nullopt;
    }
    const Field& field = rule.field;
    if (std::holds_alternative<std::monostate>(value)) {
        return fmt::format("{} unknown (wanted: {})", field.label, describe(rule));
    }
    const std::string actual = describe(field, value);
    const std::string wanted = describe(field, rule.value);
    const bool isNumber = field.type == FieldType::Number;
    switch (rule.test) {
    case RuleTest::Min:
        return fmt::format("{} {} is {} {}", field.label, actual, isNumber ? "under" : "below",
                           wanted);
    case RuleTest::Max:
        return fmt::format("{} {} is {} {}", field.label, actual, isNumber ? "over" : "above",
                           wanted);
    case RuleTest::AnyOf:
        return fmt::format("{} ({}) {} {}", field.label, actual,
                           field.type == FieldType::List ? "do not include" : "is not",
                           inWords(field, wordsOf(rule.value), "or"));
    case RuleTest::AllOf:
        return fmt::format("{} ({}) lack {}", field.label, actual,
                           inWords(field, missingFrom(wordsOf(value), wordsOf(rule.value)), "and"));
    case RuleTest::Is:
        break;
    }
    return fmt::format("{}: {} (wanted: {})", field.label, actual, wanted);
}

} // namespace bidwright
