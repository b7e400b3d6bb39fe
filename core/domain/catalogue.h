#pragma once

#include "core/domain/decimal.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// The 20 supplier characteristics x1…x20 and their fields. Editors, rules, importers and exports
// are all driven by this one table.
namespace bidwright {

inline constexpr int kCharacteristicCount = 20;
/// x1…x5 are requirements (A1…A5); each of the rest earns a point of the score.
inline constexpr int kRequirementCount = 5;
inline constexpr int kHighestScore = kCharacteristicCount - kRequirementCount;

struct Characteristic {
    int number;
    std::string_view title;
};

enum class FieldType {
    Number,  ///< Decimal, never negative
    YesNo,   ///< bool
    Ordered, ///< std::string: one of the choices, which run from worst to best
    List,    ///< WordList: of the choices if there are any, else free text
};

struct Field {
    std::string_view key;
    int characteristic;
    FieldType type;
    std::string_view label; ///< In lower case, to fit inside a sentence.
    std::string_view unit;
    std::vector<std::string> choices;
};

using WordList = std::vector<std::string>;
/// std::monostate stands for unknown.
using FieldValue = std::variant<std::monostate, Decimal, bool, std::string, WordList>;
/// By field key. An unknown value has no entry.
using FieldValues = std::map<std::string, FieldValue, std::less<>>;

/// The fields that code refers to by name.
namespace fields {
inline constexpr std::string_view kUnitPrice = "unit_price"; ///< Only bids have it.
inline constexpr std::string_view kLeadTime = "lead_time_days";
inline constexpr std::string_view kMinBatch = "min_batch";
inline constexpr std::string_view kDiscountPercent = "discount_percent";
inline constexpr std::string_view kDiscountFromSpend = "discount_from_spend";
} // namespace fields

std::span<const Characteristic> characteristics();
std::span<const Field> allFields();
const Field* findField(std::string_view key);
/// Throws InputError if there is no such field.
const Field& fieldByKey(std::string_view key);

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
