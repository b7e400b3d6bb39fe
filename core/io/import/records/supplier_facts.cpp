#include "core/io/import/records/supplier_facts.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/project/schema.h"
#include "core/io/sheets/numbers.h"

#include <algorithm>
#include <type_traits>

namespace bidwright::io {
namespace {

constexpr std::string_view kStandingKey = "standing";
constexpr std::string_view kShippingKey = "shipping_fee";
constexpr std::string_view kFreeShippingKey = "free_shipping_from";
constexpr std::string_view kLeastValueKey = "min_order_value";
constexpr std::string_view kStrategyKey = "bargaining_strategy";
constexpr std::string_view kLargestCutKey = "largest_cut_percent";
constexpr std::string_view kTiersKey = "discount_tiers";

/// "2@1000|5@2000"
std::vector<DiscountTier> tiersIn(const FieldValue& value) {
    std::vector<DiscountTier> tiers;
    for (const std::string& tier :
         std::holds_alternative<WordList>(value) ? std::get<WordList>(value) : WordList()) {
        const std::size_t at = std::min(tier.find('@'), tier.size());
        const std::optional<Decimal> percent = readNumber(tier.substr(0, at));
        const std::optional<Decimal> spend =
            Decimal::parse(trimmed(tier.substr(std::min(at + 1, tier.size()))));
        if (!percent || !spend) {
            throw InputError(inQuotes(tier) +
                             " is not a discount such as 2@1000, for 2 % from a spend of 1000");
        }
        tiers.push_back({*spend, *percent});
    }
    return tiers;
}

template <typename Value>
Field factOfType(std::string_view key) {
    Field fact{std::string(key), 0, FieldType::Number, describeChoice(key),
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

bool isOfBehaviour(std::string_view key) {
    bool found = key == kStrategyKey || key == kLargestCutKey;
    schema::forEachMember<Behaviour>(
        [&]<typename Value>(const schema::Member<Behaviour, Value>& member) {
            found = found || (!schema::Record<Value> && member.key == key);
        });
    return found;
}

} // namespace

std::span<const Field> supplierFacts() {
    static const std::vector<Field> all = [] {
        std::vector<Field> facts{factOfType<Decimal>(bid_form::kCapacityField),
                                 factOfType<Decimal>(bid_form::kFixedCostField),
                                 factOfType<Decimal>(kShippingKey),
                                 factOfType<Decimal>(kFreeShippingKey),
                                 factOfType<Decimal>(kLeastValueKey),
                                 {std::string(kTiersKey), 0, FieldType::List, "discount tiers"}};
        std::ranges::copy_if(Catalogue().fields(), std::back_inserter(facts),
                             [](const Field& field) {
                                 return field.key != fields::kUnitPrice && field.isDeclared();
                             });
        facts.push_back(factOfType<Standing>(kStandingKey));
        schema::forEachMember<Behaviour>(
            [&]<typename Value>(const schema::Member<Behaviour, Value>& member) {
                if constexpr (!schema::Record<Value>) {
                    facts.push_back(factOfType<Value>(member.key));
                }
            });
        facts.push_back(factOfType<Strategy>(kStrategyKey));
        facts.push_back(factOfType<Percent>(kLargestCutKey));
        return facts;
    }();
    return all;
}

const Field* findSupplierFact(std::string_view key, const Catalogue& catalogue) {
    const auto facts = supplierFacts();
    if (const auto found = std::ranges::find(facts, key, &Field::key); found != facts.end()) {
        return &*found;
    }
    const Field* own = catalogue.find(key);
    return own != nullptr && own->isAdded() ? own : nullptr;
}

const Field* criterionHeaded(std::string_view heading, const Catalogue& catalogue) {
    if (catalogue.criteria().empty()) {
        return nullptr;
    }
    const std::string key = fieldKeyOf(heading);
    if (const Field* field = catalogue.find(key)) {
        return field->isAdded() ? field : nullptr;
    }
    const auto fields = catalogue.fields();
    const auto found = std::ranges::find_if(fields, [&](const Field& field) {
        return field.isAdded() && key == fieldKeyOf(field.label + ' ' + field.unit);
    });
    return found != fields.end() ? &*found : nullptr;
}

bool isAmountOfTerms(std::string_view key) {
    return key == kShippingKey || key == kFreeShippingKey || key == kLeastValueKey;
}

bool isSuppliersToSay(const Field& fact) {
    return fact.isDeclared() && fact.key != kStandingKey && !isOfBehaviour(fact.key);
}

void setSupplierFact(Supplier& supplier, std::string_view key, FieldValue value) {
    if (key == bid_form::kCapacityField) {
        supplier.capacity = factValueOr<std::optional<Quantity>>(value, std::nullopt);
    } else if (key == bid_form::kFixedCostField) {
        supplier.fixedCost = factValueOr(value, Money());
    } else if (key == kShippingKey || key == kLeastValueKey) {
        (key == kShippingKey ? supplier.terms.shippingFee : supplier.terms.minOrderValue) =
            factValueOr(value, Money());
    } else if (key == kFreeShippingKey) {
        supplier.terms.freeShippingFrom = factValueOr<std::optional<Money>>(value, std::nullopt);
    } else if (key == kTiersKey) {
        supplier.terms.discounts = tiersIn(value);
    } else if (key == kStrategyKey) {
        supplier.behaviour.bargaining.strategy =
            toText(value).empty() ? std::nullopt
                                  : std::optional(factValueOr(value, Strategy::Holds));
    } else if (key == kLargestCutKey) {
        supplier.behaviour.bargaining.largestCut =
            factValueOr<std::optional<Percent>>(value, std::nullopt);
    } else if (key == kStandingKey) {
        supplier.standing = factValueOr(value, Standing::New);
    } else if (!isOfBehaviour(key)) {
        setValue(supplier.values, key, std::move(value));
    } else {
        schema::forEachMember<Behaviour>(
            [&]<typename Value>(const schema::Member<Behaviour, Value>& member) {
                if constexpr (!schema::Record<Value>) {
                    if (member.key == key) {
                        supplier.behaviour.*member.value =
                            factValueOr(value, Behaviour{}.*member.value);
                    }
                }
            });
    }
}

} // namespace bidwright::io
