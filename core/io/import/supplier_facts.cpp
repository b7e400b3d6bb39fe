#include "core/io/import/supplier_facts.h"

#include "core/io/export/bid_form_layout.h"
#include "core/io/project/schema.h"

#include <algorithm>
#include <deque>
#include <type_traits>

namespace bidwright::io {
namespace {

constexpr std::string_view kStandingKey = "standing";

template <typename Value>
Field factOfType(std::string_view key) {
    static std::deque<std::string> labels;
    Field fact{key, 0, FieldType::Number, labels.emplace_back(describeChoice(key)),
               key.ends_with("_percent") && key != "overcharge_percent" ? "%" : ""};
    if constexpr (std::is_enum_v<Value>) {
        const auto choices = words(schema::Of<Value>());
        fact.type = FieldType::Ordered;
        fact.choices.assign(choices.begin(), choices.end());
    }
    return fact;
}

template <typename Value>
Value factValueOr(const FieldValue& value, Value usual) {
    if (std::holds_alternative<std::monostate>(value)) {
        return usual;
    }
    if constexpr (std::is_enum_v<Value>) {
        const auto choices = words(schema::Of<Value>());
        return static_cast<Value>(std::ranges::find(choices, toText(value)) - choices.begin());
    } else {
        return std::get<Decimal>(value);
    }
}

} // namespace

std::span<const Field> supplierFacts() {
    static const std::vector<Field> all = [] {
        std::vector<Field> facts{factOfType<Decimal>(bid_form::kCapacityField),
                                 factOfType<Decimal>(bid_form::kFixedCostField)};
        std::ranges::copy_if(allFields(), std::back_inserter(facts),
                             [](const Field& field) { return field.key != fields::kUnitPrice; });
        facts.push_back(factOfType<Standing>(kStandingKey));
        schema::forEachMember<Behaviour>(
            [&]<typename Value>(const schema::Member<Behaviour, Value>& member) {
                facts.push_back(factOfType<Value>(member.key));
            });
        return facts;
    }();
    return all;
}

const Field* findSupplierFact(std::string_view key) {
    const auto facts = supplierFacts();
    const auto found = std::ranges::find(facts, key, &Field::key);
    return found != facts.end() ? &*found : nullptr;
}

void setSupplierFact(Supplier& supplier, std::string_view key, FieldValue value) {
    if (key == bid_form::kCapacityField) {
        supplier.capacity = factValueOr<std::optional<Quantity>>(value, std::nullopt);
    } else if (key == bid_form::kFixedCostField) {
        supplier.fixedCost = factValueOr(value, Money());
    } else if (key == kStandingKey) {
        supplier.standing = factValueOr(value, Standing::New);
    } else if (findField(key) != nullptr) {
        setValue(supplier.values, key, std::move(value));
    } else {
        schema::forEachMember<Behaviour>([&](const auto& member) {
            if (member.key == key) {
                supplier.behaviour.*member.value = factValueOr(value, Behaviour{}.*member.value);
            }
        });
    }
}

} // namespace bidwright::io
