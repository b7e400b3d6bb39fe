#include "core/domain/exchange_rates.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"
#include "core/io/files/json_document.h"
#include "core/io/project/project_file.h"
#include "core/io/project/schema.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <type_traits>
#include <utility>

namespace bidwright::io {
namespace {

using JsonKind = JsonValue::Kind;

/// Gives an error from the domain the place of the value that caused it.
template <typename Action>
auto atPlaceOf(JsonValue value, Action action) {
    try {
        return action();
    } catch (const InputError& error) {
        value.refuse(error.cause());
    }
}

void requireKnownKeys(JsonValue object, std::span<const std::string_view> known) {
    for (const JsonValue entry : object.expect(JsonKind::Object)) {
        if (std::ranges::find(known, entry.key()) == known.end()) {
            const std::vector<std::string> keys(known.begin(), known.end());
            entry.refuse("this key is not known here: use " + listInWords(keys, "or", keys.size()));
        }
        if (object.find(entry.key()) != entry) {
            entry.refuse("this key is given twice");
        }
    }
}

std::size_t indexOfWord(JsonValue value, std::span<const std::string_view> words) {
    const auto found = std::ranges::find(words, value.expect(JsonKind::String).text());
    if (found == words.end()) {
        const std::vector<std::string> choices(words.begin(), words.end());
        value.refuse(fmt::format("{} is not a choice: use {}", inQuotes(value.text()),
                                 listInWords(choices, "or", choices.size())));
    }
    return found - words.begin();
}

/// A characteristic's value or a rule's operand, in the form that tables hold.
std::string fieldText(JsonValue value) {
    if (value.kind() == JsonKind::Object) {
        value.refuse("this must be a number, true or false, a word, or a list of words");
    }
    if (value.kind() != JsonKind::Array) {
        return std::string(value.text());
    }
    WordList words;
    for (const JsonValue word : value) {
        words.emplace_back(word.expect(JsonKind::String).text());
    }
    return toText(words);
}

/// Format 1 bought exactly what was needed, and its contracts did not say in which currency.
void migrateFormatOne(Project& project) {
    project.maxSurplus = project.maxSurplus.value_or(Percent());
    const NameIndex orders(project.orders);
    const NameIndex suppliers(project.suppliers);
    project.contracts.edit([&](std::vector<Contract>& contracts) {
        for (Contract& contract : contracts) {
            const std::optional<std::size_t> order = orders.find(contract.order);
            const std::optional<std::size_t> supplier = suppliers.find(contract.supplier);
            if (!order || !supplier) {
                continue;
            }
            for (const Bid& bid : bidsOn(project.suppliers[*supplier].bids.items(), *order)) {
                const auto rate = project.exchangeRates.find(bid.currency);
                if (bid.minQuantity <= contract.quantity) {
                    const bool foreign =
                        isForeign(project, bid) && rate != project.exchangeRates.end();
                    contract.currency = foreign ? bid.currency : std::string();
                    contract.rate = foreign ? rate->second : Rate();
                }
            }
        }
    });
}

class ProjectReader {
public:
    Project read(JsonValue root) {
        if (root.kind() != JsonKind::Object || !root.find(schema::kFormatKey) ||
            root.find(schema::kFormatKey)->text() != schema::kFormat) {
            root.refuse(fmt::format(R"(this is not a Bidwright project: it lacks "{}": "{}")",
                                    schema::kFormatKey, schema::kFormat));
        }
        const int version = versionIn(root.at(schema::kVersionKey));
        readMembers(root, project_, {schema::kFormatKey, schema::kVersionKey});
        if (version == 1) {
            migrateFormatOne(project_);
        }
        return std::move(project_);
    }

private:
    static int versionIn(JsonValue value) {
        const int version = value.number<int>();
        if (version > kProjectVersion) {
            value.refuse(fmt::format("a newer Bidwright saved this project, in format {}. This one "
                                     "reads formats up to {}: update Bidwright to open it",
                                     version, kProjectVersion));
        }
        if (version < 1) {
            value.refuse("format versions start at 1");
        }
        return version;
    }

    template <schema::Record Record>
    void readMembers(JsonValue object, Record& record,
                     std::initializer_list<std::string_view> otherKeys = {}) {
        std::vector<std::string_view> keys;
        keys.reserve(std::tuple_size_v<decltype(members(schema::Of<Record>()))>);
        schema::forEachMember<Record>([&](const auto& member) { keys.push_back(member.key); });
        keys.insert(keys.end(), otherKeys);
        requireKnownKeys(object, keys);

        schema::forEachMember<Record>([&](const auto& member) {
            const bool required = member.presence == schema::kRequired;
            const std::optional<JsonValue> entry =
                required ? object.at(member.key) : object.find(member.key);
            if (!entry || (!required && entry->kind() == JsonKind::Null)) {
                return;
            }
            if constexpr (requires { member.list; }) {
                record.*member.value = indexIn(project_.*member.list, *entry);
            } else {
                read(*entry, record.*member.value);
            }
        });
    }

    template <typename List>
    std::size_t indexIn(const List& list, JsonValue name) {
        const NameIndex& names = names_.try_emplace(&list, list).first->second;
        const std::optional<std::size_t> index = names.find(name.expect(JsonKind::String).text());
        if (!index) {
            name.refuse("nothing is named " + inQuotes(name.text()));
        }
        return *index;
    }

