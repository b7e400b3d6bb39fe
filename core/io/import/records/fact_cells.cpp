#include "core/domain/text.h"
#include "core/io/import/lexicon/headings.h"
#include "core/io/import/records/bid_cells.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

namespace bidwright::io {
namespace {

std::string_view factCalled(const Heading& label, bool hasRates) {
    if (!label.owner.empty() || label.factor != 1_d) {
        return {};
    }
    return label.role == Role::LeadTime                    ? fields::kLeadTime
           : label.role == Role::MinOrder && label.isVague ? "min_order_value"
           : label.role == Role::Discount && hasRates      ? fields::kDiscountPercent
                                                           : label.fact;
}

} // namespace

std::optional<FactRow> factRowAt(TableReader& reader, std::span<const OfferColumns> offers,
                                 std::size_t row, std::string_view label) {
    const Heading heading = readHeading(
        label.empty() ? reader.cell(row, reader.table().sheet->filledColumns(row).front()).text
                      : label);
    const auto cellOf = [&](const OfferColumns& offer) {
        return reader.cell(row, offer.price()).empty() && offer.total ? *offer.total
                                                                      : offer.price();
    };
    const bool hasRates = std::ranges::any_of(offers, [&](const OfferColumns& offer) {
        return reader.cell(row, cellOf(offer)).text.ends_with('%');
    });
    const auto& choices = reader.options().rows;
    const auto chosen =
        std::ranges::find(choices | std::views::reverse, heading.key,
                          [](const RowChoice& choice) { return headingKey(choice.label); });
    const bool isChosen = chosen != choices.rend();
    if (isChosen && chosen->fact == "ignore") {
        reader.skip(row, SkipReason::Chosen);
        return FactRow{};
    }
    const Field* fact =
        findSupplierFact(isChosen ? std::string_view(chosen->fact) : factCalled(heading, hasRates),
                         reader.options().catalogue);
    if (fact == nullptr) {
        return std::nullopt;
    }
    std::vector<FieldValue> values;
    try {
        for (const OfferColumns& offer : offers) {
            const bool isFree = spells(reader.cell(row, cellOf(offer)).text, Topic::NoCharge);
            values.push_back(isFree ? FieldValue() : reader.fieldValue(row, cellOf(offer), *fact));
        }
    } catch (const InputError&) {
        if (isChosen) {
            throw;
        }
        return std::nullopt; // "Delivery" or "Range" can as well be something to buy.
    }
    return FactRow{fact, std::move(values)};
}

bool readFactColumn(const TableReader& reader, std::size_t row, std::size_t column, Quotes& quotes,
                    std::uint32_t index) {
    const TableReading& table = reader.table();
    QuotingSupplier& supplier = quotes.suppliers[index];
    const Field& fact = *findSupplierFact(table.columns[column].fact, table.catalogue);
    try {
        const FieldValue value = reader.fieldValue(row, column, fact);
        const FieldValue& earlier = valueOf(supplier.facts, fact.key);
        if (std::holds_alternative<std::monostate>(earlier)) {
            setValue(supplier.facts, fact.key, value);
        } else if (!std::holds_alternative<std::monostate>(value) && value != earlier) {
            reader.refuse(row, column,
                          fmt::format("the {} of {} is {} here and {} above", fact.label,
                                      inQuotes(supplier.name), inQuotes(toText(value)),
                                      inQuotes(toText(earlier))));
        }
        return true;
    } catch (const InputError& error) {
        if (table.columns[column].isChosen || table.dialect->isStrict()) {
            throw;
        }
        reader.notes().add(error.place(), error.cause() + ", so the column was ignored",
                           {Notes::Kind::LeftOut});
        for (QuotingSupplier& each : quotes.suppliers) {
            setValue(each.facts, fact.key, {});
        }
        return false;
    }
}

} // namespace bidwright::io
