#include "core/agents/slots.h"

#include "core/domain/field.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace bidwright::agents {
namespace {

constexpr std::size_t kLongestMention = 60;

char lowered(char byte) {
    return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

bool sameSlotName(std::string_view left, std::string_view right) {
    const auto folded = [](char byte) { return byte == '_' ? '-' : lowered(byte); };
    return std::ranges::equal(left, right, {}, folded, folded);
}

} // namespace

std::string headOf(const Term& list) {
    if (list.items.empty() || list.items.front().kind != Term::Kind::Word) {
        throw InputError("expected a list that begins with a word, but found " + mention(list));
    }
    std::string head = legible(list.items.front().text, kLongestMention);
    std::ranges::transform(head, head.begin(), lowered);
    return head;
}

const std::string& textOf(const Term& term) {
    if (term.isList()) {
        throw InputError("expected a word or a string, but found " + mention(term));
    }
    return term.text;
}

Decimal numberIn(const Term& term) {
    if (const std::optional<Decimal> number = Decimal::parse(textOf(term))) {
        return *number;
    }
    throw InputError(mention(term) + " is not a number, or is out of range");
}

std::span<const Term> membersOf(const Term& set) {
    if (const std::string head = set.isList() ? headOf(set) : "";
        head != "set" && head != "sequence") {
        throw InputError("expected (set …), but found " + mention(set));
    }
    return std::span(set.items).subspan(1);
}

std::string mention(const Term& term) {
    if (!term.isList()) {
        return inQuotes(legible(term.text, kLongestMention));
    }
    return term.items.empty()
               ? "()"
               : fmt::format("({} …)", legible(term.items.front().text, kLongestMention));
}

Slots::Slots(const Term& list) : head_(headOf(list)) {
    slots_.reserve(list.items.size() / 2);
    for (auto item = list.items.begin() + 1; item != list.items.end(); ++item) {
        std::string_view name;
        if (item->kind == Term::Kind::Word && item->text.starts_with(':')) {
            name = std::string_view(item->text).substr(1);
            if (item + 1 == list.items.end()) {
                throw InputError(fmt::format("{} has no value in ({} …)", mention(*item), head_));
            }
            ++item;
        }
        slots_.push_back({name, &*item});
    }
}

Slots::Slots(const Term& list, std::string_view head) : Slots(list) {
    if (head_ != head) {
        throw InputError(fmt::format("expected ({} …), but found {}", head, mention(list)));
    }
}

const Term* Slots::take(std::string_view name) {
    const auto found = std::ranges::find_if(
        slots_, [&](const Slot& slot) { return sameSlotName(slot.name, name); });
    if (found == slots_.end()) {
        return nullptr;
    }
    const Term* value = found->value;
    slots_.erase(found);
    return value;
}

const Term& Slots::require(std::string_view name) {
    if (const Term* value = take(name)) {
        return *value;
    }
    throw InputError(name.empty() ? fmt::format("({} …) is incomplete", head_)
                                  : fmt::format("({} …) has no :{}", head_, name));
}

const Term& Slots::operand() {
    return require({});
}

std::string Slots::text(std::string_view name) {
    const Term* value = take(name);
    return value != nullptr ? textOf(*value) : std::string();
}

std::optional<Decimal> Slots::number(std::string_view name) {
    const Term* value = take(name);
    return value != nullptr ? std::optional(numberIn(*value)) : std::nullopt;
}

std::optional<int> Slots::count(std::string_view name) {
    const Term* value = take(name);
    if (value == nullptr) {
        return std::nullopt;
    }
    const std::string_view digits = textOf(*value);
    int whole = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), whole);
    if (error != std::errc() || end != digits.end() || whole < 0) {
        throw InputError(fmt::format(":{} must be a whole number, not {}", name, mention(*value)));
    }
    return whole;
}

bool Slots::flag(std::string_view name) {
    const Term* value = take(name);
    const std::optional<bool> answer = value != nullptr ? parseYesNo(textOf(*value)) : false;
    if (!answer) {
        throw InputError(fmt::format(":{} must be true or false, not {}", name, mention(*value)));
    }
    return *answer;
}

std::span<const Term> Slots::members(std::string_view name) {
    const Term* value = take(name);
    return value != nullptr ? membersOf(*value) : std::span<const Term>();
}

void Slots::finish() const {
    if (slots_.empty()) {
        return;
    }
    const Slot& left = slots_.front();
    throw InputError(left.name.empty()
                         ? fmt::format("{} has no place in ({} …)", mention(*left.value), head_)
                         : fmt::format(":{} is unknown in ({} …), or is there twice",
                                       legible(left.name, kLongestMention), head_));
}

} // namespace bidwright::agents
