#pragma once

#include "core/domain/catalogue.h"

#include <optional>
#include <string>
#include <string_view>

namespace bidwright::agents {

/// Text as FIPA SC00070 writes a string: quoted, or in the byte-length form #N"… when it holds a
/// backslash, which quoting cannot escape, or a control character.
std::string aclString(std::string_view text);
/// A bare word where the grammar allows one, and a string otherwise.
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
    /// An unknown number or value adds nothing.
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

} // namespace bidwright::agents
