#include "core/domain/notation.h"

#include <utility>

namespace bidwright {
namespace {

constexpr std::string_view kSeparatorTag = "\u2063"; // INVISIBLE SEPARATOR

Notation& currentNotation() {
    static Notation notation;
    return notation;
}

bool isPlain(const Notation& notation) {
    return notation.decimalMark == "." && notation.groupMark == ",";
}

std::string withSeparatorsOf(const Notation& wanted, std::string_view text) {
    if (!hasTaggedNumbers(text)) {
        return std::string(text);
    }
    const Notation& users = usersNotation();
    std::string result;
    for (std::size_t tag = text.find(kSeparatorTag); tag != std::string_view::npos;
         tag = text.find(kSeparatorTag)) {
        const std::string_view before = text.substr(0, tag);
        if (before.ends_with(users.decimalMark)) {
            result += before.substr(0, tag - users.decimalMark.size());
            result += wanted.decimalMark;
        } else if (before.ends_with(users.groupMark)) {
            result += before.substr(0, tag - users.groupMark.size());
            result += wanted.groupMark;
        } else {
            result += text.substr(0, tag + kSeparatorTag.size());
        }
        text.remove_prefix(tag + kSeparatorTag.size());
    }
    return result += text;
}

} // namespace

void setUsersNotation(Notation notation) {
    currentNotation() = std::move(notation);
}

const Notation& usersNotation() {
    return currentNotation();
}

std::string inUsersNotation(std::string number) {
    const Notation& users = usersNotation();
    if (isPlain(users)) {
        return number;
    }
    std::string tagged;
    for (const char character : number) {
        if (character == '.' || character == ',') {
            tagged += character == '.' ? users.decimalMark : users.groupMark;
            tagged += kSeparatorTag;
        } else {
            tagged += character;
        }
    }
    return tagged;
}

std::string screenText(std::string_view text) {
    return withSeparatorsOf(usersNotation(), text);
}

std::string fileText(std::string_view text) {
    return withSeparatorsOf({}, text);
}

bool hasTaggedNumbers(std::string_view text) {
    return !isPlain(usersNotation()) && text.find(kSeparatorTag) != std::string_view::npos;
}

} // namespace bidwright
