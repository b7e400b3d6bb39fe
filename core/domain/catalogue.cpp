#include "core/domain/catalogue.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace bidwright {
namespace {

constexpr std::size_t kMostCriteria = 200;

constexpr std::array<std::string_view, kCharacteristicCount> kPaperTitles{
    "Price",
    "Product grade",
    "Distance",
    "Delivery terms",
    "Lead time",
    "Minimum batch",
    "Payment terms",
    "Quality system",
    "Spare parts",
    "Partners",
    "Years in the market",
    "Certificates",
    "Discount",
    "Restocking",
    "Product update notices",
    "Price change notices",
    "Discontinuation notices",
    "Returns of defective goods",
    "Returns of unsold goods",
    "Product range",
};

std::vector<Field> paperFields() {
    using enum FieldType;
    // clang-format off
    return {
        {std::string(fields::kUnitPrice), 1, Number, "unit price"},
        {"grade", 2, Ordered, "grade", "", {"low", "standard", "high"}},
        {"manufacturers", 2, List, "manufacturers"},
        {"distance_km", 3, Number, "distance", "km"},
        {"delivery", 4, List, "delivery options", "", {"pickup", "warehouse", "direct"}},
        {"delivery_guaranteed", 4, YesNo, "guaranteed delivery"},
        {std::string(fields::kLeadTime), 5, Number, "lead time", "days"},
        {std::string(fields::kMinBatch), 6, Number, "minimum batch", "units"},
        {"min_batch_period_days", 6, Number, "minimum batch period", "days"},
        {"payment", 7, List, "payment options", "", {"prepaid", "no_advance", "credit", "installments"}},
        {"deposit_required", 7, YesNo, "deposit required"},
        {"quality_system", 8, Ordered, "quality system", "", {"none", "internal", "certified"}},
        {"lifetime_spares", 9, YesNo, "lifetime spare parts"},
        {"partners", 10, List, "partners"},
        {"years_in_market", 11, Number, "time in the market", "years"},
        {"certificates", 12, List, "certificates"},
        {std::string(fields::kDiscountPercent), 13, Number, "discount", "%"},
        {std::string(fields::kDiscountFromSpend), 13, Number, "spend that earns the discount"},
        {"restock_days", 14, Number, "restocking interval", "days"},
        {"notifies_updates", 15, YesNo, "notice of product updates"},
        {"notifies_prices", 16, YesNo, "notice of price changes"},
        {"notifies_discontinuation", 17, YesNo, "notice of discontinued products"},
        {"defect_returns", 18, Ordered, "return of defective goods", "", {"none", "exchange", "refund"}},
        {"unsold_returns", 19, Ordered, "return of unsold goods", "", {"none", "exchange", "refund"}},
        {"range", 20, Ordered, "product range", "", {"narrow", "wide"}},
    };
    // clang-format on
}

struct RecordEntry {
    std::string_view key;
    std::string_view title;
    std::string_view unit;
};

constexpr auto kRecordEntries = std::to_array<RecordEntry>({
    {fields::kOnTimePercent, "Share on time", "%"},
    {fields::kAtPricePercent, "Share at the agreed price", "%"},
    {fields::kFailedDeliveries, "Failed deliveries", ""},
    {fields::kPastDeliveries, "Past deliveries", ""},
});

/// The other columns of a table of suppliers, and the other row of a table of rules.
bool isReservedKey(std::string_view key) {
    // clang-format off
    static constexpr auto keys = std::to_array<std::string_view>({
        "supplier", "name", "order", "score", "standing", "capacity", "fixed_cost", "shipping_fee",
        "free_shipping_from", "min_order_value", "discount_tiers", "conduct", "reply_hours",
        "failure_chance_percent", "late_chance_percent", "days_late", "overcharge_chance_percent",
        "overcharge_percent", "bargaining_strategy", "largest_cut_percent"});
    // clang-format on
    return std::ranges::find(keys, key) != keys.end();
}

void checkName(const Criterion& criterion, std::span<const Field> others) {
    const std::string key = fieldKeyOf(criterion.name);
    if (key.empty()) {
        throw InputError("its name needs a letter or a digit");
    }
    if (isReservedKey(key)) {
        throw InputError("Bidwright uses that name itself: choose another");
    }
    for (const Field& other : others) {
        const bool isTitle = other.origin == FieldOrigin::Paper &&
                             key == fieldKeyOf(kPaperTitles.at(other.characteristic - 1));
        if (key == other.key || key == fieldKeyOf(other.label) || isTitle) {
            throw InputError(fmt::format("the name is taken by the {} {}: choose another",
                                         other.isAdded() ? "criterion" : "built-in characteristic",
                                         inQuotes(other.label)));
        }
    }
}

void checkChoices(const Criterion& criterion) {
    if (!criterion.unit.empty() && criterion.type != FieldType::Number) {
        throw InputError("only a number has a unit");
    }
    if (criterion.type == FieldType::Ordered && criterion.choices.size() < 2) {
        throw InputError("ordered words need two or more choices, from worst to best");
    }
    if (!criterion.choices.empty() &&
        (criterion.type == FieldType::Number || criterion.type == FieldType::YesNo)) {
        throw InputError("only ordered words and lists have choices");
    }
    std::set<std::string> seen;
    for (const std::string& choice : criterion.choices) {
        if (choice.empty() || choice != trimmed(choice) ||
            choice.find_first_of("|;") != std::string::npos) {
            throw InputError(
                fmt::format("{} cannot be a choice: write a word or a phrase without | or ;",
                            inQuotes(choice)));
        }
        if (!seen.insert(nameKey(describeChoice(choice))).second) {
            throw InputError(fmt::format("the choice {} is there twice", inQuotes(choice)));
        }
    }
}

} // namespace

