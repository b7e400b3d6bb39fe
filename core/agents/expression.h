#pragma once

#include "core/domain/catalogue.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace bidwright::agents {

/// In the order of FieldType.
inline constexpr auto kFieldTypeWords =
    std::to_array<std::string_view>({"number", "yes-no", "ordered", "list"});
inline constexpr std::string_view kUnlimited = "unlimited";

/// Text as FIPA SC00070 writes a string. JADE counts the length of #N"… in characters, so that form
/// is only for what cannot be quoted: text that ends in a backslash.
std::string aclString(std::string_view text);
/// A bare word where FIPA's grammar and JADE's allow one, and a string otherwise.
std::string aclWord(std::string_view text);

/// Writes a parenthesised expression, such as (bid :order "Bolts" :price 0.12).
class Expression {
public:
    explicit Expression(std::string_view head);

    /// Adds something that is already in written form.
    Expression& add(std::string_view written);
    Expression& add(const Expression& inner) { return add(inner.written()); }

    Expression& slot(std::string_view name, std::string_view written);
    Expression& slot(std::string_view name, const Expression& inner) {
        return slot(name, inner.written());
    }
    /// An empty word, an unknown number or value, a false flag and a set of no items add nothing.
    Expression& word(std::string_view name, std::string_view word);
    Expression& flag(std::string_view name, bool flag) { return flag ? slot(name, "true") : *this; }
    template <typename Items, typename Write>
    Expression& set(std::string_view name, const Items& items, Write write);
    Expression& number(std::string_view name, const std::optional<Decimal>& number);
    Expression& value(std::string_view name, const FieldValue& value);

    std::string written() const { return open_ + ')'; }

private:
    std::string open_;
};

/// (set …) of what `write` makes of each item.
template <typename Items, typename Write>
Expression setOf(const Items& items, Write write) {
    Expression set("set");
    for (const auto& item : items) {
        set.add(write(item));
    }
    return set;
}

template <typename Items, typename Write>
Expression& Expression::set(std::string_view name, const Items& items, Write write) {
    return items.empty() ? *this : slot(name, setOf(items, write));
}

} // namespace bidwright::agents
