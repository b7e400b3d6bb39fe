#pragma once

#include "core/agents/syntax.h"
#include "core/domain/decimal.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Takes apart what Expression puts together. All of this throws InputError.
namespace bidwright::agents {

/// The first word of a list, in lower case.
std::string headOf(const Term& list);
/// Of a word or a string.
const std::string& textOf(const Term& term);
Decimal numberIn(const Term& term);
/// Those of a (set …) or a (sequence …).
std::span<const Term> membersOf(const Term& set);
/// A term's beginning, in quotes, for an error.
std::string mention(const Term& term);

/// The parts of (head :name value … operand …). Each can be taken once. Names match whatever
/// their case, and `_` matches `-`.
class Slots {
public:
    struct Slot {
        std::string_view name;
        const Term* value = nullptr;
    };

    explicit Slots(const Term& list);
    /// The list must have this head.
    Slots(const Term& list, std::string_view head);

    const std::string& head() const { return head_; }

    /// Null if it is not there.
    const Term* take(std::string_view name);
    const Term& require(std::string_view name);
    /// The next part that has no name.
    const Term& operand();
    std::vector<Slot> takeRest() { return std::exchange(slots_, {}); }

    /// These give an empty result for a slot that is not there.
    std::string text(std::string_view name);
    std::optional<Decimal> number(std::string_view name);
    std::optional<int> count(std::string_view name);
    bool flag(std::string_view name);
    std::span<const Term> members(std::string_view name);

    /// Refuses whatever has not been taken: a misspelt term must not be dropped in silence.
    void finish() const;

private:
    std::string head_;
    std::vector<Slot> slots_;
};

/// What `read` makes of each term.
template <typename Read>
auto readEach(std::span<const Term> terms, Read read) {
    std::vector<std::decay_t<decltype(read(terms.front()))>> items;
    items.reserve(terms.size());
    for (const Term& term : terms) {
        items.push_back(read(term));
    }
    return items;
}

} // namespace bidwright::agents
