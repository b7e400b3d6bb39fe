#pragma once

#include "core/domain/decimal.h"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// One thing that can be known about a supplier, and its values.
namespace bidwright {

/// The paper's x1…x20.
inline constexpr int kCharacteristicCount = 20;
/// x1…x5 are requirements (A1…A5); the rest earn the points of the score.
inline constexpr int kRequirementCount = 5;

enum class FieldType {
    Number,  ///< Decimal. Only the buyer's own can be negative.
    YesNo,   ///< bool
    Ordered, ///< std::string: one of the choices, which run from worst to best
    List,    ///< WordList: of the choices if there are any, else free text
};

enum class FieldOrigin {
    Paper,
    Own,    ///< The buyer added it, and suppliers declare it.
    Rating, ///< The buyer added it, and rates the suppliers on it in private.
    Record, ///< It is worked out from past deliveries.
};

struct Field {
    std::string key;
    int characteristic = 0;
    FieldType type = FieldType::Number;
    std::string label; ///< To fit inside a sentence: in lower case, or as the buyer wrote it.
    std::string unit;
    std::vector<std::string> choices;
    FieldOrigin origin = FieldOrigin::Paper;

    bool isRequirement() const { return characteristic <= kRequirementCount; }
    /// Whether a supplier is asked for it, and believed.
    bool isDeclared() const { return origin == FieldOrigin::Paper || origin == FieldOrigin::Own; }
    bool isAdded() const { return origin == FieldOrigin::Own || origin == FieldOrigin::Rating; }

    bool operator==(const Field&) const = default;
};

using WordList = std::vector<std::string>;
/// std::monostate stands for unknown.
using FieldValue = std::variant<std::monostate, Decimal, bool, std::string, WordList>;
/// By field key. An unknown value has no entry.
using FieldValues = std::map<std::string, FieldValue, std::less<>>;

const FieldValue& valueOf(const FieldValues& values, std::string_view key);
std::optional<Decimal> numberOf(const FieldValues& values, std::string_view key);
void setValue(FieldValues& values, std::string_view key, FieldValue value);

/// Yes and no in their usual spellings.
std::optional<bool> parseYesNo(std::string_view text);

/// Reads a value as tables hold it, with `|` between list entries. Empty text is unknown.
/// Throws InputError, naming what the field accepts.
FieldValue parseFieldValue(const Field& field, std::string_view text);
/// The text that parseFieldValue() reads back.
std::string toText(const FieldValue& value);
/// For people: "420 km", "pickup, direct", "unknown".
std::string describe(const Field& field, const FieldValue& value);
/// "no_advance" as "no advance".
std::string describeChoice(std::string_view choice);

} // namespace bidwright
