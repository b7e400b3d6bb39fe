#include "core/io/import/records/criteria_table.h"

#include "core/domain/criteria.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::size_t kRowsAboveCriteria = 10;

std::optional<FieldType> criterionTypeCalled(std::string_view text) {
    using enum FieldType;
    static constexpr auto types =
        std::to_array<std::pair<std::string_view, FieldType>>({{"number", Number},
                                                               {"yes_no", YesNo},
                                                               {"yes_or_no", YesNo},
                                                               {"ordered", Ordered},
                                                               {"ordered_words", Ordered},
                                                               {"list", List}});
    const auto* found =
        std::ranges::find(types, fieldKeyOf(text), [](const auto& type) { return type.first; });
    return found != types.end() ? std::optional(found->second) : std::nullopt;
}

Column criteriaColumn(const TableReading& table, std::string_view key) {
    const auto found = std::ranges::find(
        table.columns, key, [](const ColumnReading& column) { return fieldKeyOf(column.heading); });
    return found != table.columns.end() ? Column(found - table.columns.begin()) : Column();
}

TableReading criteriaUnder(const std::shared_ptr<const Sheet>& sheet, std::size_t row) {
    static const Dialect plain;
    TableReading table{.sheet = sheet,
                       .kind = TableKind::Criteria,
                       .dialect = &plain,
                       .headerRow = row,
                       .endRow = sheet->rowCount()};
    for (std::size_t column = 0; column < sheet->columnCount(); ++column) {
        table.columns.push_back({.heading = std::string(sheet->at(row, column).text)});
    }
    for (const std::string_view key : {"criterion", "characteristic", "name"}) {
        if (const Column column = criteriaColumn(table, key);
            column && !table.columnFor(Role::Field)) {
            table.columns[*column].role = Role::Field;
        }
    }
    for (const std::string_view key : {"type", "unit", "choices", "rated", "weight"}) {
        if (const Column column = criteriaColumn(table, key)) {
            table.columns[*column].role = Role::Value;
        }
    }
    return table;
}

/// Whether its types are ours, and not such as "pass/fail" or "scored".
bool speaksOfTypes(const TableReading& table, std::size_t typeColumn) {
    bool isForeign = false;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const Cell type = table.sheet->at(row, typeColumn);
        if (criterionTypeCalled(type.text)) {
            return true;
        }
        isForeign = isForeign || !type.empty();
    }
    return !isForeign;
}

class CriterionRow {
public:
    CriterionRow(const TableReading& table, std::size_t row) : table_(table), row_(row) {}

    std::string name() const { return onOneLine(text(table_.columnFor(Role::Field))); }

    /// A row with no type only gives a weight.
    std::optional<Criterion> criterion() const {
        const Column column = criteriaColumn(table_, "type");
        if (text(column).empty()) {
            return std::nullopt;
        }
        const std::optional<FieldType> type = criterionTypeCalled(text(column));
        if (!type) {
            refuse(column,
                   inQuotes(text(column)) + " is not a type: use number, yes_no, ordered or list");
        }
        return Criterion{name(), *type, std::string(text(criteriaColumn(table_, "unit"))),
                         choices(), isRated()};
    }

    std::optional<int> weight() const {
        const Column column = criteriaColumn(table_, "weight");
        if (text(column).empty()) {
            return std::nullopt;
        }
        const std::optional<Decimal> weight = Decimal::parse(text(column));
        if (!weight || *weight != weight->rounded(0) || weight->isNegative() ||
            *weight > Decimal::whole(kHighestWeight)) {
            refuse(column, fmt::format("a weight is a whole number from 0 to {}, not {}",
                                       kHighestWeight, inQuotes(text(column))));
        }
        return static_cast<int>(weight->micros() / Decimal::kScale);
    }

