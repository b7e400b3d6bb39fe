
#include "core/domain/text.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/records/side_tables.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::io {
namespace {

int scoreIn(const TableReader& reader, std::size_t row) {
    const Column test = reader.column(Role::RuleTest);
    const Column value = reader.column(Role::Value);
    if (!sameName(reader.text(row, test), toText(RuleTest::Min))) {
        reader.refuse(row, test, "the only test for score is min");
    }
    const std::optional<Figure> score = reader.quantity(row, value);
    if (!score || score->value != score->value.rounded(0) ||
        score->value > Decimal::whole(1'000'000)) {
        reader.refuse(row, value, "the score needed must be a whole number of points");
    }
    return static_cast<int>(score->value.micros() / Decimal::kScale);
}

Rule ruleIn(const TableReader& reader, std::size_t row) {
    const Column fieldColumn = reader.column(Role::Field);
    const Column testColumn = reader.column(Role::RuleTest);
    const Column valueColumn = reader.column(Role::Value);
    const std::string_view name = reader.text(row, fieldColumn);
    const Catalogue& catalogue = reader.options().catalogue;
    const auto fields = catalogue.fields();
    auto field = std::ranges::find(fields, fieldKeyOf(name), &Field::key);
    if (field == fields.end()) {
        field = std::ranges::find(fields, headingKey(name),
                                  [](const Field& each) { return headingKey(each.key); });
    }
    if (field == fields.end()) {
        const auto meant = std::ranges::find_if(fields, [&](const Field& each) {
            return isNearMiss(headingKey(name), headingKey(each.key)) ||
                   (!name.empty() && each.key.starts_with(nameKey(name)));
        });
        reader.refuse(row, fieldColumn,
                      fmt::format("{} is not a field{}{}", inQuotes(name),
                                  meant != fields.end() ? ". The nearest is " : "",
                                  meant != fields.end() ? meant->key : ""));
    }
    const auto tests = testsFor(*field);
    const std::string_view written = reader.text(row, testColumn);
    const auto test = std::ranges::find(tests, headingKey(written),
                                        [](RuleTest each) { return headingKey(toText(each)); });
    const std::string value =
        test != tests.end() ? toText(reader.fieldValue(row, valueColumn, operandOf(*field, *test)))
                            : "";
    try {
        return parseRule(field->key, test != tests.end() ? toText(*test) : written, value,
                         catalogue);
    } catch (const InputError& error) {
        reader.refuse(row, test != tests.end() ? valueColumn : testColumn, error.cause());
    }
}

} // namespace

void readRules(TableReader& reader, RuleSet& rules) {
    rules.rules.clear();
    rules.minScore = 0;
    reader.forEachRow([&](std::size_t row) {
        if (headingKey(reader.text(row, reader.column(Role::Field))) == "score") {
            rules.minScore = std::max(rules.minScore, scoreIn(reader, row));
        } else {
            rules.rules.push_back(ruleIn(reader, row));
        }
    });
}

} // namespace bidwright::io
