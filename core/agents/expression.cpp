#include "core/agents/expression.h"

#include "core/domain/notation.h"
#include "core/domain/overloaded.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::agents {
namespace {

bool isVisibleAscii(char byte) {
    return byte > ' ' && byte <= '~';
}

} // namespace

std::string aclString(std::string_view text) {
    const std::string plain = fileText(text);
    if (plain.ends_with('\\')) {
        return fmt::format("#{}\"{}", plain.size(), plain);
    }
    std::string written = "\"";
    for (const char byte : plain) {
        if (byte == '"') {
            written += '\\';
        }
        written += byte;
    }
    return written + '"';
}

std::string aclWord(std::string_view text) {
    // Beyond the grammar's exceptions: a leading ':' would read as a parameter, '+' and '.' as a
    // number, and '?' as a variable.
    constexpr std::string_view kNeverFirst = "0123456789#-@:+.?";
    const bool bare = !text.empty() && kNeverFirst.find(text.front()) == std::string_view::npos &&
                      text.find_first_of(" ()\"\\") == std::string_view::npos &&
                      std::ranges::all_of(text, isVisibleAscii);
    return bare ? std::string(text) : aclString(text);
}

Expression::Expression(std::string_view head) : open_(fmt::format("({}", head)) {}

Expression& Expression::add(std::string_view written) {
    open_ += ' ';
    open_ += written;
    return *this;
}

Expression& Expression::slot(std::string_view name, std::string_view written) {
    open_ += " :";
    open_ += name;
    return add(written);
}

Expression& Expression::word(std::string_view name, std::string_view word) {
    return word.empty() ? *this : slot(name, aclWord(word));
}

Expression& Expression::number(std::string_view name, const std::optional<Decimal>& number) {
    return number ? slot(name, number->toString()) : *this;
}

Expression& Expression::value(std::string_view name, const FieldValue& value) {
    std::visit(Overloaded{
                   [](std::monostate) {},
                   [&](Decimal amount) { number(name, amount); },
                   [&](bool answer) { slot(name, answer ? "true" : "false"); },
                   [&](const std::string& text) { slot(name, aclWord(text)); },
                   [&](const WordList& words) { slot(name, setOf(words, aclWord)); },
               },
               value);
    return *this;
}

} // namespace bidwright::agents
