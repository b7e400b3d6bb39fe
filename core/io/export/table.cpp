#include "core/io/export/table.h"

#include "core/domain/notation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright::io {
namespace {

template <typename Item>
void keepOnly(std::vector<Item>& items, std::span<const std::size_t> kept) {
    if (items.empty()) {
        return;
    }
    std::vector<Item> left;
    left.reserve(kept.size());
    for (const std::size_t index : kept) {
        left.push_back(std::move(items[index]));
    }
    items = std::move(left);
}

} // namespace

Datum::Datum(std::string text) {
    if (!text.empty()) {
        value_ = std::move(text);
    }
}

Datum unlessZero(Decimal number) {
    return number.isZero() ? Datum() : number;
}

std::string shownText(const Datum& datum, Shown shown) {
    if (const double* measured = datum.measured()) {
        if (shown == Shown::AsPercent) {
            return inUsersNotation(fmt::format("{:.1f} %", *measured));
        }
        return std::abs(*measured) < 1e12 ? shownText(Decimal::fromDouble(*measured), shown)
                                          : inUsersNotation(fmt::format("{}", *measured));
    }
    if (const bool* answer = datum.answer()) {
        return *answer ? "yes" : "no";
    }
    const Decimal* number = datum.exact();
    if (number == nullptr) {
        return datum.empty() ? std::string() : *datum.text();
    }
    switch (shown) {
    case Shown::AsMoney:
        return formatMoney(*number);
    case Shown::AsPrice:
        return formatPrice(*number);
    case Shown::AsPercent:
        return formatNumber(*number) + " %";
    case Shown::AsNumber:
    case Shown::AsText:
        break;
    }
    return formatNumber(*number);
}

std::string shownText(const Fact& fact) {
    const std::string value = shownText(fact.value, fact.shown);
    return fact.remark.empty() ? value : value + ' ' + fact.remark;
}

ExportTable forPeople(ExportTable table) {
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const auto filled = [&](const TableRow& row) { return !row[index].empty(); };
        if (!table.columns[index].title.empty() &&
            (table.rows.empty() || std::ranges::any_of(table.rows, filled))) {
            kept.push_back(index);
        }
    }
    keepOnly(table.columns, kept);
    keepOnly(table.totals, kept);
    for (TableRow& row : table.rows) {
        keepOnly(row, kept);
    }
    for (const auto& [row, column] : std::exchange(table.marked, {})) {
        if (const auto found = std::ranges::find(kept, column); found != kept.end()) {
            table.marked.emplace(row, found - kept.begin());
        }
    }
    return table;
}

std::string csvText(const ExportTable& table, Separator separator) {
    CsvWriter csv(separator);
    std::vector<std::size_t> keyed;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        if (!table.columns[index].key.empty()) {
            keyed.push_back(index);
            csv.text(table.columns[index].key);
        }
    }
    csv.endRow();
    for (const TableRow& row : table.rows) {
        for (const std::size_t index : keyed) {
            if (const Decimal* exact = row[index].exact()) {
                csv.number(*exact);
            } else if (const double* measured = row[index].measured()) {
                csv.number(*measured);
            } else {
                csv.text(shownText(row[index], Shown::AsText));
            }
        }
        csv.endRow();
    }
    return csv.finish();
}

void writeJson(JsonWriter& json, const Datum& datum) {
    if (const Decimal* exact = datum.exact()) {
        json.value(*exact);
    } else if (const double* measured = datum.measured()) {
        json.value(*measured);
    } else if (const bool* answer = datum.answer()) {
        json.value(*answer);
    } else if (const std::string* text = datum.text()) {
        json.value(*text);
    } else {
        json.null();
    }
}

void writeJson(JsonWriter& json, const ExportTable& table) {
    json.beginArray();
    for (const TableRow& row : table.rows) {
        json.beginObject(JsonWriter::Layout::OneLine);
        for (std::size_t index = 0; index < row.size(); ++index) {
            if (!table.columns[index].key.empty()) {
                writeJson(json.key(table.columns[index].key), row[index]);
            }
        }
        json.end();
    }
    json.end();
}

} // namespace bidwright::io