    template <schema::Record Record>
    void read(JsonValue value, Record& record) {
        readMembers(value, record);
    }

    void read(JsonValue value, Supplier& supplier) {
        readMembers(value, supplier);
        // Unlike setBids(), this keeps a repeated bid, for validate() to refuse.
        if (!std::ranges::is_sorted(supplier.bids, {}, placeOf)) {
            supplier.bids.edit(
                [](std::vector<Bid>& bids) { std::ranges::sort(bids, {}, placeOf); });
        }
    }

    template <typename Enum>
        requires std::is_enum_v<Enum>
    static void read(JsonValue value, Enum& choice) {
        choice = static_cast<Enum>(indexOfWord(value, words(schema::Of<Enum>())));
    }

    static void read(JsonValue value, std::string& text) {
        text = value.expect(JsonKind::String).text();
    }

    static void read(JsonValue value, bool& answer) {
        answer = value.expect(JsonKind::Boolean).text() == "true";
    }

    static void read(JsonValue value, int& number) { number = value.number<int>(); }

    template <typename Number>
        requires std::derived_from<Number, Decimal> || std::same_as<Number, Rate>
    static void read(JsonValue value, Number& number) {
        const auto parsed = Number::parse(value.expect(JsonKind::Number).text());
        if (!parsed) {
            value.refuse("the number is out of range: the largest is about 9.2 trillion");
        }
        number = *parsed;
    }

    template <typename Value>
    void read(JsonValue value, std::optional<Value>& maybe) {
        read(value, maybe.emplace());
    }

    template <typename Value>
    void read(JsonValue value, SharedValue<Value>& shared) {
        shared.edit([&](Value& inner) { read(value, inner); });
    }

    template <typename Item>
    void read(JsonValue value, std::vector<Item>& items) {
        items.clear();
        for (const JsonValue entry : value.expect(JsonKind::Array)) {
            read(entry, items.emplace_back());
        }
        items.shrink_to_fit();
    }

    template <typename Item>
    void read(JsonValue value, SharedList<Item>& items) {
        items.edit([&](std::vector<Item>& list) { read(value, list); });
    }

    template <typename Value, typename Less>
    void read(JsonValue value, std::map<std::string, Value, Less>& entries) {
        for (const JsonValue entry : value.expectDistinctKeys()) {
            read(entry, entries[std::string(entry.key())]);
        }
        if constexpr (std::is_same_v<Value, FieldValue>) {
            std::erase_if(entries, [](const auto& entry) { return toText(entry.second).empty(); });
        }
    }

    void read(JsonValue value, Catalogue& catalogue) {
        std::vector<Criterion> criteria;
        read(value, criteria);
        catalogue = atPlaceOf(value, [&] { return Catalogue(criteria); });
    }

    void read(JsonValue value, FieldValue& field) const {
        const std::string text = fieldText(value);
        field = atPlaceOf(
            value, [&] { return parseFieldValue(project_.catalogue.field(value.key()), text); });
    }

    void read(JsonValue value, Rule& rule) const {
        requireKnownKeys(value, schema::wordList("field", "test", "value"));
        const auto field = value.at("field").expect(JsonKind::String).text();
        const auto test = value.at("test").expect(JsonKind::String).text();
        const std::string operand = fieldText(value.at("value"));
        rule =
            atPlaceOf(value, [&] { return parseRule(field, test, operand, project_.catalogue); });
    }

    void read(JsonValue value, Limit& limit) {
        static const auto kinds = []<std::size_t... Index>(std::index_sequence<Index...>) {
            return std::array{Limit(std::in_place_index<Index>)...};
        }(std::make_index_sequence<std::variant_size_v<Limit>>());
        limit = kinds.at(indexOfWord(value.at(schema::kLimitKindKey), words(schema::Of<Limit>())));
        std::visit([&](auto& kind) { readMembers(value, kind, {schema::kLimitKindKey}); }, limit);
        atPlaceOf(value, [&] { validate(limit); });
    }

    Project project_;
    std::map<const void*, NameIndex> names_; ///< Of the project's lists, made when first needed.
};

} // namespace

Project parseProject(std::string_view text, const std::string& fileName) {
    const Place place{.file = fileName};
    if (text.empty()) {
        throw InputError(place, "the file is empty");
    }
    if (text.size() > kLargestProjectFile) {
        throw InputError(place, fmt::format("the project is over the limit of {} MB",
                                            kLargestProjectFile / kMegabyte));
    }
    Project project = ProjectReader().read(JsonDocument(text, fileName).root());
    try {
        validate(project);
    } catch (const InputError& error) {
        throw InputError(place, error.cause());
    }
    return project;
}

Project readProject(const std::filesystem::path& path) {
    return parseProject(readFile(path, kLargestProjectFile), path.string());
}

bool isProjectFile(const std::filesystem::path& path) {
    std::error_code unreadable;
    if (std::filesystem::is_directory(path, unreadable)) {
        return false;
    }
    const std::string suffix = path.extension().string();
    if (sameName(suffix, kProjectSuffix) || sameName(suffix, ".json")) {
        return true;
    }
    // Looking into a pipe would take its content from the reader.
    if (!std::filesystem::is_regular_file(path, unreadable)) {
        return false;
    }
    std::string start(128, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start.find(schema::kFormat, start.find('{')) != std::string::npos;
}

} // namespace bidwright::io
