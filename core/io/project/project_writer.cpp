#include "core/domain/input_error.h"
#include "core/domain/overloaded.h"
#include "core/domain/validation.h"
#include "core/io/files/json_document.h"
#include "core/io/files/json_writer.h"
#include "core/io/project/project_file.h"
#include "core/io/project/schema.h"

#include <fmt/core.h>

#include <type_traits>

namespace bidwright::io {
namespace {

/// Records that hold long lists take several lines. The rest take one each, which suits a diff.
template <typename Type>
constexpr bool kTakesSeveralLines =
    std::is_same_v<Type, Supplier> || std::is_same_v<Type, RuleSet> ||
    std::is_same_v<Type, Scenario> || std::is_same_v<Type, Announcement> ||
    std::is_same_v<Type, PastRound> || std::is_same_v<Type, Source> ||
    std::is_same_v<Type, BiddingStep> || std::is_same_v<Type, Requote>;

class ProjectWriter {
public:
    explicit ProjectWriter(const Project& project) : project_(project) {}

    std::string text() {
        json_.beginObject();
        json_.key(schema::kFormatKey).value(schema::kFormat);
        json_.key(schema::kVersionKey).value(kProjectVersion);
        writeMembers(project_);
        json_.end();
        return json_.finish();
    }

private:
    using Layout = JsonWriter::Layout;

    template <schema::Record Record>
    void writeMembers(const Record& record) {
        [[maybe_unused]] static const Record defaults{};
        schema::forEachMember<Record>([&](const auto& member) {
            const auto& value = record.*member.value;
            if (member.presence == schema::kRequired || value != defaults.*member.value) {
                json_.key(member.key);
                if constexpr (requires { member.list; }) {
                    write((project_.*member.list)[value].name);
                } else {
                    write(value);
                }
            }
        });
    }

    template <typename Value>
    void write(const Value& value) {
        if constexpr (schema::Record<Value>) {
            json_.beginObject(kTakesSeveralLines<Value> ? Layout::Indented : Layout::OneLine);
            writeMembers(value);
            json_.end();
        } else if constexpr (std::is_enum_v<Value>) {
            json_.value(words(schema::Of<Value>()).at(static_cast<std::size_t>(value)));
        } else {
            json_.value(value);
        }
    }

    template <typename Value>
    void write(const std::optional<Value>& value) {
        write(*value);
    }

    template <typename Value>
    void write(const SharedValue<Value>& value) {
        write(*value);
    }

    template <typename Item>
    void write(const std::vector<Item>& items) {
        const bool plain = std::is_same_v<Item, std::string> || std::derived_from<Item, Decimal>;
        json_.beginArray(plain ? Layout::OneLine : Layout::Indented);
        for (const Item& item : items) {
            write(item);
        }
        json_.end();
    }

    template <typename Item>
    void write(const SharedList<Item>& items) {
        write(items.items());
    }

    template <typename Value, typename Less>
    void write(const std::map<std::string, Value, Less>& entries) {
        json_.beginObject();
        for (const auto& [key, value] : entries) {
            json_.key(key);
            write(value);
        }
        json_.end();
    }

    void write(const FieldValue& value) {
        std::visit(Overloaded{[this](std::monostate) { json_.null(); },
                              [this](const auto& known) { write(known); }},
                   value);
    }

    void write(const Catalogue& catalogue) { write(catalogue.criteria()); }

    void write(const Rule& rule) {
        json_.beginObject(Layout::OneLine);
        json_.key("field").value(rule.field.key);
        json_.key("test").value(toText(rule.test));
        json_.key("value");
        write(rule.value);
        json_.end();
    }

    void write(const Limit& limit) {
        json_.beginObject(Layout::OneLine);
        json_.key(schema::kLimitKindKey).value(words(schema::Of<Limit>()).at(limit.index()));
        std::visit([this](const auto& kind) { writeMembers(kind); }, limit);
        json_.end();
    }

    const Project& project_;
    JsonWriter json_;
};

} // namespace

std::string projectText(const Project& project) {
    validate(project);
    std::string text = ProjectWriter(project).text();
    if (text.size() > kLargestProjectFile) {
        throw InputError(
            fmt::format("the project is over the limit of {} MB", kLargestProjectFile / kMegabyte));
    }
    // A value takes at least four bytes here, so only a huge text can hold too many to be opened.
    if (text.size() > 4 * JsonDocument::kMostValues) {
        const JsonDocument readBack(text, "the project");
    }
    return text;
}

void writeProject(const std::filesystem::path& path, const Project& project) {
    writeFile(path, projectText(project));
}

} // namespace bidwright::io