struct Catalogue::Entries {
    std::vector<Criterion> criteria;
    std::vector<Characteristic> characteristics;
    std::vector<Field> fields = paperFields();

    explicit Entries(std::vector<Criterion> added) : criteria(std::move(added)) {
        for (const Field& field : fields) {
            if (field.characteristic > std::ssize(characteristics)) {
                characteristics.push_back({field.characteristic, field.key,
                                           std::string(kPaperTitles.at(characteristics.size()))});
            }
        }
        for (const Criterion& own : criteria) {
            add(own.name, {fieldKeyOf(own.name), 0, own.type, own.name, own.unit, own.choices,
                           own.rated ? FieldOrigin::Rating : FieldOrigin::Own});
        }
        for (const auto& [key, title, unit] : kRecordEntries) {
            add(title, {.key = std::string(key),
                        .label = nameKey(title),
                        .unit = std::string(unit),
                        .origin = FieldOrigin::Record});
        }
    }

    void add(std::string_view title, Field field) {
        field.characteristic = static_cast<int>(characteristics.size()) + 1;
        characteristics.push_back({field.characteristic, field.key, std::string(title)});
        fields.push_back(std::move(field));
    }
};

Catalogue::Catalogue(std::vector<Criterion> criteria) {
    if (criteria.size() > kMostCriteria) {
        throw InputError(fmt::format("a project can have {} criteria at most", kMostCriteria));
    }
    std::vector<Field> taken = entries().fields;
    for (const Criterion& criterion : criteria) {
        try {
            checkName(criterion, taken);
            checkChoices(criterion);
        } catch (const InputError& error) {
            throw InputError(
                fmt::format("criterion {}: {}", inQuotes(criterion.name), error.cause()));
        }
        taken.push_back({.key = fieldKeyOf(criterion.name),
                         .label = criterion.name,
                         .origin = FieldOrigin::Own});
    }
    if (!criteria.empty()) {
        entries_ = std::make_shared<const Entries>(std::move(criteria));
    }
}

const Catalogue::Entries& Catalogue::entries() const {
    static const Entries standard{std::vector<Criterion>()};
    return entries_ ? *entries_ : standard;
}

const std::vector<Criterion>& Catalogue::criteria() const {
    return entries().criteria;
}

std::span<const Characteristic> Catalogue::characteristics() const {
    return entries().characteristics;
}

std::span<const Field> Catalogue::fields() const {
    return entries().fields;
}

const Field* Catalogue::find(std::string_view key) const {
    const auto all = fields();
    const auto found = std::ranges::find(all, key, &Field::key);
    return found == all.end() ? nullptr : &*found;
}

const Field* Catalogue::findNamed(std::string_view name) const {
    if (const Field* exact = find(name)) {
        return exact;
    }
    const std::string key = fieldKeyOf(name);
    const auto all = fields();
    const auto found = std::ranges::find_if(
        all, [&](const Field& each) { return each.key == key || fieldKeyOf(each.label) == key; });
    return found == all.end() ? nullptr : &*found;
}

const Field& Catalogue::field(std::string_view name) const {
    if (const Field* found = findNamed(name)) {
        return *found;
    }
    throw InputError(inQuotes(name) + " is not a field of a supplier or a bid");
}

const Characteristic& Catalogue::characteristicOf(const Field& field) const {
    return entries().characteristics.at(field.characteristic - 1);
}

std::string fieldKeyOf(std::string_view name) {
    std::string key;
    bool parted = false;
    for (const char byte : nameKey(name)) {
        const bool isKept = (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9') ||
                            static_cast<unsigned char>(byte) >= 0x80;
        if (isKept) {
            key += parted && !key.empty() ? "_" : "";
            key += byte;
        }
        parted = !isKept;
    }
    return key;
}

const Field& fieldByKey(std::string_view key) {
    static const Catalogue standard;
    return standard.field(key);
}

} // namespace bidwright