    [[noreturn]] void refuse(Column column, std::string cause) const {
        throw InputError(table_.place(row_, column), std::move(cause));
    }

private:
    std::string_view text(Column column) const {
        const Cell cell = column ? table_.sheet->at(row_, *column) : Cell{};
        if (cell.type == CellType::Error) {
            refuse(column, fmt::format("the cell holds the error {}", cell.text));
        }
        return cell.text;
    }

    /// Commas part them only where nothing else does.
    WordList choices() const {
        std::string written(text(criteriaColumn(table_, "choices")));
        const char mark = written.find_first_of("|;") == std::string::npos ? ',' : ';';
        std::ranges::replace(written, mark, '|');
        const FieldValue words = parseFieldValue({.type = FieldType::List}, written);
        return std::holds_alternative<WordList>(words) ? std::get<WordList>(words) : WordList();
    }

    bool isRated() const {
        const Column column = criteriaColumn(table_, "rated");
        const std::optional<bool> rated = text(column).empty() ? false : parseYesNo(text(column));
        if (!rated) {
            refuse(column, "this must be yes or no, not " + inQuotes(text(column)));
        }
        return *rated;
    }

    const TableReading& table_;
    std::size_t row_;
};

void takeCriterion(const TableReading& table, std::size_t row, Project& project, Notes& notes) {
    const CriterionRow cells(table, row);
    const std::optional<Criterion> criterion = cells.criterion();
    const std::optional<int> weight = cells.weight();
    try {
        if (criterion) {
            for (const std::string& consequence : defineCriterion(project, *criterion)) {
                notes.add(table.place(row),
                          fmt::format("{} has changed, so {}", criterion->name, consequence));
            }
        } else if (project.catalogue.findNamed(cells.name()) == nullptr) {
            throw InputError(inQuotes(cells.name()) + " is new, so it needs a type");
        }
        if (weight) {
            const RuleSet& rules =
                ruleSetOf(project, project.scenarios.at(project.contractedScenario));
            setWeight(project.ruleSets[&rules - project.ruleSets.data()], project.catalogue,
                      cells.name(), *weight);
        }
    } catch (const InputError& error) {
        cells.refuse({}, error.cause());
    }
}

} // namespace

std::optional<TableReading> findCriteriaTable(const std::shared_ptr<const Sheet>& sheet,
                                              bool isExpected) {
    const std::string title = sheet->name().empty()
                                  ? std::filesystem::path(sheet->file()).stem().string()
                                  : sheet->name();
    if (sheet->isHidden() || (!isExpected && !sameName(title, "criteria"))) {
        return std::nullopt;
    }
    for (std::size_t row = 0; row < std::min(sheet->rowCount(), kRowsAboveCriteria); ++row) {
        TableReading table = criteriaUnder(sheet, row);
        const Column type = criteriaColumn(table, "type");
        if (type && table.columnFor(Role::Field) && (isExpected || speaksOfTypes(table, *type))) {
            return table;
        }
    }
    return std::nullopt;
}

void readCriteria(const TableReading& table, Project& project, Notes& notes) {
    for (const ColumnReading& column : table.columns) {
        if (column.role == Role::Ignored && !column.heading.empty()) {
            notes.add(table.place(table.headerRow),
                      "ignored the column " + inQuotes(column.heading), {Notes::Kind::LeftOut});
        }
    }
    NameIndex seen;
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        if (table.sheet->isBlank(row)) {
            continue;
        }
        const CriterionRow cells(table, row);
        const std::string key = fieldKeyOf(cells.name());
        if (key.empty()) {
            cells.refuse(table.columnFor(Role::Field), "the criterion's name is missing");
        }
        if (const std::optional<std::size_t> earlier = seen.find(key)) {
            cells.refuse(table.columnFor(Role::Field),
                         fmt::format("{} is listed in row {} already", inQuotes(cells.name()),
                                     *earlier + 1));
        }
        seen.add(key, row);
        takeCriterion(table, row, project, notes);
    }
}

} // namespace bidwright::io
