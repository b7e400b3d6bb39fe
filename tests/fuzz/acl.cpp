#include "core/agents/acl_reader.h"
#include "core/agents/program_checks.h"
#include "core/domain/input_error.h"
#include "tests/fuzz/fuzz.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::fuzz {
namespace {

/// How many lists the stream gives before its end or an error.
std::size_t listsIn(std::string_view input, std::size_t piece) {
    agents::TermReader reader;
    std::size_t count = 0;
    try {
        for (std::size_t at = 0; at < input.size(); at += piece) {
            reader.feed(input.substr(at, piece));
            while (reader.next()) {
                ++count;
            }
        }
    } catch (const InputError&) {
        return count;
    }
    return count;
}

std::vector<agents::Message> messagesIn(std::string_view input, const Catalogue& catalogue) {
    try {
        return agents::readMessages(input, catalogue);
    } catch (const InputError& error) {
        expect(!error.cause().empty(), "an error has a cause");
        return {};
    }
}

std::string logOf(const std::vector<agents::Message>& messages) {
    std::string log;
    for (const agents::Message& message : messages) {
        log += aclText(message);
    }
    return log;
}

/// As what a program says is checked.
void vet(const std::vector<agents::Message>& messages, const Catalogue& catalogue) {
    const agents::Call* call = nullptr;
    const agents::Acceptance* acceptance = nullptr;
    std::vector<Delivery> reported;
    try {
        for (const agents::Message& message : messages) {
            const auto* proposal = std::get_if<agents::Proposal>(&message.content);
            if (const auto* next = std::get_if<agents::Call>(&message.content)) {
                call = next;
            } else if (const auto* award = std::get_if<agents::Acceptance>(&message.content)) {
                acceptance = award;
            } else if (proposal != nullptr && call != nullptr) {
                requireSound(*proposal, *call, "bidder", catalogue);
            } else if (acceptance != nullptr) {
                addDeliveries(reported, message, acceptance->contracts);
            }
        }
    } catch (const InputError&) {
        return;
    }
}

} // namespace

void tryInput(std::string_view input) {
    static const Catalogue catalogue({{.name = "CO2", .type = FieldType::Number}});
    expect(listsIn(input, 3) == listsIn(input, input.size()),
           "it does not matter in which pieces a stream arrives");
    const std::vector<agents::Message> messages = messagesIn(input, catalogue);
    const std::string written = logOf(messages);
    expect(logOf(agents::readMessages(written, catalogue)) == written,
           "what has been read can be written and read again");
    vet(messages, catalogue);
}

} // namespace bidwright::fuzz
