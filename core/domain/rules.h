#pragma once

#include "core/domain/catalogue.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright {

/// Min and Max are inclusive.
enum class RuleTest { Min, Max, Is, AnyOf, AllOf };

/// "min", "max", "is", "any_of", "all_of"
std::string_view toText(RuleTest test);
/// The tests that make sense for a field, the most usual first.
std::span<const RuleTest> testsFor(const Field& field);

/// It holds its field whole, so it can be judged and put into words with no catalogue at hand.
struct Rule {
    Field field;
    RuleTest test = RuleTest::Is;
    FieldValue value; ///< A WordList for AnyOf and AllOf; otherwise of the field's type.

    bool operator==(const Rule&) const = default;
};

struct RuleSet {
    std::string name = "Standard";
    std::vector<Rule> rules;
    int minScore = 0;       ///< ε
    Percent priceTolerance; ///< How far above its bid a delivery may be invoiced (B1).
    Days leadTimeTolerance; ///< How late it may arrive (B5).
    /// The points that a characteristic earns, by its key, where they are not 1.
    std::map<std::string, int, std::less<>> weights;

    bool operator==(const RuleSet&) const = default;
};

/// Reads a rule as tables hold it. Throws InputError, naming what would be right.
Rule parseRule(std::string_view field, std::string_view test, std::string_view value,
               const Catalogue& catalogue = {});
/// The field as a test's value needs it: a list, where the test takes several words.
Field operandOf(Field field, RuleTest test);

/// "distance at most 300 km"
std::string describe(const Rule& rule);

/// An unknown value fails every rule.
bool holds(const Rule& rule, const FieldValue& value);
bool allHold(std::span<const Rule> rules, const FieldValues& values);

/// Why the value fails, such as "distance 420 km is over 300 km". Empty if the rule holds.
std::optional<std::string> whyBroken(const Rule& rule, const FieldValue& value);

} // namespace bidwright
