#pragma once

#include "core/domain/decimal.h"
#include "core/io/files/csv_writer.h"
#include "core/io/files/json_writer.h"

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

// What is exported, apart from how it looks: each table is built once, and then becomes CSV, JSON,
// a worksheet, text for a terminal or pages of the report.
namespace bidwright::io {

/// One cell. Money stays exact; a double is for measurements.
class Datum {
public:
    Datum() = default;
    Datum(std::string text);
    Datum(std::string_view text) : Datum(std::string(text)) {}
    Datum(const char* text) : Datum(std::string(text)) {}
    Datum(Decimal number) : value_(number) {}
    Datum(double number) : value_(number) {}
    Datum(std::integral auto number) : value_(Decimal::whole(static_cast<std::int64_t>(number))) {}
    Datum(bool answer) : value_(answer) {}
    template <typename Value>
    Datum(const std::optional<Value>& maybe) : Datum(maybe ? Datum(*maybe) : Datum()) {}

    bool empty() const { return value_.index() == 0; }
    const std::string* text() const { return std::get_if<std::string>(&value_); }
    const Decimal* exact() const { return std::get_if<Decimal>(&value_); }
    const double* measured() const { return std::get_if<double>(&value_); }
    const bool* answer() const { return std::get_if<bool>(&value_); }

    bool operator==(const Datum&) const = default;

private:
    std::variant<std::monostate, std::string, Decimal, double, bool> value_;
};

/// How numbers are shown to people. A percentage is held as 0 to 100.
enum class Shown { AsText, AsNumber, AsMoney, AsPrice, AsPercent };

struct TableColumn {
    std::string key;   ///< Its name in CSV and JSON. Empty to leave it out there.
    std::string title; ///< Its heading for people. Empty to leave it out for them.
    Shown shown = Shown::AsText;
};

using TableRow = std::vector<Datum>;

struct ExportTable {
    std::string title;
    std::vector<TableColumn> columns;
    std::vector<TableRow> rows;
    TableRow totals; ///< For people only. May be empty.
    /// Row and column of the cells that stand out.
    std::set<std::pair<std::size_t, std::size_t>> marked;
};

/// A table that was asked for beside a round.
struct Analysis {
    std::string key; ///< Its key in JSON, and its file's name before ".csv".
    ExportTable table;
};

/// One line of a summary. An empty label continues the fact above.
struct Fact {
    std::string label;
    Datum value;
    Shown shown = Shown::AsText;
    std::string remark; ///< Follows the value.
};

/// Zero as an empty cell, so that a column of zeros is left out for people.
Datum unlessZero(Decimal number);

/// "1,250.00", "12.5 %"
std::string shownText(const Datum& datum, Shown shown);
std::string shownText(const Fact& fact);

/// Without the columns that have no title or nothing in them.
ExportTable forPeople(ExportTable table);

/// Every column that has a key, whether or not it is empty.
std::string csvText(const ExportTable& table, Separator separator = Separator::Comma);

/// The same as a list of objects, with null for an empty cell.
void writeJson(JsonWriter& json, const ExportTable& table);
void writeJson(JsonWriter& json, const Datum& datum);

/// With spaces for line breaks and control characters, which could otherwise steer a terminal.
std::string oneLine(std::string_view text);

/// Aligned for a terminal. Beyond `mostRows`, a line says how many rows are left out.
std::string terminalText(ExportTable table, std::size_t mostRows = SIZE_MAX);
std::string terminalText(std::span<const Fact> facts);

} // namespace bidwright::io
